package locus

import (
	"math"
	"slices"

	"critlab/thermo/internal/scalar"
)

// Where all of Q vanishes, the spinodal is a cone with one ruling for each
// direction of the soft mode. A critical line leaves the apex along every ruling
// on which the cubic form is 0: one or three of them. Such lines are unstable,
// and often too short for the lattice to see.

// rows is a 3 × 3 matrix.
type rows [3]vector

func (r *rows) times(v vector) vector { return vector{r[0].dot(v), r[1].dot(v), r[2].dot(v)} }

// matrixAt returns the three elements of Q, and the inverse of their Jacobian.
func (b *binary) matrixAt(x vector) (matrix vector, inverse rows) {
	const step = 1e-7
	at := func(x vector) vector {
		b.moveTo(x)
		return vectorOf(b.blend.Matrix())
	}
	matrix = at(x)
	u := at(x.plus(step, vector{param: 1})).minus(matrix)
	v := at(x.plus(step, vector{lnT: 1})).minus(matrix)
	w := at(x.plus(step, vector{packing: 1})).minus(matrix)
	scale := step / u.dot(v.cross(w))
	return matrix, rows{v.cross(w).times(scale), w.cross(u).times(scale), u.cross(v).times(scale)}
}

// findApex runs Newton's method on Q = 0. It gives up once it strays from the
// guess, or heads for an apex that is known.
func (t *tracer) findApex(guess vector) (apex vector, ok bool) {
	const maxSteps, lastStep, reach, sameApex = 12, 1e-7, 2, 3e-3
	x := guess
	for range maxSteps {
		matrix, inverse := t.matrixAt(x)
		step := inverse.times(matrix)
		x = x.plus(-min(1, longestCorrection/step.norm()), step)
		if !(x.minus(guess).norm() < reach) || slices.ContainsFunc(t.apexes, func(known vector) bool { return known.minus(x).norm() < sameApex }) {
			break
		}
		if step.norm() < lastStep {
			return x, t.moveTo(x)
		}
	}
	return x, false
}

// growFromApex adds the lines of the apex next to guess, if it is a new one.
func (t *tracer) growFromApex(guess vector) error {
	apex, ok := t.findApex(guess)
	if !ok {
		return nil
	}
	t.apexes = append(t.apexes, apex)
	_, inverse := t.matrixAt(apex)
	for _, u := range t.criticalRulings(apex) {
		// On a ruling, Q is a multiple of v·vᵀ, with v at right angles to u.
		ruling := inverse.times(vector{u[1] * u[1], -u[0] * u[1], u[0] * u[0]})
		if err := t.grow(apex.plus(10*apexStiffness, ruling)); err != nil {
			return err
		}
	}
	return nil
}

// criticalRulings returns the unit modes along which the cubic form vanishes.
func (b *binary) criticalRulings(apex vector) (modes [][2]float64) {
	b.moveTo(apex)
	along := func(x, y float64) float64 { return b.blend.CubicAlong([2]float64{x, y}) }
	first, last, sum, difference := along(1, 0), along(0, 1), along(1, 1), along(1, -1)
	second, third := (sum-difference)/2-last, (sum+difference)/2-first
	for side, cubic := range [2]scalar.Quartic{{first, second, third, last}, {last, third, second, first}} {
		// The ranges overlap, so that no root falls between them.
		roots, count := cubic.Roots(-1.01, 1.01)
		for _, ratio := range roots[:count] {
			var u [2]float64
			u[side] = 1 / math.Hypot(1, ratio)
			u[1-side] = ratio * u[side]
			modes = append(modes, u)
		}
	}
	return modes
}

// growFromApexes visits the apexes that lines have ended at, and those in the
// lattice's cells in which all three elements of Q take both signs.
func (t *tracer) growFromApexes() error {
	const everySign = 1<<6 - 1
	l := t.lattice
	di, dj := l.strides[0], l.strides[1]
	for i := range len(l.levels[0]) - 1 {
		for j := range len(l.levels[1]) - 1 {
			for k := range len(l.levels[2]) - 1 {
				s := l.signs[i*di+j*dj+k:]
				if s[0]|s[1]|s[dj]|s[dj+1]|s[di]|s[di+1]|s[di+dj]|s[di+dj+1] != everySign {
					continue
				}
				if err := t.growFromApex(l.centre(i, j, k)); err != nil {
					return err
				}
			}
		}
	}
	for i := 0; i < len(t.curves); i++ { //nolint:intrange // the list grows
		c := t.curves[i]
		for side, n := range [2]*node{&c.nodes[0], c.last()} {
			if c.ends[side] != Apex {
				continue
			}
			if err := t.growFromApex(n.x); err != nil {
				return err
			}
		}
	}
	return nil
}

// reachApexes closes the gap between a curve and any apex that it ends next to.
func (t *tracer) reachApexes(c *curve) {
	const widestGap = 0.01
	for side, n := range [2]node{c.nodes[0], *c.last()} {
		i := slices.IndexFunc(t.apexes, func(apex vector) bool { return apex.minus(n.x).norm() < widestGap })
		if c.ends[side] == Apex && i >= 0 && !n.Stable {
			n.x, n.State = t.apexes[i], t.state(t.apexes[i])
			c.nodes = slices.Insert(c.nodes, side*len(c.nodes), n)
		}
	}
}
