package check

import (
	"go/ast"
	"go/types"
	"slices"
	"strconv"
)

// detachInits renames the init functions of a cell that is no program. They
// would run before its statements, among which its variables are set.
func (u *Unit) detachInits() {
	for _, decl := range u.declarations.Decls {
		f, ok := decl.(*ast.FuncDecl)
		if ok && !u.Program && f.Recv == nil && f.Name.Name == "init" && f.Type.TypeParams.NumFields()+f.Type.Params.NumFields()+f.Type.Results.NumFields() == 0 {
			f.Name.Name += mark + strconv.Itoa(len(u.inits))
			u.inits = append(u.inits, f)
		}
	}
}

// callInits calls them after the var declarations that the statements start
// with, and after any later variable that they use.
func (u *Unit) callInits() {
	if len(u.inits) == 0 {
		return
	}
	at := 0
	for at < len(u.body.List) && isDeclaration(u.body.List[at]) {
		at++
	}
	for _, v := range slices.Backward(u.Variables) {
		walk := u.newReach(map[*Symbol]bool{v.Symbol: true})
		if slices.ContainsFunc(u.inits, func(f *ast.FuncDecl) bool { return walk.through(u.Info.Defs[f.Name]) != nil }) {
			at = max(at, slices.Index(u.body.List, v.statement)+1)
			break
		}
	}
	for i, f := range u.inits {
		call := &ast.CallExpr{Fun: u.use(u.Info.Defs[f.Name], f.Pos()), Lparen: f.Pos(), Rparen: f.Pos()}
		u.Info.Types[call] = types.TypeAndValue{Type: types.NewTuple()}
		u.body.List = slices.Insert(u.body.List, at+i, ast.Stmt(&ast.ExprStmt{X: call}))
	}
}

func isDeclaration(statement ast.Stmt) bool {
	_, ok := statement.(*ast.DeclStmt)
	return ok
}
