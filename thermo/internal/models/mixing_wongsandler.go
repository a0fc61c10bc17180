package models

import (
	"critlab/internal/vec"
	"critlab/thermo/ad"
	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/eos/cubic"
)

// WongSandler is Wong and Sandler's mixing rule (AIChE J. 38, 1992) with the
// NRTL excess energy.
type WongSandler struct {
	// Original selects the 1992 cross term over Orbey and Sandler's of 1995.
	Original bool
	Alpha    float64
	G        [][]float64 // gij/R in K
}

// Residual implements Mixing.
func (w WongSandler) Residual(parts *CubicParts) eos.Residual {
	w.G = vec.PickSquare(w.G, parts.Indices)
	return wongSandler{parts, w}
}

type wongSandler struct {
	*CubicParts
	rule WongSandler
}

func (r wongSandler) mix(T ad.Expr, n []ad.Expr) (B, D ad.Expr) {
	strengths := r.Strengths(T)
	cross := r.Cross(T, strengths)
	virial := quadratic(n, func(i, j int) ad.Expr {
		meanB := ad.Const((r.Covolumes[i] + r.Covolumes[j]) / 2)
		if r.rule.Original {
			return cross[i][j].Mul(meanB.Sub(strengths[i].Pow(2).Add(strengths[j].Pow(2)).Scale(0.5)))
		}
		return meanB.Sub(strengths[i].Mul(strengths[j]).Mul(cross[i][j]))
	})
	excess := nrtl(T, n, r.rule.G, func(int, int) float64 { return r.rule.Alpha }, func(int) float64 { return 1 })
	D = r.attractionAtInfinitePressure(n, strengths, excess)
	return virial.Div(ad.Sum(n...).Sub(D)), D
}

func (r wongSandler) Covolume(T ad.Expr, n []ad.Expr) ad.Expr {
	B, _ := r.mix(T, n)
	return B
}

func (r wongSandler) Ar(T, V ad.Expr, n []ad.Expr) ad.Expr {
	B, D := r.mix(T, n)
	return r.Energy(V, n, B, D)
}

// Clearance implements eos.Edged: the covolume has a pole at a/(bRT) = 1.
func (r wongSandler) Clearance(T ad.Expr, n []ad.Expr) ad.Expr {
	_, D := r.mix(T, n)
	return D.Div(ad.Sum(n...)).Shift(-1)
}

func (r wongSandler) evaluator() eos.Evaluator {
	fast := r.closedForms()
	fast.WongSandler = &cubic.WongSandler{Original: r.rule.Original, Alpha: r.rule.Alpha, G: r.rule.G, C: -r.Attraction(1)}
	return fast
}
