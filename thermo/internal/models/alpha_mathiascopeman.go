package models

import "critlab/thermo/ad"

// MathiasCopeman is √α = 1 + C1·s + C2·s² + C3·s³ with s = 1 − √Tr, of which
// only C1 counts above Tc (Mathias and Copeman, Fluid Phase Equilib. 13, 1983).
type MathiasCopeman struct{ C1, C2, C3 float64 }

// Root implements Alpha.
func (a MathiasCopeman) Root(reducedT ad.Expr) ad.Expr {
	s := ad.Sqrt(reducedT).Scale(-1).Shift(1)
	return ad.IfBelow(reducedT, 1, ad.Polynomial(s, 1, a.C1, a.C2, a.C3), s.Scale(a.C1).Shift(1))
}
