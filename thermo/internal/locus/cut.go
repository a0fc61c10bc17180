package locus

import (
	"cmp"
	"math"
	"slices"
)

// addTurns inserts the points at which the parameter turns back, and returns them.
func (c *curve) addTurns(f *follower) (turns []node) {
	// A symmetric mixture has a line of constant composition, along which
	// rounding alone sets the sign.
	const noise = 1e-9
	for i := 1; i < len(c.nodes); i++ {
		a, b := &c.nodes[i-1], &c.nodes[i]
		if !opposite(a.tangent[param], b.tangent[param]) || math.Abs(a.tangent[param]-b.tangent[param]) < noise {
			continue
		}
		turn := f.locate(a, b, func(n *node) float64 { return n.tangent[param] })
		turns = append(turns, turn)
		if min(turn.x.distance(a.x), turn.x.distance(b.x)) > noise {
			c.nodes = slices.Insert(c.nodes, i, turn)
			i++
		}
	}
	return turns
}

// clip returns the parts of the curve on which margin is not negative. Each cut
// is made exactly where margin is 0, and is an end of the given kind.
func (c *curve) clip(f *follower, margin func(*node) float64, cut End) (parts []curve) {
	start, from := 0, c.ends[0]
	var entry []node
	for i := 1; i < len(c.nodes); i++ {
		a, b := &c.nodes[i-1], &c.nodes[i]
		if !opposite(margin(a), margin(b)) {
			continue
		}
		crossing := f.locate(a, b, margin)
		if crossing.x == a.x || crossing.x == b.x {
			// Rounding hides the curve here, so it ends at its last node inside.
			crossing = *slices.MaxFunc([]*node{a, b}, func(p, q *node) int { return cmp.Compare(margin(p), margin(q)) })
		}
		if crossing.Stable = a.Stable && b.Stable; margin(a) < 0 {
			start, from, entry = i, cut, []node{crossing}
		} else {
			parts = append(parts, curve{slices.Concat(entry, c.nodes[start:i], []node{crossing}), [2]End{from, cut}})
		}
	}
	switch {
	case margin(c.last()) < 0:
		return parts
	case entry == nil:
		return []curve{*c}
	}
	final := curve{slices.Concat(entry, c.nodes[start:]), [2]End{from, c.ends[1]}}
	if final.ends[1] != Closed {
		return append(parts, final)
	}
	parts[0] = curve{append(final.nodes, parts[0].nodes[1:]...), [2]End{cut, cut}}
	return parts
}
