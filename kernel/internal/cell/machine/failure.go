package machine

import "reflect"

// Cause says what ended a run early.
type Cause int

// The causes. A cell can recover only from Panicked.
const (
	Panicked Cause = iota
	Interrupted
	Exited
	Overflowed
)

// Failure is what ended a run, with the calls that were under way.
type Failure struct { //nolint:errname // It is an error only for libraries that print a panic.
	Cause Cause
	// Value is the panic's value, or for Exited the status.
	Value any
	// Trace starts at the innermost call.
	Trace []Place
	// InGoroutine is true if it did not happen on the run's first goroutine.
	InGoroutine bool
}

// Error lets a library that recovers from the panic print something sensible.
func (*Failure) Error() string { return "the cell was stopped" }

// Place is a line of a function, met Count times in a row.
type Place struct {
	Body  *Body
	Line  int
	Count int
}

// maxPlaces bounds a trace. The innermost places and the outermost one stay.
const maxPlaces = 24

func (f *Failure) add(frame *Frame) {
	if frame.body.Source == nil {
		return
	}
	place := Place{Body: frame.body, Line: frame.line(), Count: 1}
	switch last := len(f.Trace) - 1; {
	case last >= 0 && f.Trace[last].Body == place.Body && f.Trace[last].Line == place.Line:
		f.Trace[last].Count++
	case len(f.Trace) == maxPlaces:
		f.Trace[last] = place
	default:
		f.Trace = append(f.Trace, place)
	}
}

// thrown is the value that carries f through compiled code: a panic's own
// value, since a library may recover it.
func (f *Failure) thrown() any {
	if f.Cause == Panicked {
		return f.Value
	}
	return f
}

func samePanic(a, b any) bool {
	if reflect.TypeOf(a) != reflect.TypeOf(b) {
		return false
	}
	//nolint:gocritic // A value that holds NaN differs from itself.
	return !reflect.ValueOf(a).Comparable() || !reflect.ValueOf(b).Comparable() || a == b || a != a
}
