package task

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// ForEach is Scope.ForEach for work that only the host can stop.
func ForEach(label string, n int, do func(i int)) error { return Scope{}.ForEach(label, n, do) }

// ForEach calls do(0) … do(n−1) on all cores as one task, and returns
// ErrInterrupted if that was stopped. A panic in do is raised again on the
// caller's goroutine: do often runs a user's callback, and a panic on a
// worker would end the whole kernel.
func (s Scope) ForEach(label string, n int, do func(i int)) error {
	t := s.Start(label, n)
	defer t.Finish()

	var (
		next       atomic.Int64
		firstPanic atomic.Pointer[any]
		workers    sync.WaitGroup
	)
	for range min(runtime.GOMAXPROCS(0), n) {
		workers.Go(func() {
			defer func() {
				if value := recover(); value != nil {
					firstPanic.CompareAndSwap(nil, &value)
				}
			}()
			for firstPanic.Load() == nil {
				i := int(next.Add(1)) - 1
				if i >= n {
					return
				}
				do(i)
				if t.Step() != nil {
					return
				}
			}
		})
	}
	workers.Wait()
	if value := firstPanic.Load(); value != nil {
		panic(*value)
	}
	return t.Err()
}
