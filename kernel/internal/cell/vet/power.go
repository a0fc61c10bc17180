package vet

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"strings"
)

// xorAsPower warns of ^ between plain numbers in code that does no other work
// on bits.
func xorAsPower(p *pass) {
	for c, xor := range each[*ast.BinaryExpr](p.root) {
		if xor.Op != token.XOR {
			continue
		}
		// ^ binds as + does, so its operands hold more than the power's.
		base, exponent := xor.X, xor.Y
		for inner, ok := base.(*ast.BinaryExpr); ok; inner, ok = base.(*ast.BinaryExpr) {
			base = inner.Y
		}
		for inner, ok := exponent.(*ast.BinaryExpr); ok; inner, ok = exponent.(*ast.BinaryExpr) {
			exponent = inner.X
		}
		if !p.meansPower(c, base, exponent) {
			continue
		}
		outcome := "is no power"
		if value := p.Info.Types[xor].Value; value != nil {
			outcome = "is " + value.String()
		}
		mend := p.power(base, exponent)
		if base != xor.X || exponent != xor.Y {
			mend += " in place of " + p.quote(base.Pos(), exponent.End())
		}
		p.warn(xor.OpPos, "%s %s, because ^ is exclusive or in Go. For a power, write %s.", p.text(xor), outcome, mend)
	}
}

// maxExponentDigits is the most that anyone writes; a longer number is a mask.
const maxExponentDigits = 2

func (p *pass) meansPower(c cursor, base, exponent ast.Expr) bool {
	if !p.isPlainNumber(base) || !p.isPlainNumber(exponent) || len(strings.TrimPrefix(decimal(exponent), "-")) > maxExponentDigits {
		return false
	}
	switch {
	case decimal(base) == "10":
		return true
	case p.anywhereNear(c, "bits", p.worksOnBits):
		return false
	case decimal(base) != "":
		return decimal(base) != "1" // 1^b flips a bit.
	case decimal(exponent) != "":
		return decimal(exponent) != "1"
	}
	// Of two variables, h = h ^ x gathers a checksum, and a^b < 0 compares signs.
	comparison, isCompared := outside(c).Parent().Node().(*ast.BinaryExpr)
	target := targetOf(c)
	return (!isCompared || decimal(comparison.Y) != "0") && (target == nil || p.text(target) != p.text(base) && p.text(target) != p.text(exponent))
}

func (p *pass) isPlainNumber(e ast.Expr) bool {
	if _, isLiteral := ast.Unparen(e).(*ast.BasicLit); isLiteral {
		return decimal(e) != ""
	}
	return isPlainInt(p.Info.TypeOf(e))
}

var bitVerb = regexp.MustCompile(`%[#\d]*[bxX]`)

func (p *pass) worksOnBits(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.BinaryExpr:
		return node.Op >= token.AND && node.Op <= token.AND_NOT && node.Op != token.XOR
	case *ast.AssignStmt:
		return node.Tok >= token.AND_ASSIGN && node.Tok <= token.AND_NOT_ASSIGN
	case *ast.UnaryExpr:
		return node.Op == token.XOR
	case *ast.BasicLit:
		return node.Kind == token.INT && decimal(node) == "" || node.Kind == token.STRING && bitVerb.MatchString(node.Value)
	case *ast.Ident:
		return node.Name == "bits" || strings.Contains(strings.ToLower(node.Name), "mask") || strings.Contains(strings.ToLower(node.Name), "xor")
	}
	return false
}

func (p *pass) power(base, exponent ast.Expr) string {
	call := "math.Pow(" + p.asFloat(base) + ", " + p.asFloat(exponent) + ")"
	switch digits := decimal(exponent); {
	case decimal(base) == "10" && digits != "" && !strings.Contains(digits, "."):
		return "1e" + digits + " or " + call
	case digits == "2":
		return p.text(base) + "*" + p.text(base) + " or " + call
	}
	return call
}

// asFloat writes a whole number so that it can stand for a float64.
func (p *pass) asFloat(e ast.Expr) string {
	e = ast.Unparen(e)
	if division, ok := e.(*ast.BinaryExpr); ok && division.Op == token.QUO {
		return p.exactDivision(division)
	}
	if name, ok := e.(*ast.Ident); decimal(e) != "" || ok && has(p.Info.ObjectOf(name).Type(), types.IsUntyped) {
		return p.text(e)
	}
	return "float64(" + p.text(e) + ")"
}
