package interval

import "math"

// Interval is the real numbers from Lo to Hi. It is unknown if either is not finite.
type Interval struct{ Lo, Hi float64 }

// Exact returns the interval that holds x alone.
func Exact(x float64) Interval { return Interval{x, x} }

// Around returns an interval that holds every number within radius of x.
func Around(x, radius float64) Interval { return outward(x-radius, x+radius) }

func unknown() Interval { return Exact(math.NaN()) }

// outward undoes one rounding of each end.
func outward(lo, hi float64) Interval { return widened(lo, hi, 2*unit) }

func widened(lo, hi, relative float64) Interval {
	a := Interval{lo - (math.Abs(lo)*relative + tiny), hi + (math.Abs(hi)*relative + tiny)}
	if !a.Known() {
		return unknown()
	}
	return a
}

// Known reports whether both ends are finite.
func (a Interval) Known() bool { return a.Lo >= -math.MaxFloat64 && a.Hi <= math.MaxFloat64 }

// Positive reports whether every number in a is above 0.
func (a Interval) Positive() bool { return a.Lo > 0 && a.Known() }

// Negative reports whether every number in a is below 0.
func (a Interval) Negative() bool { return a.Hi < 0 && a.Known() }

// Nonzero reports whether a is sure not to hold 0.
func (a Interval) Nonzero() bool { return a.Positive() || a.Negative() }

// Contains reports whether x is in a.
func (a Interval) Contains(x float64) bool { return a.Lo <= x && x <= a.Hi }

// Within reports whether all of a is in b.
func (a Interval) Within(b Interval) bool { return b.Lo <= a.Lo && a.Hi <= b.Hi }

// Apart reports whether a and b have no number in common.
func (a Interval) Apart(b Interval) bool { return a.Hi < b.Lo || b.Hi < a.Lo }

// Mid returns a number near the middle of a.
func (a Interval) Mid() float64 { return a.Lo/2 + a.Hi/2 }

// Radius returns a distance from Mid that reaches both ends.
func (a Interval) Radius() float64 {
	if a.Lo == a.Hi && a.Mid() == a.Lo {
		return 0
	}
	return max(a.Hi-a.Mid(), a.Mid()-a.Lo)*(1+4*unit) + tiny
}

// Magnitude returns the largest absolute value in a.
func (a Interval) Magnitude() float64 { return max(-a.Lo, a.Hi) }

// Hull returns the least interval that holds both a and b.
func (a Interval) Hull(b Interval) Interval { return Interval{min(a.Lo, b.Lo), max(a.Hi, b.Hi)} }

// Neg returns −a.
func (a Interval) Neg() Interval { return Interval{-a.Hi, -a.Lo} }

// Add returns a + b.
func (a Interval) Add(b Interval) Interval { return outward(a.Lo+b.Lo, a.Hi+b.Hi) }

// Sub returns a − b.
func (a Interval) Sub(b Interval) Interval { return a.Add(b.Neg()) }

// Mul returns a·b.
func (a Interval) Mul(b Interval) Interval {
	p, q, r, s := a.Lo*b.Lo, a.Lo*b.Hi, a.Hi*b.Lo, a.Hi*b.Hi
	return outward(min(p, q, r, s), max(p, q, r, s))
}

// Inv returns 1/a.
func (a Interval) Inv() Interval {
	if !a.Nonzero() {
		return unknown()
	}
	return outward(1/a.Hi, 1/a.Lo)
}

// Div returns a/b.
func (a Interval) Div(b Interval) Interval { return a.Mul(b.Inv()) }

// Sqrt returns √a.
func (a Interval) Sqrt() Interval { return outward(math.Sqrt(a.Lo), math.Sqrt(a.Hi)) }

// Log returns the natural logarithm of a.
func (a Interval) Log() Interval {
	const leastNormal = 0x1p-1022 // math.Log is wrong below it on some processors
	if !(a.Lo >= leastNormal) {
		return unknown()
	}
	return widened(math.Log(a.Lo), math.Log(a.Hi), libraryError+4*unit)
}

// Exp returns eᵃ.
func (a Interval) Exp() Interval {
	if !a.Known() {
		return unknown()
	}
	return widened(math.Exp(a.Lo), math.Exp(a.Hi), libraryError+4*unit)
}
