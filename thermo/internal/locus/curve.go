package locus

import (
	"fmt"
	"math"
	"slices"
)

const (
	firstStep = 0.05
	// longestStep holds in ln T; the other coordinates may move further where
	// their logit stretches a dilute or a dense end.
	longestStep = 0.3
	// A step that fails at cornerStep is taken to cross a corner or another curve.
	cornerStep = 1e-8
	// No picture needs a stroke shorter than this.
	shortestStroke = 1e-4
	// The predictor aims at usualMiss. A step is refused if it misses by more
	// than widestMiss or turns by more than widestTurn (radians), since it may
	// then have landed on another curve.
	usualMiss, widestMiss = 2e-4, 3e-3
	usualTurn, widestTurn = 0.15, 0.35
	maxNodes              = 20000
)

// curve is a row of nodes whose tangents point to the next.
type curve struct {
	nodes []node
	ends  [2]End
}

// follow returns the whole curve through the seed.
func follow(f family, seed node, stop func() error) (curve, error) {
	c := curve{nodes: append(make([]node, 0, 64), seed)}
	if err := c.extend(f, stop); err != nil || c.ends[1] == Closed {
		c.ends[0] = Closed
		return c, err
	}
	c.reverse()
	err := c.extend(f, stop)
	return c, err
}

func (c *curve) reverse() {
	slices.Reverse(c.nodes)
	for i := range c.nodes {
		c.nodes[i].tangent = c.nodes[i].tangent.times(-1)
	}
	c.ends[0], c.ends[1] = c.ends[1], c.ends[0]
}

func (c *curve) last() *node { return &c.nodes[len(c.nodes)-1] }

// contains reports whether the solution x lies on the curve.
func (c *curve) contains(f family, x vector) bool {
	for i := 1; i < len(c.nodes); i++ {
		if passesThrough(f, &c.nodes[i-1], &c.nodes[i], x) {
			return true
		}
	}
	return false
}

// walker is the state of a continuation.
type walker struct {
	family family
	step   float64
	// sense turns the gradients' cross product into the way forward. A step
	// that lands on the far side of a near crossing finds it reversed.
	sense float64
	// before is the node before the last, or nil at a start or a corner.
	before *node
}

// extend continues the curve from its last node until it ends. It gives up with
// stop's error, which it asks for at every step.
func (c *curve) extend(f family, stop func() error) error {
	w := walker{family: f, step: firstStep}
	w.restart(c.last())
	for len(c.nodes) < maxNodes {
		if err := stop(); err != nil {
			return err
		}
		here := c.last()
		next, ok := w.advance(here)
		if !ok || c.isStalled() {
			c.ends[1] = obstacleAt(f, here)
			return nil
		}
		if len(c.nodes) > 3 && passesThrough(f, here, &next, c.nodes[0].x) {
			first := c.nodes[0]
			c.nodes, c.ends[1] = append(c.nodes, first), Closed
			return nil
		}
		c.nodes = append(c.nodes, next)
		if end, over := f.beyond(c.last()); over {
			c.ends[1] = end
			return nil
		}
	}
	return lostAt(c.last())
}

func lostAt(n *node) error {
	return fmt.Errorf("%w beyond T = %.6g K and P = %.6g Pa", ErrLost, n.T, n.P)
}

// isStalled reports whether rounding has kept the steps tiny for long.
func (c *curve) isStalled() bool {
	const steps, headway = 200, 1e-3
	return len(c.nodes) > steps && c.last().x.minus(c.nodes[len(c.nodes)-steps].x).norm() < headway
}

// obstacleAt names a dead end.
func obstacleAt(f family, n *node) End {
	if f.linearise(n.x.plus(100*cornerStep, n.tangent), n.mode) == nil {
		return Edge
	}
	return Singular
}

// checkEnds accepts a singular end only if it is unstable.
func (c *curve) checkEnds() error {
	for side, n := range [2]*node{&c.nodes[0], c.last()} {
		if c.ends[side] == Singular && n.Stable {
			return lostAt(n)
		}
	}
	return nil
}

func (w *walker) restart(n *node) {
	w.before, w.sense = nil, 1
	if l := w.family.linearise(n.x, n.mode); l != nil && l.gradient[0].cross(l.gradient[1]).dot(n.tangent) < 0 {
		w.sense = -1
	}
}

// advance returns the next node, and chooses the step after it.
func (w *walker) advance(here *node) (node, bool) {
	for w.step = min(w.step, longestFrom(here), w.family.longestStep(here)); w.step >= cornerStep; w.step /= 2 {
		guess := here.x.plus(w.step, here.tangent)
		if w.before != nil {
			guess = hermite(w.before, here, 1+w.step/here.x.minus(w.before.x).norm())
		}
		next, ok := correct(w.family, guess, here.tangent, here.mode)
		if !ok {
			continue
		}
		next.tangent = next.tangent.times(w.sense)
		miss, turn := next.x.minus(guess).norm(), next.tangent.minus(here.tangent).norm()
		sag := w.sag(here, &next)
		// Lines crowd together towards an apex, so it is neared by degrees.
		stiffening := max(next.stiffness/here.stiffness, here.stiffness/next.stiffness)
		if miss > min(widestMiss, w.step/5) || turn > widestTurn || stiffening > 4 || sag > 2.5 && w.step > shortestStroke {
			continue
		}
		w.step *= max(0.5, min(2, math.Sqrt(math.Sqrt(usualMiss/miss)), usualTurn/turn, 1/math.Sqrt(sag)))
		if fall := here.stiffness - next.stiffness; fall > 0 {
			w.step = min(w.step, 0.7*next.stiffness/fall*next.x.minus(here.x).norm())
		}
		w.step, w.before = max(w.step, cornerStep), here
		return next, true
	}
	return w.leap(here)
}

func longestFrom(n *node) float64 {
	scaled := vector{n.tangent.param / (1 + n.x.param*n.x.param/8), n.tangent.lnT, n.tangent.packing / (1 + n.x.packing*n.x.packing/8)}
	return min(longestStep/scaled.norm(), straightBeyond/10)
}

// sag estimates from second differences how far the stroke from b to c strays.
func (w *walker) sag(b, c *node) float64 {
	a := w.before
	if a == nil {
		return 0
	}
	first, second := b.x.minus(a.x).norm(), c.x.minus(b.x).norm()
	scale := second * second / (4 * (first + second))
	bend := func(a, b, c float64) float64 { return scale * math.Abs((c-b)/second-(b-a)/first) }
	return w.family.sag(b, bend(a.Value, b.Value, c.Value), bend(a.T, b.T, c.T), bend(a.P, b.P, c.P))
}

// leap steps over a point at which the curve is not smooth: a crossing with
// another, as in a symmetric mixture, or the corner at which Soave's √α changes
// sign. A corner lies at one temperature, so the second try holds that fixed.
func (w *walker) leap(here *node) (node, bool) {
	onward := vector{lnT: math.Copysign(1, here.tangent.lnT)}
	for length := 100 * cornerStep; length < widestMiss; length *= 4 {
		for _, way := range [2]vector{here.tangent, onward} {
			next, ok := correct(w.family, here.x.plus(length, way), way, here.mode)
			if !ok || next.x.minus(here.x).norm() > 100*length {
				continue
			}
			if next.tangent.dot(way) < 0 {
				next.tangent = next.tangent.times(-1)
			}
			w.step = length
			w.restart(&next)
			return next, true
		}
	}
	return node{}, false
}
