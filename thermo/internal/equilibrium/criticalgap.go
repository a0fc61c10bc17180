package equilibrium

import (
	"math"

	"critlab/internal/solve"
	"critlab/internal/vec"
	"critlab/thermo/internal/critical"
)

// jump crosses the critical point that is reach ahead, to the same separation
// on its other side. c.normal must be the separation's gradient.
func (c *curve) jump(apart, reach float64) (middle, beyond node, ok bool) {
	f, guess := c.follower, c.guess.X
	if vec.AddScaledTo(guess, f.Here.X, 2*reach, f.Here.Tangent); f.HasBefore {
		solve.Interpolate(guess, f.Before, f.Here, 1+2*reach/vec.Distance(f.Before.X, f.Here.X))
	}
	beyond.Node = solve.NewNode(len(guess))
	if vec.Dot(c.normal, guess) > -apart/3 || !f.Correct(beyond.Node, guess, c.normal) {
		return middle, beyond, false
	}
	beyond.Face(f.Here.Tangent)
	if vec.Distance(beyond.X, guess) > reach/2 || vec.Distance(beyond.Tangent, f.Here.Tangent) > stride.WidestTurn {
		return middle, beyond, false
	}
	middle = node{Node: solve.NewNode(len(guess)), singular: true}
	solve.Root(func(share float64) float64 {
		c.interpolate(middle.Node, f.Here, beyond.Node, share)
		return vec.Dot(c.normal, middle.X)
	}, 0, 1, apart, vec.Dot(c.normal, beyond.X), shareTolerance)
	miss := anchorMiss
	if apart < narrowestGap {
		miss = max(miss, reach/10)
	}
	middle.critical = c.anchor(middle.X, miss)
	clear(middle.X[:c.density])
	return middle, beyond, middle.critical || apart < narrowestGap
}

// anchor moves an interpolated critical point onto the true one, if that is within miss.
func (c *curve) anchor(u []float64, miss float64) bool {
	T, _ := c.conditions(u)
	root, _, ok := c.system.Newton(critical.Root{T: T, V: math.Exp(-u[c.density])})
	if !ok {
		return false
	}
	exact := c.criticalUnknowns(root)
	if !(vec.Distance(exact, u) < miss) {
		return false
	}
	copy(u, exact)
	return true
}

// criticalUnknowns returns the unknowns at a critical point, and leaves the
// first side's fluid there. ln P is NaN under tension.
func (c *curve) criticalUnknowns(root critical.Root) []float64 {
	fluid, u := c.sides[0].fluid, make([]float64, c.unknowns())
	fluid.Set(root.T, c.z)
	fluid.SetVolume(root.V)
	u[c.density], u[c.temperature], u[c.pressure] = -math.Log(root.V), perLnT*math.Log(root.T), math.Log(fluid.Pressure())
	return u
}

// beside returns a node next to a critical point, on the side of the given sign.
func (c *curve) beside(root critical.Root, sign float64) (node, bool) {
	u, way := c.criticalUnknowns(root), make([]float64, c.unknowns())
	c.sides[0].fluid.Softest(way[:c.ratio])
	widest := 0.0
	for i, z := range c.z {
		way[i] /= math.Sqrt(z)
		way[c.ratio], widest = way[c.ratio]+z*way[i], max(widest, math.Abs(way[i]))
	}
	for i := range c.z {
		way[i] = (way[i] - way[c.ratio]) * c.perLnK
	}
	way[c.density] = -c.beta * way[c.ratio]
	n := node{Node: solve.NewNode(len(u))}
	for apart := min(0.04, max(0.5/widest, narrowestGap)); apart > innerGap/2; apart /= 2 {
		vec.AddScaledTo(c.guess.X, u, sign*apart, way)
		if c.separation(c.guess.X, c.normal); c.follower.Correct(n.Node, c.guess.X, c.normal) {
			return n, true
		}
	}
	return n, false
}
