package progen

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

type loop struct {
	label string
	used  *bool
}

func (g *generator) ifStatement() string {
	if g.oneIn(4) {
		start, t := len(g.scope), g.someType(isAny)
		defer func() { g.scope = g.scope[:start] }()
		value := g.variableExpr(t, 1)
		name := g.bind("v", t)
		return fmt.Sprintf("if %s := %s; %s %s else %s", name, value, g.condition(1), braces(g.block()...), braces(g.show(name, t)))
	}
	code := "if " + g.condition(1) + " " + braces(g.block()...)
	if g.oneIn(4) {
		code += " else if " + g.condition(1) + " " + braces(g.block()...)
	}
	if g.oneIn(2) {
		code += " else " + braces(g.block()...)
	}
	return code
}

func (g *generator) jump() string {
	switch {
	case len(g.in.loops) > 0 && !g.oneIn(4):
		jump := g.oneOf("break", "continue")
		if g.oneIn(2) {
			target := pick(g, g.in.loops)
			*target.used = true
			jump += " " + target.label
		}
		return "if " + g.condition(1) + " " + braces(jump)
	case !g.in.detached:
		return "if " + g.condition(1) + " " + braces(g.returnStatement())
	}
	return ""
}

func (g *generator) loopStatement() string {
	header, bound := g.loopHeader()
	this := loop{g.fresh("L"), new(bool)}
	outer := g.in.loops
	g.in.loops = append(slices.Clone(outer), this)
	code := "for " + header + " " + g.blockAfter(bound...)
	g.in.loops = outer
	if *this.used {
		return this.label + ": " + code
	}
	return code
}

func (g *generator) loopHeader() (string, []variable) {
	i := variable{name: g.fresh("i"), typ: intType}
	element := func(t *typ) variable { return variable{name: g.fresh("e"), typ: t} }
	t := g.someType(func(t *typ) bool { return t.elem != nil && t.kind != pointerKind || t.kind == stringKind })
	switch choice := g.rand.IntN(8); {
	case choice == 0:
		i.fixed = true
		return fmt.Sprintf(g.oneOf("%[1]s := 0; %[1]s < %d; %[1]s++", "%[1]s := %d; %[1]s >= 0; %[1]s -= 2"), i.name, g.between(1, 4)), []variable{i}
	case choice == 1:
		i.fixed = true
		e := element(g.someType(isAny))
		first := g.variableExpr(e.typ, 1)
		g.scope = append(g.scope, i, e)
		next := g.expr(e.typ, 1)
		g.scope = g.scope[:len(g.scope)-2]
		return fmt.Sprintf("%[1]s, %[2]s := 0, %[3]s; %[1]s < 3; %[1]s, %[2]s = %[1]s+1, %[4]s", i.name, e.name, first, next), []variable{i, e}
	case choice == 2:
		i.typ = g.someType(isInteger)
		return fmt.Sprintf("%s := range %s %% 4", i.name, g.variableExpr(i.typ, 1)), []variable{i}
	case choice == 3:
		return fmt.Sprintf("%s := range %s(%d)", i.name, g.helper("upTo"), g.between(0, 3)), []variable{i}
	case t.kind == stringKind:
		return fmt.Sprintf("%s := range %s(string(%s))", i.name, g.helper("cut"), g.expr(t, 1)), []variable{i}
	case t.kind == mapKind:
		key := element(t.key)
		return fmt.Sprintf("_, %s := range %s(slices.Sorted(maps.Keys(%s)))", key.name, g.helper("few"), g.expr(t, 1)), []variable{key}
	}
	e, over := element(t.elem), g.expr(t, 1)
	if t.kind == sliceKind && g.oneIn(4) {
		over = "slices." + g.oneOf("All", "Backward") + "(" + over + ")"
	}
	return fmt.Sprintf("%s, %s := range %s", i.name, e.name, over), []variable{i, e}
}

func (g *generator) switchStatement() string {
	tag, label := "", func() string { return g.condition(1) }
	switch g.rand.IntN(3) {
	case 0:
		tag = g.variableExpr(g.someType(isInteger), 1) + " & 7 "
		unused := g.rand.Perm(8)
		label = func() string {
			value := unused[0]
			unused = unused[1:]
			return strconv.Itoa(value)
		}
	case 1:
		t := g.someType(isPlain)
		tag, label = g.variableExpr(t, 1)+" ", func() string { return g.variableExpr(t, 1) }
	}
	code := "switch " + tag + "{"
	clauses := g.between(1, 3)
	defaultAt := g.rand.IntN(clauses + 1)
	for i := range clauses {
		head := "default:"
		if i != defaultAt {
			head = "case " + list(make([]int, g.between(1, 2)), func(int) string { return label() }) + ":"
		}
		body := g.block()
		if i < clauses-1 && g.oneIn(4) {
			body = append(body, "fallthrough")
		}
		code += "\n" + head + indent(body...)
	}
	return code + "\n}"
}

func (g *generator) typeSwitch() string {
	interfaces := filter(g.types, ofKind(interfaceKind))
	if len(interfaces) == 0 {
		return ""
	}
	t := pick(g, interfaces)
	subject, name := g.variableExpr(t, 1), g.fresh("x")
	cases := slices.Concat(t.dynamic, filter(interfaces, func(t *typ) bool { return len(t.methods) > 0 }))
	g.rand.Shuffle(len(cases), func(i, j int) { cases[i], cases[j] = cases[j], cases[i] })
	if g.oneIn(3) {
		bound := variable{name: name, typ: cases[0]}
		return fmt.Sprintf("if %s, ok := %s.(%s); ok %s", name, subject, bound.typ.name, g.blockAfter(bound))
	}
	clauses := []string{fmt.Sprintf("switch %s := %s.(type) {", name, subject)}
	for group := range slices.Chunk(cases[:min(len(cases), 3)], pick(g, []int{1, 1, 2})) {
		bound := variable{name: name, typ: group[0]}
		if len(group) > 1 {
			bound.typ = t
		}
		clauses = append(clauses, "case "+list(group, typeName)+":"+indent(g.block(bound)...))
	}
	return strings.Join(append(clauses, "default:"+indent(`fmt.Printf("%T\n", `+name+")"), "}"), "\n")
}

// blockAfter returns the body of a statement whose header declares variables.
// Those are in a block around the body, so that := cannot reuse them.
func (g *generator) blockAfter(declared ...variable) string {
	start := len(g.scope)
	defer func() { g.scope = g.scope[:start] }()
	g.scope = append(g.scope, declared...)
	var body []string
	for _, v := range declared {
		body = append(body, g.show(v.name, v.typ))
	}
	return braces(append(body, g.block()...)...)
}
