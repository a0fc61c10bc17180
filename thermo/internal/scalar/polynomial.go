// Package scalar finds every real zero of a polynomial of low degree.
package scalar

import "math"

const maxIterations = 100

// Quartic holds the coefficients of a polynomial of degree four or less,
// constant term first.
type Quartic [5]float64

// At returns the polynomial's value at x.
func (p *Quartic) At(x float64) float64 {
	xx := x * x
	return p[0] + p[1]*x + xx*(p[2]+p[3]*x+xx*p[4])
}

func (p *Quartic) slopeAt(x float64) float64 {
	return p[1] + 2*p[2]*x + x*x*(3*p[3]+4*p[4]*x)
}

// Roots returns every point between lo and hi where the polynomial changes
// sign, in rising order. The derivative's roots separate them, so that none is
// lost however close two are.
func (p *Quartic) Roots(lo, hi float64) (roots [4]float64, count int) { return p.RootsNear(lo, hi, lo) }

// RootsNear is Roots, sooner if one is near the guess.
func (p *Quartic) RootsNear(lo, hi, guess float64) (roots [4]float64, count int) {
	if !(lo < hi) {
		return roots, 0
	}
	if p[4] == 0 && p[3] == 0 {
		return p.quadraticRoots(lo, hi)
	}
	first, last := p.At(lo), p.At(hi)
	switch p.mostRoots(lo, hi, first, last) {
	case 0:
		return roots, 0
	case 1:
		roots[0] = p.onlyRoot(lo, hi, first, last, guess)
		return roots, 1
	}
	derivative := Quartic{p[1], 2 * p[2], 3 * p[3], 4 * p[4]}
	ends, turns := derivative.Roots(lo, hi)
	ends[turns] = hi
	a, fa := lo, first
	for _, b := range ends[:turns+1] {
		fb := p.At(b)
		if (fa < 0) != (fb < 0) {
			roots[count] = p.onlyRoot(a, b, fa, fb, guess)
			count++
		}
		a, fa = b, fb
	}
	return roots, count
}

// OuterRoots returns the first and the last of the RootsNear of a cubic, or NaN
// if there is none. It saves solving for the middle one of three.
func (p *Quartic) OuterRoots(lo, hi, guess float64) (first, last float64) {
	atLo, atHi := p.At(lo), p.At(hi)
	if (atLo < 0) != (atHi < 0) && p[4] == 0 && p[3] != 0 {
		derivative := Quartic{p[1], 2 * p[2], 3 * p[3]}
		turns, count := derivative.quadraticRoots(lo, hi)
		a, b := p.At(turns[0]), p.At(turns[1])
		switch before, after := (a < 0) != (atLo < 0), (b < 0) != (atHi < 0); {
		case count < 2:
		case before && after:
			// The tangent at lo leads to the first root, and the quadratic that is left to the last.
			first = p.onlyRoot(lo, turns[0], atLo, a, lo-atLo/p.slopeAt(lo))
			linear := p[2] + first*p[3]
			rest := Quartic{p[1] + first*linear, linear, p[3]}
			others, _ := rest.quadraticRoots(turns[1], hi)
			return first, p.onlyRoot(turns[1], hi, b, atHi, others[0])
		case before:
			hi, atHi = turns[0], a
		case after:
			lo, atLo = turns[1], b
		}
		first = p.onlyRoot(lo, hi, atLo, atHi, guess)
		return first, first
	}
	roots, count := p.RootsNear(lo, hi, guess)
	if count == 0 {
		return math.NaN(), math.NaN()
	}
	return roots[0], roots[count-1]
}

// mostRoots bounds the number of roots between lo and hi by the changes of
// sign among the Bernstein coefficients (Descartes' rule on an interval).
func (p *Quartic) mostRoots(lo, hi, first, last float64) int {
	width := hi - lo
	second := first + width*p.slopeAt(lo)/4
	middle := 2*second - first + width*width*(p[2]+lo*(3*p[3]+6*p[4]*lo))*(1.0/6)
	changes, previous := 0, first
	for _, c := range [4]float64{second, middle, last - width*p.slopeAt(hi)/4, last} {
		if (c < 0) != (previous < 0) {
			changes++
		}
		previous = c
	}
	return changes
}

func (p *Quartic) quadraticRoots(lo, hi float64) (roots [4]float64, count int) {
	discriminant := p[1]*p[1] - 4*p[2]*p[0]
	if discriminant <= 0 {
		return roots, 0
	}
	q := -(p[1] + math.Copysign(math.Sqrt(discriminant), p[1])) / 2
	x, y := q/p[2], p[0]/q
	if x > y {
		x, y = y, x
	}
	for _, root := range [2]float64{x, y} {
		if root > lo && root < hi {
			roots[count] = root
			count++
		}
	}
	return roots, count
}

// onlyRoot is Halley's method, kept inside the bracket by bisection. With the
// polynomial's own derivatives it beats solve.Root; see BenchmarkOnlyRoot.
func (p *Quartic) onlyRoot(a, b, fa, fb, x float64) float64 {
	// The error is cubed at each step, so one this small leaves only rounding.
	const lastStep = 2e-6
	if !(x > a && x < b) {
		x = a - fa*(b-a)/(fb-fa)
	}
	for range maxIterations {
		f, slope := p.At(x), p.slopeAt(x)
		if f == 0 {
			break
		}
		if (f < 0) == (fa < 0) {
			a = x
		} else {
			b = x
		}
		bend := f * (p[2] + x*(3*p[3]+6*p[4]*x))
		step := f * slope / (slope*slope - bend)
		if math.Abs(step) <= lastStep*math.Abs(x) && math.Abs(bend) <= 1e-4*slope*slope {
			return x - step
		}
		if x -= step; !(x > a && x < b) {
			if x = (a + b) / 2; x == a || x == b {
				break
			}
		}
	}
	return x
}
