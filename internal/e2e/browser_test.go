package e2e

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"critlab/internal/jupyterlab"
)

const chromiumVariable = "CRITLAB_CHROMIUM"

var screenshots = flag.String("screenshots", "", "keep the browser test's screenshots in this `folder`")

func findChromium(t *testing.T) string {
	t.Helper()
	if chosen := os.Getenv(chromiumVariable); chosen != "" {
		path, err := exec.LookPath(chosen)
		must(t, err)
		return path
	}
	for _, name := range []string{
		"chromium", "chromium-browser", "google-chrome",
		"/Applications/Chromium.app/Contents/MacOS/Chromium",
		"/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
		filepath.Join(os.Getenv("ProgramFiles"), "Google", "Chrome", "Application", "chrome.exe"),
	} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	const message = "no Chromium was found, so JupyterLab was NOT tested in a browser: install it, or set " + chromiumVariable
	if os.Getenv("CI") != "" {
		t.Fatal(message)
	}
	// Without -v, go test hides all that a passing package prints.
	if terminal, err := os.OpenFile("/dev/tty", os.O_WRONLY, 0); err == nil {
		fmt.Fprintln(terminal, "SKIPPED: "+message)
		terminal.Close()
	}
	t.Skip(message)
	return ""
}

// The browser is heavy, so this test does not run beside the others. It uses the
// Python package, if one is named.
func TestTutorialInJupyterLab(t *testing.T) {
	get := installed
	if os.Getenv(packageVariable) != "" {
		get = fromPip
	}
	p := get(t)
	chromium := findChromium(t)
	folder, err := filepath.Abs(cmp.Or(*screenshots, t.TempDir()))
	must(t, err)
	driver := p
	driver.python, err = jupyterlab.PrivatePython(t.Context(), os.Stderr, "playwright")
	must(t, err)

	driver.runScript(t, "browser.py", chromium, p.startLab(t).address.String(), folder, sourGasTutorial, "276.26", "243.84")
}
