package ops

import (
	"reflect"
	"unsafe"

	"critlab/kernel/internal/cell/shape"
	"critlab/kernel/internal/cell/step"
)

// Pointee makes a variable stand for *p.
var Pointee = step.Op{Binds: true, Link: func(at []int, next *step.Step) step.Step {
	to, p := at[0], at[1]
	return func(f *step.Frame) step.Step {
		if *step.Slot[unsafe.Pointer](f, p) == nil {
			shape.PanicNil()
		}
		f.Bind(to, f.Value(p).Elem())
		return *next
	}
}}

// Element makes a variable stand for x[i], where x is a slice or an array.
var Element = step.Op{Binds: true, Link: func(at []int, next *step.Step) step.Step {
	to, of, index := at[0], at[1], at[2]
	return func(f *step.Frame) step.Step {
		x, i := f.Value(of), *step.Slot[int](f, index)
		_ = make(ruler, x.Len())[i]
		f.Bind(to, x.Index(i))
		return *next
	}
}}

// ByteOf is s[i] for a string.
var ByteOf = step.Op{Link: func(at []int, next *step.Step) step.Step {
	return func(f *step.Frame) step.Step {
		*step.Slot[byte](f, at[0]) = (*step.Slot[string](f, at[1]))[*step.Slot[int](f, at[2])]
		return *next
	}
}}

// inPlace makes an Op of a function that takes its variables, the results first.
func inPlace(do func(f *step.Frame, at []int)) step.Op {
	return step.Op{Link: func(at []int, next *step.Step) step.Step {
		return func(f *step.Frame) step.Step {
			do(f, at)
			return *next
		}
	}}
}

// copyOf returns a value that later writes to v do not change.
func copyOf(v reflect.Value) reflect.Value {
	c := reflect.New(v.Type()).Elem()
	c.Set(v)
	return c
}
