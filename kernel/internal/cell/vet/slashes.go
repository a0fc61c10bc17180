package vet

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"
)

// slashesAsDivision warns of Python's n//2, which in Go is n and a comment. With
// spaces, it cannot be told from a comment that gives a value.
func slashesAsDivision(p *pass) {
	divisors := map[token.Pos]string{}
	for _, file := range p.Files {
		for _, group := range file.Comments {
			if text, ok := strings.CutPrefix(group.List[0].Text, "//"); ok && text != "" && strings.Trim(text, "0123456789") == "" {
				divisors[group.Pos()] = text
			}
		}
	}
	if len(divisors) == 0 {
		return
	}
	for c := range p.root.Preorder() {
		if e, ok := c.Node().(ast.Expr); ok && divisors[e.End()] != "" && has(p.Info.TypeOf(e), types.IsNumeric) {
			p.warn(e.End(), "// starts a comment in Go, so nothing is divided by %s. Write /, which drops the remainder of whole numbers.", divisors[e.End()])
			delete(divisors, e.End())
		}
	}
}
