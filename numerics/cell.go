package numerics

import (
	"math"
	"slices"
)

// cell is a rectangle of the domain that may hold a pre-image. Its corners run
// lower left, lower right, upper left, upper right.
type cell struct {
	corners [4]sample
	// nearBarrier marks the parts of a grid cell that a pole or the edge of
	// F's domain crosses.
	nearBarrier bool
}

func (c *cell) size() vec   { return c.corners[3].u.minus(c.corners[0].u) }
func (c *cell) centre() vec { return c.corners[0].u.toward(c.corners[3].u, 0.5) }

// isWhole reports whether F is defined at every corner, with no declared pole between.
func (c *cell) isWhole() bool {
	for k := range c.corners {
		if s := &c.corners[k]; !s.isDefined || s.side() != c.corners[0].side() {
			return false
		}
	}
	return true
}

// offPole samples the map at u or, if that is exactly on the declared pole, a
// hair beside it: a pole's side says more about a cell than NaN does.
func (p *plane) offPole(u vec) sample {
	s := p.at(u)
	if !s.isDefined && p.Pole != nil && s.pole == 0 {
		return p.at(u.plus(vec{1e-13, 0.7e-13}))
	}
	return s
}

func (p *plane) quarter(c *cell, centre sample) [4]cell {
	k := &c.corners
	middle := func(a, b int) sample { return p.offPole(k[a].u.toward(k[b].u, 0.5)) }
	bottom, left, right, top := middle(0, 1), middle(0, 2), middle(1, 3), middle(2, 3)
	return [4]cell{
		{[4]sample{k[0], bottom, left, centre}, c.nearBarrier},
		{[4]sample{bottom, k[1], centre, right}, c.nearBarrier},
		{[4]sample{left, centre, k[2], top}, c.nearBarrier},
		{[4]sample{centre, right, top, k[3]}, c.nearBarrier},
	}
}

// profile is one combination w·(F − q) at a cell's corners. If it has no zero
// in the cell, the cell holds no pre-image.
type profile struct {
	*cell
	value [4]float64
	rise  [4]vec     // the gradient times the cell's size
	reach [4]float64 // the most that the tangent plane changes over the cell
}

func (f *profile) set(c *cell, w, q vec) {
	size := c.size()
	f.cell = c
	for k := range c.corners {
		s := &c.corners[k]
		riseX := (w[0]*s.jacobian[0][0] + w[1]*s.jacobian[1][0]) * size[0]
		riseY := (w[0]*s.jacobian[0][1] + w[1]*s.jacobian[1][1]) * size[1]
		f.value[k] = w[0]*(s.f[0]-q[0]) + w[1]*(s.f[1]-q[1])
		f.rise[k][0], f.rise[k][1], f.reach[k] = riseX, riseY, math.Abs(riseX)+math.Abs(riseY)
	}
}

func (f *profile) widestReach() float64 { return max(f.reach[0], f.reach[1], f.reach[2], f.reach[3]) }

// staysClear reports whether every defined corner is on the same side of zero,
// by more than margin times its reach.
func (f *profile) staysClear(margin float64) bool {
	above, below := true, true
	for k, v := range f.value {
		if f.corners[k].isDefined {
			above, below = above && v > margin*f.reach[k], below && v < -margin*f.reach[k]
		}
	}
	return above || below
}

// bend returns the most that the slopes at the ends of a side differ from the
// side's own rise. It is 0 for a plane, and exceeds every reach across a pole.
func (f *profile) bend() (most float64) {
	for _, side := range [4][3]int{{0, 1, 0}, {2, 3, 0}, {0, 2, 1}, {1, 3, 1}} {
		a, b, axis := side[0], side[1], side[2]
		rise := f.value[b] - f.value[a]
		most = max(most, math.Abs(f.rise[a][axis]-rise)+math.Abs(f.rise[b][axis]-rise))
	}
	return most
}

// touching is the share of its surroundings below which a value may be a zero
// that rounding has lifted. On a fold the slope is no guide, being 0 too.
const touching = 1e-7

