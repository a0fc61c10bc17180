package check

import (
	"go/token"
	"go/types"
)

// provide adds a compiled function to Outside, for rewritten code to call. Its
// signature may mention predeclared types only.
func (u *Unit) provide(name string, signature *types.Signature, function any) *types.Func {
	object := types.NewFunc(token.NoPos, u.Outside, name+mark, signature)
	u.Outside.Scope().Insert(object)
	if u.provided == nil {
		u.provided = map[types.Object]any{}
	}
	u.provided[object] = function
	return object
}

// Provided returns the compiled form of a function of Outside other than Show
// and Defined, or nil.
func (u *Unit) Provided(function types.Object) any { return u.provided[function] }
