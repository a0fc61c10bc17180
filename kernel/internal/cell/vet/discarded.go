package vet

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/types/typeutil"
)

// discardedResult warns of a call that changes nothing and whose result is not
// kept: a With method, or a function of math or strings.
func discardedResult(p *pass) {
	for c, call := range each[*ast.CallExpr](p.root) {
		if !p.isDiscarded(c) {
			continue
		}
		function := typeutil.StaticCallee(p.Info, call)
		if function == nil || function.Signature().Results().Len() != 1 {
			continue
		}
		result, receiver := function.Signature().Results().At(0).Type(), function.Signature().Recv()
		if method, ok := call.Fun.(*ast.SelectorExpr); ok && receiver != nil && p.returnsCopy(function) {
			original := method.X
			for inner, ok := original.(*ast.CallExpr); ok && isSelection(inner.Fun); inner, ok = original.(*ast.CallExpr) {
				original = inner.Fun.(*ast.SelectorExpr).X
			}
			p.warn(call.Pos(), "%s returns a changed copy and leaves %s as it was. To keep the change, write %[2]s = %[3]s.", function.Name(), p.text(original), p.text(call))
		} else if receiver == nil && slices.Contains([]string{"math", "strings"}, function.Pkg().Path()) && len(call.Args) > 0 {
			if first := call.Args[0]; p.variableOf(first).exists() && types.Identical(p.Info.TypeOf(first), result) {
				p.warn(call.Pos(), "%s returns its result and leaves %s as it was. To keep the result, write %[2]s = %[3]s.", p.callName(call), p.text(first), p.text(call))
			}
		}
	}
}

func (p *pass) isDiscarded(c cursor) bool {
	return role(outside(c)) == edge.ExprStmt_X || p.Hidden && c.Parent().Node() == p.Show
}

// returnsCopy leaves out a cell's own methods on pointers, which may change
// their receiver and return it for chaining.
func (p *pass) returnsCopy(method *types.Func) bool {
	receiver := method.Signature().Recv().Type()
	_, onPointer := receiver.(*types.Pointer)
	return strings.HasPrefix(method.Name(), "With") && types.Identical(method.Signature().Results().At(0).Type(), receiver) &&
		(!onPointer || method.Pkg() != p.Package)
}

func isSelection(e ast.Expr) bool {
	_, ok := e.(*ast.SelectorExpr)
	return ok
}