// hasNoZero judges a cell on which F is defined. A profile that is nearly a
// plane needs less room than its reach: a parabola dips below its corners by a
// quarter of its bend at the most. With cautious set, the widest reach counts
// for every corner.
func (f *profile) hasNoZero(cautious bool) bool {
	if low, high := slices.Min(f.value[:]), slices.Max(f.value[:]); !(low > 0 || high < 0) {
		return false
	}
	bend, widest := f.bend(), f.widestReach()
	if f.nearBarrier && bend > widest+1e-9*math.Abs(f.value[0]) {
		return false
	}
	for k, reach := range f.reach {
		if cautious {
			reach = widest
		}
		if !(math.Abs(f.value[k]) > min(reach, 2*bend+widest/50)+touching*widest) {
			return false
		}
	}
	return true
}

// runsAway reports whether the values move away from zero toward a barrier in
// the cell or, with none in it, are of one sign and monotonic.
func (f *profile) runsAway() bool {
	hasBarrier, monotonic := false, true
	for k := range f.corners {
		from := &f.corners[k]
		for l := range f.corners {
			to := &f.corners[l]
			// A corner that dwarfs another is on the pole, where differences give no slope.
			if !from.isDefined || k == l || f.dwarfs(k) {
				continue
			}
			slope := f.rise[k].dot(vec{float64(l%2 - k%2), float64(l/2 - k/2)})
			if !to.isDefined || to.side() != from.side() || f.value[k]*f.value[l] <= 0 {
				if hasBarrier = true; !(slope*f.value[k] > 0) {
					return false
				}
			} else if slope*(f.value[l]-f.value[k]) < 0 && k+l != 3 {
				monotonic = false
			}
		}
	}
	return hasBarrier || monotonic
}

func (f *profile) dwarfs(k int) bool {
	return slices.ContainsFunc(f.value[:], func(v float64) bool { return math.Abs(f.value[k]) > 100*math.Abs(v) }) && f.bend() > f.widestReach()
}

// isEmpty reports whether the cell holds no pre-image of q. crowd counts the
// cells along barriers; when they are many, a weaker argument is accepted.
func (c *cell) isEmpty(q vec, crowd int) bool {
	const marginBesideUndefined = 16 // enough for a logarithm down to the smallest cell
	defined := c.corners[0].isDefined && c.corners[1].isDefined && c.corners[2].isDefined && c.corners[3].isDefined
	var f profile
	var runsAway, hasSmooth bool
	for _, w := range [2]vec{{1, 0}, {0, 1}} {
		f.set(c, w, q)
		if defined && f.hasNoZero(false) || !defined && f.staysClear(marginBesideUndefined) {
			return true
		}
		if crowd > crowdedCells && c.nearBarrier {
			runsAway = runsAway || f.runsAway()
			hasSmooth = hasSmooth || defined && f.bend() < f.widestReach()/4
		}
	}
	// A smooth component thins the crowd by itself once the cells are smaller
	// than the gap between its level curve and the pole, so it gets more time.
	if runsAway && (!hasSmooth || crowd > overcrowdedCells) {
		return true
	}
	if !c.isWhole() {
		return false
	}
	// Where the level curves of F1 and F2 run side by side, both pass through
	// a long row of cells. The combinations that cancel their common slope
	// tell them apart.
	var mean matrix
	for k := range c.corners {
		mean[0], mean[1] = mean[0].plus(c.corners[k].jacobian[0]), mean[1].plus(c.corners[k].jacobian[1])
	}
	for axis := range 2 {
		if f.set(c, vec{mean[1][axis], -mean[0][axis]}.unit(), q); f.hasNoZero(true) {
			return true
		}
	}
	return false
}

// isOneToOne reports whether J changes so little over the cell that it, and a
// rim of a quarter of its size, can hold only one pre-image.
func (c *cell) isOneToOne(centre *sample) bool {
	if !c.isWhole() || !centre.isDefined {
		return false
	}
	for k := range c.corners {
		s := &c.corners[k]
		offset := s.u.minus(centre.u)
		departure := centre.jacobian.solve(s.f.minus(centre.f)).distance(offset)
		if !(centre.jacobian.change(s.jacobian) < 0.3 && departure < 0.3*offset.length()) {
			return false
		}
	}
	return true
}
