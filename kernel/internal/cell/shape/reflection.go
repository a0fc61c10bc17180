package shape

import (
	"iter"
	"reflect"

	"github.com/goplus/reflectx"
)

var typeOfTypes = reflect.TypeOf(anyType)

// callableMethods stands in for a reflect.Type whose methods a cell asks for.
// For a real form, only reflectx gives a Method.Func that can be called.
type callableMethods struct{ t reflect.Type }

func (c callableMethods) Method(i int) reflect.Method {
	if _, isOurs := byReal.Load(c.t); isOurs {
		return reflectx.MethodByIndex(c.t, i)
	}
	return c.t.Method(i)
}

func (c callableMethods) MethodByName(name string) (reflect.Method, bool) {
	method, found := c.t.MethodByName(name)
	if found {
		method = c.Method(method.Index)
	}
	return method, found
}

func (c callableMethods) Methods() iter.Seq[reflect.Method] {
	return func(yield func(reflect.Method) bool) {
		for i := 0; i < c.t.NumMethod() && yield(c.Method(i)); {
			i++
		}
	}
}
