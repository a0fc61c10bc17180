package vet

import (
	"go/ast"
	"go/token"
)

// straySign warns of a + or - that was meant to join two things: in "x =+ 1",
// and at the start of a formula's second line.
func straySign(p *pass) {
	for c, unary := range each[*ast.UnaryExpr](p.root) {
		if unary.Op != token.ADD && unary.Op != token.SUB || unary.X.Pos() == unary.OpPos+1 {
			continue
		}
		sum := inSum(c)
		if sum.Node().Pos() != unary.Pos() {
			continue
		}
		switch parent := sum.Parent().Node().(type) {
		case *ast.AssignStmt:
			if parent.Tok == token.ASSIGN && parent.TokPos+1 == unary.OpPos {
				p.warn(unary.OpPos, "=%s replaces the value of %s. To change it by that much, write %[1]s=.", unary.Op, p.text(parent.Lhs[0]))
			}
		case *ast.CallExpr:
			if previous, ok := sum.Parent().Parent().PrevSibling(); parent == p.Show && ok && isAssignment(previous.Node()) {
				p.warn(unary.OpPos, "this line is no part of the formula above, which ended with its line. To continue that, move the %s to the end of the line above.", unary.Op)
			}
		}
	}
}

func isAssignment(node ast.Node) bool {
	_, ok := node.(*ast.AssignStmt)
	return ok
}
