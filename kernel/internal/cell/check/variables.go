package check

import (
	"cmp"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"strconv"
	"strings"
)

// Defined is the func(int) of Unit.Outside that the statements tell how many of
// Unit.Variables they have defined.
const Defined = "defined" + mark

// Variable is a variable that the cell's statements define at their top level.
type Variable struct {
	Symbol *Symbol
	name   *ast.Ident
	// local is the variable as the statement defines it.
	local     types.Object
	statement ast.Stmt
}

// Pos returns where the variable is defined.
func (v *Variable) Pos() token.Pos { return v.name.Pos() }

// Type returns the variable's type.
func (v *Variable) Type() types.Type { return v.local.Type() }

// definedNames returns the names on the left of a := or var statement.
func definedNames(statement ast.Stmt) []*ast.Ident {
	var names []*ast.Ident
	switch statement := statement.(type) {
	case *ast.LabeledStmt:
		return definedNames(statement.Stmt)
	case *ast.AssignStmt:
		for _, target := range statement.Lhs {
			if name, ok := target.(*ast.Ident); ok && statement.Tok == token.DEFINE {
				names = append(names, name)
			}
		}
	case *ast.DeclStmt:
		for _, spec := range statement.Decl.(*ast.GenDecl).Specs {
			if values, ok := spec.(*ast.ValueSpec); ok {
				names = append(names, values.Names...)
			}
		}
	}
	return names
}

// collectVariables lists the variables whose types the last pass has found.
func (u *Unit) collectVariables() {
	u.Variables = nil
	for _, statement := range u.body.List {
		for _, name := range definedNames(statement) {
			local, ok := u.Info.Defs[name].(*types.Var)
			if !ok || name.Name == "_" || strings.Contains(u.typeKey(local.Type()), "invalid type") {
				continue
			}
			symbol := cmp.Or(u.earlierOfSameType(u.scope.names[name.Name], Var, local), u.earlierOfSameType(u.bound[name.Name], Var, local))
			if symbol == nil {
				symbol = u.scope.newSymbol(name.Name, Var)
				symbol.definition = u.variableDefinition(symbol, local)
			}
			u.Variables = append(u.Variables, &Variable{Symbol: symbol, name: name, local: local, statement: statement})
		}
	}
}

// freeNames returns the names that the cell's declarations take from the
// package level or beyond.
func (u *Unit) freeNames() map[string]bool {
	free := map[string]bool{}
	for _, decl := range u.declarations.Decls {
		eachName(decl, func(id *ast.Ident) {
			_, defines := u.Info.Defs[id]
			if object := u.Info.Uses[id]; !defines && (object == nil || object.Parent() == types.Universe || u.Symbol(object) != nil) {
				free[id.Name] = true
			}
		})
	}
	return free
}

// declareVariables puts the new variables that the cell's declarations use at
// the package level, and reports whether there are any.
func (u *Unit) declareVariables() (again bool) {
	free := u.freeNames()
	for _, v := range u.Variables {
		name := v.Symbol.Name
		hidden := u.lookup(name)
		if !free[name] || hidden == v.Symbol || u.inCell[hidden] {
			continue
		}
		if hidden != nil && (u.bound[name] == nil || hidden.Kind != Var) {
			u.renameInStatements(hidden)
		}
		u.bound[name], again = v.Symbol, true
	}
	return again
}

// renameInStatements lets the statements before a new variable go on using the
// symbol that it hides.
func (u *Unit) renameInStatements(hidden *Symbol) {
	u.wanted = append(u.wanted, hidden)
	eachName(u.body, func(id *ast.Ident) {
		if u.Symbol(u.Info.Uses[id]) == hidden {
			id.Name = hidden.uniqueName()
		}
	})
}

// hoistVariables makes the top-level variables outlive the cell. Each is
// defined as a local, so that "n := n + 1" reads the earlier n, and is then
// copied to a variable of Outside that all later code uses.
func (u *Unit) hoistVariables() {
	defined := u.outsideFunc(Defined, types.Typ[types.Int], false)
	outside := map[types.Object]types.Object{}
	for _, v := range u.Variables {
		outside[v.local] = u.outsideVariable(v.Symbol.uniqueName(), v.local.Type())
		u.byObject[v.local], u.byObject[outside[v.local]] = v.Symbol, v.Symbol
	}
	var statements []ast.Stmt
	next := 0
	for _, statement := range u.body.List {
		statements = append(statements, statement)
		first := next
		for ; next < len(u.Variables) && u.Variables[next].statement == statement; next++ {
			local := u.Variables[next].local
			statements = append(statements, u.assign(outside[local], u.use(local, statement.End())))
		}
		if next > first {
			statements = append(statements, &ast.ExprStmt{X: u.call(defined, u.integer(next, statement.End()))})
		}
	}
	for _, statement := range u.body.List {
		eachName(statement, func(id *ast.Ident) {
			if used := u.Info.Uses[id]; outside[used] != nil && used.Pos() < statement.Pos() {
				u.Info.Uses[id] = outside[used]
			}
		})
	}
	u.body.List = statements
}

// IsHoisted reports whether a variable is one that this cell's statements define.
func (u *Unit) IsHoisted(object types.Object) bool { return object.Pkg() == u.Outside }

func (u *Unit) outsideVariable(name string, t types.Type) types.Object {
	v := types.NewVar(token.NoPos, u.Outside, name, t)
	u.Outside.Scope().Insert(v)
	return v
}

func (u *Unit) use(object types.Object, pos token.Pos) *ast.Ident {
	id := &ast.Ident{NamePos: pos, Name: object.Name()}
	u.Info.Uses[id] = object
	u.Info.Types[id] = types.TypeAndValue{Type: object.Type()}
	return id
}

func (u *Unit) integer(n int, pos token.Pos) ast.Expr {
	literal := &ast.BasicLit{ValuePos: pos, Kind: token.INT, Value: strconv.Itoa(n)}
	u.Info.Types[literal] = types.TypeAndValue{Type: types.Typ[types.Int], Value: constant.MakeInt64(int64(n))}
	return literal
}

func (u *Unit) assign(target types.Object, value ast.Expr) ast.Stmt {
	return &ast.AssignStmt{Lhs: []ast.Expr{u.use(target, value.Pos())}, Tok: token.ASSIGN, Rhs: []ast.Expr{value}}
}
