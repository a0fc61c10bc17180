package machine

import (
	"reflect"
	"runtime"
	"strings"
	"sync/atomic"

	"critlab/kernel/internal/cell/shape"
)

// MaxDepth is how deep the calls of cells' functions may nest. A level takes
// about 4 kB.
const MaxDepth = 50_000

// Function is a function, method or func literal of a cell.
type Function struct {
	machine *Machine
	// signature is the plain type, without the captured variables.
	signature reflect.Type
	value     reflect.Value
	body      atomic.Pointer[Body]
}

// Body is one definition of a Function.
type Body struct {
	// Module and Index give its code. That takes the *Frame and a *bool that tells
	// it to return at once, if it wants them; then the captured variables; then
	// the arguments.
	Module                *Module
	Index                 int
	WantsFrame, WantsStop bool
	Name                  string
	// Source is the cell that it was written in, or nil for generated code.
	Source Source
	// Line is where it starts.
	Line int
	// Forwards is true for a wrapper, whose callee may recover in its stead.
	Forwards bool
}

// Source is the text of a cell.
type Source interface{ Line(n int) string }

// NewFunction returns a function that has no body yet.
func (m *Machine) NewFunction(signature reflect.Type) *Function {
	f := &Function{machine: m, signature: signature}
	f.value = reflect.MakeFunc(signature, f.Call)
	return f
}

// Value returns f as a Go func, which follows later definitions.
func (f *Function) Value() reflect.Value { return f.value }

// Body returns the present definition, or nil.
func (f *Function) Body() *Body { return f.body.Load() }

// Define replaces the definition.
func (f *Function) Define(body *Body) { f.body.Store(body) }

// Bind returns a closure over the captured variables.
func (f *Function) Bind(captured []reflect.Value) reflect.Value {
	return reflect.MakeFunc(f.signature, func(args []reflect.Value) []reflect.Value { return f.call(captured, args) })
}

// Call calls f. A variadic function takes its last arguments as one slice.
func (f *Function) Call(args []reflect.Value) []reflect.Value { return f.call(nil, args) }

func (f *Function) call(captured, args []reflect.Value) []reflect.Value {
	t := current()
	if t == nil {
		return f.callFromOutside(captured, args)
	}
	frame := &Frame{body: f.body.Load(), thread: t}
	if frame.body == nil {
		panic(shape.RuntimeError("a function is called whose cell failed to compile"))
	}
	frame.Line = frame.body.Line
	if t.offer.Load() != nil && !frame.body.Forwards {
		frame.deferredBy = t.offer.Swap(nil)
	}
	t.depth.Add(1)
	defer t.depth.Add(-1)
	results := frame.start(frame.arguments(captured, args))
	if frame.failure == nil && !frame.defers {
		return results
	}
	return f.finish(frame)
}

// callFromOutside serves a goroutine that belongs to no run, such as a timer's.
func (f *Function) callFromOutside(captured, args []reflect.Value) []reflect.Value {
	r := f.machine.newRun()
	r.over = true
	r.count(1)
	defer r.count(-1)
	defer r.newThread().enter(nil)()
	return f.call(captured, args)
}

// finish makes the deferred calls, then returns or passes the failure on.
func (f *Function) finish(frame *Frame) []reflect.Value {
	frame.runDeferred()
	if failure, r := frame.failure, frame.thread.run; failure != nil {
		r.mu.Lock()
		failure.add(frame)
		r.mu.Unlock()
		switch frame.results = nil; {
		case frame.leavesQuietly():
		case isGuarded():
			r.throw(failure)
		default:
			// A panic would end the process. The library gets zeros instead,
			// and the cell is stopped before it can use what comes of them.
			r.fail(failure, true)
		}
	}
	results := make([]reflect.Value, f.signature.NumOut())
	for i := range results {
		if i < len(frame.results) {
			results[i] = reflect.ValueOf(frame.results[i]).Elem()
		} else {
			results[i] = reflect.Zero(f.signature.Out(i))
		}
	}
	return results
}

// isGuarded reports whether a panic would be caught further up the calling
// goroutine's stack.
func isGuarded() bool {
	var counters [16]uintptr
	for skip := 0; ; skip += len(counters) {
		n := runtime.Callers(skip, counters[:])
		for _, counter := range counters[:n] {
			name := runtime.FuncForPC(counter - 1).Name()
			if strings.HasSuffix(name, "/machine.guard") || strings.HasSuffix(name, "/machine.(*Frame).execute") ||
				strings.Contains(name, "/internal/task.Scope.ForEach") {
				return true
			}
		}
		if n < len(counters) {
			return false
		}
	}
}
