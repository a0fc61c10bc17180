package progen

import (
	"fmt"
	"slices"
	"strings"
)

// maxNesting is the depth of blocks and functions at which only simple
// statements are written.
const maxNesting = 3

// statement returns one statement, or several on one line if they only make
// sense together: Shrink removes whole lines.
func (g *generator) statement() string {
	options := []func() string{
		g.declaration, g.declaration, g.assignment, g.assignment, g.multipleAssignment, g.multipleAssignment,
		g.update, g.update, g.sliceStatement, g.mapStatement, g.callStatement, g.callStatement, g.callStatement,
		g.printStatement, g.showStatement, g.jump,
	}
	if g.in.nesting < maxNesting && g.oneIn(1+g.in.nesting) {
		options = append(options, g.ifStatement, g.loopStatement, g.loopStatement, g.loopStatement, g.switchStatement,
			g.typeSwitch, g.typeSwitch, g.deferStatement, g.deferStatement, g.closureCall, g.idiom, g.idiom, g.aliasing)
	}
	return g.try(options...)
}

// block returns the statements of a block that starts with some variables.
func (g *generator) block(bound ...variable) []string {
	outer, start := g.in, len(g.scope)
	defer func() { g.in, g.scope = outer, g.scope[:start] }()
	g.in.block = start
	g.in.nesting++
	g.scope = append(g.scope, bound...)
	var lines []string
	for _, v := range bound {
		lines = append(lines, g.show(v.name, v.typ))
	}
	for range g.between(1, 3) {
		lines = append(lines, g.statement())
	}
	return lines
}

func defineAll(names, values string) string {
	return fmt.Sprintf("%s := %s; %s_ = %s", names, values, strings.Repeat("_, ", strings.Count(names, ",")), names)
}

func (g *generator) declaration() string {
	t := g.someType(isAny)
	name := g.fresh("v")
	// Shadowing a named result would forbid a bare return.
	outer := filter(g.scope[:g.in.block], func(v variable) bool {
		return v.name[0] == 'v' && !slices.ContainsFunc(g.scope[g.in.block:], func(own variable) bool { return own.name == v.name })
	})
	if len(outer) > 0 && g.oneIn(4) {
		name = pick(g, outer).name
	}
	var code string
	switch reusable := filter(g.scope[g.in.block:], func(v variable) bool { return !v.fixed }); {
	case isPlain(t) && g.oneIn(6):
		code = fmt.Sprintf("var %s %s; _ = %[1]s", name, t.name)
	case g.oneIn(3):
		code = fmt.Sprintf("var %s %s = %s; _ = %[1]s", name, t.name, g.expr(t, 2))
	case len(reusable) > 0 && g.oneIn(4):
		old := pick(g, reusable)
		code = defineAll(old.name+", "+name, g.variableExpr(old.typ, 2)+", "+g.variableExpr(t, 2))
	default:
		code = defineAll(name, g.variableExpr(t, 2))
	}
	g.scope = append(g.scope, variable{name: name, typ: t})
	return code
}

func (g *generator) target(suits func(*typ) bool) (place, bool) {
	return g.somePlace(func(p place) bool { return p.assignable && suits(p.typ) })
}

func (g *generator) assignment() string {
	p, ok := g.target(isAny)
	if !ok {
		return ""
	}
	return p.code + " = " + g.expr(p.typ, g.between(1, 3))
}

func (g *generator) multipleAssignment() string {
	a, ok := g.target(isAny)
	if !ok {
		return ""
	}
	b, _ := g.placeOf(a.typ, 1)
	if b.assignable && g.oneIn(2) {
		return fmt.Sprintf("%s, %s = %[2]s, %s", a.code, b.code, g.oneOf(a.code, g.expr(a.typ, 2)))
	}
	targets := []place{a}
	for range g.between(1, 2) {
		if p, ok := g.target(isAny); ok {
			targets = append(targets, p)
		}
	}
	return list(targets, func(p place) string { return p.code }) + " = " + list(targets, func(p place) string { return g.expr(p.typ, 2) })
}

func (g *generator) update() string {
	p, ok := g.target(isOrdered)
	switch {
	case !ok:
		return ""
	case p.typ.kind == stringKind:
		return p.code + " += " + g.constant(p.typ)
	case g.oneIn(4):
		return p.code + g.oneOf("++", "--")
	case p.typ.kind == floatKind:
		return p.code + g.oneOf(" += ", " -= ", " *= ", " /= ") + g.expr(p.typ, 2)
	case g.oneIn(5):
		return p.code + g.oneOf(" /= ", " %= ") + g.divisor(p.typ, 1)
	case g.oneIn(6):
		return p.code + g.oneOf(" <<= ", " >>= ") + g.shiftCount(1)
	}
	return p.code + g.oneOf(" += ", " -= ", " *= ", " |= ", " ^= ", " &= ", " &^= ") + g.expr(p.typ, 2)
}

func (g *generator) sliceStatement() string {
	p, ok := g.target(ofKind(sliceKind))
	switch {
	case !ok || g.in.pure:
		return ""
	case g.oneIn(4):
		return fmt.Sprintf("fmt.Println(copy(%s, %s))", p.code, g.variableExpr(p.typ, 1))
	case g.oneIn(5):
		return "slices.Reverse(" + p.code + ")"
	case isOrdered(p.typ.elem) && g.oneIn(3):
		return "slices.Sort(" + p.code + ")"
	}
	more := g.exprs(slices.Repeat(p.typ.parts(), g.between(1, 2)), 1)
	return fmt.Sprintf("if len(%s) < 5 { %[1]s = slices.Clip(append(%[1]s, %s)) }", p.code, more)
}

func (g *generator) mapStatement() string {
	p, ok := g.somePlace(func(p place) bool { return p.typ.kind == mapKind })
	if !ok {
		return ""
	}
	key := g.expr(p.typ.key, 1)
	if g.in.pure || g.oneIn(2) {
		return defineAll(g.bind("v", p.typ.elem)+", "+g.bind("ok", boolType), p.code+"["+key+"]")
	}
	if g.oneIn(5) {
		return "clear(" + p.code + ")"
	}
	return fmt.Sprintf("delete(%s, %s)", p.code, key)
}

func (g *generator) printStatement() string {
	t := g.someType(isPrintable)
	if g.oneIn(5) {
		constant, _ := g.validConstant("any(%s)")
		return fmt.Sprintf("fmt.Println(%s, %s)", constant, g.variableExpr(t, 2))
	}
	return fmt.Sprintf("fmt.Println(%q, %s)", g.fresh("at"), g.variableExpr(t, 3))
}

func (g *generator) showStatement() string {
	p := g.someVariable(g.visible())
	return g.show(p.code, p.typ)
}

// show prints what can be printed of a place, under its name.
func (g *generator) show(code string, t *typ) string {
	label := strings.ReplaceAll(code, global, "")
	if isPrintable(t) && g.oneIn(4) {
		return fmt.Sprintf("fmt.Printf(\"%s %s\\n\", %s)", label, g.oneOf("%+v", "%+v", "%v %[1]T", "%#v"), code)
	}
	return fmt.Sprintf("fmt.Println(%q, %s)", label, printableParts(code, t))
}

func printableParts(code string, t *typ) string {
	switch {
	case isPrintable(t):
		return code
	case t.kind == pointerKind:
		return printableParts("(*"+code+")", t.elem)
	case t.kind == structKind:
		return list(t.fields, func(f field) string { return printableParts(code+"."+f.name, f.typ) })
	case t.elem != nil:
		return "len(" + code + "), " + printableParts(code+"[0]", t.elem)
	}
	return code + " != nil"
}
