package vet

import (
	"go/ast"
	"go/types"
)

// numberAsString warns of string(n), which is a letter and not n's digits.
func numberAsString(p *pass) {
	for _, call := range each[*ast.CallExpr](p.root) {
		if p.isConversion(call) && has(p.Info.TypeOf(call), types.IsString) && isPlainInt(p.Info.TypeOf(call.Args[0])) {
			p.warn(call.Pos(), "%s is the character with that code, and not the number's digits. Write fmt.Sprint(%s).", p.text(call), p.text(call.Args[0]))
		}
	}
}
