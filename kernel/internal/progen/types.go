package progen

import (
	"fmt"
	"slices"
	"strings"
)

type kind int

const (
	signedKind kind = iota
	unsignedKind
	floatKind
	stringKind
	complexKind
	boolKind
	arrayKind
	sliceKind
	mapKind
	pointerKind
	structKind
	funcKind
	interfaceKind
)

// typ is a Go type. Each refers only to earlier ones, so values have no cycles.
type typ struct {
	name      string
	kind      kind
	basic     string // the underlying type of a scalar
	key, elem *typ
	length    int
	fields    []field
	methods   []method
	dynamic   []*typ // what an interface may hold

	params, results []*typ
	variadic        bool
	effects         bool // a call may change variables that outlive it
}

type field struct {
	name     string
	typ      *typ
	embedded bool
}

type method struct {
	name      string
	signature *typ
	byPointer bool
}

func basicType(name string, k kind) *typ { return &typ{name: name, kind: k, basic: name} }

var (
	intType    = basicType("int", signedKind)
	floatType  = basicType("float64", floatKind)
	stringType = basicType("string", stringKind)
	boolType   = basicType("bool", boolKind)
	rareTypes  = []*typ{
		basicType("int8", signedKind), basicType("int16", signedKind), basicType("rune", signedKind),
		basicType("int64", signedKind), basicType("byte", unsignedKind), basicType("uint16", unsignedKind),
		basicType("uint32", unsignedKind), basicType("uint64", unsignedKind), basicType("uint", unsignedKind),
		basicType("float32", floatKind), basicType("complex128", complexKind),
	}
)

func typeName(t *typ) string { return t.name }
func isInteger(t *typ) bool  { return t.kind <= unsignedKind }
func isReal(t *typ) bool     { return t.kind <= floatKind }
func isOrdered(t *typ) bool  { return t.kind <= stringKind }
func isScalar(t *typ) bool   { return t.kind <= boolKind }
func isAny(*typ) bool        { return true }

func ofKind(k kind) func(*typ) bool { return func(t *typ) bool { return t.kind == k } }

// parts returns the types that a selector, an index or a star leads to.
func (t *typ) parts() []*typ {
	if t.elem != nil {
		return []*typ{t.elem}
	}
	var parts []*typ
	for _, f := range t.fields {
		parts = append(parts, f.typ)
	}
	return parts
}

func (t *typ) allParts(holds func(*typ) bool) bool {
	return len(filter(t.parts(), holds)) == len(t.parts())
}

// isPlain reports whether t holds no reference, so that it can be compared
// and its zero value is safe to use.
func isPlain(t *typ) bool {
	return isScalar(t) || (t.kind == arrayKind || t.kind == structKind) && t.allParts(isPlain)
}

// isPrintable reports whether printing a t shows no address.
func isPrintable(t *typ) bool {
	if t.kind == interfaceKind {
		return len(t.methods) == 0
	}
	return t.kind != pointerKind && t.kind != funcKind && t.allParts(isPrintable)
}

func (t *typ) reaches(target *typ) bool {
	return t == target || slices.ContainsFunc(t.parts(), func(part *typ) bool { return part.reaches(target) })
}

// callable returns the methods of an addressable t.
func (t *typ) callable() []method {
	if t.kind == pointerKind && t.elem.kind != interfaceKind && t.elem.kind != pointerKind {
		return t.elem.methods
	}
	return t.methods
}

func (t *typ) implements(methods []method) bool {
	return !slices.ContainsFunc(methods, func(want method) bool {
		return !slices.ContainsFunc(t.callable(), func(m method) bool {
			return m.name == want.name && (!m.byPointer || t.kind == pointerKind)
		})
	})
}

func (g *generator) someType(suits func(*typ) bool) *typ { return pick(g, filter(g.types, suits)) }

// intern returns the program's one type of t's name.
func (g *generator) intern(t *typ) *typ {
	if at := slices.IndexFunc(g.types, func(old *typ) bool { return old.name == t.name }); at >= 0 {
		return g.types[at]
	}
	g.types = append(g.types, t)
	if isScalar(t) {
		// Every scalar type has a variable, for expressions that must not be constant.
		name := g.fresh("g") + global
		g.declare("var %s %s = %s", name, t.name, g.constant(t))
		g.scope = append(g.scope, variable{name: name, typ: t})
	}
	return t
}

func (g *generator) declareTypes() {
	for _, t := range []*typ{intType, floatType, stringType, boolType, pick(g, rareTypes), pick(g, rareTypes)} {
		g.intern(t)
	}
	shared := []method{
		{name: "Value", signature: g.signature(false)},
		{name: "change", signature: g.signature(true)},
	}
	for range g.between(3, 8) {
		switch g.rand.IntN(8) {
		case 0:
			g.define(*g.someType(func(t *typ) bool { return isOrdered(t) && t.name == t.basic }), shared)
		case 1, 2:
			g.define(g.structType(), shared)
		case 3:
			g.interfaceType(shared[:g.rand.IntN(3)])
		case 4:
			g.signature(g.oneIn(2))
		default:
			if t := g.containerType(); t.kind != pointerKind && g.oneIn(4) {
				g.define(t, shared)
			} else {
				g.intern(&t)
			}
		}
	}
}

