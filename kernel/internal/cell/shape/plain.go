package shape

import (
	"reflect"
	"strconv"

	"github.com/goplus/reflectx"
)

var anyType = reflect.TypeFor[any]()

// Plain returns the form that the interpreter works with.
func (t *Type) Plain() reflect.Type {
	building.Lock()
	defer building.Unlock()
	return t.plainForm()
}

func (t *Type) plainForm() reflect.Type {
	switch {
	case t.plain != nil:
	case t.IsInterface():
		t.plain = anyType
	case t.underlying != nil:
		return t.plainDefined()
	case t.kind == reflect.Struct:
		t.plain = reflect.StructOf(t.plainFields((*Type).plainForm))
	default:
		t.plain = t.compose((*Type).plainForm)
	}
	return t.plain
}

// plainDefined is the plain form of the underlying type. Only a type that
// refers to itself needs a name of its own.
func (t *Type) plainDefined() reflect.Type {
	if t.unfinished.building {
		if t.unfinished.plain == nil {
			t.unfinished.plain = reflectx.NamedTypeOf("main", t.name+"_"+strconv.Itoa(t.id), t.layout())
		}
		return t.unfinished.plain
	}
	t.unfinished.building = true
	t.plain = t.underlying.plainForm()
	if t.unfinished.plain != nil {
		reflectx.SetUnderlying(t.unfinished.plain, t.plain)
		t.plain = t.unfinished.plain
	}
	return t.plain
}

// plainFields exports every field and embeds none.
func (t *Type) plainFields(form func(*Type) reflect.Type) []reflect.StructField {
	fields := make([]reflect.StructField, len(t.fields))
	for i, f := range t.fields {
		fields[i] = reflect.StructField{Name: "F" + strconv.Itoa(i), Type: form(f.typ)}
		if t.compiled {
			fields[i].Name, fields[i].Tag = f.name, reflect.StructTag(f.tag)
		}
	}
	return fields
}

// compose builds an unnamed type other than a struct or interface from one
// form of its parts.
func (t *Type) compose(form func(*Type) reflect.Type) reflect.Type {
	switch t.kind {
	case reflect.Pointer:
		return reflect.PointerTo(form(t.elem))
	case reflect.Slice:
		return reflect.SliceOf(form(t.elem))
	case reflect.Array:
		return reflect.ArrayOf(t.length, form(t.elem))
	case reflect.Map:
		return reflect.MapOf(form(t.key), form(t.elem))
	case reflect.Chan:
		return reflect.ChanOf(t.direction, form(t.elem))
	default:
		return reflect.FuncOf(forms(t.in, form), forms(t.out, form), t.variadic)
	}
}

func forms(list []*Type, form func(*Type) reflect.Type) []reflect.Type {
	result := make([]reflect.Type, len(list))
	for i, t := range list {
		result[i] = form(t)
	}
	return result
}

// layout returns a type of the same kind that lies in memory, and in
// registers, as t does. It follows no reference, so it ends even if t is
// recursive.
func (t *Type) layout() reflect.Type {
	anything := func(*Type) reflect.Type { return reflect.TypeFor[[]int]() }
	switch {
	case t.compiled:
		return t.plainForm()
	case t.IsInterface():
		return anyType
	case t.underlying != nil:
		return t.underlying.layout()
	case t.kind == reflect.Struct:
		return reflect.StructOf(t.plainFields((*Type).layout))
	case t.kind == reflect.Array:
		return t.compose((*Type).layout)
	case t.kind == reflect.Map:
		return reflect.TypeFor[map[int]int]()
	default:
		return t.compose(anything)
	}
}

// Cast returns v as a value of another form of its type.
func Cast(v reflect.Value, to reflect.Type) reflect.Value {
	if v.Type() == to {
		return v
	}
	result := reflect.New(to)
	reflect.NewAt(v.Type(), result.UnsafePointer()).Elem().Set(v)
	return result.Elem()
}
