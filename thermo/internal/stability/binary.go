package stability

import (
	"math"

	"critlab/thermo/internal/eos"
)

// Plane is the tangent to a binary's Gibbs energy at one state.
type Plane struct {
	// P is the state's pressure in Pa. Trials need it to be positive.
	P float64

	T float64
	// lnF1 and lnF2 are ln fi.
	lnF1, lnF2 float64
	blend      *eos.Blend
}

// Height is how far one volume root of a trial composition lies above a Plane.
type Height struct {
	// Distance is in units of RT, and Slope is its derivative in x1. Distance
	// is +Inf where the model has no such phase.
	Distance, Slope float64
	V, Packing      float64
}

// Trial is a composition's densest and lightest root, which may be the same.
type Trial struct {
	X1, X2       float64
	Dense, Light Height
}

// Lowest returns the root with the lower Gibbs energy.
func (t *Trial) Lowest() Height {
	if t.Light.Distance < t.Dense.Distance {
		return t.Light
	}
	return t.Dense
}

// Set makes the plane touch the binary at the positive fractions z1 and z2, T and V.
func (p *Plane) Set(model *eos.Model, z1, z2, T, V float64) {
	p.blend, p.T = model.Borrow(), T
	p.blend.Set(T, z1, z2)
	p.blend.SetVolume(V)
	p.P = p.blend.Pressure()
	first, second := p.blend.LnHenry()
	p.lnF1, p.lnF2 = first+math.Log(z1), second+math.Log(z2)
}

// composition is a pair of fractions with their logarithms.
type composition struct{ x1, x2, ln1, ln2 float64 }

func fromLogit(logit float64) composition {
	odds := math.Exp(-math.Abs(logit))
	major, lnMajor := 1/(1+odds), -math.Log1p(odds)
	if logit < 0 {
		return composition{odds * major, major, lnMajor + logit, lnMajor}
	}
	return composition{major, odds * major, lnMajor, lnMajor - logit}
}

// At returns the trial phases whose ln(x1/x2) is logit.
func (p *Plane) At(logit float64) Trial { return p.at(fromLogit(logit)) }

func (p *Plane) at(c composition) Trial {
	t := Trial{X1: c.x1, X2: c.x2}
	p.blend.Set(p.T, c.x1, c.x2)
	dense, light := math.NaN(), math.NaN()
	if p.blend.B > 0 {
		dense, light = p.blend.Packings(p.P)
	}
	if math.IsNaN(dense) {
		t.Dense.Distance, t.Light.Distance = math.Inf(1), math.Inf(1)
		return t
	}
	t.Dense = p.height(&c, dense)
	t.Light = t.Dense
	if light != dense {
		t.Light = p.height(&c, light)
	}
	return t
}

func (p *Plane) height(c *composition, eta float64) Height {
	p.blend.SetPacking(eta)
	mean, lnVolatility := p.blend.Gibbs(p.P)
	first, second := c.ln1-p.lnF1, c.ln2-p.lnF2
	return Height{
		Distance: c.x1*first + c.x2*second + mean,
		Slope:    first - second + lnVolatility,
		V:        p.blend.B / eta, Packing: eta,
	}
}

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
	var s binarySearch
	s.Set(model, z1, z2, T, V)
	defer s.blend.Release()
	if s.P <= 0 {
		first, second := s.blend.LnHenry()
		return cavity(model, []float64{z1, z2}, []float64{first, second}, T, s.P)
	}
	own := s.try(composition{z1, z2, math.Log(z1), math.Log(z2)})
	left := s.try(firstTrials[0])
	for _, c := range firstTrials[1:] {
		right := s.try(c)
		if left.logit < own.logit && own.logit < right.logit {
			s.between(&left, &own)
			left = own
		}
		s.between(&left, &right)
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
}

func (s *binarySearch) try(c composition) node {
	n := node{Trial: s.at(c), logit: c.ln1 - c.ln2}
	n.b, n.clearance = s.blend.B, s.blend.Clearance
	if height := n.Lowest(); height.Distance < s.lowest.Distance {
		s.best, s.lowest = n, height
	}
	return n
}

func (s *binarySearch) between(left, right *node) {
	const narrowest = 1e-7 // in logit
	half, floor := (right.X1-left.X1)/2, s.lowest.Distance*(1+1e-6)-Tolerance
	if right.logit-left.logit < narrowest || left.reach(half) > floor && right.reach(-half) > floor && s.isTame(left, right) {
		return
	}
	middle := s.try(fromLogit((left.logit + right.logit) / 2))
	s.between(left, &middle)
	s.between(&middle, right)
}

// isTame reports whether the tangents at an interval's ends can be trusted.
// At the edge of a model the covolume can fall to 0 or rise to a pole within a few per
// cent of composition, and digs a narrow well where it does.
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

// reach returns the lowest distance that either root's tangent gives at x1 + step.
func (n *node) reach(step float64) float64 {
	return min(n.Dense.Distance+step*n.Dense.Slope, n.Light.Distance+step*n.Light.Slope)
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
