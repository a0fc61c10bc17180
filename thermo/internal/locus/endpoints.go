package locus

import (
	"math"
	"slices"

	"critlab/internal/solve"
	"critlab/internal/vec"
)

// EndPoint is a critical phase in equilibrium with one other phase.
type EndPoint struct {
	Critical, Other State
	// Kind is Upper or Lower.
	Kind End
	// Packing and OtherPacking are the b/V of the two phases.
	Packing, OtherPacking float64
}

// change is the last stable point before an unstable stretch. Its Kind is Artefact
// if no phase in equilibrium with it was found.
type change struct {
	node
	s float64
	EndPoint
}

// findChange records the changes between two points of which one is stable. It
// halves the gap until a trial phase of the unstable one leads to an end point.
func (s *stabilityScan) findChange(a, b *testedPoint) {
	stable, unstable := a, b
	if b.Stable {
		stable, unstable = b, a
	}
	if found, trial, ok := s.findCoexistence(stable, unstable); ok {
		// Another phase may beat the line sooner, so a point just short is tested.
		length := found.s + math.Copysign(min(10*narrowestGap, math.Abs(stable.s-found.s)/2), stable.s-unstable.s)
		if short := s.examine(s.nodeAt(length), length, []trialPhase{trial}); short.Stable {
			past := testedPoint{node: found.node, s: found.s, trials: []trialPhase{{trial.x, trial.V, -math.SmallestNonzeroFloat64, trial.slope}}}
			past.Stable = false
			before, after := &short, &past
			if stable == b {
				before, after = after, before
			}
			s.resolve(a, before)
			s.changes = append(s.changes, s.endPointAt(found, trial, stable.s-unstable.s))
			s.resolve(after, b)
			return
		}
	}
	if b.s-a.s < narrowestGap {
		s.changes = append(s.changes, s.bisectedChange(stable, unstable))
		return
	}
	middle := s.halfway(a, b)
	s.resolve(a, &middle)
	s.resolve(&middle, b)
}

// findCoexistence follows the lowest trial phase of the unstable point towards
// the stable one, by Newton's method on its tpd, to where that is 0.
func (s *stabilityScan) findCoexistence(stable, unstable *testedPoint) (at testedPoint, trial trialPhase, ok bool) {
	const maxSteps, tolerance, tpdNoise = 25, 1e-11, 1e-13
	at, trial = *unstable, unstable.lowest()
	if !(trial.tpd < 0) {
		return at, trial, false
	}
	from, limit := unstable.s, stable.s
	if stable.lowest().tpd < 0 {
		// It counts as stable within the tolerance, but is past the end point.
		limit += math.Copysign(nearTricritical, stable.s-from)
	}
	newton := solve.Newton{MaxSteps: maxSteps, Tolerance: tolerance, Correction: func(length, step []float64) bool {
		if length[0] != at.s {
			if at.s = length[0]; !((at.s-limit)*(at.s-from) < 0) {
				return false
			}
			at.node = s.nodeAt(at.s)
			if trial, ok = s.findTrialPhase(at.x, s.potentialsAt(at.x), trial.x, closestApart); !ok {
				return false
			}
			trial.slope = s.tpdRate(&trial, at.x, at.tangent)
		}
		if step[0] = -trial.tpd / trial.slope; math.Abs(trial.tpd) < tpdNoise*at.thermal() {
			step[0] = 0
		}
		return true
	}}
	_, err := newton.Solve([]float64{from})
	return at, trial, err == nil && at.quartic > 0
}

// nearTricritical is the distance between two phases below which rounding
// starts to blur the tpd between them.
const nearTricritical = 0.1

// endPointAt takes the stable side of the line from the sign of stableWay.
func (s *stabilityScan) endPointAt(at testedPoint, trial trialPhase, stableWay float64) change {
	end := EndPoint{Critical: at.State, Other: s.state(trial.x), Kind: Lower}
	if trial.x.distance(at.x) > nearTricritical {
		end.Kind = s.kindOf(&at.node, &trial)
	} else if s.nodeAt(at.s+math.Copysign(nearTricritical/5, stableWay)).T < at.T {
		// There the line that comes from the cold side ends at the upper point.
		end.Kind = Upper
	}
	end.Packing, _ = fractions(at.x[packing])
	end.OtherPacking, _ = fractions(trial.x[packing])
	// A liquid's pressure is a small difference of large terms.
	if end.OtherPacking < end.Packing {
		end.Critical.P = end.Other.P
	}
	end.Critical.Stable, end.Other.P = true, end.Critical.P
	at.State = end.Critical
	return change{at.node, at.s, end}
}

// kindOf moves the critical phase off its line while it stays in equilibrium
// with the trial phase. The end point is an upper one if cooling then takes it
// inside its spinodal, where it splits in two.
func (s *stabilityScan) kindOf(n *node, trial *trialPhase) End {
	gradient := coordinates{
		s.tpdRate(trial, n.x, coordinates{param: 1}), s.tpdRate(trial, n.x, coordinates{lnT: 1}), s.tpdRate(trial, n.x, coordinates{packing: 1}),
	}
	spinodal := s.linearise(n.x, n.mode).gradient[0]
	// A move along the soft mode changes nothing to first order.
	soft := s.conditions.Soft
	rows, warming := slices.Concat(gradient[:], soft[:], []float64{lnT: 1, packing: 0}), []float64{0, 0, 1}
	var lu solve.LU
	lu.Factorise(rows, len(warming))
	if lu.Solve(warming); vec.Dot(warming, spinodal[:]) > 0 {
		return Upper
	}
	return Lower
}

// bisectedChange serves where bisection alone has closed the gap. At a cusp the
// other phase is too like the critical one to be told from it. With neither a
// cusp nor a coexisting phase, the rival lies at the edge of the model.
func (s *stabilityScan) bisectedChange(stable, unstable *testedPoint) change {
	const coexisting = 1e-6 // of RT per mole
	at := testedPoint{node: stable.node, s: (stable.s + unstable.s) / 2}
	switch trial := unstable.lowest(); {
	case math.Abs(trial.tpd) < coexisting*at.thermal():
		return s.endPointAt(at, trial, stable.s-unstable.s)
	case unstable.quartic <= 0:
		return s.endPointAt(at, trialPhase{x: at.x}, stable.s-unstable.s)
	}
	return change{at.node, at.s, EndPoint{Critical: at.State, Kind: Artefact}}
}
