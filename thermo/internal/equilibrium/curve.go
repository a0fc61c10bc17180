package equilibrium

import (
	"math"

	"critlab/internal/solve"
	"critlab/internal/vec"
	"critlab/thermo/internal/critical"
)

// node is a solution of a split's equations, with the way on.
type node struct {
	solve.Node
	// singular marks where the phases become one, and critical that the critical
	// conditions have been solved there.
	singular, critical bool
	// junction marks where a third phase touches the plane.
	junction bool
	// kind is that of the stretch that leads to the node.
	kind Kind
}

func (n node) reversed() node {
	n.Node = n.Clone()
	vec.Scale(n.Tangent, -1)
	return n
}

// curve finds the nodes of a split's lines, whether or not they are stable.
type curve struct {
	*split
	system   critical.System
	follower *solve.Follower
	normal   []float64
	guess    solve.Node
}

var stride = solve.Stride{
	Tolerance: 1e-6, Shortest: 1e-7, UsualMiss: 2e-3, WidestMiss: 2e-2, UsualTurn: 0.25, WidestTurn: 0.6,
}

const (
	firstStep = 0.08
	// No step changes ln T or ln P by more than these.
	longestInLnT, longestInLnP = 0.05, 0.5
	// A line is followed to within widestGap of a critical point, in separation,
	// and on towards narrowestGap until a jump across it lands within anchorMiss.
	widestGap, narrowestGap, anchorMiss = 0.12, 0.015, 1e-4
	// longestJump is for a liquid–liquid line, which can stay nearly critical for long.
	longestJump = 1.5
	// Within innerGap, rounding spoils Newton's method more than interpolation errs.
	innerGap = 0.005
	// shareTolerance is how closely an event is placed between two nodes.
	shareTolerance = 1e-8
)

func newCurve(system critical.System, beta float64) *curve {
	c := &curve{split: newSplit(system.Model, system.Z, beta), system: system}
	c.follower, c.normal, c.guess = solve.NewFollower(c.unknowns(), c.linearise, stride), make([]float64, c.unknowns()), solve.NewNode(c.unknowns())
	c.follower.Corrector.Judge, c.follower.Corrector.MaxSteps = c.judge, 10
	c.follower.Review = func(next solve.Node) (float64, bool) {
		// Only a jump may cross a critical point. advance has set the normal.
		return math.Sqrt(usualSag / c.sag(c.follower.Here, next)), vec.Dot(c.normal, next.X) > 0
	}
	return c
}

// judge ends Newton's method. Next to a critical point the equations are of
// third order in the separation, and rounding grows accordingly.
func (c *curve) judge(size, previous float64) solve.Verdict {
	const rounding, worstRounding, exact = 1e-13, 2e-11, 1e-10
	noise := rounding
	if size > previous/4 {
		noise = worstRounding
	}
	noise = min(noise/(c.apart*c.apart*c.apart), c.apart/4)
	switch {
	case size < exact, size < max(stride.Tolerance*min(1, c.apart), noise) && !math.IsInf(previous, 1):
		return solve.Converged
	case !(size < 2*previous):
		return solve.Diverged
	}
	return solve.Continue
}

// correct returns the node that is reached from guess with the given unknown
// held, or with none if that is negative.
func (c *curve) correct(guess []float64, held int) (node, bool) {
	n, normal := node{Node: solve.NewNode(len(guess))}, []float64(nil)
	if held >= 0 {
		normal = c.normal
		clear(normal)
		normal[held] = 1
	}
	ok := c.follower.Correct(n.Node, guess, normal)
	if ok && held >= 0 {
		n.X[held] = guess[held]
	}
	return n, ok
}

// advance appends the follower's next node to ahead, after the critical point
// if it passes one. It appends nothing if the line is lost.
func (c *curve) advance(ahead []node) []node {
	const nearer = 0.6
	f := c.follower
	way := f.Here.Tangent
	f.Step = min(f.Step, perLnT*longestInLnT/math.Abs(way[c.temperature]), longestInLnP/math.Abs(way[c.pressure]))
	apart := c.separation(f.Here.X, c.normal)
	if reach := -apart / vec.Dot(c.normal, way); reach > 0 {
		if apart < widestGap && reach < 4*max(f.Step, firstStep) || apart < narrowestGap && reach < longestJump {
			if middle, beyond, ok := c.jump(apart, reach); ok {
				f.Resume(beyond.Node, reach)
				return append(ahead, middle, beyond)
			}
		}
		f.Step = min(f.Step, nearer*reach)
	}
	if !f.Advance() {
		return ahead
	}
	return append(ahead, node{Node: f.Here.Clone()})
}

// interpolate sets dst, with its tangent, to the cubic through two nodes.
func (c *curve) interpolate(dst, a, b solve.Node, share float64) {
	solve.Interpolate(dst.X, a, b, share)
	length := vec.Distance(a.X, b.X)
	for i := range dst.Tangent {
		dst.Tangent[i] = along(a, b, i, length).slope(share)
	}
	vec.Scale(dst.Tangent, 1/vec.Norm(dst.Tangent))
}

// between sets dst to the node at a share of the way between two neighbours.
func (c *curve) between(dst solve.Node, a, b node, share float64) bool {
	if !a.singular && !b.singular {
		return c.follower.Between(dst, a.Node, b.Node, share)
	}
	c.interpolate(c.guess, a.Node, b.Node, share)
	if c.separation(c.guess.X, c.normal) > innerGap && c.follower.Between(dst, a.Node, b.Node, share) {
		return true
	}
	// Where the line runs far while the phases hardly differ, the cubic is good
	// enough for the separation, but T or P must be solved for.
	const far = 5
	c.pinned = vec.Distance(a.X[c.density:], b.X[c.density:]) > far*math.Abs(vec.Dot(c.normal, a.X)-vec.Dot(c.normal, b.X))
	if !c.pinned || !c.follower.Between(dst, a.Node, b.Node, share) {
		copy(dst.X, c.guess.X)
	}
	copy(dst.Tangent, c.guess.Tangent)
	c.pinned = false
	return true
}

// locate returns the node between two neighbours at which value is 0.
func (c *curve) locate(a, b node, value func(solve.Node) float64) (node, bool) {
	n := node{Node: solve.NewNode(len(a.X)), kind: b.kind}
	_, ok := solve.Root(func(share float64) float64 {
		if !c.between(n.Node, a, b, share) {
			return math.NaN()
		}
		return value(n.Node)
	}, 0, 1, value(a.Node), value(b.Node), shareTolerance)
	return n, ok
}

// reaching returns the node between two neighbours at which an unknown has a value.
func (c *curve) reaching(a, b node, unknown int, value float64) (node, bool) {
	for _, end := range [2]node{a, b} {
		if end.X[unknown] == value {
			end.kind = b.kind
			return end, true
		}
	}
	n, ok := c.locate(a, b, func(n solve.Node) float64 { return n.X[unknown] - value })
	if rest := (value - n.X[unknown]) / n.Tangent[unknown]; math.Abs(rest) < innerGap {
		vec.AddScaled(n.X, rest, n.Tangent) // what rounding left
	}
	n.X[unknown] = value
	return n, ok
}

// passes reports whether the line between two neighbours runs through u.
func (c *curve) passes(a, b node, u []float64) bool {
	const tolerance = 1e-5
	share, near := solve.ShareOf(u, a.X, b.X, tolerance)
	if !near {
		return false
	}
	n := solve.NewNode(len(u))
	return c.between(n, a, b, share) && vec.Distance(n.X, u) < tolerance
}
