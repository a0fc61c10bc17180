// Package engine runs cells for the kernel, the terminal and the notebook
// runner alike: it handles magics, has the evaluator run the Go, and turns the
// last expression's values into what to show.
package engine

import (
	"context"
	"fmt"
	"go/types"
	"os"
	"sync/atomic"

	"critlab/kernel/internal/assist"
	"critlab/kernel/internal/cell"
	"critlab/kernel/internal/output"
	"critlab/kernel/internal/render"
)

// Engine holds the variables and declarations of the cells run so far. Apart
// from Call, its methods must not be called while a cell runs.
type Engine struct {
	session *cell.Session
	// quiet is set by "%warnings off".
	quiet atomic.Bool
}

// New returns an engine in which no cell has run.
func New() (*Engine, error) {
	session, err := cell.New()
	if err != nil {
		return nil, fmt.Errorf("starting the Go interpreter: %w", err)
	}
	return &Engine{session: session}, nil
}

// Execute runs a cell and returns what its last expression shows. Warnings go
// to os.Stderr. Cancelling ctx is the interrupt. The error is an *Error.
func (e *Engine) Execute(ctx context.Context, code string) ([]output.Bundle, error) {
	var shown []output.Bundle
	if err := withinMemory(ctx, func(ctx context.Context) (err error) {
		shown, err = e.dispatch(ctx, code)
		return err
	}); err != nil {
		return nil, err
	}
	return shown, nil
}

func (e *Engine) dispatch(ctx context.Context, code string) ([]output.Bundle, error) {
	if call, ok := parseMagic(code); ok {
		return e.runMagic(ctx, call)
	}
	if name, ok := e.helpRequest(code); ok {
		return e.help(name)
	}
	result, err := e.session.Run(ctx, code)
	e.warn(result.Warnings)
	if err != nil || len(result.Values) == 0 {
		return nil, err
	}
	// Rendering calls the String methods of a cell's own types.
	type rendered struct {
		shown []output.Bundle
		err   error
	}
	done := make(chan rendered, 1)
	if err := e.call(ctx, func() {
		shown, err := render.Values(result.Values)
		done <- rendered{shown, err}
	}); err != nil {
		return nil, err
	}
	r := <-done
	return r.shown, r.err
}

// Call runs f, which may call a cell's functions, under a cell's guards. The
// error is an *Error.
func (e *Engine) Call(ctx context.Context, f func()) error {
	return withinMemory(ctx, func(ctx context.Context) error { return e.call(ctx, f) })
}

func (e *Engine) call(ctx context.Context, f func()) error {
	warnings, err := e.session.Callback(ctx, f)
	e.warn(warnings)
	return err
}

func (e *Engine) warn(warnings []string) {
	if e.quiet.Load() {
		return
	}
	for _, warning := range warnings {
		fmt.Fprintln(os.Stderr, "warning:", warning)
	}
}

// Complete lists what may be typed at a byte offset of code.
func (e *Engine) Complete(code string, cursor int) assist.Completion {
	if completion, ok := completeMagic(code, cursor); ok {
		return completion
	}
	return assist.Complete(e.session, withoutMagic(code), cursor)
}

// Inspect describes the name at a byte offset of code.
func (e *Engine) Inspect(code string, cursor int) (output.Bundle, bool) {
	help, ok := assist.Inspect(e.session, withoutMagic(code), cursor)
	if help.Doc == "" {
		return output.Bundle{Text: help.Signature}, ok
	}
	return output.Bundle{Text: help.Signature + "\n\n" + help.Doc}, ok
}

// IsComplete tells whether code can run as it is, or needs more lines.
func (e *Engine) IsComplete(code string) (status string, indent string) {
	if _, ok := e.helpRequest(code); ok {
		return "complete", ""
	}
	return cell.IsComplete(withoutMagic(code))
}

// Lookup returns what a new cell would mean by name, or nil.
func (e *Engine) Lookup(name string) types.Object {
	for _, object := range e.session.Objects() {
		if object.Name() == name {
			return object
		}
	}
	return nil
}

// Banner greets the user of a console.
func Banner(version string) string {
	return "critlab " + version + ": Go with thermo and numerics loaded. Type %help for help."
}
