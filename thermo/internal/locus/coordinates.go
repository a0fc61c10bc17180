package locus

import (
	"math"

	"critlab/internal/vec"
)

// coordinates is a place on a curve, or a direction.
type coordinates [3]float64

// The axes.
const (
	param = iota
	lnT
	packing // ln[η/(1 − η)]
)

func (a coordinates) distance(b coordinates) float64 { return vec.Distance(a[:], b[:]) }

// plus returns a + k·b.
func (a coordinates) plus(k float64, b coordinates) coordinates {
	vec.AddScaled(a[:], k, b[:])
	return a
}

// logit returns ln[x/(1 − x)].
func logit(x float64) float64 { return math.Log(x / (1 - x)) }

// fractions undoes logit, and also returns 1 − x to full precision.
func fractions(logit float64) (x, rest float64) {
	odds := math.Exp(-math.Abs(logit))
	major := 1 / (1 + odds)
	if logit < 0 {
		return odds * major, major
	}
	return major, odds * major
}

// logFractions returns the logarithms of fractions, also of one that underflows.
func logFractions(logit, x, rest float64) (lnX, lnRest float64) {
	if logit < 0 {
		lnRest = math.Log(rest)
		return lnRest + logit, lnRest
	}
	lnX = math.Log(x)
	return lnX, lnX - logit
}
