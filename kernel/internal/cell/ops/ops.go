// Package ops holds the compiled functions and steps that lowered code calls for
// all that the interpreter is not trusted with, or is slow at. Most are made for
// the types at one place in the code, which are plain forms (see package shape).
package ops

import (
	"reflect"

	"critlab/kernel/internal/cell/shape"
)

type (
	values   = []reflect.Value
	typeList = []reflect.Type
)

var (
	intType  = reflect.TypeFor[int]()
	boolType = reflect.TypeFor[bool]()
)

func function(in, out typeList, body func(values) values) reflect.Value {
	return reflect.MakeFunc(reflect.FuncOf(in, out, false), body)
}

// unary makes a function of one argument and one result.
func unary(from, to reflect.Type, body func(reflect.Value) reflect.Value) reflect.Value {
	return function(typeList{from}, typeList{to}, func(args values) values { return values{body(args[0])} })
}

// Cast changes a type and keeps the bits.
func Cast(from, to reflect.Type) reflect.Value {
	return unary(from, to, func(v reflect.Value) reflect.Value { return shape.Cast(v, to) })
}

// Adapt gives a compiled function the type that cells know it by.
func Adapt(compiled reflect.Value, signature reflect.Type) reflect.Value {
	if compiled.Type() == signature {
		return compiled
	}
	return reflect.MakeFunc(signature, func(args values) values { return shape.CallCompiled(compiled, signature, args) })
}
