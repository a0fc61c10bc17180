package numerics

import (
	"cmp"
	"math"
	"slices"

	"critlab/internal/solve"
)

const (
	// sameSite is the distance within which two simple solutions are one,
	// apart from what rounding blurs.
	sameSite = 1e-11
	// sameMultiple is that distance for multiple solutions.
	// Rounding blurs a triple root by the cube root of epsilon.
	sameMultiple = 1e-4
	// sameDoubt is the distance within which one undecided place stands for all.
	sameDoubt = 0.01
)

func (a *site) coincides(b *site) bool {
	distance := a.u.distance(b.u)
	switch {
	case a.multiple && b.multiple:
		return distance < sameMultiple
	case a.multiple || b.multiple:
		return distance < smallestCell
	}
	return distance < sameSite+4*(a.blur+b.blur)
}

func compareLeftToRight(a, b vec) int {
	if math.Abs(a[0]-b[0]) > sameSite {
		return cmp.Compare(a[0], b[0])
	}
	return cmp.Compare(a[1], b[1])
}

// settle decides a cell that is too small to split: it holds a multiple
// pre-image, two that are about to merge, or a point where F is not smooth.
func (s *survey) settle(c *cell) {
	centre := c.centre()
	if slices.ContainsFunc(s.sites, func(known site) bool { return known.multiple && known.u.distance(centre) < sameMultiple }) {
		return
	}
	start := s.at(centre)
	if root, ok := s.newton(start, s.target, 4*smallestCell, stepTolerance); ok {
		s.admit(root, true)
		return
	}
	if s.blowsUp(c) {
		return
	}
	if !c.isWhole() || !start.isDefined {
		s.doubt(centre)
		return
	}
	best := s.closestApproach(start, c)
	root, ok := s.newton(best, s.target, smallestCell, stepTolerance)
	if ok {
		best = root
	}
	s.admit(best, ok)
}

// blowsUp reports whether a component of F is far larger all round a cell than
// a little way off, so that the cell holds a plain pole and nothing else.
func (s *survey) blowsUp(c *cell) bool {
	least := vec{math.Inf(1), math.Inf(1)}
	for k := range c.corners {
		if miss := c.corners[k].f.minus(s.target).abs(); miss.finite() {
			least = vec{min(least[0], miss[0]), min(least[1], miss[1])}
		}
	}
	far := s.spread(c.centre(), 1e4*smallestCell)
	return least[0] > 100*far[0] || least[1] > 100*far[1]
}

// closestApproach returns the best of c's corners and the places that an
// unguarded Newton's method visits. At a multiple root it converges linearly.
func (s *survey) closestApproach(at sample, c *cell) sample {
	scale := s.spread(at.u, 100*smallestCell)
	miss := func(f vec) float64 {
		return math.Hypot((f[0]-s.target[0])/scale[0], (f[1]-s.target[1])/scale[1])
	}
	best := at
	for _, corner := range c.corners {
		if miss(corner.f) < miss(best.f) {
			best = corner
		}
	}
	const mostSteps = 50
	side := at.side()
	newton := solve.Newton{MaxSteps: mostSteps, LongestStep: sameMultiple / 10, Limit: stayInSquare, Correction: func(x, step []float64) bool {
		if at = s.at(vec(x)); !at.isDefined || at.side() != side {
			return false
		}
		if miss(at.f) < miss(best.f) {
			best = at
		}
		full := at.jacobian.solve(s.target.minus(at.f))
		if !full.finite() {
			full = vec{smallestCell / 7, smallestCell / 11} // off the critical curve
		}
		*(*vec)(step) = full
		return true
	}}
	start := at.u
	_, _ = newton.Solve(start[:]) // what counts is where it has been
	return best
}

// spread returns how far each component of F strays from the target at a
// distance from u.
func (s *survey) spread(u vec, radius float64) (widest vec) {
	for _, direction := range [4]vec{{1, 0.4}, {-0.4, 1}, {-1, -0.4}, {0.4, -1}} {
		if miss := s.value(u.plus(direction.times(radius))).minus(s.target).abs(); miss.finite() {
			widest = vec{max(widest[0], miss[0]), max(widest[1], miss[1])}
		}
	}
	return widest
}

// admit records a candidate as a simple or a multiple pre-image, or as a doubt.
func (s *survey) admit(at sample, converged bool) {
	if converged && slices.ContainsFunc(s.sites, func(known site) bool { return known.u.distance(at.u) < sameSite }) {
		return
	}
	found := site{sample: at, blur: s.blur(&at)}
	if !converged {
		found.blur = max(found.blur, smallestCell)
	}
	found.multiple = !s.isSimple(&at, found.blur)
	switch {
	case !found.multiple && !converged:
		if aim := at.u.plus(at.jacobian.solve(s.target.minus(at.f))); aim == aim.clamped() {
			s.doubt(at.u)
		} // Otherwise the solution lies just outside the window.
	case found.multiple && !s.reachesTarget(&at):
		s.doubt(at.u)
	case !slices.ContainsFunc(s.sites, func(known site) bool { return known.coincides(&found) }):
		s.sites = append(s.sites, found)
	}
}

// reachesTarget reports whether F equals the target at a place and tends to it
// from all sides. Where a pole's numerator vanishes too, F takes every value
// nearby and tends to the target along one curve only.
func (s *survey) reachesTarget(at *sample) bool {
	near, far := s.spread(at.u, smallestCell), s.spread(at.u, 1e4*smallestCell)
	miss := at.f.minus(s.target)
	return near[0] <= far[0]/50 && near[1] <= far[1]/50 &&
		(miss.dot(miss) < residualTolerance || s.withinNoise(at, s.target))
}

func (s *survey) doubt(u vec) {
	if !slices.ContainsFunc(s.doubts, func(known vec) bool { return known.distance(u) < sameDoubt }) {
		s.doubts = append(s.doubts, u)
	}
}
