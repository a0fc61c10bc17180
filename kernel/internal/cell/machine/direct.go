package machine

import (
	"reflect"
	"unsafe"

	"critlab/kernel/internal/cell/step"
)

// caller calls a compiled func, and reports whether the cell goes on.
type caller func(*site, *step.Frame) bool

// Go passes all pointers alike, and all slices.
type (
	pointer = unsafe.Pointer
	slice   = []byte
)

var letters = [reflect.UnsafePointer + 1]string{
	reflect.Bool: "b", reflect.Int: "i", reflect.Float64: "f", reflect.Complex128: "c",
	reflect.String: "t", reflect.Pointer: "p", reflect.Slice: "s",
}

// directCallers serve the signatures that loops use most, at a tenth of the
// cost of package reflect. A key has a letter for each parameter and result.
var directCallers = map[string]caller{
	":f":    call0[float64],
	"f:f":   call1[float64, float64],
	"f:b":   call1[float64, bool],
	"i:f":   call1[int, float64],
	"i:i":   call1[int, int],
	"c:f":   call1[complex128, float64],
	"c:c":   call1[complex128, complex128],
	"p:f":   call1[pointer, float64],
	"p:i":   call1[pointer, int],
	"s:f":   call1[slice, float64],
	"ff:f":  call2[float64, float64, float64],
	"ff:c":  call2[float64, float64, complex128],
	"fi:b":  call2[float64, int, bool],
	"ii:i":  call2[int, int, int],
	"pi:f":  call2[pointer, int, float64],
	"pi:i":  call2[pointer, int, int],
	"ss:f":  call2[slice, slice, float64],
	"tt:t":  call2[string, string, string],
	"fff:f": call3[float64, float64, float64, float64],
	"pii:f": call3[pointer, int, int, float64],
	"p:":    do1[pointer],
	"pif:":  do3[pointer, int, float64],
	"piif:": do4[pointer, int, int, float64],
}

func callerFor(signature reflect.Type) caller {
	key := ""
	for t := range signature.Ins() {
		key += letters[t.Kind()]
	}
	key += ":"
	for t := range signature.Outs() {
		key += letters[t.Kind()]
	}
	if direct, ok := directCallers[key]; ok && len(key) == signature.NumIn()+1+signature.NumOut() {
		return direct
	}
	return (*site).callByReflect
}

func callee[F any](s *site, f *step.Frame) F { return *step.Slot[F](f, s.callee) }

func argument[T any](s *site, f *step.Frame, i int) T { return *step.Slot[T](f, s.arguments[i]) }

func result[R any](s *site, f *step.Frame, r R) bool {
	if !s.goesOn(f) {
		return false
	}
	*step.Slot[R](f, s.results[0]) = r
	return true
}

func call0[R any](s *site, f *step.Frame) bool { return result(s, f, callee[func() R](s, f)()) }

func call1[A, R any](s *site, f *step.Frame) bool {
	return result(s, f, callee[func(A) R](s, f)(argument[A](s, f, 0)))
}

func call2[A, B, R any](s *site, f *step.Frame) bool {
	return result(s, f, callee[func(A, B) R](s, f)(argument[A](s, f, 0), argument[B](s, f, 1)))
}

func call3[A, B, C, R any](s *site, f *step.Frame) bool {
	return result(s, f, callee[func(A, B, C) R](s, f)(argument[A](s, f, 0), argument[B](s, f, 1), argument[C](s, f, 2)))
}

func do1[A any](s *site, f *step.Frame) bool {
	callee[func(A)](s, f)(argument[A](s, f, 0))
	return s.goesOn(f)
}

func do3[A, B, C any](s *site, f *step.Frame) bool {
	callee[func(A, B, C)](s, f)(argument[A](s, f, 0), argument[B](s, f, 1), argument[C](s, f, 2))
	return s.goesOn(f)
}

func do4[A, B, C, D any](s *site, f *step.Frame) bool {
	callee[func(A, B, C, D)](s, f)(argument[A](s, f, 0), argument[B](s, f, 1), argument[C](s, f, 2), argument[D](s, f, 3))
	return s.goesOn(f)
}
