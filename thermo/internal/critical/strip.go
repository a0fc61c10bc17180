package critical

import "math"

const (
	// A branch counts as followed across a strip if its eigenvector turns by
	// less than leastAlignment (a cosine) and T moves by less than longestMove.
	leastAlignment = 0.95
	longestMove    = 0.25
	// safety is how many times its own curvature the cubic form must keep
	// clear of zero, or rise by, for a branch to be settled.
	safety = 6
	// leastDepth is how often a strip with a change of sign is halved in any
	// case: three close roots can look like one on a straight line.
	leastDepth = 1
	// islandShare is the widest strip in which no island is expected, as a
	// share of the free volume.
	islandShare = 0.05
	// negligibleCubic is the cubic form's rounding noise.
	negligibleCubic = 1e-11
)

// stripHistory is what a strip's parent knew.
type stripHistory struct {
	depth int
	// bend is the curvature expected here, which guards against a middle
	// column that lies on an inflection.
	bend float64
}

// strip finds the roots between two columns.
func (s *scan) strip(left, right column, history stripHistory) {
	if s.err != nil {
		return
	}
	if right.eta-left.eta < narrowestStrip {
		s.closeStrip(left, right)
		return
	}
	crossings, vectors := len(s.crossings), len(s.vectors)
	middle := s.column((left.eta + right.eta) / 2)
	if settled, bend := s.settle(left, middle, right, history); !settled || s.hasIslands && right.eta-left.eta > islandShare*(1-right.eta) {
		if err := s.task.Err(); err != nil {
			s.err = err
		}
		history = stripHistory{history.depth + 1, bend / 4}
		s.strip(left, middle, history)
		s.strip(middle, right, history)
	}
	s.crossings, s.vectors = s.crossings[:crossings], s.vectors[:vectors]
}

// settle records the roots of every branch across three columns, and reports
// whether it could vouch for all of them.
func (s *scan) settle(left, middle, right column, history stripHistory) (settled bool, bend float64) {
	count := min(len(left.crossings), len(middle.crossings), len(right.crossings))
	for _, c := range [...]*column{&middle, &left, &right} {
		if s.dropOutside(c, count); len(c.crossings) != count || c.stableBelow != middle.stableBelow {
			return false, 0
		}
	}
	a, m, b := left.crossings, middle.crossings, right.crossings
	settled = !mayHideIsland(left, middle, right)
	for i := range count {
		branchSettled, branchBend := s.settleBranch(&a[i], &m[i], &b[i], history)
		settled, bend = settled && branchSettled, max(bend, branchBend)
	}
	return settled, bend
}

// mayHideIsland reports whether the eigenvalue comes so much closer to zero in
// one column than in another that it may cross between them.
func mayHideIsland(left, middle, right column) bool {
	const nearZero, steadiness, narrowestIsland = 0.05, 4, 1e-4
	farthest := max(left.nearMiss, middle.nearMiss, right.nearMiss)
	for _, miss := range [...]float64{left.nearMiss, middle.nearMiss, right.nearMiss} {
		if miss > 0 && miss < min(nearZero, farthest/steadiness) {
			return right.eta-left.eta > narrowestIsland
		}
	}
	return false
}

// dropOutside sheds crossings well beyond the window until count are left. They
// belong to branches that leave the scanned range inside the strip. One that is
// only just outside may yet curl through the window before it leaves.
func (s *scan) dropOutside(c *column, count int) {
	for len(c.crossings) > count {
		switch last := len(c.crossings) - 1; {
		case c.crossings[0].T < s.tooCold:
			c.crossings, c.stableBelow = c.crossings[1:], !c.stableBelow
		case c.crossings[last].T > s.tooHot:
			c.crossings = c.crossings[:last]
		default:
			return
		}
	}
}

func (s *scan) settleBranch(a, m, b *crossing, history stripHistory) (settled bool, bend float64) {
	cubicA, alignedA := a.orientedBy(m)
	cubicB, alignedB := b.orientedBy(m)
	move := math.Abs(b.T - a.T)
	// A branch that doubles back inside the strip shows as a jump in one half.
	jumps := math.Abs(2*m.T-a.T-b.T) > move/4+0.01*m.T
	// Where the gap nearly closes, the eigenvector can turn right round unseen.
	pinched := 2*min(a.gap, m.gap, b.gap) < max(a.gap, m.gap, b.gap)
	if !alignedA || !alignedB || jumps || pinched || move > longestMove*m.T {
		return false, 0
	}
	s.flat = max(math.Abs(cubicA), math.Abs(m.cubic), math.Abs(cubicB)) < negligibleCubic
	bend = math.Abs(m.cubic - (cubicA+cubicB)/2)
	clearance := safety * max(bend, history.bend)
	monotonic := math.Abs(cubicB-cubicA) > 2*clearance
	switch {
	case !opposite(cubicA, m.cubic) && !opposite(m.cubic, cubicB):
		// A line that ends close to zero may yet curl through it and back.
		nearest := min(math.Abs(cubicA), math.Abs(m.cubic), math.Abs(cubicB))
		return (monotonic || nearest > clearance) && nearest > math.Abs(cubicB-cubicA)/4, bend
	case !monotonic || history.depth < leastDepth:
		return false, bend
	case opposite(cubicA, m.cubic):
		return s.polish(a, m, cubicA, m.cubic), bend
	default:
		return s.polish(m, b, m.cubic, cubicB), bend
	}
}

// orientedBy returns the cubic form with the eigenvector turned the way of a
// neighbour's, since the form is odd in it, and whether the two are close.
func (c *crossing) orientedBy(neighbour *crossing) (cubic float64, aligned bool) {
	var cosine float64
	for i, u := range c.u {
		cosine += u * neighbour.u[i]
	}
	if cosine < 0 {
		return -c.cubic, -cosine > leastAlignment
	}
	return c.cubic, cosine > leastAlignment
}

// closeStrip handles a strip too narrow to halve. The spinodal turns back in
// it, or has a corner, so any two neighbouring points may enclose a root.
func (s *scan) closeStrip(left, right column) {
	const neighbouring = 1e-3
	points := append(append([]crossing(nil), left.crossings...), right.crossings...)
	for i := range points {
		for j := range i {
			a, b := &points[i], &points[j]
			cubic, aligned := a.orientedBy(b)
			if aligned && opposite(cubic, b.cubic) && math.Abs(a.T-b.T) < neighbouring*a.T {
				s.polish(a, b, cubic, b.cubic)
			}
		}
	}
}
