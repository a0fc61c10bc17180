package progen

import (
	"fmt"
	"slices"
	"strings"
)

// expr returns an expression that can be assigned to a t.
func (g *generator) expr(t *typ, depth int) string {
	switch {
	case isScalar(t) && g.oneIn(4):
		return g.constant(t)
	case t.kind == interfaceKind && g.oneIn(2):
		return g.variableExpr(pick(g, t.dynamic), depth)
	}
	return g.variableExpr(t, depth)
}

// variableExpr returns an expression of exactly type t that is not constant.
func (g *generator) variableExpr(t *typ, depth int) string {
	read := func() string {
		p, _ := g.placeOf(t, depth)
		return p.code
	}
	literal := func() string { return g.literal(t, depth-1) }
	if depth <= 0 {
		return g.try(read, read, literal)
	}
	operation := func() string { return g.operation(t, depth-1) }
	return g.try(read, read, literal, operation, operation, operation, operation,
		func() string { return g.callFor(t, depth-1) },
		func() string {
			if !g.oneIn(3) {
				return ""
			}
			return fmt.Sprintf("%s(%s, %s)", g.helper("trace"), g.fresh(""), g.variableExpr(t, depth-1))
		})
}

func (g *generator) exprs(ts []*typ, depth int) string {
	return list(ts, func(t *typ) string { return g.expr(t, depth) })
}

// literal returns "" for a scalar. Parentheses let it stand in an if or a for.
func (g *generator) literal(t *typ, depth int) string {
	switch t.kind {
	case arrayKind, sliceKind, mapKind, structKind:
		return "(" + t.name + g.elements(t, depth) + ")"
	case pointerKind:
		return g.address(t.elem, depth)
	case funcKind:
		return g.funcValue(t, depth)
	case interfaceKind:
		return t.name + "(" + g.variableExpr(pick(g, t.dynamic), depth) + ")"
	}
	return ""
}

func (g *generator) elements(t *typ, depth int) string {
	element := func(t *typ) string {
		if (t.kind == structKind || t.kind == sliceKind || t.kind == arrayKind) && g.oneIn(2) {
			return g.elements(t, depth-1)
		}
		return g.expr(t, depth)
	}
	switch t.kind {
	case arrayKind:
		if isPlain(t) && g.oneIn(4) {
			return fmt.Sprintf("{%d: %s}", g.rand.IntN(t.length), element(t.elem))
		}
		return "{" + list(slices.Repeat(t.parts(), t.length), element) + "}"
	case sliceKind:
		return "{" + list(slices.Repeat(t.parts(), g.between(1, 3)), element) + "}"
	case mapKind:
		return "{" + list(g.rand.Perm(5)[:g.rand.IntN(3)], func(key int) string {
			if t.key.kind == stringKind {
				return fmt.Sprintf("%q: %s", strings.Repeat("a", key), element(t.elem))
			}
			return fmt.Sprintf("%d: %s", key, element(t.elem))
		}) + "}"
	}
	if g.oneIn(2) {
		return "{" + g.exprs(t.parts(), depth) + "}"
	}
	given := filter(t.fields, func(f field) bool { return !isPlain(f.typ) || !g.oneIn(4) })
	g.rand.Shuffle(len(given), func(i, j int) { given[i], given[j] = given[j], given[i] })
	return "{" + list(given, func(f field) string { return f.name + ": " + g.expr(f.typ, depth) }) + "}"
}

func (g *generator) address(elem *typ, depth int) string {
	if p, ok := g.placeOf(elem, depth); ok && p.addressable && !g.oneIn(4) {
		return "(&" + p.code + ")"
	}
	switch {
	case elem.kind == structKind || elem.kind == arrayKind:
		return "(&" + elem.name + g.elements(elem, depth) + ")"
	case isPlain(elem) && g.oneIn(2):
		return "new(" + elem.name + ")"
	}
	return "new(" + g.variableExpr(elem, depth) + ")"
}

func (g *generator) operation(t *typ, depth int) string {
	switch t.kind {
	case signedKind, unsignedKind:
		return g.integerOperation(t, depth)
	case floatKind:
		return g.floatOperation(t, depth)
	case complexKind:
		if g.oneIn(2) {
			return fmt.Sprintf("complex(%s, %s)", g.variableExpr(floatType, depth), g.expr(floatType, depth))
		}
		return g.binary(t, depth, "+", "-")
	case stringKind:
		return t.name + "(" + g.helper("cut") + "(" + g.stringOperation(depth) + "))"
	case boolKind:
		return g.condition(depth)
	case sliceKind:
		if p, ok := g.placeOf(t, depth); ok {
			return fmt.Sprintf(g.oneOf("%s[%s:]", "%s[:1+%s]"), p.code, g.index(p, depth))
		}
	}
	return ""
}

