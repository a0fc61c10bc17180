package machine

import (
	"reflect"
	"unsafe"
)

// A cell's function is a Go func: a method value of its closure, which for most
// signatures is wrapped by reflect.MakeFunc. To call it directly, a cell looks
// through these layers. A func points to a record that starts with the address
// of its machine code.

func (c *closure) value(signature reflect.Type) reflect.Value {
	if method, ok := typedMethods[signature]; ok {
		return reflect.ValueOf(method(c))
	}
	return reflect.MakeFunc(signature, c.call)
}

// layer is a kind of record, and where in it the next layer is.
type layer struct{ code, offset uintptr }

// layerOf has no code if this release of Go keeps inner elsewhere.
func layerOf(f any, inner unsafe.Pointer) layer {
	const word, fields = unsafe.Sizeof(uintptr(0)), 6
	for offset := word; offset < fields*word; offset += word {
		if *(*uintptr)(unsafe.Add(recordOf(f), offset)) == uintptr(inner) {
			return layer{*(*uintptr)(recordOf(f)), offset}
		}
	}
	return layer{}
}

var (
	madeByReflect layer
	methodValues  []layer
)

func init() {
	probe := new(closure)
	call := probe.call
	madeByReflect = layerOf(reflect.MakeFunc(reflect.TypeFor[func()](), call).Interface(), recordOf(call))
	methodValues = append(methodValues, layerOf(call, unsafe.Pointer(probe)))
	for _, method := range typedMethods {
		methodValues = append(methodValues, layerOf(method(probe), unsafe.Pointer(probe)))
	}
}

// recordOf returns the word that an interface holds for a func.
func recordOf(f any) unsafe.Pointer { return (*[2]unsafe.Pointer)(unsafe.Pointer(&f))[1] }

// closureIn returns nil for a compiled func.
func closureIn(record unsafe.Pointer) *closure {
	if *(*uintptr)(record) == madeByReflect.code {
		record = *(*unsafe.Pointer)(unsafe.Add(record, madeByReflect.offset))
	}
	for _, method := range methodValues {
		if *(*uintptr)(record) == method.code {
			return *(**closure)(unsafe.Add(record, method.offset))
		}
	}
	return nil
}
