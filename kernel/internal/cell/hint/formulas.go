package hint

import (
	"go/ast"
	"go/token"
	"slices"
)

// numberForFormula explains the expressions of package ad, which look like numbers and are not.
func numberForFormula(f *Fault) string {
	switch {
	case f.comparesFormula():
		return "An ad.Expr is a formula, whose value is not known yet. To choose by it, write ad.IfBelow(x, limit, below, otherwise)."
	case !f.says("ad.Expr"):
	case f.says("not defined on", "mismatched types", "cannot convert"):
		return "An ad.Expr is a formula, and Go has no operators for it. Write x.Add(y), x.Sub(y), x.Mul(y) and x.Div(y); " +
			"with a plain number c, x.Shift(c), x.Scale(c) and x.Pow(c)."
	case f.says("as ad.Expr value") && f.says("constant", "of type float64)"):
		return "A plain number c becomes a formula with ad.Const(c). To add it or multiply by it, write x.Shift(c) or x.Scale(c)."
	case f.says("ad.Expr) as float64 value"):
		return "An ad.Expr is a formula, not a number. Write x.Mul(y) and x.Add(y) with it, and ad.Log, ad.Exp and ad.Sqrt in place of those of math."
	}
	return ""
}

func (f *Fault) comparesFormula() bool {
	e := nearest[*ast.BinaryExpr](f)
	if e == nil || !slices.Contains([]token.Token{token.LSS, token.LEQ, token.GTR, token.GEQ}, e.Op) {
		return false
	}
	return slices.ContainsFunc([]ast.Expr{e.X, e.Y}, func(operand ast.Expr) bool {
		t := f.Info.TypeOf(operand)
		return t != nil && t.String() == "critlab/thermo/ad.Expr"
	})
}
