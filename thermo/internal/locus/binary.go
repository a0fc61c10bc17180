package locus

import (
	"math"

	"critlab/thermo/internal/eos"
)

// Limits bounds a diagram: P in Pa, T in K.
type Limits struct{ PMax, TMin float64 }

const (
	// Lines are followed well past the limits, since one that leaves may come
	// back, and since the type must not depend on where a picture is cut.
	farthestPressure = 2e9  // Pa, or twice the limit
	coldMargin       = 0.6  // times the lowest temperature
	coldestShare     = 0.25 // of a critical temperature: the usual lowest temperature
	hotMargin        = 3    // times the higher critical temperature

	loosestPacking, densestPacking = -4.6, 12 // as logits
	// A line has reached an apex when its second eigenvalue falls below this.
	apexStiffness = 1e-4
	// At the edge of a model the covolume has a pole, or falls to 0.
	leastClearance, leastCovolume = 0.005, 0.005

	// pureLogit stands for a pure fluid: the other fraction underflows to 0,
	// but its logarithm stays finite.
	pureLogit = 1e4
	// A line is at a pure critical point once it is this near and this dilute.
	nearPure, diluteLogit = 5e-4, 8

	// Lines are drawn with care up to these factors beyond the limits.
	pressureMargin, temperatureMargin = 1.5, 1.2
	// allowedChordError is how far a chord may stray, as a share of an axis.
	allowedChordError = 1.5e-4
)

// binary is the family of a binary's compositions, by ln(z1/z2).
type binary struct {
	model *eos.Model
	Limits
	// pures holds the pure critical points, by First and Second.
	pures                     [2]node
	coldest, hottest, highest float64
	pressureScale             float64
	// densest is a logit, a hair short of the model's own limit.
	densest float64

	follower *follower
	blend    *eos.Blend
	// trial is the state of findTrialPhase.
	trial      trialSearch
	conditions eos.LineConditions
	linear     linearisation
}

func newBinary(model *eos.Model, limits Limits) (b *binary, ok bool) {
	b = &binary{model: model, blend: model.NewBlend(), Limits: limits, highest: max(farthestPressure, 2*limits.PMax)}
	b.coldest, b.follower = limits.TMin, newFollower(b)
	b.densest = logit(model.Densest) - sameCurve
	b.trial.setUp(b)
	for i, side := range [2]float64{1, -1} {
		T, ok := model.CriticalTemperature(i)
		if !ok {
			return nil, false
		}
		n := &b.pures[i]
		n.x, n.quartic = coordinates{side * pureLogit, math.Log(T), logit(model.Pure(i).Packing)}, 1
		n.State, n.mode.binary.Sigma = b.state(n.x), 1
		n.T = T
		b.coldest, b.hottest = min(b.coldest, coldestShare*T), max(b.hottest, hotMargin*T)
		b.pressureScale = max(b.pressureScale, n.P)
	}
	b.coldest *= coldMargin
	return b, true
}

// moveTo sets the blend and the packing, and reports whether they have a meaning.
func (b *binary) moveTo(x coordinates) bool {
	z1, z2 := fractions(x[param])
	b.blend.Set(math.Exp(x[lnT]), z1, z2)
	b.pack(x[packing])
	return b.blend.Holds()
}

func (b *binary) pack(logit float64) { b.blend.SetPacking(1 / (1 + math.Exp(-logit))) }

func (b *binary) linearise(x coordinates, near mode) *linearisation {
	if !b.moveTo(x) {
		return nil
	}
	c, l := &b.conditions, &b.linear
	b.blend.LineariseLine(c, near.binary)
	l.f, l.gradient = c.F, c.Gradient
	l.mode.binary, l.quartic, l.stiffness = c.Mode, c.Quartic, c.Stiffness
	return l
}

func (b *binary) state(x coordinates) State {
	b.moveTo(x)
	return State{Value: b.blend.Z1, Rest: b.blend.Z2, T: b.blend.T, P: b.blend.Pressure(), V: b.blend.Volume()}
}

func (b *binary) beyond(n *node) (End, bool) {
	switch {
	case n.P > b.highest || n.x[packing] > densestPacking:
		return HighPressure, true
	case b.room(n) < 0:
		return Densest, true
	case n.T < b.coldest:
		return LowTemperature, true
	case n.T > b.hottest:
		return HighTemperature, true
	case n.stiffness < apexStiffness:
		return Apex, true
	case n.x[packing] < loosestPacking:
		return Edge, true
	case n.x[param]*n.tangent[param] > 0 && b.isNearPure(n):
		return sideOf(n), true
	case b.model.HasEdge():
		b.moveTo(n.x)
		return Edge, nearsPole(b.model, b.blend.B, b.blend.Clearance)
	}
	return 0, false
}

// room is positive while n is less dense than the model's densest fluid.
func (b *binary) room(n *node) float64 { return b.densest - n.x[packing] }

func nearsPole(model *eos.Model, b, clearance float64) bool {
	smallest := math.Inf(1)
	for i := range model.Len() {
		smallest = min(smallest, model.Covolume(i))
	}
	return model.HasEdge() && (clearance < leastClearance || b < leastCovolume*smallest)
}

func sideOf(n *node) End {
	if n.x[param] > 0 {
		return First
	}
	return Second
}

func (b *binary) isNearPure(n *node) bool {
	offset := n.x.plus(-1, b.pures[sideOf(n)].x)
	return math.Abs(n.x[param]) >= diluteLogit && max(math.Abs(offset[lnT]), math.Abs(offset[packing])) < nearPure
}

func (b *binary) chordError(n *node, value, T, P float64) float64 {
	if n.P > pressureMargin*b.PMax || n.T < b.TMin/temperatureMargin {
		return 0
	}
	return pictureError(n, value, T, P, b.pressureScale)
}

func (b *binary) longestStep(*node) float64 { return math.Inf(1) }

// pictureError is lenient at negative pressure, which pictures leave out.
func pictureError(n *node, value, T, P, pressureScale float64) float64 {
	const lenience = 10
	excess := max(value, T/n.T, P/(2*(math.Abs(n.P)+pressureScale))) / allowedChordError
	if n.P < -pressureScale {
		return excess / lenience
	}
	return excess
}

// leavePure returns the start of the line from a pure critical point.
func (b *binary) leavePure(pure End) (curve, bool) {
	start := b.pures[pure]
	inward := coordinates{param: -math.Copysign(1, start.x[param])}
	start.tangent = inward
	const mostDilute, dilution = 300, 1.5 // in the logit
	for depth := float64(diluteLogit); depth < mostDilute; depth += dilution {
		guess := start.x
		guess[param] = -depth * inward[param]
		if n, ok := b.follower.correct(guess, inward[:], start.mode); ok && b.isNearPure(&n) {
			n.onPath().Face(inward[:])
			return curve{nodes: append(make([]node, 0, 128), start, n), ends: [2]End{pure}}, true
		}
	}
	return curve{}, false
}

// reachPure adds the pure critical point to a curve that has ended next to one.
func (b *binary) reachPure(c *curve) {
	if end := c.ends[1]; end == First || end == Second {
		n := b.pures[end]
		n.tangent = coordinates{param: math.Copysign(1, n.x[param])}
		c.nodes = append(c.nodes, n)
	}
}
