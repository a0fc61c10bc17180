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
// much closer than Range along the bottom of a narrow valley, because it takes
// out a square, k·(s + x + m·y)² or its mirror image, which cannot be negative.
func (f Taylor) Floor() float64 {
	across, along, k := X, Y, f.C[3]
	if f.C[5] > k {
		across, along, k = Y, X, f.C[5]
	}
	floor := f.Range().Lo
	if !(k > 0) {
		return floor
	}
	var line Taylor
	line.C[One], line.C[across], line.C[along] = f.C[across]/(2*k), 1, f.C[4]/(2*k)
	if closer := f.Sub(line.Mul(line).Scale(k)).Range().Lo; closer > floor {
		return closer
	}
	return floor
}

// Bend returns how much of the polynomial's curved part comes from x and from
// y. It guides the choice of a side to halve, and is no bound.
func (f Taylor) Bend() (x, y float64) {
	c := &f.C
	xxy, xyy := math.Abs(c[7]), math.Abs(c[8])
	return math.Abs(c[6]) + (2*xxy+xyy)/3, math.Abs(c[9]) + (xxy+2*xyy)/3
}
