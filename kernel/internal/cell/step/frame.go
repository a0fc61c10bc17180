package step

import (
	"reflect"
	"slices"
	"sync/atomic"
	"unsafe"
)

// Code is a compiled function. Its first slots hold its results, and the next
// its parameters.
type Code struct {
	start Step
	lines []stepLine

	// blank has the slots of a frame, of which only the constants point anywhere.
	blank []reflect.Value
	// A variable is one of three: a number, a holder of another value, or bound
	// to storage that is not the frame's.
	numbers, holders, bound []int
	size                    uintptr
}

type stepLine struct {
	step unsafe.Pointer
	line int
}

func (c *Code) layOut(types []reflect.Type, bound map[int]bool, constants []reflect.Value) {
	for slot, t := range types {
		c.blank = append(c.blank, reflect.NewAt(t, unsafe.Pointer(c)).Elem())
		*addressIn(&c.blank[slot]) = nil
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
	c.blank = append(c.blank, constants...)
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
	// Owner and Stop are for the Ops to use.
	Owner any
	Stop  *atomic.Bool

	code *Code
	// numbers has a word for each of the code's numbers.
	numbers []uint64
}

// NewFrame returns a frame whose variables are zero.
func (c *Code) NewFrame() *Frame {
	f := &Frame{code: c, numbers: make([]uint64, len(c.numbers))}
	f.data = slices.Clone(c.blank)
	for i, slot := range c.numbers {
		f.Bind(slot, unsafe.Pointer(&f.numbers[i]))
	}
	for _, slot := range c.holders {
		f.data[slot] = reflect.New(c.blank[slot].Type()).Elem()
	}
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
	for _, slot := range f.code.holders {
		f.data[slot].SetZero()
	}
	for _, slot := range f.code.bound {
		f.Bind(slot, nil)
	}
}

// Value returns the variable in a slot.
func (f *Frame) Value(slot int) reflect.Value { return f.data[slot] }

// Address returns where the variable in a slot lies.
func (f *Frame) Address(slot int) unsafe.Pointer { return *addressIn(&f.data[slot]) }

// Bind makes a slot stand for other storage of its type.
func (f *Frame) Bind(slot int, storage unsafe.Pointer) { *addressIn(&f.data[slot]) = storage }

// Slot returns the variable in a slot, whose type must lie in memory as T does.
func Slot[T any](f *Frame, slot int) *T { return (*T)(*addressIn(&f.data[slot])) }

// Set assigns to a slot the value of its type that lies at from.
func (f *Frame) Set(slot int, from unsafe.Pointer) { assign(&f.data[slot], f.Address(slot), from) }

// Store assigns the value in a slot to the storage at to.
func (f *Frame) Store(to unsafe.Pointer, slot int) { assign(&f.data[slot], to, f.Address(slot)) }

// assign copies a value of like's type.
func assign(like *reflect.Value, to, from unsafe.Pointer) {
	switch like.Kind() {
	case reflect.Float64:
		*(*float64)(to) = *(*float64)(from)
	case reflect.Int:
		*(*int)(to) = *(*int)(from)
	case reflect.Bool:
		*(*bool)(to) = *(*bool)(from)
	case reflect.Pointer, reflect.Func, reflect.Map:
		*(*unsafe.Pointer)(to) = *(*unsafe.Pointer)(from)
	case reflect.Slice:
		*(*[]byte)(to) = *(*[]byte)(from)
	default:
		variableAt(*like, to).Set(variableAt(*like, from))
	}
}

// variableAt returns the variable of like's type that lies at an address.
func variableAt(like reflect.Value, address unsafe.Pointer) reflect.Value {
	*addressIn(&like) = address
	return like
}
