package equilibrium

import (
	"math"
	"slices"

	"critlab/internal/solve"
	"critlab/internal/vec"
)

// turn ends nodes at the junction before next, whose stability is the opposite,
// and sows the lines that leave from there: each of the two has a stable and an
// unstable side.
func (t *tracer) turn(nodes []node, next node, atLast, atNext verdict) []node {
	last, stable := nodes[len(nodes)-1], !atNext.stable()
	junction := node{Node: solve.NewNode(len(next.X)), junction: true}
	if !stable {
		if atLast, atNext = atNext, atLast; atNext.height == 0 {
			atNext.height = math.NaN()
		}
	}
	v, ok := onset(func(share float64) verdict {
		if !stable {
			share = 1 - share
		}
		if !t.between(junction.Node, last, next, share) {
			return verdict{height: math.NaN()}
		}
		return t.verdictAt(junction.X)
	}, atLast, atNext)
	if !ok {
		if t.lose(last, stable); !stable {
			t.seeds = append(t.seeds, seed{node: next, stable: true, bothWays: true})
		}
		return nodes
	}
	if t.beta > 0 {
		return append(nodes, junction)
	}
	junction = t.branch(junction, v.well)
	t.seeds = append(t.seeds, seed{node: junction, stable: !stable})
	// A node that passed its test by a hair may prove to lie beyond the junction.
	for len(nodes) > 0 && nodes[len(nodes)-1].liesBeyond(junction) {
		nodes = nodes[:len(nodes)-1]
	}
	return append(nodes, junction)
}

// branch sows the line of the third phase at a junction. Its stable side is that
// on which the second phase rises off the plane. It returns the exact junction.
func (t *tracer) branch(junction node, third Phase) node {
	T, P, _ := t.holdSides(junction.X, 2)
	feed, second := Phase{X: t.z, V: t.sides[0].V}, t.sides[1].Phase
	second.X = slices.Clone(second.X)
	start, ok := t.correct(t.pack(T, P, &feed, &third), -1)
	if !ok {
		t.lose(junction, true)
		return junction
	}
	junction, start = t.intersect(junction, start)
	t.markCorner(&junction)
	t.markCorner(&start)
	rise := func(n node) float64 {
		T, P, _ := t.nudged(n)
		return t.heightOf(second.X, second.V, T, P)
	}
	back := start.reversed()
	if rise(start) < rise(back) {
		start, back = back, start
	}
	t.seeds = append(t.seeds, seed{node: start, stable: true}, seed{node: back})
	return junction
}

// markCorner gives all lines that meet at a junction the very same T and P, so
// that no isotherm slips between them.
func (t *tracer) markCorner(n *node) {
	const sameCorner = 5e-7
	n.junction = true
	for _, corner := range t.corners {
		if vec.Distance(corner, n.X[t.temperature:]) < sameCorner {
			copy(n.X[t.temperature:], corner)
			return
		}
	}
	t.corners = append(t.corners, n.X[t.temperature:])
}

func (n node) liesBeyond(other node) bool {
	const near = 0.1
	return vec.Distance(n.X, other.X) < near && vec.Dot(n.X, other.Tangent) >= vec.Dot(other.X, other.Tangent)
}

// intersect moves two nodes along their lines to where they have one T and P. A
// well that is close to a known phase is too shallow to place a junction by its
// depth. Where the lines are too nearly parallel, the nodes stay.
func (c *curve) intersect(a, b node) (node, node) {
	const mostSteps, met, longest = 6, 1e-9, 0.05
	first, second := a, b
	for range mostSteps {
		apartT, apartP := second.X[c.temperature]-first.X[c.temperature], second.X[c.pressure]-first.X[c.pressure]
		if math.Hypot(apartT, apartP) < met {
			return first, second
		}
		firstT, firstP := first.Tangent[c.temperature], first.Tangent[c.pressure]
		secondT, secondP := second.Tangent[c.temperature], second.Tangent[c.pressure]
		cross := firstT*secondP - firstP*secondT
		steps := [2]float64{(apartT*secondP - apartP*secondT) / cross, (apartT*firstP - apartP*firstT) / cross}
		for k, n := range [2]*node{&first, &second} {
			moved := node{Node: solve.NewNode(len(n.X))}
			vec.AddScaledTo(c.guess.X, n.X, steps[k], n.Tangent)
			if !(math.Abs(steps[k]) < longest) || !c.follower.Correct(moved.Node, c.guess.X, n.Tangent) {
				return a, b
			}
			moved.Face(n.Tangent)
			*n = moved
		}
	}
	return a, b
}
