package vet

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
)

// appendAfterZeros warns of a list that is made with a length and then filled
// by append in a loop, so that it starts with zeros.
func appendAfterZeros(p *pass) {
	for c, call := range each[*ast.CallExpr](p.root) {
		if len(call.Args) != 2 || p.builtinCall(call, "make") == nil || slices.Contains([]string{"0", "1"}, decimal(call.Args[1])) {
			continue
		}
		v, element := p.variableOf(targetOf(c)), elementOf(p.Info.TypeOf(call))
		if !v.exists() || element == nil || has(element, types.IsUnsigned) {
			continue
		}
		next := slices.IndexFunc(p.mentionsOf(v), func(use cursor) bool { return use.Node().Pos() > call.End() })
		if next >= 0 && p.appendsInLoop(p.mentionsOf(v)[next], v) && !slices.ContainsFunc(p.mentionsOf(v), setsElement) {
			p.warn(call.Pos(), "%s starts with %s zeros, and append adds after them. For an empty list, write make(%s, 0, %[2]s).",
				p.text(targetOf(c)), p.text(call.Args[1]), p.text(call.Args[0]))
		}
	}
}

func (p *pass) appendsInLoop(use cursor, v variable) bool {
	if call := p.builtinCall(valueOf(use), "append"); call != nil && p.variableOf(call.Args[0]) == v {
		for range use.Enclosing((*ast.ForStmt)(nil), (*ast.RangeStmt)(nil)) {
			return true
		}
	}
	return false
}

func setsElement(use cursor) bool { return role(use) == edge.IndexExpr_X && isSet(use.Parent()) }
