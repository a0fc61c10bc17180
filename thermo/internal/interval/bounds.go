package interval

import "math"

// Range returns an interval that holds all the function's values.
func (f Taylor) Range() Interval {
	c := &f.C
	_, linear, _, cubic := f.degrees()
	either := linear + math.Abs(c[4]) + cubic + f.Remainder
	// x² and y² are never negative.
	below, above := max(-c[3], 0)+max(-c[5], 0), max(c[3], 0)+max(c[5], 0)
	return outward(c[One]-roundUp(either+below), c[One]+roundUp(either+above))
}

// Inner is the half-width of the square on which Slope holds.
const Inner = 0.625

// Slope bounds |∂f/∂x| + |∂f/∂y| where |x| and |y| are at most Inner. A term
// of degree k adds k·Innerᵏ⁻¹ times its coefficient, which is most for k = 2.
func (f Taylor) Slope() float64 {
	_, n1, n2, n3 := f.degrees()
	return roundUp(n1 + 2*Inner*(n2+f.Remainder) + 3*Inner*Inner*n3)
}

// Floor returns a number that the function never falls below, or NaN. It is
// much closer than Range along the bottom of a narrow valley: it takes out a
// square, which cannot be negative, and leaves a function of the other variable.
func (f Taylor) Floor() float64 {
	floor := f.Range().Lo
	if c := &f.C; c[5] > c[3] { // let x run across the valley
		c[1], c[2], c[3], c[5], c[6], c[7], c[8], c[9] = c[2], c[1], c[5], c[3], c[9], c[8], c[7], c[6]
	}
	across := f.squareRootInX()
	rest := f.Sub(across.Mul(across)).Range()
	if distance := across.Range(); distance.Nonzero() {
		rest = rest.Add(distance.Mul(distance))
	}
	if rest.Lo > floor {
		return rest.Lo
	}
	return floor
}

// squareRootInX returns a quadratic whose square has about the same terms in x
// as f. It is NaN if there is none.
func (f *Taylor) squareRootInX() (root Taylor) {
	c := &f.C
	x := math.Sqrt((c[3] + math.Sqrt(c[3]*c[3]-2*c[1]*c[6])) / 2)
	one, xx := c[1]/(2*x), c[6]/(2*x)
	det := 2 * (x*x - one*xx)
	y, xy := (c[4]*x-c[7]*one)/det, (c[7]*x-c[4]*xx)/det
	root.C = [10]float64{one, x, y, xx, xy, (c[8] - 2*y*xy) / (2 * x)}
	return root
}
