package shape

import (
	"fmt"
	"go/types"
	"reflect"
	"strconv"
	"strings"

	"critlab/kernel/internal/symbols"
)

// Mapper finds the Types of one checked cell.
type Mapper struct {
	universe *Universe
	// identify returns a key that is the same in every cell for one declared
	// type, and its name. The key is "" for a type that is local to a function.
	identify func(*types.TypeName) (key, name string)
	known    map[types.Type]*Type
	// Met lists the types that may have methods, in the order first seen.
	Met []Met
}

// Met pairs the checker's view of a type with its Type.
type Met struct {
	Checked types.Type
	Type    *Type
}

// Unsupported is the panic value for a type that has no run-time form.
type Unsupported struct{ Reason string }

// NewMapper returns a mapper for one cell.
func (u *Universe) NewMapper(identify func(*types.TypeName) (key, name string)) *Mapper {
	return &Mapper{universe: u, identify: identify, known: map[types.Type]*Type{}}
}

// Type returns the Type of t, or panics with Unsupported.
func (m *Mapper) Type(t types.Type) *Type {
	t = types.Unalias(t)
	if m.known[t] == nil {
		m.known[t] = m.find(t)
	}
	return m.known[t]
}

var basics = map[types.BasicKind]any{
	types.Bool: false, types.String: "", types.Uintptr: uintptr(0),
	types.Int: 0, types.Int8: int8(0), types.Int16: int16(0), types.Int32: int32(0), types.Int64: int64(0),
	types.Uint: uint(0), types.Uint8: uint8(0), types.Uint16: uint16(0), types.Uint32: uint32(0), types.Uint64: uint64(0),
	types.Float32: float32(0), types.Float64: 0.0, types.Complex64: complex64(0), types.Complex128: 0i,
}

var directions = [...]reflect.ChanDir{
	types.SendRecv: reflect.BothDir, types.SendOnly: reflect.SendDir, types.RecvOnly: reflect.RecvDir,
}

func (m *Mapper) find(t types.Type) *Type {
	switch t := t.(type) {
	case *types.Basic:
		if zero, ok := basics[types.Default(t).(*types.Basic).Kind()]; ok {
			return m.universe.compiledType(reflect.TypeOf(zero))
		}
	case *types.Named:
		return m.named(t)
	case *types.Pointer:
		return m.universe.intern(&Type{kind: reflect.Pointer, elem: m.Type(t.Elem())})
	case *types.Slice:
		return m.universe.intern(&Type{kind: reflect.Slice, elem: m.Type(t.Elem())})
	case *types.Array:
		return m.universe.intern(&Type{kind: reflect.Array, elem: m.Type(t.Elem()), length: int(t.Len())})
	case *types.Map:
		return m.universe.intern(&Type{kind: reflect.Map, key: m.Type(t.Key()), elem: m.Type(t.Elem())})
	case *types.Chan:
		return m.universe.intern(&Type{kind: reflect.Chan, elem: m.Type(t.Elem()), direction: directions[t.Dir()]})
	case *types.Signature:
		return m.universe.intern(&Type{kind: reflect.Func, in: m.tuple(t.Params()), out: m.tuple(t.Results()), variadic: t.Variadic()})
	case *types.Struct:
		return m.structure(t)
	case *types.Interface:
		if t.NumMethods() == 0 {
			return m.universe.compiledType(anyType)
		}
		return m.universe.intern(&Type{kind: reflect.Interface, requires: m.requirements(t)})
	}
	panic(Unsupported{fmt.Sprintf("a value of type %s cannot be used in a cell: use a function that does not need one", t)})
}

func (m *Mapper) tuple(t *types.Tuple) []*Type {
	var list []*Type
	for v := range t.Variables() {
		list = append(list, m.Type(v.Type()))
	}
	return list
}

func (m *Mapper) requirements(t *types.Interface) []Method {
	var methods []Method
	for method := range t.Methods() {
		methods = append(methods, Method{Name: method.Id(), Signature: m.Type(method.Type())})
	}
	return methods
}

func (m *Mapper) structure(t *types.Struct) *Type {
	made, embeds := &Type{kind: reflect.Struct}, false
	for i := range t.NumFields() {
		v := t.Field(i)
		if !v.Exported() && v.Pkg().Name() != "main" && v.Pkg().Scope().Len() > 0 {
			if owner := definedAs(v.Pkg(), t); owner != nil {
				return m.Type(owner)
			}
		}
		f := field{name: v.Name(), tag: t.Tag(i), embedded: v.Embedded(), typ: m.Type(v.Type())}
		if !v.Exported() {
			f.pkg = v.Pkg().Path()
		}
		made.fields, embeds = append(made.fields, f), embeds || f.embedded
	}
	found := m.universe.intern(made)
	if embeds {
		m.Met = append(m.Met, Met{t, found})
	}
	return found
}

