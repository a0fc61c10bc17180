package locus

import (
	"math"
	"slices"

	"critlab/internal/solve"
	"critlab/thermo/internal/scalar"
)

// Where all of Q vanishes, the spinodal is a cone, made of one straight line for
// each direction of the soft mode. A critical line leaves the apex for every such
// direction along which the cubic form is 0: one or three of them. Such lines are
// unstable, and often too short for the lattice to see.

// vanishingMatrix is the equations Q = 0. Its differences start with the packing,
// for which the blend need not be mixed again.
func (b *binary) vanishingMatrix(x, f, jacobian []float64) bool {
	const step = 1e-7
	b.moveTo(coordinates(x))
	matrix := b.blend.Matrix()
	for axis := packing; axis >= param; axis-- {
		beside := coordinates(x)
		if beside[axis] += step; axis == packing {
			b.pack(beside[packing])
		} else {
			b.moveTo(beside)
		}
		for i, element := range b.blend.Matrix() {
			f[i], jacobian[i*len(x)+axis] = matrix[i], (element-matrix[i])/step
		}
	}
	return true
}

// apexSearch is Newton's method on Q = 0.
type apexSearch struct {
	newton   solve.Newton
	guess, x coordinates
}

// findApex gives up once it strays from the guess, or heads for an apex that is known.
func (t *tracer) findApex(guess coordinates) (apex coordinates, ok bool) {
	const maxSteps, tolerance, longestStep, reach, sameApex = 12, 1e-7, 0.5, 2, 3e-3
	s := &t.apexSearch
	if s.newton.Linearise == nil {
		s.newton = solve.Newton{MaxSteps: maxSteps, Tolerance: tolerance, LongestStep: longestStep, Linearise: func(x, f, jacobian []float64) bool {
			isKnown := s.x != s.guess && slices.ContainsFunc(t.apexes, func(known coordinates) bool { return known.distance(s.x) < sameApex })
			return s.x.distance(s.guess) < reach && !isKnown && t.vanishingMatrix(x, f, jacobian)
		}}
	}
	s.guess, s.x = guess, guess
	_, err := s.newton.Solve(s.x[:])
	return s.x, err == nil && t.moveTo(s.x)
}

// growFromApex adds the lines of the apex next to guess, if it is a new one.
func (t *tracer) growFromApex(guess coordinates) error {
	apex, ok := t.findApex(guess)
	if !ok {
		return nil
	}
	t.apexes = append(t.apexes, apex)
	var (
		matrix   [3]float64
		jacobian [9]float64
		lu       solve.LU
	)
	t.vanishingMatrix(apex[:], matrix[:], jacobian[:])
	lu.Factorise(jacobian[:], len(apex))
	for _, u := range t.criticalModes(apex) {
		// Where u is the soft mode, Q is a multiple of v·vᵀ, with v at right angles to u.
		const startStiffness = 10 * apexStiffness
		way := coordinates{u[1] * u[1], -u[0] * u[1], u[0] * u[0]}
		lu.Solve(way[:])
		if err := t.grow(apex.plus(startStiffness, way)); err != nil {
			return err
		}
	}
	return nil
}

// criticalModes returns the unit modes along which the cubic form vanishes.
func (b *binary) criticalModes(apex coordinates) (modes [][2]float64) {
	b.moveTo(apex)
	along := func(x, y float64) float64 { return b.blend.CubicAlong([2]float64{x, y}) }
	first, last, sum, difference := along(1, 0), along(0, 1), along(1, 1), along(1, -1)
	second, third := (sum-difference)/2-last, (sum+difference)/2-first
	for side, cubic := range [2]scalar.Quartic{{first, second, third, last}, {last, third, second, first}} {
		// The ranges overlap, so that no root falls between them.
		const reach = 1.01
		roots, count := cubic.Roots(-reach, reach)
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
			const count = len(seedPackings)
			s := l.signs[i*di+j*dj:]
			a, b, c, d := (*[count]uint8)(s), (*[count]uint8)(s[dj:]), (*[count]uint8)(s[di:]), (*[count]uint8)(s[di+dj:])
			above := a[0] | b[0] | c[0] | d[0]
			for k := range count - 1 {
				below := above
				if above = a[k+1] | b[k+1] | c[k+1] | d[k+1]; below|above != everySign {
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
		i := slices.IndexFunc(t.apexes, func(apex coordinates) bool { return apex.distance(n.x) < widestGap })
		if c.ends[side] == Apex && i >= 0 && !n.Stable {
			n.x, n.State = t.apexes[i], t.state(t.apexes[i])
			c.nodes = slices.Insert(c.nodes, side*len(c.nodes), n)
		}
	}
}
