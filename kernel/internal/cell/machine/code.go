package machine

import (
	"reflect"
	"unsafe"
)

// Code is a function that takes and returns its values in slices.
type Code = func(args []reflect.Value) []reflect.Value

// CodeOf returns a way to call f. The interpreter makes its functions with
// reflect.MakeFunc; calling what such a function wraps saves half the time and
// half the stack of a call. Any other function is called through reflect.
func CodeOf(f any) Code {
	v := reflect.ValueOf(f)
	if wrappedAt == 0 || v.Pointer() != madeByReflect.Pointer() {
		return v.Call
	}
	return *(*Code)(unsafe.Add(closureOf(f), wrappedAt))
}

func marker(args []reflect.Value) []reflect.Value { return args }

var madeByReflect = reflect.MakeFunc(reflect.TypeFor[func()](), marker)

// wrappedAt is where in its closure such a function keeps what it wraps, or 0
// if this release of Go does not keep it where we look.
var wrappedAt = func() uintptr {
	const word, fields = unsafe.Sizeof(uintptr(0)), 6
	for offset := word; offset < fields*word; offset += word {
		if *(*uintptr)(unsafe.Add(closureOf(madeByReflect.Interface()), offset)) == uintptr(closureOf(marker)) {
			return offset
		}
	}
	return 0
}()

// closureOf returns the word that an interface holds for a func.
func closureOf(f any) unsafe.Pointer { return (*[2]unsafe.Pointer)(unsafe.Pointer(&f))[1] }