func (g *generator) containerType() typ {
	elem := g.someType(isAny)
	switch g.rand.IntN(5) {
	case 0:
		length := g.between(1, 3)
		return typ{name: fmt.Sprintf("[%d]%s", length, elem.name), kind: arrayKind, elem: elem, length: length}
	case 1:
		key := g.someType(func(t *typ) bool { return isInteger(t) || t.kind == stringKind })
		elem = g.someType(isPlain)
		return typ{name: fmt.Sprintf("map[%s]%s", key.name, elem.name), kind: mapKind, key: key, elem: elem}
	case 2:
		return pointerTo(elem)
	}
	return typ{name: "[]" + elem.name, kind: sliceKind, elem: elem}
}

func pointerTo(elem *typ) typ { return typ{name: "*" + elem.name, kind: pointerKind, elem: elem} }

func (g *generator) structType() typ {
	t := typ{kind: structKind}
	var specs []string
	if structs := filter(g.types, ofKind(structKind)); len(structs) > 0 && g.oneIn(2) {
		inner := pick(g, structs)
		t.fields, t.methods = []field{{inner.name, inner, true}}, slices.Clone(inner.methods)
		specs = []string{inner.name}
	}
	for range g.between(1, 3) {
		f := field{name: g.fresh(g.oneOf("F", "f")), typ: g.someType(isAny)}
		t.fields, specs = append(t.fields, f), append(specs, f.name+" "+f.typ.name)
	}
	t.name = "struct{ " + strings.Join(specs, "; ") + " }"
	return t
}

// define declares a named type, and gives it some of the shared methods.
func (g *generator) define(underlying typ, shared []method) {
	t := &underlying
	name := g.fresh("T") + global
	g.declare("type %s %s", name, t.name)
	t.name = name
	g.intern(t)
	pointer := new(pointerTo(t))
	for _, m := range shared {
		if g.oneIn(3) {
			continue
		}
		receiver := t
		if m.byPointer = g.oneIn(4) != m.signature.effects; m.byPointer {
			receiver = g.intern(pointer)
		}
		// The body must not call an embedded type's method of this name, and get itself.
		t.methods = filter(t.methods, func(old method) bool { return old.name != m.name })
		self := variable{name: g.fresh("r"), typ: receiver}
		g.declare("func (%s %s) %s%s", self.name, receiver.name, m.name, g.function(m.signature, self))
		t.methods = append(t.methods, m)
	}
	if g.oneIn(4) {
		g.declareStringMethod(t)
	}
}

func (g *generator) declareStringMethod(t *typ) {
	detail := "len(r)"
	switch {
	case isScalar(t):
		detail = t.basic + "(r)"
	case t.kind == structKind:
		detail = `"?"`
		if fields := filter(t.fields, func(f field) bool { return isPrintable(f.typ) }); len(fields) > 0 {
			detail = "r." + pick(g, fields).name
		}
	}
	g.declare(`func (r %s) String() string { return fmt.Sprint("<", %s, ">") }`, t.name, detail)
}

func (g *generator) interfaceType(methods []method) {
	t := &typ{name: "any", kind: interfaceKind, methods: methods, dynamic: filter(g.types, func(t *typ) bool {
		return t.kind != interfaceKind && t.implements(methods) && (len(methods) > 0 || isPrintable(t))
	})}
	if len(t.dynamic) == 0 {
		return
	}
	if len(methods) > 0 {
		t.name = g.fresh("I") + global
		var specs []string
		for _, m := range methods {
			specs = append(specs, m.name+strings.TrimPrefix(m.signature.name, "func"))
		}
		g.declare("type %s interface{ %s }", t.name, strings.Join(specs, "; "))
	}
	g.intern(t)
}

// signature returns a func type. One with effects has a first parameter that
// the others lack, so that no Go type is both.
func (g *generator) signature(effects bool) *typ {
	t := &typ{kind: funcKind, effects: effects}
	if effects {
		t.params = []*typ{boolType}
	}
	for range g.between(0, 2) {
		t.params = append(t.params, g.someType(func(t *typ) bool { return t != boolType }))
	}
	for range pick(g, []int{1, 1, 1, 2, 3}) {
		t.results = append(t.results, g.someType(isAny))
	}
	if effects && g.oneIn(2) {
		t.results = nil
	}
	params := list(t.params, typeName)
	if t.variadic = len(t.params) > 0 && g.oneIn(5); t.variadic {
		params += ", ...float64"
	}
	t.name = fmt.Sprintf("func(%s) (%s)", params, list(t.results, typeName))
	return g.intern(t)
}
