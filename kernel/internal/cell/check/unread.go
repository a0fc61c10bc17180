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
		for _, target := range targets {
			if id, ok := target.(*ast.Ident); ok {
				note(id, true)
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
			for _, name := range n.Names {
				assignment([]ast.Expr{name}, n.Values)
			}
			return false
		case *ast.Ident:
			note(n, false)
		}
		return true
	}
	ast.Inspect(u.body, visit)
	return unread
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
