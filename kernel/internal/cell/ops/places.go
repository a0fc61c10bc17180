package ops

import (
	"reflect"
	"unsafe"

	"critlab/kernel/internal/cell/shape"
	"critlab/kernel/internal/cell/step"
)

// Pointee makes a variable stand for *p.
var Pointee = step.Op{Binds: true, Link: func(at []int, next *step.Step) step.Step {
	to, from := at[0], at[1]
	return func(f *step.Frame) step.Step {
		p := *step.Slot[unsafe.Pointer](f, from)
		if p == nil {
			shape.PanicNil()
		}
		f.Bind(to, p)
		return *next
	}
}}

// Field makes a variable stand for the part of a struct that lies at an offset.
func Field(offset uintptr) step.Op {
	return step.Op{Binds: true, Link: func(at []int, next *step.Step) step.Step {
		to, of := at[0], at[1]
		return func(f *step.Frame) step.Step {
			f.Bind(to, unsafe.Add(f.Address(of), offset))
			return *next
		}
	}}
}

// Fill writes a value at an offset in a struct or an array.
var Fill = inPlace(func(f *step.Frame, at []int) {
	f.Store(unsafe.Add(f.Address(at[0]), *step.Slot[int](f, at[1])), at[2])
})

// FillSlice writes a value at an offset in the elements of a slice.
var FillSlice = inPlace(func(f *step.Frame, at []int) {
	f.Store(unsafe.Add(step.Slot[header](f, at[0]).data, *step.Slot[int](f, at[1])), at[2])
})

// Indexing is x[i+Offset] for a slice or an array.
type Indexing struct {
	Of     reflect.Type
	Offset int
}

// Element makes a variable stand for the element. It takes x and i.
func Element(indexing Indexing) step.Op {
	size, offset, isSlice, arrayLength := indexing.Of.Elem().Size(), indexing.Offset, indexing.Of.Kind() == reflect.Slice, 0
	if !isSlice {
		arrayLength = indexing.Of.Len()
	}
	return step.Op{Binds: true, Link: func(at []int, next *step.Step) step.Step {
		to, of, index := at[0], at[1], at[2]
		return func(f *step.Frame) step.Step {
			data, length, i := f.Address(of), arrayLength, *step.Slot[int](f, index)+offset
			if isSlice {
				s := (*header)(data)
				data, length = s.data, s.length
			}
			if uint(i) >= uint(length) {
				_ = make(ruler, length)[i]
			}
			f.Bind(to, unsafe.Add(data, uintptr(i)*size))
			return *next
		}
	}}
}

// ByteOf is s[i] for a string.
var ByteOf = step.Op{Link: func(at []int, next *step.Step) step.Step {
	return func(f *step.Frame) step.Step {
		*step.Slot[byte](f, at[0]) = (*step.Slot[string](f, at[1]))[*step.Slot[int](f, at[2])]
		return *next
	}
}}

// Move is an assignment between variables of one type, which yaegi would check
// each time.
var Move = step.Op{Link: func(at []int, next *step.Step) step.Step {
	to, from := at[0], at[1]
	return func(f *step.Frame) step.Step {
		f.Set(to, f.Address(from))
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
