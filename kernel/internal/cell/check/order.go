package check

import (
	"fmt"
	"go/ast"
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
	walk := reach{unit: u, undefined: undefined, bodies: map[types.Object]ast.Node{}}
	for _, decl := range u.declarations.Decls {
		if f, ok := decl.(*ast.FuncDecl); ok {
			walk.bodies[u.Info.Defs[f.Name]] = f.Body
		}
	}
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

// reach follows calls through the functions that a cell declares.
type reach struct {
	unit      *Unit
	undefined map[*Symbol]bool
	// bodies holds the functions not yet followed.
	bodies map[types.Object]ast.Node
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
