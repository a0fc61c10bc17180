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
	for width := step; width > shortestStep; width /= 2 {
		guess, across := a.u.toward(b.u, 0.5), b.normal.times(width*sharpestTurn)
		below, above := p.at(guess.minus(across)), p.at(guess.plus(across))
		if below.positive() == above.positive() {
			break
		}
		s, found := p.zeroBetween(below, above, determinant)
		normal, ok := p.normalAt(&s, step)
		if !found || !ok {
			break
		}
		if middle := (seed{s, normal}); lean(&middle)*lean(&b) > 0 {
			b = middle
		} else {
			a = middle
		}
	}
	// Where J vanishes altogether the kernel jumps, and that is no cusp.
	return a.u.toward(b.u, 0.5), math.Abs(lean(&a)-lean(&b)) < 0.1
}
