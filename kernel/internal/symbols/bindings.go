package symbols

import (
	"go/constant"
	"go/types"
	"reflect"
)

// Bindings returns a new map of a package's exported names in the form that
// yaegi takes: a function or typed constant as its value, an untyped constant
// as a constant.Value, a variable as an addressable value, and a type as a nil
// pointer to it. An interface I that a cell can implement also has "_I", a
// struct with a field IValue and, for each method M, a func field WM that M
// calls. Generic functions and types have no compiled form and are absent.
func Bindings(importPath string) (map[string]reflect.Value, bool) {
	compiled, ok := find(importPath)
	if !ok {
		return nil, false
	}
	pkg, err := shared.Import(importPath)
	if err != nil {
		return nil, false
	}
	scope := pkg.Scope()
	bindings := make(map[string]reflect.Value, scope.Len())
	for _, s := range compiled.symbols {
		value := reflect.ValueOf(s.Value)
		if _, isVar := scope.Lookup(s.Name).(*types.Var); isVar {
			value = value.Elem()
		}
		bindings[s.Name] = value
	}
	for _, name := range scope.Names() {
		if c, isConst := scope.Lookup(name).(*types.Const); isConst && !bindings[name].IsValid() {
			bindings[name] = untypedValue(c.Val())
		}
	}
	return bindings, true
}

func untypedValue(v constant.Value) reflect.Value {
	if v.Kind() == constant.Bool {
		return reflect.ValueOf(constant.BoolVal(v))
	}
	return reflect.ValueOf(v)
}
