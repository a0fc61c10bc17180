package check

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
)

// checkOrder refuses a statement that uses a new variable before the cell has
// defined it, by itself or through the cell's functions. It would read zero.
func (u *Unit) checkOrder() error {
	undefined := map[*Symbol]bool{}
	for _, v := range u.Variables {
		if u.bound[v.Symbol.Name] == v.Symbol {
			undefined[v.Symbol] = true
		}
	}
	if len(undefined) == 0 {
		return nil
	}
	walk := u.newReach(undefined)
	next := 0
	for _, statement := range u.body.List {
		if err := walk.statement(statement); err != nil {
			return err
		}
		for ; next < len(u.Variables) && u.Variables[next].statement == statement; next++ {
			delete(undefined, u.Variables[next].Symbol)
		}
	}
	return nil
}

// checkJumps refuses a top-level variable that a goto defines several times if
// its address may be kept. Go makes a new variable each time; a session has one.
func (u *Unit) checkJumps() (err error) {
	ast.Inspect(u.body, func(n ast.Node) bool {
		jump, ok := n.(*ast.BranchStmt)
		if !ok || jump.Tok != token.GOTO {
			return true
		}
		for _, v := range u.Variables {
			if u.Info.Uses[jump.Label].Pos() < v.Pos() && v.Pos() < jump.Pos() && u.mayBeShared(v.local) {
				err = u.Refuse(jump.Pos(), fmt.Sprintf("this goto defines %s again, whose address is taken: use a for loop instead", v.Symbol.Name))
			}
		}
		return true
	})
	return err
}

// mayBeShared reports whether a statement may take a variable's address or capture it.
func (u *Unit) mayBeShared(variable types.Object) (shared bool) {
	_, isBasic := variable.Type().(*types.Basic)
	_, isArray := variable.Type().Underlying().(*types.Array)
	ast.Inspect(u.body, func(n ast.Node) bool {
		takes := false
		switch n := n.(type) {
		case *ast.FuncLit:
			takes = true
		case *ast.UnaryExpr:
			takes = n.Op == token.AND
		case *ast.SliceExpr:
			_, isStruct := variable.Type().Underlying().(*types.Struct)
			takes = isArray || isStruct
		case *ast.SelectorExpr:
			method := u.Info.Selections[n]
			takes = !isBasic && method != nil && method.Kind() == types.MethodVal && !types.IsInterface(method.Recv())
		}
		if takes {
			eachName(n, func(id *ast.Ident) { shared = shared || u.Info.Uses[id] == variable })
		}
		return !takes
	})
	return shared
}

// reach follows calls through the functions that a cell declares.
type reach struct {
	unit      *Unit
	undefined map[*Symbol]bool
	// bodies holds the functions not yet followed.
	bodies map[types.Object]ast.Node
}

func (u *Unit) newReach(undefined map[*Symbol]bool) reach {
	r := reach{unit: u, undefined: undefined, bodies: map[types.Object]ast.Node{}}
	for _, decl := range u.declarations.Decls {
		if f, ok := decl.(*ast.FuncDecl); ok {
			r.bodies[u.Info.Defs[f.Name]] = f.Body
		}
	}
	return r
}

func (r reach) statement(statement ast.Stmt) (err error) {
	u := r.unit
	eachName(statement, func(id *ast.Ident) {
		if r.undefined[u.Symbol(u.Info.Uses[id])] && err == nil {
			err = u.Refuse(id.Pos(), "undefined: "+id.Name)
		}
	})
	if _, isDeferred := statement.(*ast.DeferStmt); isDeferred || err != nil {
		return err
	}
	ast.Inspect(statement, func(n ast.Node) bool {
		if id, ok := n.(*ast.Ident); ok && err == nil {
			if variable := r.through(u.Info.Uses[id]); variable != nil {
				err = u.Refuse(id.Pos(), fmt.Sprintf("%s uses %s, which is not defined yet: define %[2]s above this line", id.Name, variable.Name))
			}
		}
		_, isLiteral := n.(*ast.FuncLit)
		return !isLiteral
	})
	return err
}

// through returns an undefined variable that a function leads to, or nil.
func (r reach) through(object types.Object) (variable *Symbol) {
	if f, ok := object.(*types.Func); ok {
		object = f.Origin()
	}
	body := r.bodies[object]
	if body == nil {
		return nil
	}
	delete(r.bodies, object)
	ast.Inspect(body, func(n ast.Node) bool {
		if id, ok := n.(*ast.Ident); ok && variable == nil {
			if variable = r.unit.Symbol(r.unit.Info.Uses[id]); !r.undefined[variable] {
				variable = r.through(r.unit.Info.Uses[id])
			}
		}
		return variable == nil
	})
	return variable
}
