package ops

import (
	"fmt"
	"reflect"
	"unsafe"

	"critlab/kernel/internal/cell/shape"
	"critlab/kernel/internal/cell/step"
)

// A slice of empty structs costs no memory, and going out of its range raises
// the run time's own error, with the numbers in it.
type ruler = []struct{}

// header is how a slice lies in memory.
type header struct {
	data             unsafe.Pointer
	length, capacity int
}

// Reslice is s[low:high] for a slice.
func Reslice(t reflect.Type) step.Op {
	size := t.Elem().Size()
	return inPlace(func(f *step.Frame, at []int) {
		s, low := *step.Slot[header](f, at[1]), *step.Slot[int](f, at[2])
		high := s.length
		if len(at) > 3 {
			high = *step.Slot[int](f, at[3])
		}
		if low < 0 || low > high || high > s.capacity {
			_ = make(ruler, s.capacity)[low:high]
		}
		if low < s.capacity { // A pointer past the end would keep a neighbour alive.
			s.data = unsafe.Add(s.data, uintptr(low)*size)
		}
		*step.Slot[header](f, at[0]) = header{s.data, high - low, s.capacity - low}
	})
}

// Slice is x[low:high] of a slice, string or pointer to an array, or with full
// set x[low:high:max]. Without hasHigh it takes low alone.
func Slice(from, to reflect.Type, hasHigh, full bool) reflect.Value {
	in := typeList{from, intType}
	if hasHigh {
		in = append(in, intType)
	}
	if full {
		in = append(in, intType)
	}
	return function(in, typeList{to}, func(args values) values {
		x := args[0]
		if x.Kind() == reflect.Pointer {
			if x.IsNil() {
				shape.PanicNil()
			}
			x = x.Elem()
		}
		low, high := int(args[1].Int()), x.Len()
		if hasHigh {
			high = int(args[2].Int())
		}
		if full {
			limit := int(args[3].Int())
			checkBounds3(x, low, high, limit)
			return values{shape.Cast(x.Slice3(low, high, limit), to)}
		}
		checkBounds(x, low, high)
		return values{shape.Cast(x.Slice(low, high), to)}
	})
}

func checkBounds(x reflect.Value, low, high int) {
	if x.Kind() != reflect.Slice && high > x.Len() {
		panic(shape.RuntimeError(fmt.Sprintf("runtime error: slice bounds out of range [:%d] with length %d", high, x.Len())))
	}
	_ = make(ruler, capacity(x))[low:high]
}

func checkBounds3(x reflect.Value, low, high, limit int) {
	if x.Kind() != reflect.Slice && limit > x.Len() {
		panic(shape.RuntimeError(fmt.Sprintf("runtime error: slice bounds out of range [::%d] with length %d", limit, x.Len())))
	}
	_ = make(ruler, capacity(x))[low:high:limit]
}

func capacity(x reflect.Value) int {
	if x.Kind() == reflect.Slice {
		return x.Cap()
	}
	return x.Len()
}

// MakeSlice is make([]T, length, capacity).
func MakeSlice(t reflect.Type) step.Op {
	element := t.Elem()
	size, kind := int(element.Size()), element.Kind()
	return inPlace(func(f *step.Frame, at []int) {
		length, capacity := *step.Slot[int](f, at[1]), *step.Slot[int](f, at[2])
		_ = make(ruler, length, capacity)
		if size > 0 && length > maxObject/size {
			panic(shape.RuntimeError("runtime error: makeslice: len out of range"))
		}
		reserve(capacity, element)
		switch kind {
		case reflect.Float64:
			*step.Slot[[]float64](f, at[0]) = make([]float64, length, capacity)
		case reflect.Int:
			*step.Slot[[]int](f, at[0]) = make([]int, length, capacity)
		default:
			f.Value(at[0]).Set(reflect.MakeSlice(t, length, capacity))
		}
	})
}

// Append is append(s, more...), where more is a slice or a string.
func Append(t, more reflect.Type) reflect.Value {
	return function(typeList{t, more}, typeList{t}, func(args values) values {
		tail := args[1]
		if tail.Kind() == reflect.String {
			tail = tail.Convert(t)
		}
		reserveGrowth(args[0], tail.Len())
		return values{reflect.AppendSlice(args[0], tail)}
	})
}

// AppendOne is append(s, x).
var AppendOne = inPlace(func(f *step.Frame, at []int) {
	s, x := *step.Slot[header](f, at[1]), f.Value(at[2])
	if s.length == s.capacity {
		reserveGrowth(f.Value(at[1]), 1)
		f.Value(at[0]).Set(reflect.Append(f.Value(at[1]), x))
		return
	}
	f.Store(unsafe.Add(s.data, uintptr(s.length)*x.Type().Size()), at[2])
	*step.Slot[header](f, at[0]) = header{s.data, s.length + 1, s.capacity}
})

// Copy is the built-in function.
func Copy(to, from reflect.Type) reflect.Value {
	return function(typeList{to, from}, typeList{intType}, func(args values) values {
		return values{reflect.ValueOf(reflect.Copy(args[0], args[1]))}
	})
}

// ArrayPointer converts a slice to a pointer to an array.
func ArrayPointer(from, to reflect.Type) reflect.Value {
	return unary(from, to, func(v reflect.Value) reflect.Value {
		if want := to.Elem().Len(); v.Len() < want {
			panic(shape.RuntimeError(fmt.Sprintf(
				"runtime error: cannot convert slice with length %d to array or pointer to array with length %d", v.Len(), want)))
		}
		return shape.Cast(reflect.NewAt(to.Elem(), v.UnsafePointer()), to)
	})
}
