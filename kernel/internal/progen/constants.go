package progen

import (
	"fmt"
	"go/token"
	"go/types"
	"strconv"
)

func (g *generator) declareConstants() {
	for range g.between(0, 2) {
		name := g.fresh("c") + global
		code, value := g.validConstant("%s")
		g.declare("const %s = %s", name, code)
		g.constants.Scope().Insert(types.NewConst(token.NoPos, g.constants, name, value.Type, value.Value))
	}
}

// constant returns an untyped constant that the scalar type t can represent.
func (g *generator) constant(t *typ) string {
	switch {
	case t.kind == boolKind:
		return g.oneOf("true", "false", "(1/2 == 0)", "(0.1+0.2 == 0.3)")
	case t.kind == stringKind:
		return g.oneOf(`""`, `"a"`, `"CH4"`, `"H₂S"`, `"x y"`, "`\\n`", `("é" + "\t")`, `"\xff"`)
	case t.kind == complexKind:
		return g.oneOf("2i", "(1 + 0.5i)", "3", "(1i * 1i)")
	case g.oneIn(2):
		return strconv.Itoa(g.rand.IntN(10))
	}
	code, _ := g.validConstant(t.basic + "(%s)")
	return code
}

// validConstant draws constant expressions until one is valid in the context.
func (g *generator) validConstant(context string) (string, types.TypeAndValue) {
	for {
		code := g.constantExpr(g.between(0, 2))
		if value, err := types.Eval(token.NewFileSet(), g.constants, token.NoPos, fmt.Sprintf(context, code)); err == nil {
			return code, value
		}
	}
}

func (g *generator) constantExpr(depth int) string {
	if depth > 0 {
		operator := g.oneOf("+", "-", "*", "/", "/", "%", "<<", ">>", "&^")
		return fmt.Sprintf("(%s %s %s)", g.constantExpr(depth-1), operator, g.constantExpr(g.rand.IntN(depth)))
	}
	if names := g.constants.Scope().Names(); len(names) > 0 && g.oneIn(4) {
		return pick(g, names)
	}
	return g.oneOf("1", "2", "3", "7", "(-1)", "(-5)", "100", "127", "0xff", "0b101", "1_000", "'a'",
		"2.0", "0.5", "0.1", "(-2.75)", "1e3", "1e-9", "8.314", "(1 << 31)", "(1<<63 - 1)", "(1 << 70)")
}
