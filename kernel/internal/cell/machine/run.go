package machine

import (
	"context"
	"runtime/debug"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

const (
	// cleanupTime is how long deferred calls may go on once a run is stopped.
	cleanupTime = 200 * time.Millisecond
	// patience is how long a stopped run is waited for. Code that is stuck in
	// a library is left behind, and stops when it comes back.
	patience = 400 * time.Millisecond
)

// Machine runs the cells of one session.
type Machine struct {
	// Report is told of the failures of goroutines whose cell has ended.
	Report func(*Failure)
	// busy holds the runs that have goroutines.
	busy sync.Map
}

// Run is one cell or callback with all the goroutines that it starts. Like a
// program, it ends as a whole if any of them fails.
type Run struct {
	machine         *Machine
	signal, cleanup *signal

	mu         sync.Mutex
	goroutines int
	// cause is the first failure, and over is true once nobody waits for it.
	cause *Failure
	over  bool
	// panics are on their way up a stack.
	panics []*Failure
}

func (m *Machine) newRun() *Run { return &Run{machine: m, signal: newSignal(), cleanup: newSignal()} }

// Do calls f on a goroutine of its own and returns what made it fail, or nil.
// Cancelling ctx interrupts it. Code of a cell may call Do in its turn.
func (m *Machine) Do(ctx context.Context, f func()) *Failure {
	r := m.newRun()
	finished := make(chan struct{})
	first := r.start(f, finished)
	select {
	case <-finished:
	case <-ctx.Done():
	case <-Stopping():
		r.stop(&Failure{Cause: Interrupted})
	case <-r.signal.done:
	}
	// A library may have seen the interrupt first, and let f finish with its error.
	if ctx.Err() != nil {
		r.stop(&Failure{Cause: Interrupted})
	}
	if r.signal.isSet.Load() {
		first.await(ctx, finished)
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	r.over = true
	return r.cause.snapshot()
}

// await waits for a stopped thread to finish. Unless the user has interrupted,
// it goes on waiting while a deep recursion unwinds.
func (t *thread) await(ctx context.Context, finished chan struct{}) {
	for {
		depth := t.depth.Load()
		select {
		case <-finished:
			return
		case <-time.After(patience):
		}
		if ctx.Err() != nil || t.depth.Load() >= depth && depth < callsPerStack {
			return
		}
	}
}

// Idle reports whether no goroutine of a cell is running or waiting.
func (m *Machine) Idle() bool {
	for range m.busy.Range {
		return false
	}
	return true
}

// Stopped reports whether all such goroutines belong to runs that were stopped.
func (m *Machine) Stopped() bool {
	for r := range m.busy.Range {
		if !r.(*Run).signal.isSet.Load() {
			return false
		}
	}
	return true
}

// StopAll interrupts every goroutine that cells have left running.
func (m *Machine) StopAll() {
	for r := range m.busy.Range {
		r.(*Run).stop(&Failure{Cause: Interrupted})
	}
}

// Go is the go statement.
func Go(f func()) {
	if t := current(); t != nil {
		t.run.start(f, nil)
	}
}

// start runs f on a new goroutine. Only the run's first has finished to close.
func (r *Run) start(f func(), finished chan struct{}) *thread {
	r.count(1)
	t := r.newThread()
	go func() {
		if finished != nil {
			defer close(finished)
		}
		defer r.count(-1)
		defer t.enter(nil)()
		if value := guard(f); value != nil {
			r.fail(r.failureOf(value), finished == nil)
		}
	}()
	return t
}

func (r *Run) newThread() *thread {
	return &thread{run: r, signal: r.signal, depth: new(atomic.Int32)}
}

func (r *Run) count(change int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.goroutines += change; r.goroutines == 0 {
		r.machine.busy.Delete(r)
	} else if r.goroutines == change {
		r.machine.busy.Store(r, true)
	}
}

// guard calls f and returns the value of its panic. isGuarded looks for it.
//
//go:noinline
func guard(f func()) (value any) {
	defer func() { value = recover() }()
	f()
	return nil
}

// stop ends the run; the first failure is its cause.
func (r *Run) stop(failure *Failure) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.cause == nil {
		r.cause = failure
		r.signal.raise()
		time.AfterFunc(cleanupTime, r.cleanup.raise)
	}
}

// fail takes a failure that has reached the top of a goroutine.
func (r *Run) fail(failure *Failure, inGoroutine bool) {
	r.mu.Lock()
	failure.InGoroutine = inGoroutine
	if !inGoroutine && r.cause != nil && r.cause.Cause == Interrupted {
		r.cause.Trace = failure.Trace
	}
	r.mu.Unlock()
	r.stop(failure)
	if failure.Cause == Overflowed {
		go debug.FreeOSMemory()
	}

	r.mu.Lock()
	unheard, report := r.over && r.cause == failure && failure.Cause != Interrupted, failure.snapshot()
	r.mu.Unlock()
	if unheard && r.machine.Report != nil {
		// The report may call a cell's Error method, which this stopped run cannot.
		defer r.machine.newRun().newThread().enter(current())()
		r.machine.Report(report)
	}
}

func (f *Failure) snapshot() *Failure {
	if f == nil {
		return nil
	}
	c := *f
	c.Trace = slices.Clone(f.Trace)
	return &c
}

// maxPanics bounds the record of panics that a library has swallowed.
const maxPanics = 64

// throw records a failure so that the next frame up can go on with its trace.
func (r *Run) throw(failure *Failure) {
	if failure.Cause == Panicked {
		r.mu.Lock()
		r.panics = append(r.panics[max(0, len(r.panics)-maxPanics):], failure)
		r.mu.Unlock()
	}
	panic(failure.thrown())
}

// failureOf returns the failure that a recovered value stands for.
func (r *Run) failureOf(value any) *Failure {
	if failure, ok := value.(*Failure); ok {
		return failure
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	for i, failure := range slices.Backward(r.panics) {
		if samePanic(failure.Value, value) {
			r.panics = slices.Delete(r.panics, i, i+1)
			return failure
		}
	}
	return &Failure{Cause: Panicked, Value: value}
}
