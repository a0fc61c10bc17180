package check

import (
	"go/types"
	"strconv"
)

// typeWriter turns a type into source that a later cell's prelude can hold.
type typeWriter struct {
	unit *Unit
	template
	// anonymous leaves out what does not bear on identity.
	anonymous bool
	// local is set by a type that only one function can name.
	local bool
	// parameters are the type parameters that it has met.
	parameters []*types.TypeParam
}

func (u *Unit) typeText(t types.Type) template {
	w := typeWriter{unit: u}
	w.typ(t)
	return w.template
}

// typeKey is equal for identical types, even if they come from two cells.
func (u *Unit) typeKey(t types.Type) string {
	w := typeWriter{unit: u, anonymous: true}
	if signature, ok := t.(*types.Signature); ok {
		if signature.Recv() != nil {
			w.typ(signature.Recv().Type())
		}
		for parameter := range signature.TypeParams().TypeParams() {
			w.typ(parameter.Constraint())
			w.write(",")
		}
	}
	w.typ(t)
	return w.key()
}

func (w *typeWriter) typ(t types.Type) {
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		if w.anonymous {
			t = types.Typ[t.Kind()]
		}
		w.predeclared(t.Name())
	case *types.Named:
		w.named(t.Obj())
		w.arguments(t.TypeArgs())
	case *types.Pointer:
		w.write("*")
		w.typ(t.Elem())
	case *types.Slice:
		w.write("[]")
		w.typ(t.Elem())
	case *types.Array:
		w.write("[", strconv.FormatInt(t.Len(), 10), "]")
		w.typ(t.Elem())
	case *types.Map:
		w.write("map[")
		w.typ(t.Key())
		w.write("]")
		w.typ(t.Elem())
	case *types.Chan:
		w.write([]string{types.SendRecv: "chan", types.SendOnly: "chan<-", types.RecvOnly: "<-chan"}[t.Dir()], " (")
		w.typ(t.Elem())
		w.write(")")
	case *types.Signature:
		w.write("func")
		w.signature(t)
	case *types.Struct:
		w.fields(t)
	case *types.Interface:
		w.methods(t)
	case *types.TypeParam:
		w.local, w.parameters = true, append(w.parameters, t)
		w.write("$", strconv.Itoa(t.Index()))
	case *types.Union:
		for term := range t.Terms() {
			w.write(strconv.FormatBool(term.Tilde()))
			w.typ(term.Type())
		}
	}
}

func (w *typeWriter) named(object *types.TypeName) {
	switch pkg := object.Pkg(); {
	case pkg == nil:
		w.predeclared(object.Name())
	case pkg != w.unit.Package && object.Exported():
		w.name(w.unit.scope.importOf(mark+pkg.Name(), pkg))
		w.write(".", object.Name())
	case pkg != w.unit.Package:
		w.name(w.unit.scope.foreignOf(object))
	case w.unit.Symbol(object) != nil:
		w.name(w.unit.Symbol(object))
	default:
		w.local = true
	}
}

// predeclared writes a name that a later cell may give another meaning.
func (w *typeWriter) predeclared(name string) {
	if object := types.Universe.Lookup(name); object != nil && !w.anonymous {
		w.name(w.unit.scope.foreignOf(object))
	} else {
		w.write(name)
	}
}

func (w *typeWriter) arguments(list *types.TypeList) {
	if list.Len() == 0 {
		return
	}
	w.write("[")
	for t := range list.Types() {
		w.typ(t)
		w.write(",")
	}
	w.write("]")
}

func (w *typeWriter) signature(t *types.Signature) {
	w.tuple(t.Params(), t.Variadic())
	w.tuple(t.Results(), false)
}

func (w *typeWriter) tuple(t *types.Tuple, variadic bool) {
	w.write("(")
	for i := range t.Len() {
		v := t.At(i)
		if !w.anonymous {
			w.write(v.Name(), " ")
		}
		if variadic && i == t.Len()-1 {
			w.write("...")
			w.typ(v.Type().(*types.Slice).Elem())
		} else {
			w.typ(v.Type())
		}
		w.write(",")
	}
	w.write(")")
}

func (w *typeWriter) fields(t *types.Struct) {
	w.write("struct{")
	for i := range t.NumFields() {
		if !t.Field(i).Embedded() {
			w.write(t.Field(i).Name(), " ")
		}
		w.typ(t.Field(i).Type())
		if tag := t.Tag(i); tag != "" {
			w.write(" ", strconv.Quote(tag))
		}
		w.write(";")
	}
	w.write("}")
}

func (w *typeWriter) methods(t *types.Interface) {
	if t.Empty() {
		w.predeclared("any")
		return
	}
	w.write("interface{")
	for method := range t.Methods() {
		w.write(method.Name())
		w.signature(method.Signature())
		w.write(";")
	}
	if !t.IsMethodSet() {
		for embedded := range t.EmbeddedTypes() {
			w.typ(embedded)
			w.write(";")
		}
	}
	w.write("}")
}
