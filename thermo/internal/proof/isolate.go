package proof

import (
	"math"

	"critlab/thermo/internal/interval"
)

// root is a solution that is proved to lie in tight, and to be the only one in alone.
type root struct {
	tight, alone Box
	// x and y are where Newton's method puts it.
	x, y float64
}

// judge decides a box by a pair of equations, the first of which is the spinodal.
func judge(e equations, b Box) verdict {
	f, reason, ok := e.enclose(b, true)
	if reason.Decided() {
		return verdict{reason: reason}
	}
	if ok && excludes(&f) {
		return verdict{reason: CubicForm}
	}
	// The contraction has to hold on a box twice as large, where it is twice as weak.
	const promisingSlope = 0.5
	if ok && reason != Jump {
		if step := newtonMap(&f); step.slope() < promisingSlope {
			if r := isolate(e, b, step); r != nil {
				return verdict{reason: Isolated, root: r}
			}
		}
	}
	// A small box is near a root, and its roughness is mostly rounding.
	const small, longest = 0.01, 4
	if ok && width(b.Y) < small {
		if width(b.Y) > longest*width(b.X) && reason != Jump {
			return verdict{reason: reason, halve: interval.Y}
		}
		return verdict{reason: reason, halve: interval.X, only: reason == Jump}
	}
	return undecided(reason, b, e.measure(b), e.measure)
}

// excludes reports whether the second function is sure not to vanish where the
// first does. There one may subtract any multiple of the first, which parts
// curves that run side by side.
func excludes(f *[2]interval.Taylor) bool {
	if f[1].Range().Nonzero() {
		return true
	}
	for _, axis := range [...]int{interval.X, interval.Y} {
		if interval.Combine(f[0].C[axis], &f[1], -f[1].C[axis], &f[0]).Range().Nonzero() {
			return true
		}
	}
	return f[1].Modulo(f[0]).Range().Nonzero()
}

// mapping takes a box's square from −1 to 1 into the plane.
type mapping [2]interval.Taylor

// newtonMap returns Krawczyk's map p − Y·f(p), with Y the inverse of f's linear
// part. If it contracts, Y is regular, and its fixed points are f's zeros.
func newtonMap(f *[2]interval.Taylor) (m mapping) {
	// Near a double root, only the reduced pair bends no more than the roots' distance calls for.
	plain, reduced := krawczyk(f), krawczyk(&[2]interval.Taylor{f[0], f[1].Modulo(f[0])})
	if reduced.slope() < plain.slope() {
		return reduced
	}
	return plain
}

func krawczyk(f *[2]interval.Taylor) mapping {
	a, b, c, d := f[0].C[interval.X], f[0].C[interval.Y], f[1].C[interval.X], f[1].C[interval.Y]
	det := a*d - b*c
	var x, y interval.Taylor
	x.C[interval.X], y.C[interval.Y] = 1, 1
	return mapping{x.Sub(interval.Combine(d/det, &f[0], -b/det, &f[1])), y.Sub(interval.Combine(-c/det, &f[0], a/det, &f[1]))}
}

func (m mapping) slope() float64 { return max(m[0].Slope(), m[1].Slope()) }

// image returns a box that holds what the map makes of b.
func (m mapping) image(b Box) Box { return b.part(m[0].Range(), m[1].Range()) }

// next returns Newton's step from the middle of b.
func (m mapping) next(b Box) (x, y float64) {
	return b.X.Mid() + b.X.Radius()*m[0].C[interval.One], b.Y.Mid() + b.Y.Radius()*m[1].C[interval.One]
}

// part returns a box that holds the given part of b's square.
func (b Box) part(x, y interval.Interval) Box {
	at := func(side, part interval.Interval) interval.Interval {
		return part.Mul(interval.Exact(side.Radius())).Add(interval.Exact(side.Mid()))
	}
	return Box{at(b.X, x), at(b.Y, y)}
}

func boxAround(x, y, radiusX, radiusY float64) Box {
	return Box{interval.Around(x, radiusX), interval.Around(y, radiusY)}
}

// contraction returns Newton's map on b, if that has at most one fixed point in
// the inner part of b.
func contraction(e equations, b Box) (m mapping, ok bool) {
	f, reason, ok := e.enclose(b, false)
	m = newtonMap(&f)
	return m, ok && reason != Jump && m.slope() < 1
}

// isolate returns the only root in a box a little larger than b, or nil if it
// cannot prove that there is just one. The margin keeps a root on b's edge.
func isolate(e equations, b Box, step mapping) *root {
	const grown = 2
	// The inner part of the grown box reaches 1.25 radii; the rest is for rounding.
	const margin = 0.99 * grown * interval.Inner
	x, y, radiusX, radiusY := b.X.Mid(), b.Y.Mid(), max(b.X.Radius(), narrowestState/4), max(b.Y.Radius(), narrowestState/4)
	alone := boxAround(x, y, margin*radiusX, margin*radiusY)
	if _, ok := contraction(e, boxAround(x, y, grown*radiusX, grown*radiusY)); !ok {
		return nil
	}
	x, y = step.next(b)
	r := encloseNear(e, x, y)
	if r == nil || !r.tight.Within(alone) {
		return nil
	}
	r.alone = alone
	return r
}

// encloseNear returns a root with its tight box, or nil, by Newton's method from x
// and y. Brouwer's theorem gives the root, once Newton's map takes a box into itself.
func encloseNear(e equations, x, y float64) (r *root) {
	const maxSteps, longestStep, widest, noisy, lastDigit = 16, 1, 2e-7, 0.3, 1e-16
	square, radius := interval.Interval{Lo: -1, Hi: 1}, narrowestState
	for range maxSteps {
		b := boxAround(x, y, radius, radius)
		m, contracts := contraction(e, b)
		nextX, nextY := m.next(b)
		if contracts && m[0].Range().Within(square) && m[1].Range().Within(square) {
			r = &root{tight: m.image(b), x: nextX, y: nextY}
		}
		step := math.Abs(nextX-x) + math.Abs(nextY-y)
		// The error that a step leaves is about its square over the radius, times the slope.
		if r != nil && step*step*m.slope() < lastDigit*radius || !(step < longestStep) {
			break
		}
		if x, y = nextX, nextY; step < radius && max(m[0].Remainder, m[1].Remainder) > noisy {
			radius = min(3*radius, widest)
		}
	}
	return r
}

// distinct returns each root in the window once, with the roomiest of its boxes.
// A root that can be neither matched with another nor told from it is unclear.
func distinct(found []*root, window Box) (roots []*root, unclear []Tile) {
next:
	for _, r := range found {
		if r.tight.Apart(window) {
			continue
		}
		for i, known := range roots {
			switch {
			case r.tight.Within(known.alone) || known.tight.Within(r.alone):
				if r.room() > known.room() {
					roots[i] = r
				}
				continue next
			case !r.tight.Apart(known.tight):
				unclear = append(unclear, Tile{r.tight, Singular})
				continue next
			}
		}
		roots = append(roots, r)
	}
	return roots, unclear
}

// room returns how far the root is sure to be from any other.
func (r *root) room() float64 {
	return min(r.tight.X.Lo-r.alone.X.Lo, r.alone.X.Hi-r.tight.X.Hi, r.tight.Y.Lo-r.alone.Y.Lo, r.alone.Y.Hi-r.tight.Y.Hi)
}
