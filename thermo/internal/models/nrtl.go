package models

import "critlab/thermo/ad"

// nrtl returns n·gE/RT = Σi ni·(Σj nj·Gji·τji)/(Σj nj·Gji), with τji = g[j][i]/T
// and Gji = size(j)·exp(−alpha(j, i)·τji) (Renon and Prausnitz, AIChE J. 14, 1968).
func nrtl(T ad.Expr, n []ad.Expr, g [][]float64, alpha func(j, i int) float64, size func(j int) float64) ad.Expr {
	return weighted(n, func(i int) ad.Expr {
		tau := vector(len(n), func(j int) ad.Expr { return T.Pow(-1).Scale(g[j][i]) })
		G := vector(len(n), func(j int) ad.Expr { return ad.Exp(tau[j].Scale(-alpha(j, i))).Scale(size(j)) })
		return weighted(n, func(j int) ad.Expr { return G[j].Mul(tau[j]) }).Div(weighted(n, func(j int) ad.Expr { return G[j] }))
	})
}

// attractionAtInfinitePressure returns the D = n·a/(bRT) with which a cubic has
// the given excess energy at V = b.
func (p *CubicParts) attractionAtInfinitePressure(n, strengths []ad.Expr, excess ad.Expr) ad.Expr {
	pure := weighted(n, func(i int) ad.Expr { return strengths[i].Pow(2).Scale(1 / p.Covolumes[i]) })
	return pure.Sub(excess.Scale(1 / p.Attraction(1)))
}
