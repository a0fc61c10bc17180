package numerics

import (
	"math"

	"critlab/internal/solve"
)

// edge joins node (i, j) to the next node along axis.
type edge struct{ i, j, axis int }

func (e edge) end() (i, j int) { return e.i + 1 - e.axis, e.j + e.axis }

// crossing is where a line meets an edge of the grid.
type crossing struct {
	edge
	u vec
}

// seed is a place on a critical curve, from which it can be traced.
type seed struct {
	sample
	normal    vec     // unit, toward det J > 0; NaN if det J shows no slope
	steepness float64 // of det J along normal
}

func newSeed(s sample, gradient vec) seed { return seed{s, gradient.unit(), gradient.length()} }

// scanRow finds what crosses the edges that leave the nodes of row j.
func (g *grid) scanRow(j int) {
	row := &g.rows[j]
	row.barriers = make([]uint8, g.size.Columns)
	for axis := range 2 {
		if j+axis == g.size.Rows {
			break
		}
		far := &g.rows[j+axis]
		for i := range g.size.Columns - 1 + axis {
			k := i + 1 - axis
			a, b := row.class[i], far.class[k]
			if a == 0 || b == 0 {
				continue
			}
			ja, jb := &row.jacobians[i], &far.jacobians[k]
			if a != b || contrary(far.f1[k]-row.f1[i], ja[0][axis], jb[0][axis]) ||
				contrary(far.f2[k]-row.f2[i], ja[1][axis], jb[1][axis]) {
				g.examine(edge{i, j, axis})
			}
		}
	}
	row.findRuns()
}

// contrary reports whether a value moved against its slope at both ends of a
// step, as it does through a pole.
func contrary(rise, slopeA, slopeB float64) bool { return rise*slopeA < 0 && rise*slopeB < 0 }

// examine records the pole or the critical curve that crosses e, if any does.
func (g *grid) examine(e edge) {
	row := &g.rows[e.j]
	a, b := g.node(e.i, e.j), g.node(e.end())
	u, isPole := g.poleBetween(&a, &b, e.axis)
	if !isPole && a.positive() != b.positive() {
		s, found := g.zeroBetween(a, b, determinant)
		u, isPole = s.u, !found || g.peaksAt(s.u, e.axis)
		if !isPole {
			gradient, _ := g.gradientAt(&s, longestStep)
			row.seeds, row.seedEdges = append(row.seeds, newSeed(s, gradient)), append(row.seedEdges, e)
		}
	}
	if isPole {
		row.barriers[e.i] |= nodePoleRight << e.axis
		row.poles = append(row.poles, crossing{e, u})
	}
}

func (p *plane) poleBetween(a, b *sample, axis int) (vec, bool) {
	if a.side() != b.side() {
		s, _ := p.zeroBetween(p.at(a.u), p.at(b.u), poleValue)
		return s.u, true
	}
	for i := range 2 {
		rise := b.f[i] - a.f[i]
		if contrary(rise, a.jacobian[i][axis], b.jacobian[i][axis]) && math.Abs(rise) > 1e-9*math.Abs(a.f[i]) {
			if u, found := p.jumpBetween(*a, *b, i); found {
				return u, true
			}
		}
	}
	return vec{}, false
}

// jumpBetween halves a step over which component i is contrary. The gap
// between the ends closes if F only wiggles, and stays open at a pole.
func (p *plane) jumpBetween(low, high sample, i int) (vec, bool) {
	if low.f[i] > high.f[i] {
		low, high = high, low
	}
	for range 20 {
		u := low.u.toward(high.u, 0.5)
		switch f := p.value(u); {
		case !f.finite():
			return u, true
		case f[i] <= low.f[i]:
			low.u, low.f = u, f
		case f[i] >= high.f[i]:
			high.u, high.f = u, f
		default:
			return u, false
		}
	}
	return low.u, true
}

// peaksAt reports whether |det J| grows toward u from both sides, so that it
// changes sign through infinity and not through zero.
func (g *grid) peaksAt(u vec, axis int) bool {
	var step vec
	step[axis] = max(g.spacing[axis]/100, 4*differenceStep)
	for _, direction := range [2]float64{1, -1} {
		near, far := g.at(u.plus(step.times(direction))), g.at(u.plus(step.times(2*direction)))
		if !(math.Abs(near.jacobian.det()) > 1.5*math.Abs(far.jacobian.det())) {
			return false
		}
	}
	return true
}

func determinant(s sample) float64 { return s.jacobian.det() }

func poleValue(s sample) float64 { return s.pole }

// zeroTolerance is how closely a critical curve or a pole is located.
const zeroTolerance = 1e-11

// zeroBetween finds where value changes sign between a and b. It fails, with
// the last place tried, where the map is undefined.
func (p *plane) zeroBetween(a, b sample, value func(sample) float64) (s sample, ok bool) {
	_, ok = solve.Root(func(share float64) float64 {
		if s = p.at(a.u.toward(b.u, share)); !s.isDefined {
			return math.NaN()
		}
		return value(s)
	}, 0, 1, value(a), value(b), zeroTolerance/a.u.distance(b.u))
	return s, ok
}
