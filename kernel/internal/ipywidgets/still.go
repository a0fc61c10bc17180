package ipywidgets

import (
	"fmt"
	"html"
	"os"
	"slices"
	"strings"

	"critlab/kernel/internal/output"
)

// SwitchVariable names the environment variable that, set to "off", makes every
// panel a still. It is read each time, so a cell can set it.
const SwitchVariable = "CRITLAB_WIDGETS"

// Why a panel's controls are missing or dead.
const (
	whyNoBrowser = "A still picture. Run this cell in JupyterLab, after those above it, to get the controls."
	whyNested    = "No controls: a widget inside another widget is shown for its starting values."
	whyOff       = "A still picture, because " + SwitchVariable + " is off."
	whyNoViewer  = "A still picture. For the controls, run this cell in JupyterLab with the package jupyterlab-widgets installed."
	whySaved     = "A saved picture. Run this cell, and those above it, to use its controls."
	whyStopped   = "The kernel has stopped or restarted, so these controls do nothing. Run this cell again, after those above it."
)

func note(why string) string { return "<p><em>" + why + "</em></p>" }

// lostKernelNote is hidden until the front end marks the panel as cut off. No
// message can do that: JupyterLab stops listening before it restarts a kernel.
var lostKernelNote = `<style>.critlab-lost{display:none} .jupyter-widgets-disconnected .critlab-lost{display:block}</style>` +
	`<div class="critlab-lost">` + alert(whyStopped) + `</div>`

func alert(text string) string {
	return `<pre style="margin:0;padding:.4em;line-height:1.3;white-space:pre-wrap;word-break:normal;` +
		`background:var(--jp-rendermime-error-background,#fdd)">` + html.EscapeString(text) + "</pre>"
}

// whyStill returns the reason why a panel shown now cannot be live, or "".
func whyStill(m *Manager) string {
	switch {
	case slices.Contains([]string{"off", "0", "false", "no"}, strings.ToLower(os.Getenv(SwitchVariable))):
		return whyOff
	case m == nil:
		return whyNoBrowser
	case m.drawing.Load():
		return whyNested
	}
	return ""
}

func showStill(spec Spec, why string) error {
	values := spec.initialValues()
	caption := spec.caption(values)
	output.Current().Display(output.Bundle{Text: caption + "\n" + why, HTML: note(why) + paragraph(caption)}, "")
	return spec.Draw(values)
}

func paragraph(text string) string { return fmt.Sprintf("<p>%s</p>", html.EscapeString(text)) }

// stillForm joins a panel's first results into the one output that a saved
// notebook keeps, and that readers without widgets show.
func stillForm(caption string, shown []output.Bundle) output.Bundle {
	still := output.Bundle{Text: caption}
	var page strings.Builder
	page.WriteString(note(whyNoViewer) + paragraph(caption))
	for _, b := range shown {
		still.Text += "\n" + b.Text
		page.WriteString(b.AsHTML())
		if still.PNG == nil {
			still.PNG, still.Width, still.Height = b.PNG, b.Width, b.Height
		}
	}
	still.HTML = page.String()
	return still
}
