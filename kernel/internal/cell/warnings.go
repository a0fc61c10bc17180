package cell

import (
	"context"
	"reflect"
	"strings"
	"time"

	"critlab/kernel/internal/cell/watch"
)

// Callback is Call, and also returns the warnings of the code that it has run.
func (s *Session) Callback(ctx context.Context, f func()) (warnings []string, err error) {
	run := s.scope.Log.Begin()
	err = s.Call(ctx, f)
	return s.warningsOf(run, nil), err
}

// readCarried counts as read the errors of mixtures and results that are about
// to be shown, since showing them reports those errors.
func (s *Session) readCarried(values []any) {
	for _, value := range values {
		carrier, ok := value.(interface{ Err() error })
		if v := reflect.Indirect(reflect.ValueOf(value)); ok && v.IsValid() && strings.HasPrefix(v.Type().PkgPath(), "critlab/") {
			_ = s.scope.Log.Read(carrier.Err())
		}
	}
}

// wordingTime bounds the Error methods of all the errors that a run has dropped.
const wordingTime = 2 * time.Second

// warningsOf ends a run of a cell, which is nil for a callback.
func (s *Session) warningsOf(run *watch.Run, cell any) []string {
	if s.scope.Log.End(run); run.IsQuiet() {
		return nil
	}
	// What those methods drop in their turn is of no interest.
	defer s.scope.Log.End(s.scope.Log.Begin())
	ctx, cancel := context.WithTimeout(context.Background(), wordingTime)
	defer cancel()
	warnings := make(chan []string, 1)
	if s.machine.Do(ctx, func() { warnings <- run.Warnings(cell) }) != nil {
		return []string{"the cell has dropped an error, whose Error method fails."}
	}
	return <-warnings
}
