package machine

import (
	"critlab/kernel/internal/cell/step"
)

// ThisFrame stores the *Frame in its argument.
var ThisFrame = step.Op{Link: func(at []int, next *step.Step) step.Step {
	return func(f *step.Frame) step.Step {
		*step.Slot[*Frame](f, at[0]) = frameOf(f)
		return *next
	}
}}

// KeepResults is called first by a function that defers, with a pointer to
// each of its results.
var KeepResults = step.Op{Link: func(at []int, next *step.Step) step.Step {
	return func(f *step.Frame) step.Step {
		frame := frameOf(f)
		frame.defers = true
		for _, slot := range at {
			frame.results = append(frame.results, f.Value(slot).Elem())
		}
		return *next
	}
}}

// Defer is the defer statement.
func (f *Frame) Defer(call func()) { f.deferred = append(f.deferred, call) }

// Recover is the built-in function.
func Recover(f *Frame) any {
	panicking := f.deferredBy
	if panicking == nil || panicking.failure == nil || panicking.failure.Cause != Panicked {
		return nil
	}
	value := panicking.failure.Value
	panicking.failure = nil
	return value
}

func (f *Frame) runDeferred() {
	for len(f.deferred) > 0 && (f.failure == nil || f.failure.Cause != Exited) {
		last := len(f.deferred) - 1
		call := f.deferred[last]
		f.deferred = f.deferred[:last]
		f.callDeferred(call)
	}
}

func (f *Frame) callDeferred(call func()) {
	t := f.thread
	if f.failure != nil {
		t = &thread{run: t.run, signal: t.signal, depth: t.depth}
		if t.run.signal.isSet.Load() {
			t.signal = t.run.cleanup // Locks still have to be released.
		}
		t.offer.Store(f)
		defer t.enter(f.thread)()
	}
	if value := guard(call); value != nil && (f.failure == nil || f.failure.Cause == Panicked) {
		f.failure = t.run.failureOf(value)
	}
}
