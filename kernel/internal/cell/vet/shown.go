package vet

import (
	"go/ast"
	"go/constant"
	"regexp"
	"strings"

	"golang.org/x/tools/go/ast/edge"
)

var (
	printer = regexp.MustCompile(`^(?:P|[SF]p)rint(?:ln|f)?$`)
	verb    = regexp.MustCompile(`%[^a-zA-Z%]*[a-zA-Z%]`)
)

// isShown reports whether c is the cell's last expression, is printed, or is in
// a row of mixed values. Whoever prints a number with %d knows that it is whole.
func (p *pass) isShown(c cursor) bool {
	kind, i := c.ParentEdge()
	if kind == edge.CompositeLit_Elts {
		element := elementOf(p.Info.TypeOf(c.Parent().Node().(ast.Expr)))
		return element != nil && isAny(element)
	}
	if kind != edge.CallExpr_Args {
		return false
	}
	call := c.Parent().Node().(*ast.CallExpr)
	switch path, name := p.callee(call); {
	case call == p.Show:
		return !p.Hidden
	case path == "fmt" && printer.MatchString(name):
		format := 0
		if name[0] == 'F' {
			format = 1
		}
		return !strings.HasSuffix(name, "f") || i > format && !strings.HasSuffix(p.verbFor(call.Args[format], i-format-1), "d")
	default:
		return path == "" && strings.HasPrefix(name, "print") || strings.HasSuffix(path, "/display") && name == "Show"
	}
}

// verbFor returns the verb that a format has for one of its operands, or "".
func (p *pass) verbFor(format ast.Expr, operand int) string {
	value := p.Info.Types[format].Value
	if value == nil {
		return ""
	}
	for _, found := range verb.FindAllString(constant.StringVal(value), -1) {
		if found == "%%" {
			continue
		}
		if operand -= 1 + strings.Count(found, "*"); operand < 0 {
			return found
		}
	}
	return ""
}
