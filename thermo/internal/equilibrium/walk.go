package equilibrium

import (
	"math"
	"slices"

	"critlab/thermo/internal/stability"
)

const (
	mostNodes = 5000
	// shortestForesight keeps a well that creeps along the plane from halting the line.
	shortestForesight = 0.02
	// A well far from both phases is seen long before it reaches the plane. So
	// until a third well has been seen at all, only every farStride-th node is
	// searched for those; the first sight of one starts the piece afresh.
	farStride = 3
)

// walk follows a line from start for as long as its stability stays as given,
// and reports whether it came back there.
func (t *tracer) walk(start node, stable bool) (nodes []node, closed bool) {
	t.follower.Resume(start.Node, firstStep)
	nodes = append(make([]node, 0, 64), start)
	sparing := stable && !t.sawThird && len(t.lost) == 0
	var known verdict // 0 at the start, which may be a junction
	var ahead []node
	for len(nodes) < mostNodes && !t.stopped() {
		if ahead = t.nextNodes(ahead[:0], nodes[len(nodes)-1]); len(ahead) == 0 {
			break
		}
		for _, next := range ahead {
			last := nodes[len(nodes)-1]
			next, ends := t.clip(last, next)
			switch {
			case next.X == nil:
				t.lose(last, stable && !ends)
				return nodes, false
			case len(nodes) > 3 && t.passes(last, next, start.X):
				return append(nodes, start), true
			case stable && len(nodes) > 1:
				if end, ok := t.findLost(last, next); ok {
					next, ends = end, true
				}
			}
			// Past its critical point, a line of a pure fluid or of one quality is another.
			ends = ends || next.critical && (len(t.z) == 1 || t.beta > 0)
			search := (*stability.Test).Search
			if sparing && !ends && len(nodes)%farStride != 1 {
				search = (*stability.Test).SearchNear
			}
			v := t.verdictBy(search, next.X)
			if t.sawThird = t.sawThird || !math.IsInf(v.height, 1); t.sawThird && sparing && len(nodes) > 1 {
				return t.walk(start, stable)
			}
			switch sparing = sparing && !t.sawThird; {
			case v.stable() != stable:
				return t.turn(nodes, next, known, v), false
			case !stable && (math.IsNaN(v.height) || !next.singular && t.insideSpinodal()):
				return nodes, false
			case ends:
				return append(nodes, next), false
			}
			nodes, known = append(nodes, next), v
		}
		here := nodes[len(nodes)-1]
		foresight := t.foresight(func() (T, P float64, ok bool) { return t.nudged(here) })
		t.follower.Step = min(t.follower.Step, max(foresight, shortestForesight))
	}
	t.lose(nodes[len(nodes)-1], stable)
	return nodes, false
}

// nextNodes appends the nodes of the follower's next step from last, if it can take one.
func (c *curve) nextNodes(nodes []node, last node) []node {
	var room [2]node
	for _, next := range c.advance(room[:0]) {
		nodes, last = c.refine(nodes, last, next, 0), next
	}
	return nodes
}

// findLost returns the end of a piece that was lost, coming the other way,
// between two neighbours. It is then lost no more.
func (t *tracer) findLost(last, next node) (node, bool) {
	for k, end := range t.lost {
		if t.passes(last, next, end.X) {
			t.lost = slices.Delete(t.lost, k, k+1)
			end = end.reversed()
			end.Face(next.Tangent)
			return end, true
		}
	}
	return node{}, false
}

// clip returns next, or else the node at which the line leaves the limits on the
// way there, and true. That node is empty if the line has left them at last, or
// if it cannot be found.
func (t *tracer) clip(last, next node) (_ node, leaves bool) {
	for k, unknown := range [2]int{t.temperature, t.pressure} {
		edge := min(max(next.X[unknown], t.lo[k]), t.hi[k])
		if edge == next.X[unknown] {
			continue
		}
		if (last.X[unknown]-edge)*(next.X[unknown]-edge) >= 0 {
			return node{}, true
		}
		var ok bool
		if next, ok = t.reaching(last, next, unknown, edge); !ok {
			return node{}, false
		}
		leaves = true
	}
	return next, leaves
}
