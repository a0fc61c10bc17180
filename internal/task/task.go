// Package task lets long library calls report progress and be interrupted
// without a context in every signature, which people new to Go would trip on.
// The process has one host at a time (the kernel, while a cell runs), which sees
// and can stop every task. A Go program stops one call through that call's [Scope].
package task

import (
	"context"
	"errors"
	"sync/atomic"
)

// ErrInterrupted is the error of work that its host or its scope stopped.
var ErrInterrupted = errors.New("interrupted")

type host struct {
	ctx     context.Context
	onStart func(*Task)
}

var current atomic.Pointer[host]

// Host ties the tasks that start from now on to ctx, and passes each to
// onStart, which may be nil and must not block. Calling release undoes it.
func Host(ctx context.Context, onStart func(*Task)) (release func()) {
	previous := current.Swap(&host{ctx, onStart})
	return func() { current.Store(previous) }
}

// Task is one long piece of work. Its methods are safe for concurrent use.
type Task struct {
	label    string
	total    int
	host     *host
	scope    Scope
	steps    atomic.Int64
	finished atomic.Bool
}

// Start is Scope.Start for work that only the host can stop.
func Start(label string, total int) *Task { return Scope{}.Start(label, total) }

// Start begins work of total steps; 0 means that the count is unknown.
// The caller must call Finish.
func (s Scope) Start(label string, total int) *Task {
	t := &Task{label: label, total: total, host: current.Load(), scope: s}
	if t.host != nil && t.host.onStart != nil {
		t.host.onStart(t)
	}
	return t
}

// Step counts one step as done and returns Err.
func (t *Task) Step() error {
	t.steps.Add(1)
	return t.Err()
}

// Err returns ErrInterrupted once the work should stop.
func (t *Task) Err() error {
	if t.host != nil && t.host.ctx.Err() != nil {
		return ErrInterrupted
	}
	return t.scope.Err()
}

// Finish marks the work as over, whether or not every step was done.
func (t *Task) Finish() { t.finished.Store(true) }

// Progress is a snapshot of a task, for drawing a progress bar.
type Progress struct {
	Label       string
	Done, Total int
	Finished    bool
}

// Progress returns how far the work has come.
func (t *Task) Progress() Progress {
	return Progress{t.label, int(t.steps.Load()), t.total, t.finished.Load()}
}
