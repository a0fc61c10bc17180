package locus

import "math"

// vector holds the three coordinates. It is a struct so that it stays in registers.
type vector struct{ param, lnT, packing float64 }

func vectorOf(a [3]float64) vector { return vector{a[0], a[1], a[2]} }

func (a vector) minus(b vector) vector {
	return vector{a.param - b.param, a.lnT - b.lnT, a.packing - b.packing}
}

// plus returns a + k·b.
func (a vector) plus(k float64, b vector) vector {
	return vector{a.param + k*b.param, a.lnT + k*b.lnT, a.packing + k*b.packing}
}

func (a vector) times(k float64) vector { return vector{k * a.param, k * a.lnT, k * a.packing} }
func (a vector) dot(b vector) float64   { return a.param*b.param + a.lnT*b.lnT + a.packing*b.packing }
func (a vector) norm() float64          { return math.Sqrt(a.dot(a)) }

func (a vector) cross(b vector) vector {
	return vector{
		a.lnT*b.packing - a.packing*b.lnT,
		a.packing*b.param - a.param*b.packing,
		a.param*b.lnT - a.lnT*b.param,
	}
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
