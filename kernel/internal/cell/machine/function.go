package machine

import (
	"reflect"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"unsafe"

	"critlab/kernel/internal/cell/shape"
)

// MaxDepth is how deep the calls of cells' functions may nest.
const MaxDepth = 50_000

// Function is a function, method or func literal of a cell.
type Function struct {
	machine *Machine
	// signature is the plain type, without the captured variables.
	signature reflect.Type
	value     reflect.Value
	body      atomic.Pointer[Body]
	bare      closure
}

// closure is a Function with the variables that it has captured, if any.
type closure struct {
	function *Function
	captured []unsafe.Pointer
}

// Body is one definition of a Function.
type Body struct {
	// Module and Index give its code. Its first parameters stand for the
	// captured variables, and the others are the arguments.
	Module  *Module
	Index   int
	Results int
	Name    string
	// Source is the cell that it was written in, or nil for generated code.
	Source Source
	// Lines holds the line in Source for each line of the lowered function.
	Lines []int
	// Forwards is true for a wrapper, whose callee may recover in its stead.
	Forwards bool
	// IsLeaf is true if it calls nothing that could call back.
	IsLeaf bool
	// idle holds *spareFrames for calls from compiled code.
	idle       sync.Pool
	wasEntered atomic.Bool
}

// Source is the text of a cell.
type Source interface{ Line(n int) string }

// NewFunction returns a function that has no body yet.
func (m *Machine) NewFunction(signature reflect.Type) *Function {
	f := &Function{machine: m, signature: signature}
	f.bare.function = f
	f.value = f.bare.value(signature)
	return f
}

// Value returns f as a Go func, which follows later definitions.
func (f *Function) Value() reflect.Value { return f.value }

// Body returns the present definition, or nil.
func (f *Function) Body() *Body { return f.body.Load() }

// Define replaces the definition.
func (f *Function) Define(body *Body) { f.body.Store(body) }

// Bind returns a closure over the variables at the given addresses.
func (f *Function) Bind(captured []unsafe.Pointer) reflect.Value {
	return (&closure{f, captured}).value(f.signature)
}

// Call calls f. A variadic function takes its last arguments as one slice.
func (f *Function) Call(args []reflect.Value) []reflect.Value { return f.bare.call(args) }

func (f *Function) definition() *Body {
	body := f.body.Load()
	if body == nil {
		panic(shape.RuntimeError("a function is called whose cell failed to compile"))
	}
	return body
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
