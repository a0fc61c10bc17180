package machine

import (
	"reflect"
	"runtime"
	"unsafe"

	"critlab/kernel/internal/cell/step"
)

// Frame is one call of a Function.
type Frame struct {
	*step.Frame
	body     *Body
	spares   *spareFrames
	nextFree *Frame
	// callees are the spare frames of the bodies that it has called.
	callees []*spareFrames

	thread *thread
	// level is 1 for a call from compiled code, and otherwise one above the caller's.
	level   int
	failure *Failure
	// last is the step at which it failed or started its deferred calls.
	last     step.Step
	deferred []func()
	// defers is true if the results are read after the deferred calls, from
	// the variables in results.
	defers  bool
	results []reflect.Value
	// deferredBy is the panicking frame whose deferred call this is.
	deferredBy *Frame
}

func frameOf(f *step.Frame) *Frame { return f.Owner.(*Frame) }

// capture passes the captured variables, and returns the first argument's slot.
func (f *Frame) capture(captured []unsafe.Pointer) int {
	for i, variable := range captured {
		f.Bind(f.body.Results+i, variable)
	}
	return f.body.Results + len(captured)
}

// callsPerStack is how many nested calls share a goroutine's stack. Going on
// with a new one keeps Go's own limit, which cannot be caught, out of reach.
const callsPerStack = 2048

// callsPerCount is how many levels are added to the thread's depth at a time.
// A library's goroutines share that count, which makes it slow to change.
const callsPerCount = 4

// run makes the call. If it returns, the results are in their slots.
func (f *Frame) run() {
	if t := f.thread; t.offer.Load() != nil && !f.body.Forwards {
		f.deferredBy = t.offer.Swap(nil)
	}
	switch {
	case f.level == 1 && !f.body.IsLeaf:
		f.runCounted(1)
	case f.level%callsPerCount == 1 && !f.body.IsLeaf:
		f.runCounted(callsPerCount)
	default:
		f.execute(0)
		if f.failure != nil || f.defers {
			f.finish()
		}
	}
}

func (f *Frame) runCounted(levels int32) {
	depth := f.thread.depth.Add(levels)
	defer f.thread.depth.Add(-levels)
	if depth%callsPerStack < levels {
		f.executeOnNewStack(depth)
	} else {
		f.execute(depth)
	}
	if f.failure != nil || f.defers {
		f.finish()
	}
}

func (f *Frame) executeOnNewStack(depth int32) {
	done := make(chan bool, 1)
	go func() {
		defer close(done)
		f.execute(depth)
		done <- true
	}()
	if returned := <-done; !returned {
		runtime.Goexit()
	}
}

// execute runs the body. It catches a panic and returns, so that the stack is
// cut back at every level; each level then adds its line and makes its deferred
// calls. isGuarded looks for it.
//
//go:noinline
func (f *Frame) execute(depth int32) {
	var at step.Step
	t, returned := f.thread, false
	defer func() {
		if returned {
			return
		}
		f.last = at
		if value := recover(); value != nil {
			f.failure = t.run.failureOf(value)
		} else {
			f.runDeferred() // runtime.Goexit
		}
	}()
	if depth > MaxDepth {
		t.abort(&Failure{Cause: Overflowed})
	}
	if f.Stop.Load() {
		panic(t.stoppage())
	}
	f.Run(&at)
	returned = true
	if f.Stop.Load() {
		f.failure = t.stoppage()
	}
	if f.failure != nil || f.defers {
		f.last = at
	}
}

// finish makes the deferred calls, then sets the results or passes the failure on.
func (f *Frame) finish() {
	f.runDeferred()
	failure, r := f.failure, f.thread.run
	if failure == nil {
		for i, result := range f.results {
			f.Value(i).Set(result)
		}
		return
	}
	r.mu.Lock()
	failure.add(f)
	r.mu.Unlock()
	switch {
	case f.leavesQuietly():
	case isGuarded():
		r.throw(failure)
	default:
		// A panic would end the process. The library gets zeros instead,
		// and the cell is stopped before it can use what comes of them.
		r.fail(failure, true)
	}
	for i := range f.body.Results {
		f.Value(i).SetZero()
	}
}

// leavesQuietly reports whether a stopped call is so deep that it returns zeros
// instead of panicking. Its caller polls and returns too, which is far faster.
func (f *Frame) leavesQuietly() bool {
	const quietDepth = 64
	return f.Stop.Load() && f.failure.Cause != Panicked && f.thread.depth.Load() > quietDepth
}

// line returns the line of the cell at which a failed call has ended.
func (f *Frame) line() int { return f.body.Lines[f.spares.code.Line(f.last)] }
