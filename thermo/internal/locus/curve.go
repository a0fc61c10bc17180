package locus

import (
	"fmt"
	"slices"

	"critlab/internal/vec"
)

const maxNodes = 20000

// curve is a row of nodes whose tangents point to the next.
type curve struct {
	nodes []node
	ends  [2]End
}

// follow returns the whole curve through the seed.
func follow(f *follower, seed node, stop func() error) (curve, error) {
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
		vec.Scale(c.nodes[i].tangent[:], -1)
	}
	c.ends[0], c.ends[1] = c.ends[1], c.ends[0]
}

func (c *curve) last() *node { return &c.nodes[len(c.nodes)-1] }

// contains reports whether the solution x lies on the curve.
func (c *curve) contains(f *follower, x coordinates) bool {
	for i := 1; i < len(c.nodes); i++ {
		if f.passesThrough(&c.nodes[i-1], &c.nodes[i], x) {
			return true
		}
	}
	return false
}

// extend continues the curve from its last node until it ends. It gives up with
// stop's error, which it asks for at every step.
func (c *curve) extend(f *follower, stop func() error) error {
	f.resume(c.last())
	for len(c.nodes) < maxNodes {
		if err := stop(); err != nil {
			return err
		}
		here := c.last()
		if !f.advance(here) || c.isStalled() {
			c.ends[1] = obstacleAt(f, here)
			return nil
		}
		if len(c.nodes) > 3 && f.passesThrough(here, &f.next, c.nodes[0].x) {
			first := c.nodes[0]
			c.nodes, c.ends[1] = append(c.nodes, first), Closed
			return nil
		}
		c.nodes = append(c.nodes, f.next)
		if end, over := f.family.beyond(c.last()); over {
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
	return len(c.nodes) > steps && c.last().x.distance(c.nodes[len(c.nodes)-steps].x) < headway
}

// obstacleAt names a dead end.
func obstacleAt(f *follower, n *node) End {
	const probe = 1e-6
	if f.family.linearise(n.x.plus(probe, n.tangent), n.mode) == nil {
		return Edge
	}
	return Singular
}

// checkEnds accepts a singular end only if it is unstable, or above the ceiling in Pa.
func (c *curve) checkEnds(ceiling float64) error {
	for side, n := range [2]*node{&c.nodes[0], c.last()} {
		if c.ends[side] == Singular && n.Stable && n.P <= ceiling {
			return lostAt(n)
		}
	}
	return nil
}
