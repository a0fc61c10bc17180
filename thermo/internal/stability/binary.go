package stability

import (
	"math"

	"critlab/thermo/internal/eos"
)

// firstTrials are even in the middle and reach far into both dilute ends.
var firstTrials = func() (trials []composition) {
	for _, logit := range []float64{-30, -12, -7, -5, -3.6, -2.6, -1.8, -1.15, -0.55, 0, 0.55, 1.15, 1.8, 2.6, 3.6, 5, 7, 12, 30} {
		trials = append(trials, fromLogit(logit))
	}
	return trials
}()

// BinaryRival is Rival for two components. It covers all compositions, and
// both volume roots of each, halving every interval in which the slopes at the
// ends leave room for a distance below the lowest yet seen.
func BinaryRival(model *eos.Model, z1, z2, T, V float64) *Phase {
	return BinaryRivalAt(model, z1, z2, T, V, 0)
}

// BinaryRivalAt is BinaryRival given the pressure, which a liquid's volume fixes
// only to about a micropascal. With P = 0 it takes the volume's.
func BinaryRivalAt(model *eos.Model, z1, z2, T, V, P float64) *Phase {
	var s binarySearch
	s.Set(model, z1, z2, T, V)
	defer s.blend.Release()
	if P != 0 {
		s.P = P
	}
	if s.P <= 0 {
		first, second := s.blend.LnHenry()
		return cavity(model, []float64{z1, z2}, []float64{first, second}, T, s.P)
	}
	mode := s.blend.Softest()
	s.z1, s.isCritical = z1, math.Abs(mode.Eigenvalue)+math.Abs(mode.Cubic) < criticalResidual
	var own node
	s.visit(&own, &composition{z1, z2, math.Log(z1), math.Log(z2)}, s.blend.Eta)
	var ends [2]node
	left := &ends[0]
	s.visit(left, &firstTrials[0], 0)
	for i := 1; i < len(firstTrials); i++ {
		right := &ends[i%2]
		s.visit(right, &firstTrials[i], left.Dense.Packing)
		if left.logit < own.logit && own.logit < right.logit {
			s.between(left, &own)
			left = &own
		}
		s.between(left, right)
		left = right
	}
	if s.lowest.Distance > -Tolerance {
		return nil
	}
	s.settle()
	best := s.lowest
	return &Phase{Z: []float64{s.best.X1, s.best.X2}, V: best.V, Packing: best.Packing, Distance: best.Distance}
}

type node struct {
	Trial
	logit float64
	// b and clearance are as in eos.Mixing.
	b, clearance float64
}

type binarySearch struct {
	Plane
	best   node
	lowest Height
	// z1 is where the plane touches, and isCritical says that it does so at a critical point.
	z1         float64
	isCritical bool
}

// criticalResidual bounds the critical conditions at a state that counts as critical.
const criticalResidual = 1e-6

func (s *binarySearch) visit(n *node, c *composition, near float64) {
	s.try(&n.Trial, c, near)
	n.logit, n.b, n.clearance = c.ln1-c.ln2, s.blend.B, s.blend.Clearance
	if n.Dense.Distance < s.lowest.Distance || n.Light.Distance < s.lowest.Distance {
		s.best, s.lowest = *n, n.Lowest()
	}
}

func (s *binarySearch) between(left, right *node) {
	const narrowest = 1e-7 // in logit
	half, floor := (right.X1-left.X1)/2, s.lowest.Distance*(1+1e-6)-Tolerance
	isClear := left.staysAbove(floor, half) && right.staysAbove(floor, -half) || s.isCritical && s.isQuartic(left) && s.isQuartic(right)
	if right.logit-left.logit < narrowest || isClear && s.isTame(left, right) {
		return
	}
	var middle node
	c := fromLogit((left.logit + right.logit) / 2)
	s.visit(&middle, &c, (left.Dense.Packing+right.Dense.Packing)/2)
	s.between(left, &middle)
	s.between(&middle, right)
}

// isQuartic reports whether the distance still grows at n as it does next to a
// stable critical point, with the fourth power of x1 − z1. It is so flat there
// that its tangents alone would have the interval halved down to the tolerance.
func (s *binarySearch) isQuartic(n *node) bool {
	const leeway = 0.7 // in the exponent
	offset, h := n.X1-s.z1, &n.Dense
	return n.Light.Packing == h.Packing && (offset == 0 || math.Abs(offset*h.Slope-4*h.Distance) < leeway*h.Distance)
}

// isTame reports whether the tangents at an interval's ends can be trusted.
// At the edge of a model the covolume can fall to 0 or rise to a pole within a
// few per cent of composition, and digs a narrow well where it does.
func (s *binarySearch) isTame(left, right *node) bool {
	if !s.blend.Model.HasEdge() {
		return true
	}
	const widest, mostChange = 0.02, 0.1
	// The pole may have a zero so close by that b looks the same on both sides.
	if right.X1-left.X1 > widest || (left.clearance < 0) != (right.clearance < 0) {
		return false
	}
	return !(left.b > 0 || right.b > 0) || math.Abs(right.b-left.b) < mostChange*min(left.b, right.b)
}

// staysAbove reports whether both roots' tangents are above the floor at x1 + step.
func (n *node) staysAbove(floor, step float64) bool {
	return n.Dense.Distance+step*n.Dense.Slope > floor && n.Light.Distance+step*n.Light.Slope > floor
}

// settle moves the best trial to the bottom of its well by the secant method.
// Halving stops early at a dilute end, where a well is shallow.
func (s *binarySearch) settle() {
	curvature := 1.0 // an ideal solution's
	for range 8 {
		step := -s.lowest.Slope / curvature
		next := node{Trial: s.At(s.best.logit + step), logit: s.best.logit + step}
		height := next.Lowest()
		curvature = (height.Slope - s.lowest.Slope) / step
		if math.Abs(height.Slope) < math.Abs(s.lowest.Slope) && height.Distance < s.lowest.Distance+Tolerance/100 {
			s.best, s.lowest = next, height
		}
		if !(curvature > 0) || math.Abs(step) < 1e-9 {
			return
		}
	}
}
