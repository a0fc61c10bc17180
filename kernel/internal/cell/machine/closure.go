package machine

import (
	"reflect"
	"unsafe"
)

// A cell's function is a Go func made by reflect.MakeFunc from the method value
// of a closure. To call it directly, a cell looks through both layers. A func
// points to a record that starts with the address of its machine code.

func (c *closure) value(signature reflect.Type) reflect.Value {
	return reflect.MakeFunc(signature, c.method())
}

// method is not inlined, so that all its results have the same machine code.
//
//go:noinline
func (c *closure) method() func([]reflect.Value) []reflect.Value { return c.call }

// layers says how to recognize each layer, and where it keeps the next.
var layers = func() (found [2]struct{ code, offset uintptr }) {
	probe := new(closure)
	method := probe.method()
	records := []unsafe.Pointer{recordOf(reflect.MakeFunc(reflect.TypeFor[func()](), method).Interface()), recordOf(method), unsafe.Pointer(probe)}
	const word, fields = unsafe.Sizeof(uintptr(0)), 6
	for i := range found {
		for offset := word; offset < fields*word && found[i].code == 0; offset += word {
			if *(*uintptr)(unsafe.Add(records[i], offset)) == uintptr(records[i+1]) {
				found[i].code, found[i].offset = *(*uintptr)(records[i]), offset
			}
		}
	}
	return found
}()

// recordOf returns the word that an interface holds for a func.
func recordOf(f any) unsafe.Pointer { return (*[2]unsafe.Pointer)(unsafe.Pointer(&f))[1] }

// closureIn returns nil for a compiled func, and for any func if this release
// of Go keeps the layers elsewhere.
func closureIn(record unsafe.Pointer) *closure {
	for i := range layers {
		if *(*uintptr)(record) != layers[i].code {
			return nil
		}
		record = *(*unsafe.Pointer)(unsafe.Add(record, layers[i].offset))
	}
	return (*closure)(record)
}
