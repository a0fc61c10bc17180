package models

import (
	"critlab/thermo/ad"
	"critlab/thermo/internal/eos"
)

// VanDerWaals is the eos.Residual of a cubic with b = Σ xi·bi and
// a = ΣΣ xi·xj·√(ai·aj)·(1 − kij).
type VanDerWaals struct{ *CubicParts }

// Covolume implements eos.Residual.
func (r VanDerWaals) Covolume(_ ad.Expr, n []ad.Expr) ad.Expr { return ad.Dot(r.Covolumes, n) }

// Ar implements eos.Residual.
func (r VanDerWaals) Ar(T, V ad.Expr, n []ad.Expr) ad.Expr {
	strengths := r.Strengths(T)
	cross, B := r.Cross(T, strengths), r.Covolume(T, n)
	pairs := quadratic(n, func(i, j int) ad.Expr { return strengths[i].Mul(strengths[j]).Mul(cross[i][j]) })
	return r.Energy(V, n, B, pairs.Div(B))
}

func (r VanDerWaals) evaluator() eos.Evaluator { return r.closedForms() }
