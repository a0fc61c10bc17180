// Package scalar finds the zeros of functions of one variable.
package scalar

import "math"

const maxIterations = 100

// Root returns the zero of f between a and b to within tolerance, given the
// values fa and fb of opposite sign at the ends. It is the regula falsi of
// Anderson and Björck (BIT 13, 1973), which keeps the zero bracketed.
func Root(f func(float64) float64, a, b, fa, fb, tolerance float64) float64 {
	for range maxIterations {
		x := b - fb*(b-a)/(fb-fa)
		if !(x >= min(a, b) && x <= max(a, b)) {
			x = (a + b) / 2
		}
		fx := f(x)
		if fx == 0 || math.Abs(b-a) <= tolerance || math.Abs(fx*(x-b)) <= tolerance*math.Abs(fx-fb) {
			return x
		}
		switch shrink := 1 - fx/fb; {
		case (fx < 0) != (fb < 0):
			a, fa = b, fb
		case shrink > 0.1:
			fa *= shrink
		default:
			fa /= 2
		}
		b, fb = x, fx
	}
	return b
}
