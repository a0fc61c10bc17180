package machine

import "reflect"

// Frame is one call of a Function.
type Frame struct {
	// Line is set by the code before anything that may panic.
	Line int

	body     *Body
	thread   *thread
	failure  *Failure
	deferred []func()
	// defers is true if the results are read after the deferred calls, through
	// the pointers in results.
	defers  bool
	results []any
	// deferredBy is the panicking frame whose deferred call this is.
	deferredBy *Frame
}

// execute runs the body. It catches a panic and returns, so that the stack is
// cut back at every level; a panic that passes through many interpreted frames
// at once takes quadratic time. isGuarded looks for it.
//
//go:noinline
func (f *Frame) execute(in []reflect.Value) (results []reflect.Value) {
	t, returned := f.thread, false
	defer func() {
		t.depth.Add(-1)
		if returned {
			return
		}
		if value := recover(); value != nil {
			f.failure = t.run.failureOf(value)
		} else {
			f.runDeferred() // runtime.Goexit
		}
	}()
	if t.depth.Add(1) > MaxDepth {
		t.abort(&Failure{Cause: Overflowed})
	}
	if t.signal.isSet.Load() {
		Unwind()
	}
	results = f.body.Code.Call(in)
	returned = true
	return results
}

// KeepResults is called first by a function that defers, with a pointer to
// each of its results.
func KeepResults(f *Frame, results ...any) { f.defers, f.results = true, results }

// StopAt is Unwind from the head of a loop.
func StopAt(f *Frame, line int) {
	f.Line = line
	Unwind()
}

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
	t.depth.Add(1)
	defer t.depth.Add(-1)
	if value := guard(call); value != nil && (f.failure == nil || f.failure.Cause == Panicked) {
		f.failure = t.run.failureOf(value)
	}
}
