package check

import (
	"go/ast"
	"go/types"
	"slices"
)

// findUnreadErrors returns the error variables that the cell's statements
// assign and do not read afterwards.
func (u *Unit) findUnreadErrors() []*Symbol {
	var unread []*Symbol
	note := func(id *ast.Ident, written bool) {
		object := u.Info.ObjectOf(id)
		symbol := u.variableOf(object)
		if symbol == nil || !isError(object.Type()) {
			return
		}
		unread = slices.DeleteFunc(unread, func(s *Symbol) bool { return s == symbol })
		if written {
			unread = append(unread, symbol)
		}
	}
	var visit func(ast.Node) bool
	assignment := func(targets, values []ast.Expr) {
		for _, value := range values {
			ast.Inspect(value, visit)
		}
		for i, target := range targets {
			if id, ok := target.(*ast.Ident); ok {
				note(id, id.Name == "err" || len(values) != len(targets) || u.mayFail(values[i]))
			} else {
				ast.Inspect(target, visit)
			}
		}
	}
	visit = func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.AssignStmt:
			assignment(n.Lhs, n.Rhs)
			return false
		case *ast.ValueSpec:
			var targets []ast.Expr
			for _, name := range n.Names {
				targets = append(targets, name)
			}
			assignment(targets, n.Values)
			return false
		case *ast.Ident:
			note(n, false)
		}
		return true
	}
	ast.Inspect(u.body, visit)
	return unread
}

// mayFail tells the outcome of some work from an error that is made on purpose.
func (u *Unit) mayFail(value ast.Expr) bool {
	call, ok := ast.Unparen(value).(*ast.CallExpr)
	if !ok || u.Info.Types[call.Fun].IsType() {
		return false
	}
	callee := types.ExprString(call.Fun)
	return callee != "errors.New" && callee != "fmt.Errorf"
}

// variableOf returns the symbol of a variable that outlives the cell, or nil.
func (u *Unit) variableOf(object types.Object) *Symbol {
	if _, ok := object.(*types.Var); !ok {
		return nil
	}
	if symbol := u.Symbol(object); symbol != nil && symbol.Kind == Var {
		return symbol
	}
	return nil
}

func isError(t types.Type) bool { return types.Identical(t, types.Universe.Lookup("error").Type()) }
