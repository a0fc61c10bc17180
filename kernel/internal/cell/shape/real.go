package shape

import (
	"errors"
	"go/token"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/goplus/reflectx"
	_ "github.com/goplus/reflectx/icall/icall8192" // Entry points for methods that compiled code calls.
)

// ErrTooManyMethods is the panic value once the entry points are used up.
var ErrTooManyMethods = errors.New("cells have given libraries more than 8,000 methods of their own types: restart the kernel")

func init() { reflectx.DisableAllocateWarning = true }

// Real returns the form that compiled code sees. A type gets a new one when it,
// or a type inside it, gains or loses a method.
func (t *Type) Real() reflect.Type {
	if real := t.real.Load(); real != nil {
		return *real
	}
	building.Lock()
	defer building.Unlock()
	return t.realForm()
}

func (t *Type) realForm() reflect.Type {
	if real := t.real.Load(); real != nil {
		return *real
	}
	if t.unfinished.real != nil {
		return t.unfinished.real
	}
	var real reflect.Type
	switch {
	case t.compiled:
		real = t.plainForm()
	case t.underlying != nil:
		real = t.define(t.pkg, t.realName(), t.underlying.structure)
	case t.IsInterface():
		real = reflectx.NamedTypeOf("", t.interfaceName(), anyType)
	case t.kind == reflect.Struct && slices.ContainsFunc(t.fields, func(f field) bool { return f.embedded }):
		real = t.define("", t.structName(), t.structure)
	default:
		real = t.structure(t)
	}
	if !t.compiled {
		t.plainForm()
		byReal.Store(real, t)
	}
	t.real.Store(&real)
	return real
}

// structure builds an unnamed type from the real forms of its parts, on behalf
// of user.
func (t *Type) structure(user *Type) reflect.Type {
	switch {
	case t.compiled:
		return t.plainForm()
	case t.IsInterface():
		return anyType
	case t.kind != reflect.Struct:
		return t.compose(user.use)
	}
	return t.realStruct(user)
}

// realStruct builds a struct around placeholders for its embedded fields.
// reflectx marks a field as embedded in place, which would otherwise change a
// struct that has a named field of the same name and type.
func (t *Type) realStruct(user *Type) reflect.Type {
	fields := make([]reflect.StructField, len(t.fields))
	placeholders := map[reflect.Type]reflect.Type{}
	for i, f := range t.fields {
		real := user.use(f.typ)
		fields[i] = reflect.StructField{Name: f.name, PkgPath: f.pkg, Tag: reflect.StructTag(f.tag), Anonymous: f.embedded, Type: real}
		if f.embedded {
			fields[i].Type = reflectx.NamedTypeOf("", "embedded "+strconv.Itoa(i), real)
			placeholders[fields[i].Type] = real
		}
	}
	made := t.universe.context.StructOf(fields)
	if len(placeholders) > 0 {
		reflectx.UpdateField(made, placeholders)
	}
	return made
}

// use returns the real form of part, and notes that t's depends on it.
func (t *Type) use(part *Type) reflect.Type {
	if !part.compiled {
		if part.users == nil {
			part.users = map[*Type]bool{}
		}
		part.users[t] = true
	}
	return part.realForm()
}

// forget drops the real form of t and of all that were built from it.
func (t *Type) forget() {
	users := t.users
	t.users = nil
	if t.real.Swap(nil) != nil {
		t.universe.outdated.Store(true)
	}
	for user := range users {
		user.forget()
	}
}

// define makes a named type. It starts with the right layout alone, so that
// its fields and methods can refer to it.
func (t *Type) define(pkg, name string, underlying func(user *Type) reflect.Type) reflect.Type {
	count := len(t.exportedMethods())
	real := t.universe.shell(pkg, name, t.layout(), count)
	t.unfinished.real = real
	defer func() { t.unfinished.real = nil }()
	structure := underlying(t)
	if count > 0 {
		t.attachMethods(real)
	}
	reflectx.SetUnderlying(real, structure)
	return real
}

