package lower

import (
	"go/types"
	"reflect"
	"strconv"

	"critlab/kernel/internal/cell/ops"
	"critlab/kernel/internal/cell/step"
)

// bind gives a compiled function or pointer a name in the text.
func (f *file) bind(v reflect.Value) string { return f.bindAs("C", v) }

func (f *file) bindAs(prefix string, v reflect.Value) string {
	values := f.program.Module.Text.Values
	name := prefix + strconv.Itoa(len(values))
	values[name] = v
	return name
}

type opKey struct {
	name    string
	variant any
}

// op names an Op, which is made once for each variant.
func (f *file) op(name string, variant any, makeOp func() step.Op) string {
	key, ops := opKey{name, variant}, f.program.Module.Text.Ops
	if f.names[key] == "" {
		if variant != nil {
			name += strconv.Itoa(len(ops))
		}
		f.names[key], ops[name] = name, makeOp()
	}
	return f.names[key]
}

func (f *file) fixedOp(name string, op step.Op) string {
	return f.op(name, nil, func() step.Op { return op })
}

func (f *file) bindOnce(key any, prefix string, v reflect.Value) string {
	if f.names[key] == "" {
		f.names[key] = f.bindAs(prefix, v)
	}
	return f.names[key]
}

// typeName spells a plain type.
func (f *file) typeName(t reflect.Type) string {
	if t.PkgPath() == "" && t.Name() != "" && t.Kind() != reflect.Interface {
		return t.Name()
	}
	return f.bindOnce(t, "T", reflect.Zero(reflect.PointerTo(t)))
}

// plain returns the type that the interpreter has for t.
func (f *file) plain(t types.Type) reflect.Type {
	switch {
	case isDeferStack(t):
		return ops.FrameType
	case isDeferStack(pointee(t)):
		return reflect.PointerTo(ops.FrameType)
	}
	return f.mapper.Type(t).Plain()
}

// isDeferStack recognizes the type in which go/ssa passes around the frame that
// a defer statement belongs to.
func isDeferStack(t types.Type) bool {
	named, ok := t.(*types.Named)
	return ok && named.Obj().Name() == "deferStack" && named.Obj().Pkg().Name() != "main"
}

// pointee is the type that t points to, or t if it is no pointer.
func pointee(t types.Type) types.Type {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		return types.Unalias(pointer.Elem())
	}
	return types.Unalias(t)
}
