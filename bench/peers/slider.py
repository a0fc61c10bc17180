"""The slider as a careful Python user would write it: one figure, whose lines are updated in place."""

from __future__ import annotations

import io
from collections.abc import Callable

import ipywidgets
import numpy as np
from envelopes import HIGHEST_PRESSURE, LOWEST_PRESSURE, coldest
from IPython.display import display
from job import Case
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from peer_thermopack import DIAGRAM_LIMITS, model

DOTS_PER_INCH = 192
T, P, FRACTION = 0, 1, 3  # the columns of thermopack's lines
LABELS = {T: "T (K)", P: "P (Pa)", FRACTION: "z1"}
LIMITS = {T: (150, 400), P: (0, 60e6), FRACTION: (0, 1)}
PANELS = [(T, P), (FRACTION, T), (FRACTION, P)]


def show(case: Case, width: int, height: int, panels: int) -> None:
    eos = model(case)
    figure = Figure(figsize=(width / DOTS_PER_INCH, height / DOTS_PER_INCH), dpi=DOTS_PER_INCH)
    canvas = FigureCanvasAgg(figure)
    critical = []
    for i, (x, y) in enumerate(PANELS[:panels]):
        axes = figure.add_subplot(1, panels, i + 1, xlabel=LABELS[x], ylabel=LABELS[y], xlim=LIMITS[x], ylim=LIMITS[y])
        critical.append((x, y, axes.plot([], [], [], [], color="C0")))
    vapour = figure.axes[0].plot([], [], [], [], color="C1")
    figure.axes[0].legend([critical[0][2][0], vapour[0]], ["critical line", "vapour pressure"], loc="upper right")

    def update(kij: float) -> None:
        eos.set_kij(1, 2, kij)
        _, vapour_pressures, _, critical_lines, _ = eos.global_binary_plot(*DIAGRAM_LIMITS)
        for line, points in zip(vapour, vapour_pressures, strict=True):
            line.set_data(points[:, T], points[:, P])
        for x, y, lines in critical:
            for line, points in zip(lines, critical_lines, strict=False):
                line.set_data(points[:, x], points[:, y])

    serve(canvas, update, case.kij[0][1])


def show_envelope(case: Case, width: int, height: int, added: int, scale: float) -> None:
    """Blends in the component whose index is `added`, and marks the cricondenbar and the cricondentherm."""
    eos = model(case)
    figure = Figure(figsize=(width / DOTS_PER_INCH, height / DOTS_PER_INCH), dpi=DOTS_PER_INCH)
    canvas = FigureCanvasAgg(figure)
    axes = figure.add_subplot(
        title="Phase envelope", xlabel=LABELS[T], ylabel=LABELS[P], xlim=(100, 330), ylim=(0, 12e6)
    )
    edge, extremes = axes.plot([], [], "-", [], [], "s")
    axes.legend([edge, extremes], ["envelope", "cricondenbar, cricondentherm"], loc="upper left")

    def update(value: float) -> None:
        share = scale * value
        z = (1 - share) * np.array(case.z)
        z[added] += share
        temperatures, pressures = eos.get_envelope_twophase(LOWEST_PRESSURE, z, HIGHEST_PRESSURE, coldest(case))
        edge.set_data(temperatures, pressures)
        marked = [np.argmax(pressures), np.argmax(temperatures)]
        extremes.set_data(temperatures[marked], pressures[marked])

    serve(canvas, update, 0.08)


def serve(canvas: FigureCanvasAgg, update: Callable[[float], None], first: float) -> None:
    image = ipywidgets.Image(format="png")

    def redraw(value: float) -> None:
        update(value)
        png = io.BytesIO()
        canvas.print_png(png, pil_kwargs={"compress_level": 1})
        image.value = png.getvalue()

    slider = ipywidgets.FloatSlider(value=first, min=0, max=0.12, step=0.001)
    slider.observe(lambda change: redraw(change.new), "value")
    redraw(slider.value)
    display(slider, image)
