package solve

import "math"

const (
	maxRootSteps = 100
	// From this step on, every other one bisects unless Root is converging fast.
	firstBisection = 6
	// A step that shrinks the bracket or the value to this share shows progress.
	progress = 0.1
)

// Root returns the zero of f between a and b to within tolerance, given the
// values fa and fb of opposite sign at the ends. It is the regula falsi of
// Anderson and Björck (BIT 13, 1973), which keeps the zero bracketed.
//
// The last call of f is at x, so f may leave more than its value behind. Root
// fails, at once, only if f returns NaN.
func Root(f func(float64) float64, a, b, fa, fb, tolerance float64) (x float64, ok bool) {
	least, fast := min(math.Abs(fa), math.Abs(fb)), false
	for step := 1; step <= maxRootSteps; step++ {
		share := fb / (fb - fa)
		bisects := !(share >= 0 && share <= 1) || step >= firstBisection && step%2 == 0 && !fast
		if bisects {
			share = 0.5
		}
		x = b + share*(a-b)
		fx := f(x)
		size := math.Abs(fx)
		if math.IsNaN(fx) {
			return x, false
		}
		wasFast := fast
		if fast = size <= progress*least; size < least {
			least = size
		}
		// The secant through x and b says how far the zero still is, if b is near
		// or f has behaved like a line. It has not next to a pole or a multiple zero.
		if fx == 0 || math.Abs(b-a) <= tolerance || (fast && wasFast || share < progress) && size*math.Abs(x-b) <= tolerance*math.Abs(fx-fb) {
			break
		}
		switch shrink := 1 - fx/fb; {
		case (fx < 0) != (fb < 0):
			a, fa = b, fb
		case bisects:
		case shrink > progress:
			fa *= shrink
		default:
			fa /= 2
		}
		b, fb = x, fx
	}
	return x, true
}
