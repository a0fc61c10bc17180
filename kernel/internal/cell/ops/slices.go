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
func MakeSlice(t reflect.Type) reflect.Value {
	return function(typeList{intType, intType}, typeList{t}, func(args values) values {
		length, capacity := int(args[0].Int()), int(args[1].Int())
		_ = make(ruler, length, capacity)
		if size := int(t.Elem().Size()); size > 0 && length > maxObject/size {
			panic(shape.RuntimeError("runtime error: makeslice: len out of range"))
		}
		reserve(capacity, t.Elem())
		return values{reflect.MakeSlice(t, length, capacity)}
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
	to, s, x := f.Value(at[0]), f.Value(at[1]), f.Value(at[2])
	length := s.Len()
	if length == s.Cap() {
		reserveGrowth(s, 1)
		to.Set(reflect.Append(s, x))
		return
	}
	// Nothing is read once the element is written: it may be s or x itself.
	longer := (*step.Slot[[]byte](f, at[1]))[:length+1]
	step.Assign(reflect.NewAt(x.Type(), unsafe.Add(s.UnsafePointer(), uintptr(length)*x.Type().Size())).Elem(), x)
	*step.Slot[[]byte](f, at[0]) = longer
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