// shell returns a named type with room for methods.
func (u *Universe) shell(pkg, name string, layout reflect.Type, methods int) reflect.Type {
	named := reflectx.NamedTypeOf(pkg, name, layout)
	if methods > 0 {
		named = u.context.NewMethodSet(named, methods, methods)
		reflectx.SetTypeName(named, pkg, name)
	}
	return named
}

func (t *Type) attachMethods(real reflect.Type) {
	u := t.universe
	var methods []reflectx.Method
	for _, method := range t.exportedMethods() {
		signature := t.use(method.Signature)
		made := reflectx.MakeMethod(method.Name, "", method.OnPointer, signature, t.entry(method, signature))
		u.lastEntry++
		made.FuncId, made.Local = u.lastEntry, true
		methods = append(methods, made)
	}
	owners := []reflect.Type{real}
	if isOneReference(real) {
		// An interface holds such a value itself, not its address. reflectx knows
		// that of this struct, and gives the next owner the same entry points.
		owners = []reflect.Type{u.shell("main", "word", reflect.TypeFor[struct{ P *int }](), len(methods)), real}
	}
	for _, owner := range owners {
		if err := u.context.SetMethodSet(owner, methods, false); err != nil {
			panic(ErrTooManyMethods)
		}
	}
}

func isOneReference(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Pointer, reflect.Map, reflect.Chan, reflect.Func, reflect.UnsafePointer:
		return true
	case reflect.Array:
		return t.Len() == 1 && isOneReference(t.Elem())
	case reflect.Struct:
		for f := range t.Fields() {
			if f.Type.Size() == t.Size() {
				return isOneReference(f.Type)
			}
		}
	}
	return false
}

// entry adapts a method to calls from compiled code.
func (t *Type) entry(method *Method, signature reflect.Type) func([]reflect.Value) []reflect.Value {
	receiver, plain := t.plainForm(), method.Signature.plainForm()
	if method.OnPointer {
		receiver = reflect.PointerTo(receiver)
	}
	return func(args []reflect.Value) []reflect.Value {
		for i, arg := range args[1:] {
			args[i+1] = Cast(arg, plain.In(i))
		}
		results := method.call(Cast(args[0], receiver), method.OnPointer, args[1:])
		for i, result := range results {
			results[i] = Cast(result, signature.Out(i))
		}
		return results
	}
}

func (t *Type) exportedMethods() []*Method {
	var exported []*Method
	for name, method := range t.Methods() {
		if token.IsExported(name) && !strings.Contains(name, ".") {
			exported = append(exported, method)
		}
	}
	return exported
}

// realName adds the type arguments, which a defined type keeps in t.in.
func (t *Type) realName() string {
	if len(t.in) == 0 {
		return t.name
	}
	return t.name + "[" + joinTexts(t.in, ",") + "]"
}

func joinTexts(list []*Type, separator string) string {
	texts := make([]string, len(list))
	for i, t := range list {
		texts[i] = t.text()
	}
	return strings.Join(texts, separator)
}

// text spells t as the run time does, without building a defined type.
func (t *Type) text() string {
	switch {
	case t.compiled:
		return t.plainForm().String()
	case t.underlying != nil:
		return t.pkg[strings.LastIndexByte(t.pkg, '/')+1:] + "." + t.realName()
	case t.IsInterface():
		return t.interfaceName()
	case t.kind == reflect.Struct:
		return t.structName()
	}
	return t.compose(func(part *Type) reflect.Type { return reflectx.NamedTypeOf("", part.text(), part.layout()) }).String()
}

func (t *Type) interfaceName() string {
	texts := make([]string, len(t.requires))
	for i, method := range t.requires {
		texts[i] = method.Name + strings.TrimPrefix(method.Signature.text(), "func")
	}
	return "interface { " + strings.Join(texts, "; ") + " }"
}

func (t *Type) structName() string {
	texts := make([]string, len(t.fields))
	for i, f := range t.fields {
		if texts[i] = f.typ.text(); !f.embedded {
			texts[i] = f.name + " " + texts[i]
		}
	}
	return "struct { " + strings.Join(texts, "; ") + " }"
}