func (g *generator) binary(t *typ, depth int, operators ...string) string {
	left, right := g.variableExpr(t, depth), g.expr(t, depth)
	if g.oneIn(2) {
		left, right = right, left
	}
	return "(" + left + " " + pick(g, operators) + " " + right + ")"
}

func (g *generator) integerOperation(t *typ, depth int) string {
	x := func() string { return g.variableExpr(t, depth) }
	switch g.rand.IntN(10) {
	case 0:
		return fmt.Sprintf("(%s %s %s)", x(), g.oneOf("/", "%"), g.divisor(t, depth))
	case 1:
		return fmt.Sprintf("(%s %s %s)", x(), g.oneOf("<<", ">>"), g.shiftCount(depth))
	case 2:
		return "(" + g.oneOf("-", "^", "+") + x() + ")"
	case 3:
		return fmt.Sprintf("%s(%s)", t.name, g.variableExpr(g.someType(isInteger), depth))
	case 4:
		return fmt.Sprintf("%s(int(%s(%s)))", t.name, g.helper("small"), g.variableExpr(floatType, depth))
	case 5:
		sized := g.someType(func(t *typ) bool { return t.kind == stringKind || t.kind == sliceKind || t.kind == mapKind })
		return fmt.Sprintf("%s(len(%s))", t.name, g.variableExpr(sized, depth))
	case 6:
		return fmt.Sprintf("%s(%s, %s)", g.oneOf("min", "max"), x(), g.expr(t, depth))
	}
	return g.binary(t, depth, "+", "-", "*", "+", "-", "*", "&", "|", "^", "&^")
}

func (g *generator) divisor(t *typ, depth int) string {
	if g.oneIn(2) {
		return g.oneOf("2", "3", "7", "(5 / 2)", "4.0")
	}
	return "(" + g.variableExpr(t, depth) + " | 1)"
}

func (g *generator) shiftCount(depth int) string {
	if g.oneIn(2) {
		return g.oneOf("1", "3", "7", "2.0")
	}
	return "(" + g.variableExpr(g.someType(isInteger), depth) + g.oneOf(" & 7)", " & 71)")
}

func (g *generator) floatOperation(t *typ, depth int) string {
	x := func() string { return g.variableExpr(t, depth) }
	switch g.rand.IntN(9) {
	case 0:
		return "(-" + x() + ")"
	case 1, 2:
		return fmt.Sprintf("%s(%s)", t.name, g.variableExpr(g.someType(isReal), depth))
	case 3:
		function := g.oneOf("Abs", "Floor", "Sin", "Cbrt", "Sqrt")
		return fmt.Sprintf("%s(math.%s(%s))", t.name, function, g.expr(floatType, depth))
	case 4:
		return fmt.Sprintf("%s(%s, %s)", g.oneOf("min", "max"), x(), g.expr(t, depth))
	case 5:
		return fmt.Sprintf("(%s*%s - %s/3)", x(), g.expr(t, depth), x())
	}
	return g.binary(t, depth, "+", "-", "*", "/")
}

func (g *generator) stringOperation(depth int) string {
	switch g.rand.IntN(5) {
	case 0:
		return "fmt.Sprint(" + g.variableExpr(g.someType(isPrintable), depth) + ")"
	case 1:
		return "string(rune(" + g.variableExpr(intType, depth) + "))"
	case 2:
		return "strings.ToUpper(string(" + g.variableExpr(g.someType(ofKind(stringKind)), depth) + "))"
	}
	return g.binary(stringType, depth, "+")
}

func (g *generator) condition(depth int) string {
	switch g.rand.IntN(6) {
	case 0:
		return "(!" + g.variableExpr(boolType, depth) + ")"
	case 1, 2:
		return g.binary(boolType, depth, "&&", "||")
	case 3:
		return g.binary(g.someType(isPlain), depth, "==", "!=")
	}
	return g.binary(g.someType(isOrdered), depth, "<", "<=", ">", ">=", "==", "!=")
}
