package output

import (
	"encoding/base64"
	"fmt"
	"html"
)

// WidgetMIME is the type of the output that shows a live widget.
const WidgetMIME = "application/vnd.jupyter.widget-view+json"

// MIME returns b as the data and metadata of a Jupyter output. Neither is nil.
func (b Bundle) MIME() (data, metadata map[string]any) {
	data, metadata = map[string]any{}, map[string]any{}
	for mime, text := range map[string]string{
		"text/plain": b.Text, "text/html": b.HTML, "text/markdown": b.Markdown, "text/latex": b.LaTeX,
		"image/png": base64.StdEncoding.EncodeToString(b.PNG),
	} {
		if text != "" {
			data[mime] = text
		}
	}
	if len(b.PNG) > 0 && b.Width > 0 && b.Height > 0 {
		metadata["image/png"] = map[string]int{"width": b.Width, "height": b.Height}
	}
	if b.WidgetID != "" {
		data[WidgetMIME] = map[string]any{"model_id": b.WidgetID, "version_major": 2, "version_minor": 0}
	}
	return data, metadata
}

// AsHTML returns the richest form of b that plain HTML can hold.
func (b Bundle) AsHTML() string {
	switch {
	case b.HTML != "":
		return b.HTML
	case len(b.PNG) > 0:
		width := ""
		if b.Width > 0 {
			width = fmt.Sprintf(` width="%d"`, b.Width)
		}
		return fmt.Sprintf(`<div><img%s style="max-width:100%%" alt="%s" src="data:image/png;base64,%s"></div>`,
			width, html.EscapeString(b.Text), base64.StdEncoding.EncodeToString(b.PNG))
	}
	return `<pre style="margin:0;line-height:1.3">` + html.EscapeString(b.Text) + "</pre>"
}

// Size returns about how many bytes b holds.
func (b Bundle) Size() int {
	return len(b.Text) + len(b.HTML) + len(b.Markdown) + len(b.LaTeX) + len(b.PNG)
}
