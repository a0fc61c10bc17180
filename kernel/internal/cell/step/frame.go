package step

import (
	"reflect"
	"unsafe"
)

// Code is a compiled function. Its first slots hold its results, and the next
// its parameters.
type Code struct {
	start Step
	lines []stepLine

	types     []reflect.Type
	constants []reflect.Value
	// A slot is one of three: a number, a holder of another value, or bound to
	// storage that is not the frame's.
	numbers, holders, bound []int
	size                    uintptr
}

type stepLine struct {
	step unsafe.Pointer
	line int
}

func (c *Code) layOut(types []reflect.Type, bound map[int]bool) {
	c.types = types
	for slot, t := range types {
		switch {
		case bound[slot]:
			c.bound = append(c.bound, slot)
		case t.Kind() <= reflect.Float64:
			c.numbers = append(c.numbers, slot)
		default:
			c.holders = append(c.holders, slot)
			c.size += t.Size()
		}
	}
}

// Size returns about how many bytes the variables of a frame take.
func (c *Code) Size() uintptr { return c.size }

// Line returns how many lines below the function's heading a step was written,
// or 0 if it is none of the function's.
func (c *Code) Line(s Step) int {
	for _, known := range c.lines {
		if known.step == identity(s) {
			return known.line
		}
	}
	return 0
}

// Frame holds the variables of one call.
type Frame struct {
	frame
	// Owner is for the Ops to use.
	Owner any
	code  *Code
	// numbers and holders are its own storage, whatever the slots stand for.
	numbers []uint64
	holders []reflect.Value
}

// NewFrame returns a frame whose variables are zero.
func (c *Code) NewFrame() *Frame {
	f := &Frame{code: c, numbers: make([]uint64, len(c.numbers)), holders: make([]reflect.Value, len(c.holders))}
	f.data = make([]reflect.Value, len(c.types)+len(c.constants))
	for i, slot := range c.numbers {
		f.data[slot] = reflect.NewAt(c.types[slot], unsafe.Pointer(&f.numbers[i])).Elem()
	}
	for i, slot := range c.holders {
		f.holders[i] = reflect.New(c.types[slot]).Elem()
		f.data[slot] = f.holders[i]
	}
	copy(f.data[len(c.types):], c.constants)
	return f
}

// Run runs the function, and keeps in at the step that it has come to.
func (f *Frame) Run(at *Step) {
	for s := f.code.start; s != nil; s = s(f) {
		*at = s
	}
}

// Clear makes the frame as new, so that it keeps nothing alive.
func (f *Frame) Clear() {
	clear(f.numbers)
	for _, holder := range f.holders {
		holder.SetZero()
	}
	for _, slot := range f.code.bound {
		f.data[slot] = reflect.Value{}
	}
}

// Value returns the variable in a slot.
func (f *Frame) Value(slot int) reflect.Value { return f.data[slot] }

// Bind makes a slot stand for other storage, which must be addressable.
func (f *Frame) Bind(slot int, storage reflect.Value) { f.data[slot] = storage }

// Slot returns the variable in a slot, whose type must lie in memory as T does.
func Slot[T any](f *Frame, slot int) *T { return PointerTo[T](f.data[slot]) }

// PointerTo returns the address of a variable, whose type must lie in memory as T does.
func PointerTo[T any](v reflect.Value) *T { return (*T)(unsafe.Pointer(v.UnsafeAddr())) }

// Assign is to.Set(from) for variables of one type, without its checks.
func Assign(to, from reflect.Value) {
	switch to.Kind() {
	case reflect.Float64:
		*PointerTo[float64](to) = *PointerTo[float64](from)
	case reflect.Int:
		*PointerTo[int](to) = *PointerTo[int](from)
	case reflect.Pointer, reflect.Func, reflect.Map:
		*PointerTo[unsafe.Pointer](to) = *PointerTo[unsafe.Pointer](from)
	case reflect.Slice:
		*PointerTo[[]byte](to) = *PointerTo[[]byte](from)
	default:
		to.Set(from)
	}
}
