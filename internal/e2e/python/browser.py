"""Uses a tutorial in JupyterLab as a reader would.

Usage: browser.py CHROMIUM URL SCREENSHOT_FOLDER TUTORIAL TEXT...
where each TEXT must appear in the tutorial's outputs.
"""

from __future__ import annotations

import re
import sys
from pathlib import Path

from playwright.sync_api import Locator, Page, expect, sync_playwright

PATIENCE_MS = 120_000
STAGES = 5  # sign map, curves, images, bank and inversion
CHROMIUM_FLAGS = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]

BLEND = 'blend, err := thermo.NewMixture(thermo.Spec{Components: []string{"R449A"}})\nblend.CriticalPoints()'
BLEND_TEMPERATURE = "356.8"

STDERR = "application/vnd.jupyter.stderr"
NOTEBOOK = '.jp-NotebookPanel:not(.lm-mod-hidden, [style*="content-visibility: hidden"])'
WIDGET = f"{NOTEBOOK} .jp-OutputArea-output:has(.noUi-handle)"
WIDGET_PICTURE = f"{WIDGET} img.widget-image"
PICTURES = f"{NOTEBOOK} .jp-RenderedImage img"

ALL_DRAWN = "selector => [...document.querySelectorAll(selector)].every(img => img.naturalWidth > 300)"
# A hash of the pixels, since the same picture may come back under a new address.
FINGERPRINT = """selector => {
    const img = document.querySelector(selector);
    if (!img?.complete || !img.naturalWidth) return 0;
    const context = new OffscreenCanvas(256, 256).getContext("2d");
    context.drawImage(img, 0, 0, 256, 256);
    return context.getImageData(0, 0, 256, 256).data.reduce((hash, byte) => (hash * 31 + byte) | 0, 1);
}"""


