package ipynb

import (
	"encoding/base64"
	"errors"
	"slices"
	"strings"

	"critlab/kernel/internal/output"
)

// Cell is one cell of a notebook.
type Cell struct {
	fields object
	isCode bool
	source string
}

func parseCell(fields object) (*Cell, error) {
	var kind string
	if !fields.get("cell_type", &kind) {
		return nil, errors.New(`it has no "cell_type"`)
	}
	source, ok := fields.text("source")
	// The format asks nothing more of the cell types that a later version adds.
	if known := kind == "code" || kind == "markdown" || kind == "raw"; known && !ok {
		return nil, errors.New(`its "source" is missing, or is not text`)
	}
	if fields["metadata"] == nil {
		fields.set("metadata", object{})
	}
	return &Cell{fields: fields, isCode: kind == "code", source: source}, nil
}

// text reads a value that the format allows as a string or a list of lines.
func (o object) text(key string) (text string, ok bool) {
	var parts []string
	if o.get(key, &parts) {
		return strings.Join(parts, ""), true
	}
	ok = o.get(key, &text)
	return text, ok
}

// lines splits text as Jupyter does, so that notebooks compare line by line.
func lines(text string) []string {
	return slices.AppendSeq([]string{}, strings.Lines(text))
}

// NewCodeCell returns a code cell that has not run.
func NewCodeCell(source, tag string) *Cell {
	c := &Cell{fields: object{}, isCode: true, source: source}
	c.fields.set("cell_type", "code")
	c.fields.set("metadata", map[string][]string{"tags": {tag}})
	c.fields.set("source", lines(source))
	c.SetOutputs(0, nil)
	return c
}

// IsCode tells whether the cell holds code.
func (c *Cell) IsCode() bool { return c.isCode }

// Source returns the cell's text.
func (c *Cell) Source() string { return c.source }

// ID returns the cell's id, which older notebooks lack.
func (c *Cell) ID() (id string) {
	c.fields.get("id", &id)
	return id
}

// HasTag tells whether the cell carries the tag.
func (c *Cell) HasTag(tag string) bool {
	var metadata struct{ Tags []string }
	c.fields.get("metadata", &metadata)
	return slices.Contains(metadata.Tags, tag)
}

// SetOutputs replaces a code cell's outputs. Count 0 means that it has not run.
func (c *Cell) SetOutputs(count int, outputs []Output) {
	c.fields.set("outputs", append([]Output{}, outputs...))
	if c.fields.set("execution_count", count); count == 0 {
		c.fields.set("execution_count", nil)
	}
}

// Widgets returns the cell's saved outputs that showed a live widget.
func (c *Cell) Widgets() []output.Bundle {
	var (
		outputs []struct{ Data, Metadata object }
		widgets []output.Bundle
	)
	c.fields.get("outputs", &outputs)
	for _, o := range outputs {
		var view struct {
			ID string `json:"model_id"`
		}
		if !o.Data.get(output.WidgetMIME, &view) {
			continue
		}
		var size struct{ Width, Height int }
		o.Metadata.get("image/png", &size)
		b := output.Bundle{WidgetID: view.ID, Width: size.Width, Height: size.Height}
		b.Text, _ = o.Data.text("text/plain")
		b.HTML, _ = o.Data.text("text/html")
		encoded, _ := o.Data.text("image/png")
		if png, err := base64.StdEncoding.DecodeString(encoded); err == nil {
			b.PNG = png
		}
		widgets = append(widgets, b)
	}
	return widgets
}

// Output is one output of a code cell.
type Output map[string]any

// StreamOutput is text that a cell wrote to stdout or stderr.
func StreamOutput(name, text string) Output {
	return Output{"output_type": "stream", "name": name, "text": lines(text)}
}

// DisplayOutput is something that a cell displayed.
func DisplayOutput(b output.Bundle) Output {
	data, metadata := b.MIME()
	for mime, value := range data {
		if text, ok := value.(string); ok && strings.HasPrefix(mime, "text/") {
			data[mime] = lines(text)
		}
	}
	return Output{"output_type": "display_data", "data": data, "metadata": metadata}
}

// ResultOutput is the value of a cell's last expression.
func ResultOutput(count int, b output.Bundle) Output {
	o := DisplayOutput(b)
	o["output_type"], o["execution_count"] = "execute_result", count
	return o
}

// ErrorOutput is a cell's failure.
func ErrorOutput(name, message string, traceback []string) Output {
	return Output{"output_type": "error", "ename": name, "evalue": message, "traceback": append([]string{}, traceback...)}
}
