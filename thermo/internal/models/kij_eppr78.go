package models

import (
	"critlab/thermo/ad"
	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/models/groups"
)

// EPPR78 is Jaubert and co-workers' kij(T) for PR78, from the groups of the two
// molecules. It holds the terms of each pair's Eij, or nil for a pair that is
// not to be predicted.
type EPPR78 [][][]groups.Term

// Predict is a Predictor: kij = [Eij − (δi − δj)²]/(2·δi·δj), with δ = √a/b.
func (e EPPR78) Predict(T ad.Expr, parts *CubicParts, strengths []ad.Expr) [][]ad.Expr {
	reducedT := T.Scale(1 / groups.ReferenceT)
	// Both δ² and Eij are taken over RT.
	delta := vector(len(strengths), func(k int) ad.Expr { return strengths[k].Scale(1 / parts.Covolumes[k]) })
	kij := square(len(strengths), func(int, int) ad.Expr { return ad.Expr{} })
	for k, i := range parts.Indices {
		for l, j := range parts.Indices[:k] {
			if e[i][j] == nil {
				continue
			}
			var energy ad.Expr
			for _, term := range e[i][j] {
				energy = energy.Add(reducedT.Pow(-term.Exponent - 1).Scale(term.Energy / (eos.R * groups.ReferenceT)))
			}
			kij[k][l] = energy.Sub(delta[k].Sub(delta[l]).Pow(2)).Div(delta[k]).Div(delta[l]).Scale(0.5)
			kij[l][k] = kij[k][l]
		}
	}
	return kij
}
