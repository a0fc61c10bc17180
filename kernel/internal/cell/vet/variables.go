package vet

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
)

// variable is a local variable, or the name of one that outlives the cell. The
// cell's statements and its functions know the latter as different objects.
type variable struct {
	local   *types.Var
	lasting string
}

func (v variable) exists() bool { return v != variable{} }

// variableOf returns the variable that e names, if it names one.
func (p *pass) variableOf(e ast.Node) variable {
	if name, ok := e.(*ast.Ident); ok && name.Name != "_" {
		return p.variableFor(p.Info.ObjectOf(name))
	}
	return variable{}
}

func (p *pass) variableFor(object types.Object) variable {
	v, ok := object.(*types.Var)
	switch {
	case !ok || v.IsField() || v.Pkg() != p.Package:
		return variable{}
	case v.Parent() == p.Package.Scope() || p.Statements != nil && v.Parent() == p.Info.Scopes[p.Statements.Type]:
		return variable{lasting: v.Name()}
	}
	return variable{local: v}
}

// mentionsOf returns the places that declare, set or read v.
func (p *pass) mentionsOf(v variable) []cursor {
	if p.mentions == nil {
		p.mentions = map[variable][]cursor{}
		for c, name := range each[*ast.Ident](p.root) {
			if named := p.variableOf(name); named.exists() {
				p.mentions[named] = append(p.mentions[named], c)
			}
		}
	}
	return p.mentions[v]
}

// isSet reports whether a name is declared or given a new value at c.
func isSet(c cursor) bool {
	switch role(outside(c)) {
	case edge.AssignStmt_Lhs, edge.IncDecStmt_X, edge.ValueSpec_Names, edge.Field_Names, edge.RangeStmt_Key, edge.RangeStmt_Value:
		return true
	}
	return false
}

func isRead(c cursor) bool { return !isSet(c) }

func isAddressed(c cursor) bool {
	unary, ok := outside(c).Parent().Node().(*ast.UnaryExpr)
	return ok && unary.Op == token.AND
}

// readIn reports whether v is read within a node, which may be nil.
func (p *pass) readIn(v variable, node ast.Node) bool {
	return node != nil && slices.ContainsFunc(p.mentionsOf(v), func(c cursor) bool { return encloses(node, c.Node()) && isRead(c) })
}

func (p *pass) readAfter(v variable, pos token.Pos) bool {
	return slices.ContainsFunc(p.mentionsOf(v), func(c cursor) bool { return c.Node().Pos() >= pos && isRead(c) })
}

// assignment returns the two sides of an assignment or a var declaration.
func assignment(node ast.Node) (targets, values []ast.Expr) {
	switch node := node.(type) {
	case *ast.AssignStmt:
		return node.Lhs, node.Rhs
	case *ast.ValueSpec:
		for _, name := range node.Names {
			targets = append(targets, name)
		}
		return targets, node.Values
	}
	return nil, nil
}

// targetOf returns what the expression at c is assigned to, or nil.
func targetOf(c cursor) ast.Expr {
	kind, i := c.ParentEdge()
	if targets, values := assignment(c.Parent().Node()); (kind == edge.AssignStmt_Rhs || kind == edge.ValueSpec_Values) && len(targets) == len(values) {
		return targets[i]
	}
	return nil
}

// valueOf returns what is assigned to the name at c alone, or nil.
func valueOf(c cursor) ast.Expr {
	kind, i := c.ParentEdge()
	if targets, values := assignment(c.Parent().Node()); (kind == edge.AssignStmt_Lhs || kind == edge.ValueSpec_Names) && len(targets) == len(values) {
		return values[i]
	}
	return nil
}

func isBlank(e ast.Expr) bool {
	name, ok := e.(*ast.Ident)
	return ok && name.Name == "_"
}

// isIndex reports whether the number at c picks, counts or sizes elements,
// which takes a whole number.
func (p *pass) isIndex(c cursor) bool {
	c = inSum(c)
	switch role(c) {
	case edge.IndexExpr_Index, edge.SliceExpr_Low, edge.SliceExpr_High, edge.SliceExpr_Max, edge.RangeStmt_X, edge.ArrayType_Len:
		return true
	}
	return p.builtinCall(c.Parent().Node(), "make") != nil
}

// isWholeArgument reports whether c goes to a parameter of a whole-number type.
func (p *pass) isWholeArgument(c cursor) bool {
	c = inSum(c)
	kind, i := c.ParentEdge()
	if kind != edge.CallExpr_Args {
		return false
	}
	call := c.Parent().Node().(*ast.CallExpr)
	signature, ok := p.Info.TypeOf(call.Fun).(*types.Signature)
	return ok && !p.isShown(c) && i < signature.Params().Len() && has(signature.Params().At(i).Type(), types.IsInteger)
}
