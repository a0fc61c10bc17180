package task

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
)

func TestForEachVisitsEveryIndexAndReportsProgress(t *testing.T) {
	var started *Task
	defer Host(context.Background(), func(t *Task) { started = t })()

	var visits [100]atomic.Int32
	if err := ForEach("counting", len(visits), func(i int) { visits[i].Add(1) }); err != nil {
		t.Fatal(err)
	}
	for i := range visits {
		if got := visits[i].Load(); got != 1 {
			t.Errorf("index %d visited %d times, want once", i, got)
		}
	}
	if got, want := started.Progress(), (Progress{"counting", 100, 100, true}); got != want {
		t.Errorf("progress = %+v, want %+v", got, want)
	}
}

func TestForEachStopsWhenInterrupted(t *testing.T) {
	ctx, interrupt := context.WithCancel(context.Background())
	defer Host(ctx, nil)()

	var calls atomic.Int32
	err := ForEach("endless", 1<<30, func(int) { calls.Add(1); interrupt() })
	if !errors.Is(err, ErrInterrupted) || calls.Load() > 1024 {
		t.Errorf("got %v after %d calls, want ErrInterrupted after one call a worker", err, calls.Load())
	}
}

func TestForEachRaisesAPanicOnTheCaller(t *testing.T) {
	defer func() {
		if got := recover(); got != "boom" {
			t.Errorf("recovered %v, want boom", got)
		}
	}()
	_ = ForEach("failing", 8, func(int) { panic("boom") })
}

func TestAScopeStopsOnlyItsOwnTasks(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	other := Under(t.Context()).Start("other", 0)
	err := Under(ctx).ForEach("endless", 1<<30, func(int) { cancel() })
	if !errors.Is(err, ErrInterrupted) || !errors.Is(err, context.Canceled) || other.Err() != nil {
		t.Errorf("got %v, and %v for another scope's task", err, other.Err())
	}
}
