// Package console connects the process's standard streams and display calls to
// a front end, in the order in which a cell made them. The streams become
// pipes, so that compiled libraries are heard as well as the cell itself.
package console

import (
	"context"
	"fmt"
	"log"
	"os"
	"sync/atomic"

	"critlab/kernel/internal/output"
)

// The names that Jupyter gives to the two streams.
const (
	Stdout = "stdout"
	Stderr = "stderr"
)

// Frontend shows a cell's output. Its methods are safe for concurrent use.
type Frontend interface {
	output.Sink
	// Stream shows text that was written to Stdout or Stderr.
	Stream(name, text string)
}

// Console is the process's output.Sink and the owner of its standard streams.
type Console struct {
	frontend       atomic.Pointer[Frontend]
	stdout, stderr atomic.Pointer[stream]
	stdin          *Input
	detach         func()
}

// Attach sends all output to f until Close. A process has one console at most.
func Attach(f Frontend) (*Console, error) {
	c := &Console{stdin: NewInput()}
	c.frontend.Store(&f)
	stdout, stderr, logs := os.Stdout, os.Stderr, log.Writer()
	restoreSink := output.SetSink(c)
	c.detach = func() {
		os.Stdout, os.Stderr = stdout, stderr
		log.SetOutput(logs)
		restoreSink()
	}
	if err := c.Mend(); err != nil {
		c.Close()
		return nil, err
	}
	return c, nil
}

// Mend opens again any standard stream that a cell has closed. Call it
// between cells.
func (c *Console) Mend() error {
	if err := c.stdin.Mend(); err != nil {
		return err
	}
	if _, err := c.mendStream(&c.stdout, Stdout, &os.Stdout); err != nil {
		return err
	}
	opened, err := c.mendStream(&c.stderr, Stderr, &os.Stderr)
	if opened {
		log.SetOutput(os.Stderr)
	}
	return err
}

func (c *Console) mendStream(slot *atomic.Pointer[stream], name string, file **os.File) (opened bool, err error) {
	if s := slot.Load(); s != nil && !isClosed(s.write) {
		return false, nil
	}
	s, err := newStream(func(text string) { c.current().Stream(name, text) })
	if err != nil {
		return false, fmt.Errorf("opening a pipe for %s: %w", name, err)
	}
	slot.Store(s)
	*file = s.write
	return true, nil
}

func isClosed(f *os.File) bool {
	raw, err := f.SyscallConn()
	return err != nil || raw.Control(func(uintptr) {}) != nil
}

func (c *Console) current() Frontend { return *c.frontend.Load() }

// Flush returns once everything written so far has reached the front end.
func (c *Console) Flush() {
	c.stdout.Load().flush()
	c.stderr.Load().flush()
}

// ServeInput is like Input.Serve, but first shows what the cell has printed,
// which is probably the question.
func (c *Console) ServeInput(ctx context.Context, ask Ask) (stop func()) {
	return c.stdin.Serve(ctx, func(ctx context.Context) (string, error) {
		c.Flush()
		return ask(ctx)
	})
}

// Divert sends all output to f until restore is called.
func (c *Console) Divert(f Frontend) (restore func()) {
	c.Flush()
	previous := c.frontend.Swap(&f)
	return func() {
		c.Flush()
		c.frontend.Store(previous)
	}
}

// Display implements output.Sink.
func (c *Console) Display(b output.Bundle, id string) {
	c.Flush()
	c.current().Display(b, id)
}

// Update implements output.Sink.
func (c *Console) Update(b output.Bundle, id string) {
	c.Flush()
	c.current().Update(b, id)
}

// Clear implements output.Sink.
func (c *Console) Clear(wait bool) {
	c.Flush()
	c.current().Clear(wait)
}

// Close gives the process its own streams back.
func (c *Console) Close() {
	c.detach()
	c.stdout.Load().close()
	c.stderr.Load().close()
	c.stdin.Close()
}
