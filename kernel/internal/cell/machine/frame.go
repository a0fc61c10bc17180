package machine

import (
	"reflect"
	"runtime"
)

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

func (f *Frame) arguments(captured, args []reflect.Value) []reflect.Value {
	if !f.body.WantsFrame && !f.body.WantsStop && len(captured) == 0 {
		return args
	}
	in := make([]reflect.Value, 0, 2+len(captured)+len(args))
	if f.body.WantsFrame {
		in = append(in, reflect.ValueOf(f))
	}
	if f.body.WantsStop {
		in = append(in, reflect.ValueOf(&f.thread.signal.raised))
	}
	return append(append(in, captured...), args...)
}

// leavesQuietly reports whether a stopped call is so deep that it returns zeros
// instead of panicking. Its caller polls and returns too, which is far faster.
func (f *Frame) leavesQuietly() bool {
	const quietDepth = 64
	return f.thread.signal.isSet.Load() && f.failure.Cause != Panicked && f.thread.depth.Load() > quietDepth
}

// callsPerStack is how many nested calls share a goroutine's stack. Going on
// with a new one keeps Go's own limit, which cannot be caught, out of reach.
const callsPerStack = 2048

func (f *Frame) start(in []reflect.Value) []reflect.Value {
	if f.thread.depth.Load()%callsPerStack != 0 {
		return f.execute(in)
	}
	done := make(chan []reflect.Value, 1)
	go func() {
		defer close(done)
		done <- f.execute(in)
	}()
	results, returned := <-done
	if !returned {
		runtime.Goexit()
	}
	return results
}

// execute runs the body. It catches a panic and returns, so that the stack is
// cut back at every level; a panic that passes through many interpreted frames
// at once takes quadratic time. isGuarded looks for it.
//
//go:noinline
func (f *Frame) execute(in []reflect.Value) (results []reflect.Value) {
	t, returned := f.thread, false
	defer func() {
		if returned {
			return
		}
		if value := recover(); value != nil {
			f.failure = t.run.failureOf(value)
		} else {
			f.runDeferred() // runtime.Goexit
		}
	}()
	if t.depth.Load() > MaxDepth {
		t.abort(&Failure{Cause: Overflowed})
	}
	if t.signal.isSet.Load() {
		panic(t.stoppage())
	}
	results = f.body.Module.code(f.body.Index)(in)
	returned = true
	if t.signal.isSet.Load() {
		f.failure = t.stoppage()
	}
	return results
}

// KeepResults is called first by a function that defers, with a pointer to
// each of its results.
func KeepResults(f *Frame, results ...any) { f.defers, f.results = true, results }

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
