package interval

import "math"

// change is a model without its constant term, with the norms of its parts.
type change struct {
	c [10]float64
	// linear and quadratic are the norms of those terms, and rest that of the
	// cubic ones and the remainder.
	linear, quadratic, rest, remainder float64
}

// set makes t the change of f from its constant term, times a factor that may
// itself be off by one rounding. It returns a bound on t's norm.
func (t *change) set(f *Taylor, factor float64) float64 {
	for i := X; i < len(t.c); i++ {
		t.c[i] = factor * f.C[i]
	}
	_, n1, n2, n3 := f.degrees()
	size := math.Abs(factor)
	t.remainder = size * (f.Remainder + 2*unit*(n1+n2+n3))
	t.linear, t.quadratic, t.rest = size*n1, size*n2, size*n3+t.remainder
	return roundUp(t.linear + t.quadratic + t.rest)
}

// series returns k[0] + k[1]·t + k[2]·t² + k[3]·t³ plus any function of norm
// tail. Each k may be off by the share slack of itself.
func (t *change) series(k [4]float64, slack, tail float64) (h Taylor) {
	c := &t.c
	xx, xy, yy := c[1]*c[1], c[1]*c[2], c[2]*c[2]
	twice, thrice := 2*k[2], 3*k[3]
	h.C = [10]float64{
		k[0], k[1] * c[1], k[1] * c[2],
		k[1]*c[3] + k[2]*xx, k[1]*c[4] + twice*xy, k[1]*c[5] + k[2]*yy,
		k[1]*c[6] + twice*(c[1]*c[3]) + k[3]*(xx*c[1]),
		k[1]*c[7] + twice*(c[1]*c[4]+c[2]*c[3]) + thrice*(xx*c[2]),
		k[1]*c[8] + twice*(c[2]*c[4]+c[1]*c[5]) + thrice*(yy*c[1]),
		k[1]*c[9] + twice*(c[2]*c[5]) + k[3]*(yy*c[2]),
	}
	k1, k2, k3 := math.Abs(k[1]), math.Abs(k[2]), math.Abs(k[3])
	curved := t.quadratic + t.rest
	q := t.linear + curved
	dropped := k1*t.remainder + k2*(t.quadratic*t.quadratic+t.rest*(2*(t.linear+t.quadratic)+t.rest)) + k3*curved*(3*t.linear*q+curved*curved)
	// No product above passes through more than five roundings.
	rounding := slack*math.Abs(k[0]) + (slack+5*unit)*q*(k1+q*(k2+q*k3))
	h.Remainder = roundUp(dropped + rounding + tail)
	h.check()
	return h
}

// geometricTail bounds q⁴ + q⁵ + …, or is NaN if that is infinite.
func geometricTail(q float64) float64 {
	if !(q < 1) {
		return math.NaN()
	}
	return q * q * q * q / (1 - q)
}

// In Inv, Sqrt and Log, f = c·(1 + t). The series in t converge if its norm is below 1.
func (t *change) relativeTo(f *Taylor) (tail float64) {
	if !(math.Abs(f.C[One]) > tiny) {
		return math.NaN()
	}
	return geometricTail(t.set(f, 1/f.C[One]))
}

// Inv returns 1/f.
func (f Taylor) Inv() Taylor {
	var t change
	tail, r := t.relativeTo(&f), 1/f.C[One]
	return t.series([4]float64{r, -r, r, -r}, unit, math.Abs(r)*tail)
}

// Sqrt returns √f.
func (f Taylor) Sqrt() Taylor {
	const largestLaterTerm = 5.0 / 128
	var t change
	tail, r := t.relativeTo(&f), math.Sqrt(f.C[One])
	return t.series([4]float64{r, r / 2, -r / 8, r / 16}, unit, largestLaterTerm*r*tail)
}

// Log returns the natural logarithm of f.
func (f Taylor) Log() Taylor {
	var t change
	tail := t.relativeTo(&f)
	return t.series([4]float64{math.Log(f.C[One]), 1, -0.5, 1.0 / 3}, libraryError, tail/4)
}

// Exp returns e to the power f.
func (f Taylor) Exp() Taylor {
	var t change
	q, r := t.set(&f, 1), math.Exp(f.C[One])
	// q⁴/4! + q⁵/5! + … is at most q⁴/4!·e^q, and less if the terms fall from the start.
	later := 1 / (1 - q/5)
	if !(q < 4) {
		later = math.Exp(q)
	}
	// An r that has underflowed is only known to be below tiny.
	return t.series([4]float64{r, r, r / 2, r / 6}, libraryError+unit, (r+tiny)*(q*q*q*q/24*later))
}
