package engine

import (
	"context"
	"errors"
	"slices"
	"strings"

	"critlab/internal/task"
	"critlab/kernel/internal/allowance"
	"critlab/kernel/internal/cell"
)

// Error is why a cell failed, in the three parts that Jupyter shows.
type Error struct {
	Name, Message string
	Traceback     []string // the whole report, with the message in it
}

func (e *Error) Error() string { return e.Message }

// Details returns the whole report.
func (e *Error) Details() string { return strings.Join(e.Traceback, "\n") }

// nothingRan is for those who expect the lines above a fault to have run.
const nothingRan = "The cell did not compile, so nothing in it ran."

// AsError returns a non-nil err as an Error.
func AsError(err error) *Error {
	var (
		failure *Error
		inCell  *cell.Error
	)
	switch {
	case errors.As(err, &failure):
		return failure
	case errors.As(err, &inCell) && inCell.Name == cell.CompileError:
		return &Error{inCell.Name, inCell.Message + "\n" + nothingRan, append(slices.Clip(inCell.Traceback), nothingRan)}
	case errors.As(err, &inCell) && len(inCell.Traceback) > 0:
		return &Error{inCell.Name, inCell.Message, inCell.Traceback}
	}
	return &Error{cell.ReturnedError, err.Error(), strings.Split("error: "+err.Error(), "\n")}
}

// failureOf counts an interrupt as a failure even if the cell ran to its end:
// a library call in it may have stopped early, with an error that went unread.
func failureOf(ctx context.Context, err error) error {
	var inCell *cell.Error
	if ctx.Err() != nil && !errors.As(err, &inCell) {
		message := task.ErrInterrupted.Error()
		return &Error{cell.Interrupt, message, []string{message}}
	}
	if err == nil {
		return nil
	}
	return AsError(err)
}

// withinMemory calls run, and interrupts it if it holds too much memory.
func withinMemory(ctx context.Context, run func(context.Context) error) error {
	ctx, done := allowance.Watch(ctx)
	defer done()
	err := failureOf(ctx, run(ctx))
	full, isFull := errors.AsType[*allowance.ExceededError](context.Cause(ctx))
	if err == nil || !isFull {
		return err
	}
	// The rest of the interrupt's traceback says where the cell was.
	return &Error{"OutOfMemory", full.Error(), append([]string{full.Error()}, AsError(err).Traceback[1:]...)}
}
