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
	if settled, bend := s.settle(left, middle, right, history); !settled {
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
	a, m, b := s.dropOutside(left.crossings, count), s.dropOutside(middle.crossings, count), s.dropOutside(right.crossings, count)
	if len(a) != count || len(m) != count || len(b) != count {
		return false, 0
	}
	settled = true
	for i := range count {
		branchSettled, branchBend := s.settleBranch(&a[i], &m[i], &b[i], history)
		settled, bend = settled && branchSettled, max(bend, branchBend)
	}
	return settled, bend
}

// dropOutside sheds crossings beyond the window until count are left. They
// belong to branches that leave the scanned range inside the strip.
func (s *scan) dropOutside(crossings []crossing, count int) []crossing {
	for len(crossings) > count {
		switch last := len(crossings) - 1; {
		case crossings[0].T < s.window.TMin:
			crossings = crossings[1:]
		case crossings[last].T > s.window.TMax:
			crossings = crossings[:last]
		default:
			return crossings
		}
	}
	return crossings
}

func (s *scan) settleBranch(a, m, b *crossing, history stripHistory) (settled bool, bend float64) {
	cubicA, alignedA := a.orientedBy(m)
	cubicB, alignedB := b.orientedBy(m)
	move := math.Abs(b.T - a.T)
	if !alignedA || !alignedB || move > longestMove*m.T || math.Abs(2*m.T-a.T-b.T) > move/2+0.02*m.T {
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
