package engine

import (
	"context"
	"errors"
	"strings"

	"critlab/internal/task"
	"critlab/kernel/internal/cell"
)

// Failure is why a cell failed, in the three parts that Jupyter shows.
type Failure struct {
	Name, Message string
	Traceback     []string // the whole report, with the message in it
}

func (f *Failure) Error() string { return f.Message }

// Details returns the whole report.
func (f *Failure) Details() string { return strings.Join(f.Traceback, "\n") }

// AsFailure returns a non-nil err as a Failure.
func AsFailure(err error) *Failure {
	var (
		failure *Failure
		inCell  *cell.Error
	)
	switch {
	case errors.As(err, &failure):
		return failure
	case errors.As(err, &inCell) && len(inCell.Traceback) > 0:
		return &Failure{inCell.Name, inCell.Message, inCell.Traceback}
	}
	return &Failure{cell.ReturnedError, err.Error(), strings.Split("error: "+err.Error(), "\n")}
}

// failureOf counts an interrupt as a failure even if the cell ran to its end:
// a library call in it may have stopped early, with an error that went unread.
func failureOf(ctx context.Context, err error) error {
	var inCell *cell.Error
	if ctx.Err() != nil && !errors.As(err, &inCell) {
		message := task.ErrInterrupted.Error()
		return &Failure{cell.Interrupt, message, []string{message}}
	}
	if err == nil {
		return nil
	}
	return AsFailure(err)
}
