package numerics

import "math"

// kernel returns the direction that a singular Jacobian flattens, or zero if
// it flattens all.
func kernel(j matrix) vec {
	row := j[0]
	if j[1].dot(j[1]) > row.dot(row) {
		row = j[1]
	}
	if direction := row.left().unit(); direction.finite() {
		return direction
	}
	return vec{}
}

// kernelLike returns the kernel at s, pointing the same way as previous.
func kernelLike(s *seed, previous vec) vec {
	k := kernel(s.jacobian)
	if k.dot(previous) < 0 {
		return k.times(-1)
	}
	return k
}

// clearLean is the least angle between kernel and curve that is not noise.
const clearLean = 1e-4

// withCusps turns traced places into a Curve. At a fold the kernel of J
// crosses the curve; at a cusp it lies along it, and swaps sides (Whitney,
// Annals of Mathematics 62, 1955).
func (p *plane) withCusps(places []seed, closed bool) Curve {
	curve := Curve{Points: make([]Point, 0, len(places)+2), Closed: closed}
	var direction, normal vec
	var lastLean float64
	for n := range places {
		s := &places[n]
		if s.normal.dot(normal) < 0 {
			lastLean = 0 // the curve crossed another, which swapped its sides
		}
		direction, normal = kernelLike(s, direction), s.normal
		lean := direction.dot(normal)
		if lean*lastLean < 0 && max(math.Abs(lean), math.Abs(lastLean)) > clearLean {
			if u, ok := p.cuspBetween(places[n-1], *s, direction); ok {
				curve.Cusps = append(curve.Cusps, p.point(u))
				curve.Points = append(curve.Points, p.point(u))
			}
		}
		if lean != 0 {
			lastLean = lean
		}
		curve.Points = append(curve.Points, p.point(s.u))
	}
	return curve
}

// cuspBetween bisects the arc from a to b; direction is the kernel at b.
func (p *plane) cuspBetween(a, b seed, direction vec) (vec, bool) {
	lean := func(s *seed) float64 { return kernelLike(s, direction).dot(s.normal) }
	step := a.u.distance(b.u)
	for width := step; width > min(1e-6, step/8); width /= 2 {
		// The arc's middle lies off the chord by an eighth of its turn.
		sag := b.normal.minus(a.normal).dot(b.u.minus(a.u)) / 8
		across := b.normal.times(max(width*b.normal.distance(a.normal)/8, width/1000, p.narrowestBracket()))
		middle, ok := p.correct(b.class(), a.u.toward(b.u, 0.5).plus(b.normal.times(sag)), across, step)
		if !ok {
			return vec{}, false // a and b are on different curves
		}
		if lean(&middle)*lean(&b) > 0 {
			b = middle
		} else {
			a = middle
		}
	}
	// Where J vanishes altogether the kernel jumps, and where curves crowd into
	// one point they cannot be told apart: neither is a cusp.
	return a.u.toward(b.u, 0.5), step > 10*p.shortestStep() && math.Abs(lean(&a)-lean(&b)) < 0.1
}
