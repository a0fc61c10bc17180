package equilibrium

import (
	"math"

	"critlab/internal/solve"
	"critlab/internal/vec"
)

// A straight stroke may stray from its line by sagInT of T or else by sagInP of
// P. Steps aim at usualSag of that, and are split beyond widestSag.
const (
	sagInT, sagInP      = 1e-3, 1e-2
	usualSag, widestSag = 0.7, 0.9
)

// cubic is one unknown between two nodes: its first value, its change, and its
// slopes in the share of the way.
type cubic struct{ start, change, first, last float64 }

func along(a, b solve.Node, unknown int, length float64) cubic {
	return cubic{a.X[unknown], b.X[unknown] - a.X[unknown], length * a.Tangent[unknown], length * b.Tangent[unknown]}
}

func (c cubic) rise(s float64) float64 {
	return s*c.change + s*(1-s)*((1-s)*(c.first-c.change)-s*(c.last-c.change))
}

func (c cubic) slope(s float64) float64 {
	return c.first*(1-s)*(1-3*s) + c.last*s*(3*s-2) + 6*c.change*s*(1-s)
}

// doublesBack returns a share at which the slope is opposite to that at both ends.
func (c cubic) doublesBack() (share float64, ok bool) {
	share = (2*c.first + c.last - 3*c.change) / (3*(c.first+c.last) - 6*c.change)
	return share, c.first*c.last > 0 && share > 0 && share < 1 && c.slope(share)*c.first < 0
}

// sag returns how far the line strays from the stroke between two nodes, as a
// share of what is allowed.
func (c *curve) sag(a, b solve.Node) (widest float64) {
	length := vec.Distance(a.X, b.X)
	lnT, lnP := along(a, b, c.temperature, length), along(a, b, c.pressure, length)
	strokeT, strokeP := math.Exp(lnT.change/perLnT)-1, math.Exp(lnP.change)-1
	for _, share := range [...]float64{0.25, 0.5, 0.75} {
		T, P := math.Exp(lnT.rise(share)/perLnT), math.Exp(lnP.rise(share))
		area := math.Abs((T-1)*strokeP - (P-1)*strokeT)
		if scale := max(math.Abs(strokeT)*sagInP*P, math.Abs(strokeP)*sagInT*T); area > widest*scale {
			widest = area / scale
		}
	}
	return widest
}

// refine appends the nodes after a up to b: b itself, each turning point of T or
// P, and as many more as strokes need. So both are monotonic between neighbours.
func (c *curve) refine(nodes []node, a, b node, depth int) []node {
	const deepest, flat = 8, 1e-8
	if depth == deepest {
		return append(nodes, b)
	}
	share, splits := 0.5, c.sag(a.Node, b.Node) > widestSag
	for _, unknown := range [2]int{c.temperature, c.pressure} {
		first, last := a.Tangent[unknown], b.Tangent[unknown]
		if min(math.Abs(first), math.Abs(last)) < flat || len(c.z) == 1 {
			continue
		}
		if first*last < 0 {
			if turn, ok := c.locate(a, b, func(n solve.Node) float64 { return n.Tangent[unknown] }); ok {
				// Next to a critical point the line is known only by interpolation.
				turn.Tangent[unknown], turn.singular = 0, c.separation(turn.X, c.normal) < innerGap
				return c.refine(c.refine(nodes, a, turn, depth+1), turn, b, depth+1)
			}
		}
		if back, ok := along(a.Node, b.Node, unknown, vec.Distance(a.X, b.X)).doublesBack(); ok {
			share, splits = back, true
		}
	}
	if splits {
		if middle := (node{Node: solve.NewNode(len(a.X))}); c.between(middle.Node, a, b, share) {
			middle.singular = c.separation(middle.X, c.normal) < innerGap
			return c.refine(c.refine(nodes, a, middle, depth+1), middle, b, depth+1)
		}
	}
	return append(nodes, b)
}
