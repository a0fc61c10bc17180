package vet

import (
	"go/ast"
	"go/token"
	"strings"
)

// decimalComma warns of 0,5 and 1,000 in lists, where each is two numbers.
func decimalComma(p *pass) {
	for c := range p.root.Preorder((*ast.CompositeLit)(nil), (*ast.CallExpr)(nil)) {
		var items []ast.Expr
		switch node := c.Node().(type) {
		case *ast.CompositeLit:
			items = node.Elts
		case *ast.CallExpr:
			items = node.Args
		}
		if i := p.splitNumber(c, items); i >= 0 {
			whole, rest := decimal(items[i]), decimal(items[i+1])
			mend := whole + "." + rest
			if len(rest) == len("000") && whole != "0" {
				mend += " or " + whole + rest
			}
			p.warn(items[i].Pos(), "%s,%s is two numbers, because a comma separates values in Go. For one number, write %s.", whole, rest, mend)
		}
	}
}

// splitNumber returns the index of the first half of a number, or -1.
func (p *pass) splitNumber(c cursor, items []ast.Expr) int {
	isJoined := func(i int) bool {
		rest, ok := items[i+1].(*ast.BasicLit)
		whole := decimal(items[i])
		return ok && whole != "" && !strings.ContainsAny(whole, ".eE") && items[i].End()+1 == rest.Pos() &&
			decimal(rest) != "" && (rest.Kind == token.INT || !strings.Contains(rest.Value, "."))
	}
	for i := range len(items) - 1 {
		if rest := decimal(items[i+1]); len(rest) > 1 && rest[0] == '0' && isJoined(i) && !p.isDate(c) {
			return i
		}
	}
	// Otherwise only spacing tells: {0,5, 0,5}. So are the rows of a matrix spaced.
	if len(items) < 4 || len(items)%2 != 0 || !isFloat(p.Info.TypeOf(items[0])) || p.isMatrix(c) {
		return -1
	}
	allFractions, anyLong := true, false
	for i := 0; i < len(items); i += 2 {
		if !isJoined(i) {
			return -1
		}
		whole, rest := decimal(items[i]), decimal(items[i+1])
		allFractions = allFractions && whole == "0" && rest != "0"
		anyLong = anyLong || len(strings.TrimPrefix(whole, "-")) > len(rest)
		if i > 0 && p.Text(items[i-1].End(), items[i].Pos()) != ", " {
			return -1
		}
	}
	if allFractions || anyLong {
		return 0
	}
	return -1
}

func (p *pass) isDate(c cursor) bool {
	call, ok := c.Node().(*ast.CallExpr)
	return ok && p.callName(call) == "time.Date"
}

func (p *pass) isMatrix(c cursor) bool {
	return p.anywhereNear(c, "matrix", func(node ast.Node) bool {
		name, ok := node.(*ast.Ident)
		return ok && name.Name == "mat"
	})
}
