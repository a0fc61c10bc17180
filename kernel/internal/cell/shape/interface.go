package shape

import (
	"reflect"
	"strings"
)

// RuntimeError is a panic value with the text that the run time would give.
type RuntimeError string

func (e RuntimeError) Error() string { return string(e) }

// RuntimeError makes it a runtime.Error.
func (RuntimeError) RuntimeError() {}

// Box puts a plain value of type t in an interface of the plain type to.
func (t *Type) Box(v reflect.Value, to reflect.Type) reflect.Value {
	boxed := reflect.New(to).Elem()
	boxed.Set(Cast(v, t.Real()))
	return boxed
}

// Rebox moves the value in an interface to one of the plain type to.
func Rebox(v reflect.Value, to reflect.Type) reflect.Value {
	boxed := reflect.New(to).Elem()
	if !v.IsNil() {
		boxed.Set(Current(v.Elem()))
	}
	return boxed
}

// Current returns a value from an interface in its type's newest real form.
func Current(v reflect.Value) reflect.Value {
	if t := Of(v); t != nil {
		return Cast(v, t.Real())
	}
	return v
}

// Unbox returns the plain form of a value from an interface if its type is t.
func (t *Type) Unbox(v reflect.Value, plain reflect.Type) (reflect.Value, bool) {
	if t.compiled {
		return v, v.Type() == plain
	}
	if Of(v) != t && v.Type() != t.Real() {
		return reflect.Value{}, false
	}
	return Cast(v, plain), true
}

// Missing returns the first of the required methods that a value from an
// interface lacks, or "".
func Missing(v reflect.Value, required []Method) string {
	t := Of(v)
	for _, want := range required {
		has := false
		if t != nil {
			method, _ := t.method(want.Name)
			has = method != nil && method.Signature == want.Signature
		} else if index := methodIndex(v.Type(), want.Name); index >= 0 {
			has = want.Signature.compiled && v.Method(index).Type() == want.Signature.Real()
		}
		if !has {
			return want.Name[strings.LastIndexByte(want.Name, '.')+1:]
		}
	}
	return ""
}

// Target returns the methods that a cell's interface type requires if pointer
// is the real form of a pointer to one.
func Target(pointer reflect.Value) (required []Method, ok bool) {
	t := Of(pointer)
	if t == nil || t.kind != reflect.Pointer || !t.elem.IsInterface() {
		return nil, false
	}
	if t = t.elem; t.underlying != nil {
		t = t.underlying
	}
	return t.requires, true
}
