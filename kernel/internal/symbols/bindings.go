package symbols

import (
	"go/types"
	"reflect"
)

// Bindings returns a new map of a package's exported names in the form that
// yaegi takes: a function or typed constant as its value, a variable as an
// addressable value, and a type as a nil pointer to it. Untyped constants and
// generic functions and types have no compiled form, and are absent.
func Bindings(importPath string) (map[string]reflect.Value, bool) {
	compiled, _ := find(importPath)
	pkg, err := shared.Import(importPath)
	if err != nil {
		return nil, false
	}
	bindings := make(map[string]reflect.Value, len(compiled.symbols))
	for _, s := range compiled.symbols {
		value := reflect.ValueOf(s.Value)
		if _, isVar := pkg.Scope().Lookup(s.Name).(*types.Var); isVar {
			value = value.Elem()
		}
		bindings[s.Name] = value
	}
	return bindings, true
}