// definedAs finds the compiled type whose underlying type is t. It stands in
// for t, whose unexported fields have no types that a cell could build.
func definedAs(pkg *types.Package, t *types.Struct) types.Type {
	for _, name := range pkg.Scope().Names() {
		if object, ok := pkg.Scope().Lookup(name).(*types.TypeName); ok && object.Type().Underlying() == t {
			return object.Type()
		}
	}
	return nil
}

func (m *Mapper) named(t *types.Named) *Type {
	object := t.Obj()
	key, name := m.identify(object)
	if name == "" && t.TypeArgs().Len() == 0 {
		if compiled, ok := symbols.ReflectType(t); ok {
			return m.universe.compiledType(compiled)
		}
		panic(Unsupported{fmt.Sprintf("the type %s is not built into this kernel: use a function that does not need it", t)})
	}
	if name == "" && t.NumMethods() > 0 {
		panic(Unsupported{fmt.Sprintf("the generic type %s has no compiled form in this kernel: use a mutex, atomic.Value or a type of your own",
			types.TypeString(t, (*types.Package).Name))})
	}
	if name == "" {
		key, name = object.Pkg().Path()+"."+object.Name(), object.Name()
	}
	local := key == ""
	var arguments []*Type
	for argument := range t.TypeArgs().Types() {
		arguments = append(arguments, m.Type(argument))
		key += " " + strconv.Itoa(m.Type(argument).id)
	}
	found := m.universe.byKey[key]
	if found == nil || local {
		m.universe.lastID++
		found = &Type{universe: m.universe, id: m.universe.lastID, pkg: object.Pkg().Path(), name: name, in: arguments}
		found.kind = kindOf(t.Underlying())
		if !local {
			m.universe.byKey[key] = found
		}
	}
	m.known[t] = found
	m.Met = append(m.Met, Met{t, found})
	// Walking a known type again meets the types inside it.
	if underlying := m.Type(t.Underlying()); found.underlying == nil {
		found.underlying = underlying
	}
	return found
}

func kindOf(t types.Type) reflect.Kind {
	if _, ok := t.(*types.Interface); ok {
		return reflect.Interface
	}
	return reflect.Invalid
}

// Requirements returns the methods that a value needs to be of an interface type.
func (m *Mapper) Requirements(t types.Type) []Method {
	return m.requirements(t.Underlying().(*types.Interface))
}

func (u *Universe) compiledType(compiled reflect.Type) *Type {
	key := fmt.Sprintf("%p", compiled)
	if u.byKey[key] == nil {
		u.lastID++
		u.byKey[key] = &Type{universe: u, id: u.lastID, kind: compiled.Kind(), compiled: true, plain: compiled}
	}
	return u.byKey[key]
}

// intern returns the one Type with the structure of t.
func (u *Universe) intern(t *Type) *Type {
	var key strings.Builder
	fmt.Fprint(&key, int(t.kind), t.length, int(t.direction), t.variadic, len(t.in))
	t.compiled = t.kind != reflect.Interface
	for _, part := range t.parts() {
		key.WriteString(" " + strconv.Itoa(part.id))
		t.compiled = t.compiled && part.compiled
	}
	for _, f := range t.fields {
		fmt.Fprintf(&key, " %s.%s%q%t", f.pkg, f.name, f.tag, f.embedded)
		t.compiled = t.compiled && f.pkg == "" && !f.embedded
	}
	for _, method := range t.requires {
		fmt.Fprint(&key, " ", method.Name, " ", method.Signature.id)
	}
	if u.byKey[key.String()] == nil {
		u.lastID++
		t.universe, t.id = u, u.lastID
		u.byKey[key.String()] = t
	}
	return u.byKey[key.String()]
}

// parts returns the types that an unnamed type is made of.
func (t *Type) parts() []*Type {
	var parts []*Type
	for _, part := range []*Type{t.key, t.elem} {
		if part != nil {
			parts = append(parts, part)
		}
	}
	for _, f := range t.fields {
		parts = append(parts, f.typ)
	}
	return append(append(parts, t.in...), t.out...)
}

// ID is a number that no other Type of the universe has.
func (t *Type) ID() int { return t.id }
