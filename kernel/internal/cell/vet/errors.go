package vet

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/edge"
)

const checkIt = "if err != nil { panic(err) }"

// droppedErrors watches the calls whose error goes to _, to no variable, or to
// one that the next statement does not read.
func droppedErrors(p *pass) {
	// watched says of each variable that is set whether its reads are needed.
	watched := map[variable]bool{}
	for c, call := range each[*ast.CallExpr](p.root) {
		results := p.results(call)
		i := slices.IndexFunc(results, isError)
		if i < 0 || p.isConversion(call) || p.failsHarmlessly(call) {
			continue
		}
		c = outside(c)
		w := Watch{Node: call, Result: i}
		if slices.Contains([]edge.Kind{edge.BlockStmt_List, edge.CaseClause_Body, edge.CommClause_Body}, role(c.Parent())) {
			w.Statement = c.Parent().Node().(ast.Stmt)
		}
		switch role(c) {
		case edge.ExprStmt_X:
			p.watchDropped(w, "nothing takes its error", "Write if "+strings.Repeat("_, ", i)+"err := …; err != nil { panic(err) }")
		case edge.GoStmt_Call, edge.DeferStmt_Call:
			// To defer a Close and ignore its error is common and sound.
			if path, name := p.callee(call); role(c) == edge.GoStmt_Call || isOurs(path) || path == p.Package.Path() && name != "Close" {
				w.Statement = nil
				p.watchDropped(w, "nothing takes its error", "Call it in a func that checks the error")
			}
		case edge.AssignStmt_Rhs, edge.ValueSpec_Values:
			target := targetOf(c)
			if targets, _ := assignment(c.Parent().Node()); len(results) > 1 {
				target = targets[i]
			}
			if w.Target, _ = target.(*ast.Ident); w.Target != nil {
				p.watchAssigned(w, c.Parent(), watched)
			}
		}
	}
	p.watchReads(watched)
}

func (p *pass) watchDropped(w Watch, how, mend string) {
	w.Kind, w.Before, w.After = Dropped, p.callName(w.Node.(*ast.CallExpr))+" failed, and "+how+": ", ". "+mend+"."
	p.watch(w)
}

func (p *pass) watchAssigned(w Watch, statement cursor, watched map[variable]bool) {
	if isBlank(w.Target) {
		p.watchDropped(w, "_ drops its error", "Write err in place of _, and then "+checkIt)
		return
	}
	v, call := p.variableOf(w.Target), w.Node.(*ast.CallExpr)
	if !v.exists() || !isError(p.Info.TypeOf(w.Target)) || p.makesError(call) && w.Target.Name != "err" {
		return
	}
	if p.isReadNext(v, statement) || p.escapes(v) {
		if !watched[v] {
			watched[v] = false
		}
		return
	}
	watched[v] = true
	w.Kind, w.Before = Kept, p.callName(call)+" failed, and the cell never looks at "+w.Target.Name+": "
	w.After = ". Check it on the next line: " + strings.ReplaceAll(checkIt, "err", w.Target.Name) + "."
	p.watch(w)
}

// watchReads includes the variables that the cell only reads, since a function
// of an earlier cell may set them.
func (p *pass) watchReads(watched map[variable]bool) {
	for c, name := range each[*ast.Ident](p.root) {
		if !isError(p.Info.TypeOf(name)) || isSet(c) || isAddressed(c) || isBlank(targetOf(c)) {
			continue
		}
		v := p.variableOf(name)
		if needed, isSetHere := watched[v]; needed || !isSetHere && v.lasting != "" {
			p.watch(Watch{Kind: Read, Node: name})
		}
	}
}

func (p *pass) results(call *ast.CallExpr) []types.Type {
	tuple, ok := p.Info.TypeOf(call).(*types.Tuple)
	if !ok {
		return []types.Type{p.Info.TypeOf(call)}
	}
	results := make([]types.Type, tuple.Len())
	for i := range results {
		results[i] = tuple.At(i).Type()
	}
	return results
}

// failsHarmlessly is true of printing, of writing to memory, and of tidying up
// what may be gone already.
func (p *pass) failsHarmlessly(call *ast.CallExpr) bool {
	switch path, name := p.callee(call); path {
	case "fmt":
		return strings.HasPrefix(name, "Print") || strings.HasPrefix(name, "Fprint")
	case "strings", "bytes":
		return strings.HasPrefix(name, "Write")
	case "os":
		return strings.HasPrefix(name, "Remove")
	}
	return false
}

// makesError tells an error that is made on purpose from the outcome of some work.
func (p *pass) makesError(call *ast.CallExpr) bool {
	path, name := p.callee(call)
	return path == "errors" || path == "fmt" && name == "Errorf"
}

// isReadNext reports whether v is sure to be read right after a statement sets it.
func (p *pass) isReadNext(v variable, statement cursor) bool {
	next, ok := statement.NextSibling()
	if !ok || role(statement) == edge.ForStmt_Post || role(statement) == edge.GenDecl_Specs {
		return false
	}
	switch node := next.Node().(type) {
	case *ast.IfStmt:
		return node.Init == nil && p.readIn(v, node.Cond)
	case *ast.ReturnStmt, *ast.ExprStmt, ast.Expr:
		return p.readIn(v, node)
	}
	return false
}

// escapes reports whether v may be read without being named: through a
// pointer, or as a function's result.
func (p *pass) escapes(v variable) bool {
	return v.local != nil && v.local.Kind() == types.ResultVar && p.returnsUnnamed(v) || slices.ContainsFunc(p.mentionsOf(v), isAddressed)
}

func (p *pass) returnsUnnamed(result variable) bool {
	return p.anywhereNear(p.mentionsOf(result)[0], "bare return or defer", func(node ast.Node) bool {
		exit, isReturn := node.(*ast.ReturnStmt)
		_, isDefer := node.(*ast.DeferStmt)
		return isDefer || isReturn && len(exit.Results) == 0
	})
}

func isOurs(path string) bool { return strings.HasPrefix(path, "critlab/") }
