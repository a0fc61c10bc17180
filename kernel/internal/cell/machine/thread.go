package machine

import (
	"context"
	"runtime/pprof"
	"sync"
	"sync/atomic"
	"unsafe"

	"critlab/kernel/internal/cell/step"
)

// thread is what the code on one goroutine knows of itself. It is found
// through the goroutine's profiler label, which is the only value that Go
// keeps for a goroutine and hands on to those that a library starts.
type thread struct {
	run    *Run
	signal *signal
	depth  *atomic.Int32
	// offer is the frame whose panic the next function to start may recover.
	offer   atomic.Pointer[Frame]
	stopped atomic.Pointer[Failure]
	labels  context.Context
}

//go:linkname profilerLabel runtime/pprof.runtime_getProfLabel
func profilerLabel() unsafe.Pointer

var (
	threads sync.Map // profiler label to *thread
	label   = pprof.Labels("critlab", "cell")
)

// current returns nil on a goroutine that no running cell has started.
func current() *thread {
	found, _ := threads.Load(profilerLabel())
	t, _ := found.(*thread)
	return t
}

// enter makes t the calling goroutine's thread until leave is called.
func (t *thread) enter(previous *thread) (leave func()) {
	t.labels = pprof.WithLabels(context.Background(), label)
	pprof.SetGoroutineLabels(t.labels)
	key := profilerLabel()
	threads.Store(key, t)
	return func() {
		threads.Delete(key)
		if previous == nil {
			pprof.SetGoroutineLabels(context.Background())
		} else {
			pprof.SetGoroutineLabels(previous.labels)
		}
	}
}

// signal tells code to stop.
type signal struct {
	isSet atomic.Bool
	done  chan struct{}
}

func newSignal() *signal { return &signal{done: make(chan struct{})} }

func (s *signal) raise() {
	if s.isSet.CompareAndSwap(false, true) {
		close(s.done)
	}
}

// Poll ends the function if its run has been stopped.
var Poll = step.Op{Link: func(_ []int, next *step.Step) step.Step {
	return func(f *step.Frame) step.Step {
		if f.Stop.Load() {
			return nil
		}
		return *next
	}
}}

// Stopping returns a channel that is closed when the calling code must stop
// waiting and call Unwind.
func Stopping() <-chan struct{} {
	if t := current(); t != nil {
		return t.signal.done
	}
	return nil
}

// Unwind ends the calling code, whose run has been stopped.
func Unwind() { panic(current().stoppage()) }

// stoppage returns the failure with which the frames of a stopped thread end.
func (t *thread) stoppage() *Failure {
	if t.stopped.Load() == nil {
		t.stopped.CompareAndSwap(nil, &Failure{Cause: Interrupted})
	}
	return t.stopped.Load()
}

// Exit ends the calling code's run as os.Exit ends a program.
func Exit(status int) { current().abort(&Failure{Cause: Exited, Value: status}) }

// abort stops the run first, because a library may swallow the panic.
func (t *thread) abort(failure *Failure) {
	if t != nil {
		t.stopped.CompareAndSwap(nil, failure)
		t.run.stop(failure)
	}
	panic(failure)
}
