package vet

import (
	"go/ast"
	"go/token"
	"go/types"
	"iter"
	"strings"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/types/typeutil"
)

type cursor = inspector.Cursor

// each yields the nodes of one type at or under c.
func each[N ast.Node](c cursor) iter.Seq2[cursor, N] {
	return func(yield func(cursor, N) bool) {
		var kind N
		for at := range c.Preorder(kind) {
			if !yield(at, at.Node().(N)) {
				return
			}
		}
	}
}

// role says which part of its parent a node is.
func role(c cursor) edge.Kind {
	kind, _ := c.ParentEdge()
	return kind
}

// outside returns the outermost parentheses around c, or c.
func outside(c cursor) cursor {
	for role(c) == edge.ParenExpr_X {
		c = c.Parent()
	}
	return c
}

func encloses(outer, inner ast.Node) bool {
	return outer.Pos() <= inner.Pos() && inner.End() <= outer.End()
}

// function returns the innermost function around c, or else its file.
func function(c cursor) cursor {
	for f := range c.Enclosing((*ast.FuncDecl)(nil), (*ast.FuncLit)(nil), (*ast.File)(nil)) {
		return f
	}
	return c
}

type fact struct {
	question string
	scope    ast.Node
}

// anywhereNear reports whether a node of the function around c passes a test.
// Tests with one question must be the same, since the answer is remembered.
func (p *pass) anywhereNear(c cursor, question string, test func(ast.Node) bool) bool {
	key := fact{question, function(c).Node()}
	found, known := p.facts[key]
	if known {
		return found
	}
	for node := range ast.Preorder(key.scope) {
		if found = test(node); found {
			break
		}
	}
	if p.facts == nil {
		p.facts = map[fact]bool{}
	}
	p.facts[key] = found
	return found
}

// maxQuoted is how many bytes of code a warning quotes in one piece.
const maxQuoted = 80

func (p *pass) text(node ast.Node) string { return p.quote(node.Pos(), node.End()) }

func (p *pass) quote(from, to token.Pos) string {
	text := p.Text(from, min(to, from+maxQuoted))
	if to > from+maxQuoted {
		text = strings.ToValidUTF8(text, "") + "…"
	}
	return strings.Join(strings.Fields(text), " ")
}

// callName is "gas.Pressure", or just "Pressure" at the end of a chain.
func (p *pass) callName(call *ast.CallExpr) string {
	switch f := ast.Unparen(call.Fun).(type) {
	case *ast.FuncLit:
		return "the function"
	case *ast.SelectorExpr:
		if _, isName := f.X.(*ast.Ident); !isName {
			return f.Sel.Name
		}
	}
	return p.text(call.Fun)
}

// callee returns the package path and name of what a call names. The path of a
// built-in function is "".
func (p *pass) callee(call *ast.CallExpr) (path, name string) {
	switch object := typeutil.Callee(p.Info, call).(type) {
	case *types.Builtin:
		return "", object.Name()
	case *types.Func:
		if object.Pkg() != nil {
			return object.Pkg().Path(), object.Name()
		}
	}
	return "", ""
}

// builtinCall returns e if it is a call of the named built-in function, or nil.
func (p *pass) builtinCall(e ast.Node, name string) *ast.CallExpr {
	if call, ok := e.(*ast.CallExpr); ok {
		if path, called := p.callee(call); path == "" && called == name {
			return call
		}
	}
	return nil
}

func (p *pass) isConversion(call *ast.CallExpr) bool { return p.Info.Types[call.Fun].IsType() }

// becomesFloat reports whether c is converted to a floating-point type.
func (p *pass) becomesFloat(c cursor) bool {
	call, ok := c.Parent().Node().(*ast.CallExpr)
	return ok && p.isConversion(call) && isFloat(p.Info.TypeOf(call))
}

// inSum returns the whole of the sum or product that c is a term or factor of.
func inSum(c cursor) cursor {
	for {
		switch parent := c.Parent().Node().(type) {
		case *ast.ParenExpr:
		case *ast.UnaryExpr:
			if parent.Op != token.SUB {
				return c
			}
		case *ast.BinaryExpr:
			if parent.Op != token.ADD && parent.Op != token.SUB && parent.Op != token.MUL && parent.Op != token.QUO {
				return c
			}
		default:
			return c
		}
		c = c.Parent()
	}
}

func has(t types.Type, info types.BasicInfo) bool {
	if t == nil {
		return false
	}
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&info != 0
}

func isAny(t types.Type) bool {
	methods, ok := t.Underlying().(*types.Interface)
	return ok && methods.Empty()
}

func isFloat(t types.Type) bool { return has(t, types.IsFloat) }

// isPlainInt is true of the whole numbers that one gets without asking for a size.
func isPlainInt(t types.Type) bool {
	return t == types.Typ[types.Int] || t == types.Typ[types.Int64] || t == types.Typ[types.UntypedInt]
}

var errorType = types.Universe.Lookup("error").Type()

func isError(t types.Type) bool { return t != nil && types.Identical(t, errorType) }

// decimal returns the digits of a number that is written in base ten, with or
// without a minus sign and parentheses, or "".
func decimal(e ast.Expr) string {
	switch e := ast.Unparen(e).(type) {
	case *ast.UnaryExpr:
		if digits := decimal(e.X); e.Op == token.SUB && digits != "" {
			return "-" + digits
		}
	case *ast.BasicLit:
		if (e.Kind == token.INT || e.Kind == token.FLOAT) && !strings.ContainsAny(e.Value, "xXbBoO") {
			return e.Value
		}
	}
	return ""
}
