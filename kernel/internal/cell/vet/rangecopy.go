package vet

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
)

// changedCopy warns of a loop that changes its copy of an element and then
// forgets it, as in "for _, x := range xs { x *= 2 }".
func changedCopy(p *pass) {
	for _, loop := range each[*ast.RangeStmt](p.root) {
		v := p.variableOf(loop.Value)
		if !v.exists() || loop.Tok != token.DEFINE || elementOf(p.Info.TypeOf(loop.X)) == nil {
			continue
		}
		for _, use := range p.mentionsOf(v)[1:] {
			place := use
			for role(place) == edge.SelectorExpr_X && isStruct(p.Info.TypeOf(place.Node().(ast.Expr))) && !p.Info.Selections[place.Parent().Node().(*ast.SelectorExpr)].Indirect() {
				place = place.Parent()
			}
			if isSet(place) && !p.mayBeReadAfter(v, place.Parent(), loop) {
				p.warn(use.Node().Pos(), "%s is a copy of an element, so this does not change %s. Write for i := range %[2]s, and change %[2]s[i].", p.text(loop.Value), p.text(loop.X))
				break
			}
		}
	}
}

// mayBeReadAfter allows for inner loops, closures and pointers, through which
// an earlier line may read v later.
func (p *pass) mayBeReadAfter(v variable, statement cursor, loop *ast.RangeStmt) bool {
	for around := range statement.Enclosing((*ast.ForStmt)(nil), (*ast.RangeStmt)(nil), (*ast.FuncLit)(nil)) {
		if around.Node() != loop {
			return true
		}
		break
	}
	return p.readAfter(v, statement.Node().End()) || slices.ContainsFunc(p.mentionsOf(v), func(c cursor) bool {
		return isAddressed(c) || function(c) != function(statement)
	})
}

func isStruct(t types.Type) bool {
	_, ok := t.Underlying().(*types.Struct)
	return ok
}
