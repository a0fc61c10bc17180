package vet

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
)

// carriedErrors watches the values that carry an error in place of a result,
// as a mixture with a bad composition does: where their contents are read, and
// where they are made and then left alone.
func carriedErrors(p *pass) {
	for c, selector := range each[*ast.SelectorExpr](p.root) {
		selection := p.Info.Selections[selector]
		if selection == nil || selection.Kind() == types.MethodExpr || !isCarrier(selection.Recv()) || passesErrorOn(selection.Obj()) {
			continue
		}
		// A copy of a struct would not take what is assigned to its field.
		_, isPointer := selection.Recv().(*types.Pointer)
		if (isPointer || role(c) == edge.CallExpr_Fun && selection.Kind() == types.FieldVal) && !p.isAsked(c, selector.X) {
			p.watchCarrier(selector.X, "so its "+selector.Sel.Name+" means nothing")
		}
	}
	for c, call := range each[*ast.CallExpr](p.root) {
		if !isCarrier(p.Info.TypeOf(call)) {
			continue
		}
		v := p.variableOf(targetOf(c))
		if p.isDiscarded(c) || isBlank(targetOf(c)) || v.exists() && !p.isReadElsewhere(v, call) {
			p.watchCarrier(call, "and the cell never looks at its error")
		}
	}
}

func (p *pass) watchCarrier(e ast.Expr, consequence string) {
	name, mend := p.text(e), ". Check "+p.text(e)+".Err() first."
	if call, ok := ast.Unparen(e).(*ast.CallExpr); ok {
		name, mend = p.callName(call), ". Check the result's Err() first."
	}
	p.watch(Watch{Kind: Carrier, Node: e, Before: name + " failed, " + consequence + ": ", After: mend})
}

func (p *pass) isReadElsewhere(v variable, node ast.Node) bool {
	return slices.ContainsFunc(p.mentionsOf(v), func(c cursor) bool { return isRead(c) && !encloses(node, c.Node()) })
}

// isAsked reports whether the function around c calls the Err method of e.
func (p *pass) isAsked(c cursor, e ast.Expr) bool {
	text := p.text(e)
	return p.anywhereNear(c, "Err of "+text, func(node ast.Node) bool {
		selector, ok := node.(*ast.SelectorExpr)
		return ok && selector.Sel.Name == "Err" && p.text(selector.X) == text
	})
}

func isCarrier(t types.Type) bool {
	named, ok := t.(*types.Named)
	if pointer, isPointer := t.(*types.Pointer); isPointer {
		named, ok = pointer.Elem().(*types.Named)
	}
	if !ok || named.Obj().Pkg() == nil || !isOurs(named.Obj().Pkg().Path()) {
		return false
	}
	method, _, _ := types.LookupFieldOrMethod(t, false, nil, "Err")
	_, isMethod := method.(*types.Func)
	return isMethod
}

// passesErrorOn is true of a method whose result holds or shows the error.
func passesErrorOn(member types.Object) bool {
	method, ok := member.(*types.Func)
	if !ok {
		return false
	}
	for result := range method.Signature().Results().Variables() {
		if isError(result.Type()) || isCarrier(result.Type()) {
			return true
		}
	}
	return method.Name() == "String"
}
