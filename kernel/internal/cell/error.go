package cell

import (
	"context"
	"fmt"
	"strings"
	"time"

	"critlab/kernel/internal/cell/check"
	"critlab/kernel/internal/cell/hint"
	"critlab/kernel/internal/cell/machine"
	"critlab/kernel/internal/snapshot"
)

// The names of errors.
const (
	CompileError  = "CompileError"
	Panic         = "Panic"
	ReturnedError = "Error"
	Interrupt     = "Interrupt"
	Exit          = "Exit"
	StackOverflow = "StackOverflow"
)

// Error is why a cell failed.
type Error struct {
	// Name is one of the constants above.
	Name, Message string
	// Traceback is the whole report as lines of plain text, message included.
	Traceback []string
	// returned is the error that the cell's last expression gave.
	returned error
}

func (e *Error) Error() string { return e.Message }

// Unwrap returns the error that the cell's last expression gave, or nil.
func (e *Error) Unwrap() error { return e.returned }

const indent = "    "

func compileError(faults check.Errors, code string) *Error {
	source := check.Source{Text: strings.TrimPrefix(code, "\uFEFF")}
	e, hinted := &Error{Name: CompileError}, map[string]bool{}
	for _, fault := range faults {
		message := fault.Message
		if fault.Line > 0 {
			message = fmt.Sprintf("cell:%d:%d: %s", fault.Line, fault.Column, message)
		}
		advice := "hint: " + fault.Hint
		if e.Message == "" {
			if e.Message = message; fault.Hint != "" {
				e.Message += "\n" + advice
			}
		}
		e.Traceback = append(e.Traceback, strings.Split(message, "\n")...)
		if fault.Line > 0 {
			e.Traceback = append(e.Traceback, pointAt(source.Line(fault.Line), fault.Column)...)
		}
		if fault.Hint != "" && !hinted[advice] {
			hinted[advice] = true
			e.Traceback = append(e.Traceback, strings.Split(advice, "\n")...)
		}
	}
	return e
}

// maxQuoted is how many characters of a line are shown on each side of a fault.
const maxQuoted = 100

// pointAt returns a line and a caret under one of its bytes.
func pointAt(line string, column int) []string {
	at := min(column-1, len(line))
	before, after := []rune(line[:at]), []rune(line[at:])
	before, after = before[max(0, len(before)-maxQuoted):], after[:min(len(after), maxQuoted)]
	lead := strings.ReplaceAll(string(before), "\t", indent)
	return []string{indent + lead + string(after), indent + strings.Repeat(" ", len([]rune(lead))) + "^"}
}

func internalError(cause any) *Error {
	message := fmt.Sprintf("the kernel could not translate this cell (%v): split it into simpler statements, and please report it", cause)
	return &Error{Name: CompileError, Message: message, Traceback: []string{message}}
}

func returnedError(err error) *Error {
	message := fmt.Sprint(err)
	return &Error{Name: ReturnedError, Message: message, Traceback: strings.Split("error: "+message, "\n"), returned: err}
}

// describeTime bounds the String or Error method of a panic's value.
const describeTime = 200 * time.Millisecond

// describe reports a failure. Places in current are called "cell".
func (s *Session) describe(failure *machine.Failure, current machine.Source) *Error {
	if failure.Cause == machine.Panicked {
		ctx, cancel := context.WithTimeout(context.Background(), describeTime)
		defer cancel()
		value, text := failure.Value, make(chan string, 1)
		if s.machine.Do(ctx, func() { text <- fmt.Sprint(snapshot.Operands([]any{value})...) }) == nil {
			failure.Value = <-text
		} else {
			failure.Value = fmt.Sprintf("a value of type %T", value)
		}
	}
	return runError(failure, current)
}

func runError(failure *machine.Failure, current machine.Source) *Error {
	var e Error
	switch failure.Cause {
	case machine.Panicked:
		e.Name, e.Message = Panic, fmt.Sprint("panic: ", failure.Value)
	case machine.Interrupted:
		e.Name, e.Message = Interrupt, "interrupted"
	case machine.Exited:
		e.Name, e.Message = Exit, fmt.Sprintf("exit status %d: os.Exit and log.Fatal end the cell, not the kernel", failure.Value)
	case machine.Overflowed:
		e.Name, e.Message = StackOverflow, fmt.Sprintf("stack overflow: calls are nested more than %d deep; does the recursion have an end?", machine.MaxDepth)
	}
	e.Traceback = strings.Split(e.Message, "\n")
	if failure.InGoroutine && failure.Cause != machine.Interrupted {
		e.Traceback = append(e.Traceback, "in a goroutine,")
	}
	for _, place := range failure.Trace {
		e.Traceback = append(e.Traceback, placeLines(place, current)...)
	}
	if failure.Cause == machine.Panicked && len(failure.Trace) > 0 {
		place := failure.Trace[0]
		if text := hint.ForPanic(fmt.Sprint(failure.Value), place.Body.Source.Line(place.Line)); text != "" {
			e.Traceback = append(e.Traceback, "hint: "+text)
		}
	}
	return &e
}

func placeLines(place machine.Place, current machine.Source) []string {
	heading := fmt.Sprintf("at cell:%d", place.Line)
	if place.Body.Source != current {
		heading = fmt.Sprintf("at line %d of an earlier cell", place.Line)
	}
	if place.Body.Name != "" {
		heading += ", in " + place.Body.Name
	}
	if place.Count > 1 {
		heading += fmt.Sprintf(" (%d times)", place.Count)
	}
	line := []rune(strings.TrimSpace(place.Body.Source.Line(place.Line)))
	return []string{heading, indent + string(line[:min(len(line), 2*maxQuoted)])}
}
