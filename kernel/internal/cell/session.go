package cell

import (
	"context"
	"errors"
	"fmt"
	"os"
	"reflect"
	"strings"
	"sync"

	"critlab/kernel/internal/cell/check"
	"critlab/kernel/internal/cell/lower"
	"critlab/kernel/internal/cell/machine"
	"critlab/kernel/internal/cell/shape"
)

// Session runs cells, each of which sees what the earlier ones declared. Its
// methods are safe for concurrent use; cells run one at a time.
type Session struct {
	// running is held for the whole of a cell, and names while the scope is in use.
	running, names sync.Mutex
	scope          *check.Scope
	universe       *shape.Universe
	machine        *machine.Machine
	linker         *lower.Linker
	recent         recentModules
}

// Result is what a cell leaves to show.
type Result struct {
	// Values are those of the last expression, without a trailing nil error.
	Values []any
	// Warnings are sentences for the user. A failed cell may have some too.
	Warnings []string
}

// New returns a session in which only the preloaded packages have names.
func New() (*Session, error) {
	s := &Session{scope: check.NewScope(), universe: shape.NewUniverse(), machine: &machine.Machine{}}
	s.machine.Report = s.reportLate
	s.linker = lower.NewLinker(s.machine, s.universe)
	return s, nil
}

// reportLate tells of a goroutine that failed after its cell had ended.
func (s *Session) reportLate(failure *machine.Failure) {
	fmt.Fprintln(os.Stderr, strings.Join(s.describe(failure, nil).Traceback, "\n"))
}

// Close stops the goroutines that cells have left running. No value that came
// from the session may be used afterwards.
func (s *Session) Close() {
	s.machine.StopAll()
	if !s.machine.Idle() {
		return
	}
	s.universe.Release()
	// Run-time types are never freed, and their methods lead to all the rest.
	s.names.Lock()
	defer s.names.Unlock()
	s.recent.unloadAll()
	for _, symbol := range s.scope.Variables() {
		lower.Storage(symbol).SetZero()
	}
}

// Run runs one cell. Cancelling ctx interrupts it. The error is an *Error.
//
// A cell that fails redefines nothing. What it has assigned stays assigned,
// and the new variables that it has reached stay defined.
func (s *Session) Run(ctx context.Context, code string) (Result, error) {
	s.running.Lock()
	defer s.running.Unlock()
	unit, program, err := s.compile(code)
	if err != nil {
		return Result{}, err
	}
	run := s.scope.Log.Begin()
	for _, slip := range unit.Slips {
		s.scope.Log.Note(slip, "")
	}
	result, err := s.execute(ctx, unit, program)
	result.Warnings = append(s.warningsOf(run, unit.Source()), result.Warnings...)
	return result, err
}

func (s *Session) execute(ctx context.Context, unit *check.Unit, program *lower.Program) (Result, error) {
	undo := s.linker.Install(program)
	s.renewValues()
	failure := s.machine.Do(ctx, func() {
		for _, entry := range program.Entries {
			entry.Call(nil)
		}
	})
	succeeded := failure == nil || failure.Cause == machine.Exited && failure.Value == 0
	if !succeeded {
		undo()
	}
	s.names.Lock()
	result := Result{Warnings: unit.Commit(check.Outcome{Defined: int(program.Outcome.Defined.Load()), Failed: !succeeded})}
	s.names.Unlock()
	if !succeeded {
		return result, s.describe(failure, unit.Source())
	}
	return s.conclude(ctx, result, unit, program)
}

// renewValues brings values in interfaces up to date once their types have
// gained methods. While a goroutine may be using them, it has to wait.
func (s *Session) renewValues() {
	if !s.machine.Stopped() || !s.universe.TakeOutdated() {
		return
	}
	s.names.Lock()
	defer s.names.Unlock()
	var variables []reflect.Value
	for _, symbol := range s.scope.Variables() {
		variables = append(variables, lower.Storage(symbol))
	}
	shape.Renew(variables)
}

// compile does all that can refuse a cell.
func (s *Session) compile(code string) (unit *check.Unit, program *lower.Program, err error) {
	s.names.Lock()
	defer s.names.Unlock()
	defer func() {
		if value := recover(); value != nil {
			err = internalError(value)
		}
	}()
	s.scope.Busy = !s.machine.Idle()
	if unit, err = s.scope.Check(code); err == nil {
		program, err = s.linker.Lower(unit)
	}
	if faults, ok := errors.AsType[check.Errors](err); ok {
		return nil, nil, compileError(faults, code)
	}
	if err := s.recent.load(program); err != nil {
		return nil, nil, internalError(err)
	}
	return unit, program, nil
}

// conclude looks at the error that a finished cell may have left. Its Error
// method may be the user's, so it is called under guard.
func (s *Session) conclude(ctx context.Context, result Result, unit *check.Unit, program *lower.Program) (Result, error) {
	var trailing error
	values := program.Outcome.Shown
	program.Outcome.Shown = nil
	if n := len(values); n > 0 && unit.Last.EndsInError {
		trailing, _ = values[n-1].(error)
		values = values[:n-1]
	}
	if len(values) > 0 && !unit.Last.Hidden && trailing == nil {
		result.Values = values
		s.readCarried(values)
	}
	if trailing == nil {
		return result, nil
	}
	failed := make(chan error, 1)
	if err := s.Call(ctx, func() { failed <- returnedError(s.scope.Log.Read(trailing)) }); err != nil {
		return result, err
	}
	return result, <-failed
}

// Call runs compiled code that may call the functions and methods of cells,
// under the same guards as a cell. It may be called while a cell runs, and by
// that cell's code. The error is an *Error.
func (s *Session) Call(ctx context.Context, f func()) error {
	if failure := s.machine.Do(ctx, f); failure != nil {
		return s.describe(failure, nil)
	}
	return nil
}