class Reader:
    def __init__(self, page: Page, screenshots: Path) -> None:
        self.page = page
        self.screenshots = screenshots
        self.notebook = page.locator(NOTEBOOK)

    def screenshot(self, name: str) -> None:
        self.page.screenshot(path=self.screenshots / f"{name}.png")

    def choose(self, menu: str, item: str) -> None:
        self.page.locator(".lm-MenuBar-itemLabel").get_by_text(menu, exact=True).click()
        self.page.locator(".lm-Menu-itemLabel").get_by_text(item, exact=True).click()

    def await_idle_kernel(self) -> None:
        expect(self.page.locator("#jp-main-statusbar")).to_contain_text("Go (critlab) | Idle")

    def open_start_page(self, url: str) -> None:
        self.page.goto(url)
        expect(self.notebook.locator("h1").first).to_be_visible()
        self.await_idle_kernel()
        expect(self.notebook.get_by_text("A still picture").first).to_be_visible()
        self.screenshot("1-start")

    def type_cell(self, code: str) -> Locator:
        """Runs code in a new cell below the active one, and returns its outputs."""
        self.notebook.locator('[data-command="notebook:insert-cell-below"]').first.click()
        cell = self.notebook.locator(".jp-CodeCell.jp-mod-active")
        cell.locator(".cm-content").click()
        self.page.keyboard.insert_text(code)
        self.page.keyboard.press("Control+Enter")
        return cell.locator(".jp-OutputArea-output")

    def try_own_cells(self) -> None:
        expect(self.type_cell(BLEND).locator("table").first).to_contain_text(BLEND_TEMPERATURE)
        warning = self.type_cell("P := 50*10^5\nP").first
        expect(warning).to_have_attribute("data-mime-type", STDERR)
        expect(warning).to_contain_text(re.compile("warning: line 1: .*math.Pow"))
        scroll_to(warning)
        self.screenshot("1-blend-and-warning")

    def open_tutorial(self, name: str, texts: list[str]) -> None:
        self.page.locator(".jp-DirListing-item", has_text=name).dblclick()
        expect(self.page.locator(".lm-DockPanel-tabBar .lm-mod-current")).to_contain_text(name)
        self.await_idle_kernel()
        self.check_outputs(texts)
        self.screenshot("2-as-saved")

    def run_all(self, texts: list[str]) -> None:
        self.choose("Edit", "Clear Outputs of All Cells")
        expect(self.notebook.locator(".jp-OutputArea-output")).to_have_count(0)
        self.choose("Run", "Run All Cells")
        prompts = self.notebook.locator(".jp-CodeCell .jp-InputPrompt")
        expect(prompts.last).to_have_text(f"[{prompts.count()}]:")
        self.await_idle_kernel()
        self.check_outputs(texts)
        for number, picture in enumerate(self.page.locator(PICTURES).all(), start=1):
            scroll_to(picture)
            self.screenshot(f"3-picture-{number:02}")

    def check_outputs(self, texts: list[str]) -> None:
        expect(self.page.locator(PICTURES).nth(STAGES - 1)).to_be_attached()
        self.page.wait_for_function(ALL_DRAWN, arg=PICTURES)
        for text in texts:
            expect(self.notebook.locator(".jp-OutputArea-output table", has_text=text).first).to_be_attached()
        expect(self.notebook.locator(f'[data-mime-type="{STDERR}"]')).to_have_count(0)

    def widget_picture(self, other_than: int = 0) -> int:
        changed = f"([selector, old]) => {{ const now = ({FINGERPRINT})(selector); return now !== old && now; }}"
        found = self.page.wait_for_function(changed, arg=[WIDGET_PICTURE, other_than], polling=200)
        return int(found.json_value())

    def slider_value(self) -> Locator:
        return self.page.locator(f"{WIDGET} .widget-readout").first

    def drag_slider(self, pixels: int) -> None:
        scroll_to(self.page.locator(WIDGET).first)
        picture, value = self.widget_picture(), self.slider_value().inner_text()
        handle = self.page.locator(f"{WIDGET} .noUi-handle").first
        handle.hover()
        box = handle.bounding_box()
        assert box is not None
        self.page.mouse.down()
        self.page.mouse.move(box["x"] + box["width"] / 2 + pixels, box["y"] + box["height"] / 2, steps=8)
        self.page.mouse.up()
        expect(self.slider_value()).not_to_have_text(value)
        kij = float(self.slider_value().inner_text())
        expect(self.page.locator(WIDGET).first).to_contain_text(f"kij = {kij:g}.")
        self.widget_picture(other_than=picture)
        self.await_idle_kernel()

    def reload(self) -> None:
        value = self.slider_value().inner_text()
        with self.page.expect_response(
            lambda response: "/api/contents/" in response.url and response.request.method == "PUT"
        ):
            self.choose("File", "Save Notebook")
        self.page.reload()
        expect(self.slider_value()).to_have_text(value)

    def restart(self) -> None:
        note = self.page.locator(WIDGET).first.get_by_text("The kernel has stopped or restarted")
        expect(note).to_be_hidden()
        self.choose("Kernel", "Restart Kernel…")
        self.page.locator(".jp-Dialog .jp-mod-accept").click()
        expect(note).to_be_visible()
        self.await_idle_kernel()
        expect(note).to_be_visible()


def scroll_to(element: Locator) -> None:
    element.evaluate("element => element.scrollIntoView({block: 'center'})")


def read(reader: Reader, url: str, tutorial: str, texts: list[str]) -> None:
    reader.open_start_page(url)
    reader.try_own_cells()
    reader.open_tutorial(tutorial, texts)
    reader.run_all(texts)
    reader.drag_slider(-50)
    reader.screenshot("4-dragged")
    reader.reload()
    reader.drag_slider(30)
    reader.screenshot("5-dragged-after-reload")
    reader.restart()
    reader.screenshot("6-restarted")


def main() -> None:
    chromium, url, screenshots, tutorial, *texts = sys.argv[1:]
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_FLAGS, timeout=PATIENCE_MS)
        page = browser.new_page(viewport={"width": 1400, "height": 1000})
        page.set_default_timeout(PATIENCE_MS)
        page.on("dialog", lambda dialog: dialog.accept())
        page.on("pageerror", lambda error: print("the page threw:", error))
        reader = Reader(page, Path(screenshots))
        try:
            read(reader, url, tutorial, texts)
        except Exception:
            reader.screenshot("failure")
            raise


if __name__ == "__main__":
    main()
