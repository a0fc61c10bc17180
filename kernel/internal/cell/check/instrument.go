package check

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ast/astutil"

	"critlab/kernel/internal/cell/vet"
)

// instrumenter rewrites checked code so that it calls probes.
type instrumenter struct {
	*Unit
	probes *probes
}

// instrument builds watches into the code, without changing what it computes.
func (u *Unit) instrument(files []*ast.File, watches []vet.Watch) {
	in := instrumenter{u, &probes{log: &u.scope.Log}}
	byNode := map[ast.Node][]int{}
	for i, w := range watches {
		site := probeSite{kind: w.Kind, result: w.Result}
		if w.Kind != vet.Read {
			site.Site = u.site(w.Node.Pos(), w.Before, w.After)
		}
		in.probes.sites = append(in.probes.sites, site)
		if w.Statement != nil {
			byNode[w.Statement] = append(byNode[w.Statement], i)
		} else {
			byNode[w.Node] = append(byNode[w.Node], i)
		}
	}
	for _, file := range files {
		astutil.Apply(file, nil, func(c *astutil.Cursor) bool {
			for _, i := range byNode[c.Node()] {
				in.rewrite(c, watches[i], u.integer(i, watches[i].Node.Pos()))
			}
			return true
		})
	}
}

func (in instrumenter) rewrite(c *astutil.Cursor, w vet.Watch, site ast.Expr) {
	switch {
	case w.Statement != nil:
		in.checkAfter(c, w, site)
	case w.Kind == vet.Read:
		c.Replace(in.probe("read", in.probes.log.Read, w.Node))
	case w.Kind == vet.Carrier:
		c.Replace(in.through("carried", in.probes.carried, site, w.Node))
	case w.Kind == vet.Quotient && in.Info.TypeOf(w.Node) == types.Typ[types.Int]:
		c.Replace(in.probe("quotient", in.probes.quotient, site, w.Node.(*ast.BinaryExpr).X, w.Node.(*ast.BinaryExpr).Y))
	case w.Kind == vet.Quotient:
		c.Replace(in.probe("quotient64", in.probes.quotient64, site, w.Node.(*ast.BinaryExpr).X, w.Node.(*ast.BinaryExpr).Y))
	default: // No statement can follow, as in the header of an if. This way is slower.
		call := w.Node.(*ast.CallExpr)
		call.Fun = in.through("watched", in.probes.watched, site, call.Fun)
	}
}

// checkAfter puts "if err != nil { failed(site, err) }" after a statement, and
// has the statement set a new err if it drops the error.
func (in instrumenter) checkAfter(c *astutil.Cursor, w vet.Watch, site ast.Expr) {
	pos := w.Node.Pos()
	var err types.Object
	if w.Kind == vet.Kept {
		err = in.Info.ObjectOf(w.Target)
	} else {
		err = types.NewVar(pos, in.Package, "err"+mark, errorType)
		name := &ast.Ident{NamePos: pos, Name: err.Name()}
		in.Info.Defs[name] = err
		in.setError(c, w, name)
	}
	read := func() ast.Expr {
		name := in.use(err, w.Statement.End())
		name.Name = mark // It is not in the cell's text.
		return name
	}
	null := in.use(types.Universe.Lookup("nil"), pos)
	failed := &ast.BinaryExpr{X: read(), OpPos: pos, Op: token.NEQ, Y: null}
	in.Info.Types[null], in.Info.Types[failed] = types.TypeAndValue{Type: errorType}, types.TypeAndValue{Type: types.Typ[types.Bool]}
	report := &ast.ExprStmt{X: in.probe("failed", in.probes.failed, site, read())}
	c.InsertAfter(&ast.IfStmt{If: w.Statement.End(), Cond: failed, Body: &ast.BlockStmt{List: []ast.Stmt{report}}})
}

// setError makes a statement define err as the error that it would drop.
func (in instrumenter) setError(c *astutil.Cursor, w vet.Watch, err *ast.Ident) {
	statement, isAssignment := w.Statement.(*ast.AssignStmt)
	if !isAssignment {
		statement = &ast.AssignStmt{TokPos: err.Pos(), Tok: token.DEFINE, Rhs: []ast.Expr{w.Node}}
		count := 1
		if tuple, ok := in.Info.TypeOf(w.Node).(*types.Tuple); ok {
			count = tuple.Len()
		}
		for range count {
			statement.Lhs = append(statement.Lhs, &ast.Ident{NamePos: err.Pos(), Name: "_"})
		}
		statement.Lhs[w.Result] = err
		c.Replace(statement)
		return
	}
	if statement.Tok != token.DEFINE {
		c.InsertBefore(&ast.DeclStmt{Decl: &ast.GenDecl{TokPos: err.Pos(), Tok: token.VAR, Specs: []ast.Spec{&ast.ValueSpec{Names: []*ast.Ident{err}}}}})
		err = in.use(in.Info.Defs[err], err.Pos())
	}
	for i, target := range statement.Lhs {
		if target == w.Target {
			err.NamePos, statement.Lhs[i] = target.Pos(), err
		}
	}
}

// probe returns a call that has the extent of its last argument.
func (in instrumenter) probe(name string, function any, arguments ...ast.Expr) *ast.CallExpr {
	object := in.Outside.Scope().Lookup(name + mark)
	if object == nil {
		object = in.provide(name, signatureOf(function), function)
	}
	last := arguments[len(arguments)-1]
	call := &ast.CallExpr{Fun: in.use(object, last.Pos()), Lparen: last.Pos(), Args: arguments, Rparen: last.End() - 1}
	var result types.Type = types.NewTuple()
	if results := object.Type().(*types.Signature).Results(); results.Len() > 0 {
		result = results.At(0).Type()
	}
	in.Info.Types[call] = types.TypeAndValue{Type: result}
	return call
}

// through passes a value through a func(int, any) any, and keeps its type.
func (in instrumenter) through(name string, function any, site, value ast.Expr) ast.Expr {
	assertion := &ast.TypeAssertExpr{X: in.probe(name, function, site, value), Lparen: value.Pos(), Rparen: value.End() - 1}
	in.Info.Types[assertion] = types.TypeAndValue{Type: in.Info.TypeOf(value)}
	return assertion
}
