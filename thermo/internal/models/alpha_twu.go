package models

import "critlab/thermo/ad"

// Twu is α = Tr^(N·(M − 1))·exp[L·(1 − Tr^(M·N))] (Twu, Bluck, Cunningham and
// Coon, Fluid Phase Equilib. 69, 1991).
type Twu struct{ L, M, N float64 }

// Root implements Alpha.
func (a Twu) Root(reducedT ad.Expr) ad.Expr {
	lnT := ad.Log(reducedT)
	return ad.Exp(lnT.Scale(a.N * (a.M - 1) / 2).Sub(ad.Exp(lnT.Scale(a.M * a.N)).Shift(-1).Scale(a.L / 2)))
}
