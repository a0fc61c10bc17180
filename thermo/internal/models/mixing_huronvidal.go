package models

import (
	"critlab/internal/vec"
	"critlab/thermo/ad"
	"critlab/thermo/internal/eos"
)

// HuronVidal is Huron and Vidal's mixing rule (Fluid Phase Equilib. 3, 1979): a
// linear b, and NRTL weighted by covolumes. It has no kij of its own: one that
// is given lowers a by as much as under van der Waals' rule.
type HuronVidal struct {
	Alpha [][]float64
	G     [][]float64 // gij/R in K
}

// Residual implements Mixing.
func (h HuronVidal) Residual(parts *CubicParts) eos.Residual {
	return huronVidal{parts, HuronVidal{vec.PickSquare(h.Alpha, parts.Indices), vec.PickSquare(h.G, parts.Indices)}}
}

type huronVidal struct {
	*CubicParts
	rule HuronVidal
}

func (r huronVidal) Covolume(_ ad.Expr, n []ad.Expr) ad.Expr { return ad.Dot(r.Covolumes, n) }

func (r huronVidal) Ar(T, V ad.Expr, n []ad.Expr) ad.Expr {
	excess := nrtl(T, n, r.rule.G, func(j, i int) float64 { return r.rule.Alpha[j][i] }, func(j int) float64 { return r.Covolumes[j] })
	strengths, B := r.Strengths(T), r.Covolume(T, n)
	cross := r.Cross(T, strengths)
	lost := quadratic(n, func(i, j int) ad.Expr { return strengths[i].Mul(strengths[j]).Mul(cross[i][j].Scale(-1).Shift(1)) })
	return r.Energy(V, n, B, r.attractionAtInfinitePressure(n, strengths, excess).Sub(lost.Div(B)))
}
