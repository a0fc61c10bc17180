package ops

import (
	"fmt"
	"reflect"
	"slices"

	"critlab/kernel/internal/cell/shape"
)

// Box converts a value of a cell's type to an interface.
func Box(from *shape.Type, to reflect.Type) reflect.Value {
	return unary(from.Plain(), to, func(v reflect.Value) reflect.Value { return from.Box(v, to) })
}

// Rebox converts one interface to another.
func Rebox(from, to reflect.Type) reflect.Value {
	return unary(from, to, func(v reflect.Value) reflect.Value { return shape.Rebox(v, to) })
}

// Equal compares two interfaces.
func Equal(a, b any) bool {
	if a == nil || b == nil || reflect.TypeOf(a) == reflect.TypeOf(b) {
		return a == b
	}
	return shape.Current(reflect.ValueOf(a)).Interface() == shape.Current(reflect.ValueOf(b)).Interface()
}

// Invoke calls a method of an interface, which it takes as its first argument.
func Invoke(receiver reflect.Type, name string, signature reflect.Type) reflect.Value {
	in := append(typeList{receiver}, slices.Collect(signature.Ins())...)
	method := reflect.FuncOf(in, slices.Collect(signature.Outs()), signature.IsVariadic())
	return reflect.MakeFunc(method, func(args values) values { return shape.Invoke(args[0], name, signature, args[1:]) })
}

// Assertion is x.(To), where x has the type From.
type Assertion struct {
	From, To *shape.Type
	// Requires are the methods of To if that is an interface.
	Requires []shape.Method
	// CommaOK asks for a second result in place of a panic.
	CommaOK bool
}

// Assert returns the function that makes the assertion.
func Assert(a Assertion) reflect.Value {
	to := a.To.Plain()
	out := typeList{to}
	if a.CommaOK {
		out = append(out, boolType)
	}
	return function(typeList{a.From.Plain()}, out, func(args values) values {
		result, ok := a.try(args[0], to)
		switch {
		case a.CommaOK && ok:
			return values{result, reflect.ValueOf(true)}
		case a.CommaOK:
			return values{reflect.Zero(to), reflect.ValueOf(false)}
		case !ok:
			panic(shape.RuntimeError("interface conversion: " + a.complaint(args[0])))
		}
		return values{result}
	})
}

func (a Assertion) try(x reflect.Value, to reflect.Type) (reflect.Value, bool) {
	switch {
	case x.IsNil():
		return x, false
	case !a.To.IsInterface():
		return a.To.Unbox(x.Elem(), to)
	case a.To.Compiled() && shape.Of(x.Elem()) == nil:
		if !x.Elem().Type().Implements(to) {
			return x, false
		}
	case shape.Missing(x.Elem(), a.Requires) != "":
		return x, false
	}
	return shape.Rebox(x, to), true
}

func (a Assertion) complaint(x reflect.Value) string {
	switch {
	case x.IsNil() && a.To.IsInterface():
		return fmt.Sprintf("interface is nil, not %s", a.To)
	case x.IsNil():
		return fmt.Sprintf("%s is nil, not %s", a.From, a.To)
	case a.To.IsInterface():
		return fmt.Sprintf("%s is not %s: missing method %s", x.Elem().Type(), a.To, shape.Missing(x.Elem(), a.Requires))
	case x.Elem().Type().String() == a.To.String():
		return fmt.Sprintf("%s is %s, not %[2]s (types from different scopes)", a.From, a.To)
	}
	return fmt.Sprintf("%s is %s, not %s", a.From, x.Elem().Type(), a.To)
}
