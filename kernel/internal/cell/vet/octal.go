package vet

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"strconv"
	"strings"
)

var (
	leadingZero = regexp.MustCompile(`^0+[1-7][0-7]+$`)
	permissions = regexp.MustCompile(`^0[4-7][04-7][04-7]$`)
)

// octalLiteral warns of a number such as 010, which is 8.
func octalLiteral(p *pass) {
	for c, literal := range each[*ast.BasicLit](p.root) {
		if literal.Kind != token.INT || literal.Value[0] != '0' || !leadingZero.MatchString(literal.Value) || permissions.MatchString(literal.Value) {
			continue
		}
		followsComma := p.Text(literal.Pos()-1, literal.Pos()) == "," // decimalComma knows better.
		if !followsComma && !has(p.Info.TypeOf(literal), types.IsUnsigned) && !p.anywhereNear(c, "bits", p.worksOnBits) {
			value, _ := strconv.ParseUint(literal.Value, 8, 64)
			p.warn(literal.Pos(), "%s is %d, because a leading zero makes a number octal in Go. Write %s.", p.text(literal), value, strings.TrimLeft(p.text(literal), "0"))
		}
	}
}
