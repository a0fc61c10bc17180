package vet

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
)

// hiddenVariable warns of a := in a block that makes a new variable where the
// one outside was meant to change.
func hiddenVariable(p *pass) {
	for c, statement := range each[*ast.AssignStmt](p.root) {
		if statement.Tok != token.DEFINE {
			continue
		}
		for _, target := range statement.Lhs {
			inner := p.variableOf(target).local
			if inner == nil || inner.Pos() != target.Pos() || isError(inner.Type()) {
				continue
			}
			_, hidden := inner.Parent().Parent().LookupParent(inner.Name(), statement.Pos())
			if outer := p.variableFor(hidden); outer.exists() && isAlike(inner.Type(), hidden.Type()) && p.meantOuter(c, inner, outer) {
				p.warn(target.Pos(), ":= makes a new %s that ends with this block, and the %[1]s outside it does not change. To change that one, write = in place of :=.", inner.Name())
			}
		}
	}
}

func isAlike(inner, outer types.Type) bool {
	return types.AssignableTo(inner, outer) || has(inner, types.IsNumeric) && has(outer, types.IsNumeric)
}

func (p *pass) meantOuter(c cursor, inner *types.Var, outer variable) bool {
	statement := c.Node().(*ast.AssignStmt)
	updates, readLater := p.readIn(outer, statement), p.readAfter(outer, inner.Parent().End())
	if !slices.ContainsFunc(p.mentionsOf(variable{local: inner}), func(use cursor) bool { return isRead(use) && !isBlank(targetOf(use)) }) {
		isSilenced := slices.ContainsFunc(p.mentionsOf(variable{local: inner}), isRead) // By "_ = x".
		return (len(statement.Lhs) == 1 || len(p.mentionsOf(outer)) > 0) && (!isSilenced || readLater)
	}
	// The new variable has a use, so the outer one must be waiting for a value.
	sets := slices.DeleteFunc(slices.Clone(p.mentionsOf(outer)), func(c cursor) bool { return isRead(c) && !isAddressed(c) })
	if len(sets) != 1 || function(sets[0]) != function(c) || p.isCopy(statement, outer) || role(c) != edge.BlockStmt_List && role(c) != edge.CaseClause_Body {
		return false
	}
	startsEmpty, inLoop, isTested := p.startsEmpty(sets[0]), false, false
	for around := range c.Parent().Enclosing((*ast.ForStmt)(nil), (*ast.RangeStmt)(nil), (*ast.IfStmt)(nil)) {
		if encloses(around.Node(), sets[0].Node()) {
			break
		}
		switch node := around.Node().(type) {
		case *ast.IfStmt:
			isTested = isTested || p.readIn(outer, node.Cond)
		case *ast.ForStmt:
			inLoop = true
			readLater, isTested = readLater || p.readIn(outer, node.Cond), isTested || p.readIn(outer, node.Cond)
		default:
			inLoop = true
		}
	}
	return updates && inLoop && (startsEmpty || readLater) || readLater && (startsEmpty || isTested && inLoop)
}

// isCopy is true of "x := x", which is made on purpose.
func (p *pass) isCopy(statement *ast.AssignStmt, outer variable) bool {
	return slices.ContainsFunc(statement.Rhs, func(value ast.Expr) bool { return p.variableOf(value) == outer })
}

// startsEmpty reports whether the name at c is declared as zero or without elements.
func (p *pass) startsEmpty(c cursor) bool {
	if spec, ok := c.Parent().Node().(*ast.ValueSpec); ok && spec.Values == nil {
		return true
	}
	switch value := valueOf(c).(type) {
	case *ast.CompositeLit:
		return len(value.Elts) == 0 && elementOf(p.Info.TypeOf(value)) != nil
	case *ast.BasicLit, *ast.Ident:
		return slices.Contains([]string{"0", "0.0", "0.", `""`, "false"}, p.text(value))
	}
	return false
}
