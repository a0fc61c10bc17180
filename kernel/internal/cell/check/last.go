package check

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"
)

// Show is the func(...any) of Unit.Outside that takes the last expression.
const Show = "show" + mark

// Last describes the values that a cell passes to Show.
type Last struct {
	// EndsInError is true if the last of them has the type error.
	EndsInError bool
	// Hidden is true if only that error matters: the cell ends in a semicolon,
	// or in a call that just counts what it wrote.
	Hidden bool
}

func (u *Unit) showFunc() types.Object {
	return u.outsideFunc(Show, types.NewSlice(types.Universe.Lookup("any").Type()), true)
}

func (u *Unit) outsideFunc(name string, parameter types.Type, variadic bool) types.Object {
	parameters := types.NewTuple(types.NewParam(token.NoPos, u.Outside, "", parameter))
	u.Outside.Scope().Insert(types.NewFunc(token.NoPos, u.Outside, name, types.NewSignatureType(nil, nil, nil, parameters, nil, variadic)))
	return u.Outside.Scope().Lookup(name)
}

// call makes a call without results, after the check.
func (u *Unit) call(function types.Object, argument ast.Expr) *ast.CallExpr {
	call := callOf(u.use(function, argument.Pos()), argument)
	u.Info.Types[call] = types.TypeAndValue{Type: types.NewTuple()}
	return call
}

// lastExpression returns the cell's last statement if that is an expression.
func (u *Unit) lastExpression() *ast.ExprStmt {
	if len(u.body.List) == 0 {
		return nil
	}
	last, _ := u.body.List[len(u.body.List)-1].(*ast.ExprStmt)
	return last
}

// wrapLast passes the last expression to Show before the check, so that a
// constant gets its type there. A call has to wait: it may have no value.
func (u *Unit) wrapLast() {
	last := u.lastExpression()
	if last == nil {
		return
	}
	last.X = ast.Unparen(last.X)
	if _, isCall := last.X.(*ast.CallExpr); !isCall {
		last.X = callOf(&ast.Ident{NamePos: last.Pos(), Name: Show}, last.X)
	}
}

func callOf(function *ast.Ident, argument ast.Expr) *ast.CallExpr {
	return &ast.CallExpr{Fun: function, Lparen: argument.Pos(), Args: []ast.Expr{argument}, Rparen: argument.End()}
}

// showLast passes a last call's results to Show, and fills in u.Last.
func (u *Unit) showLast() {
	last := u.lastExpression()
	if last == nil {
		return
	}
	call := last.X.(*ast.CallExpr)
	if id, ok := call.Fun.(*ast.Ident); !ok || id.Name != Show {
		if u.Info.Types[call].IsVoid() {
			return
		}
		u.Last.Hidden = u.onlyCounts(call)
		call = u.call(u.showFunc(), call)
		last.X = call
	}
	u.shown = call
	final := u.Info.TypeOf(call.Args[0])
	if tuple, ok := final.(*types.Tuple); ok {
		final = tuple.At(tuple.Len() - 1).Type()
	}
	u.Last.EndsInError = isError(final)
	u.Last.Hidden = u.Last.Hidden || u.parts.EndsInSemicolon
}

// onlyCounts reports whether a call is one of printing, scanning, writing or
// copying, whose count nobody wants to see.
func (u *Unit) onlyCounts(call *ast.CallExpr) bool {
	switch function := ast.Unparen(call.Fun).(type) {
	case *ast.Ident:
		_, isBuiltin := u.Info.Uses[function].(*types.Builtin)
		if isBuiltin {
			return function.Name == "copy"
		}
		return u.countsAs(u.Info.Uses[function], call)
	case *ast.SelectorExpr:
		return u.countsAs(u.Info.Uses[function.Sel], call)
	}
	return false
}

func (u *Unit) countsAs(function types.Object, call *ast.CallExpr) bool {
	results, ok := u.Info.TypeOf(call).(*types.Tuple)
	if !ok || results.Len() != 2 || !isError(results.At(1).Type()) || function.Pkg() == nil {
		return false
	}
	count, ok := results.At(0).Type().(*types.Basic)
	if !ok || count.Info()&types.IsInteger == 0 {
		return false
	}
	path, name := function.Pkg().Path(), function.Name()
	return path == "fmt" || path == "io" && strings.HasPrefix(name, "Copy") || strings.HasPrefix(name, "Write")
}

var errorType = types.Universe.Lookup("error").Type()

func isError(t types.Type) bool { return types.Identical(t, errorType) }
