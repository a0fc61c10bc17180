// Package output carries what a cell shows to whoever runs the cell: the
// Jupyter kernel, the terminal or the notebook runner. The process has one
// sink at a time, so display calls in a cell need no handle to it.
package output

import (
	"fmt"
	"sync/atomic"
)

// Bundle is one thing to show, in every form it has. Text is always set.
type Bundle struct {
	Text, HTML, Markdown, LaTeX string
	PNG                         []byte
	Width, Height               int    // the PNG's size on screen, in CSS pixels
	WidgetID                    string // the model of a live widget, if this is one
}

// Sink shows bundles. Its methods are safe for concurrent use.
type Sink interface {
	// Display adds b to the cell's output. A non-empty id names it for Update.
	Display(b Bundle, id string)
	// Update replaces what was displayed under id.
	Update(b Bundle, id string)
	// Clear empties the cell's output; with wait, only when more arrives.
	Clear(wait bool)
}

var current atomic.Pointer[Sink]

// SetSink sends all output to s until restore is called.
func SetSink(s Sink) (restore func()) {
	previous := current.Swap(&s)
	return func() { current.Store(previous) }
}

// Current returns the sink in use. Without one, text goes to standard output.
func Current() Sink {
	if s := current.Load(); s != nil {
		return *s
	}
	return plainSink{}
}

type plainSink struct{}

func (plainSink) Display(b Bundle, _ string) { fmt.Println(b.Text) }
func (plainSink) Update(b Bundle, _ string)  { fmt.Println(b.Text) }
func (plainSink) Clear(bool)                 {}
