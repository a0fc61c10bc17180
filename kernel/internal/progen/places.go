package progen

import (
	"fmt"
	"slices"
	"strconv"
)

type variable struct {
	name  string
	typ   *typ
	fixed bool // a loop depends on it
}

// place is a variable, or a part of one.
type place struct {
	code                    string
	typ                     *typ
	assignable, addressable bool
}

// visible returns the variables that no later one shadows.
func (g *generator) visible() []variable {
	var visible []variable
	for i, v := range g.scope {
		if !slices.ContainsFunc(g.scope[i+1:], func(later variable) bool { return later.name == v.name }) {
			visible = append(visible, v)
		}
	}
	return visible
}

// someVariable favours the latest variables, so that statements interact.
func (g *generator) someVariable(among []variable) place {
	v := among[max(g.rand.IntN(len(among)), g.rand.IntN(len(among)))]
	own := slices.Contains(g.scope[g.in.locals:], v)
	return place{v.name, v.typ, !v.fixed && (own || !g.in.pure), !v.fixed}
}

// placeOf returns a place of type t, if there is one.
func (g *generator) placeOf(t *typ, depth int) (place, bool) {
	holders := filter(g.visible(), func(v variable) bool { return v.typ.reaches(t) })
	if len(holders) == 0 {
		return place{}, false
	}
	p := g.someVariable(holders)
	for p.typ != t {
		p = g.descend(p, func(part *typ) bool { return part.reaches(t) }, depth)
	}
	return p, true
}

// somePlace looks a few times for a place that suits.
func (g *generator) somePlace(suits func(place) bool) (place, bool) {
	for range 8 {
		p := g.someVariable(g.visible())
		for len(p.typ.parts()) > 0 && !g.oneIn(3) {
			p = g.descend(p, isAny, 1)
		}
		if suits(p) {
			return p, true
		}
	}
	return place{}, false
}

func (g *generator) descend(p place, suits func(*typ) bool, depth int) place {
	t, shared := p.typ, !g.in.pure
	switch t.kind {
	case arrayKind:
		return place{p.code + "[" + g.index(p, depth) + "]", t.elem, p.assignable, p.addressable}.within(p)
	case sliceKind:
		return place{p.code + "[" + g.index(p, depth) + "]", t.elem, shared, true}
	case mapKind:
		return place{p.code + "[" + g.expr(t.key, depth-1) + "]", t.elem, shared, false}
	case pointerKind:
		if t.elem.kind == structKind && slices.ContainsFunc(t.elem.parts(), suits) && g.oneIn(2) {
			return g.descend(place{p.code, t.elem, shared, true}, suits, depth)
		}
		return place{"(*" + p.code + ")", t.elem, shared, true}
	}
	f := pick(g, filter(t.fields, func(f field) bool { return suits(f.typ) }))
	if f.embedded && slices.ContainsFunc(f.typ.parts(), suits) && g.oneIn(2) {
		return g.descend(place{p.code, f.typ, p.assignable, p.addressable}, suits, depth)
	}
	return place{p.code + "." + f.name, f.typ, p.assignable, p.addressable}.within(p)
}

// within forbids assigning to part of a map's element.
func (p place) within(whole place) place {
	p.assignable = p.assignable && whole.addressable
	return p
}

func (g *generator) index(p place, depth int) string {
	switch {
	case depth > 0 && g.oneIn(3):
		return fmt.Sprintf("%s(%s, len(%s))", g.helper("wrap"), g.expr(intType, depth-1), p.code)
	case depth > 0 && g.oneIn(2):
		return fmt.Sprintf("uint(%s)%%uint(len(%s))", g.variableExpr(intType, depth-1), p.code)
	case p.typ.kind == arrayKind:
		return strconv.Itoa(g.rand.IntN(p.typ.length))
	}
	return g.oneOf("0", "len("+p.code+")-1")
}
