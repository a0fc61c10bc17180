package locus

import "math"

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

// findChange records the changes between two stations of which one is stable.
// It halves the gap until the unstable end has a well that leads to an end point.
func (s *survey) findChange(a, b *station) {
	stable, unstable := a, b
	if b.Stable {
		stable, unstable = b, a
	}
	if found, w, ok := s.levelWell(stable, unstable); ok {
		// Another phase may beat the line sooner, so a point just short is tested.
		length := found.s + math.Copysign(min(10*narrowestGap, math.Abs(stable.s-found.s)/2), stable.s-unstable.s)
		if short := s.examine(s.nodeAt(length), length, []well{w}); short.Stable {
			past := station{node: found.node, s: found.s, wells: []well{{w.x, w.V, -math.SmallestNonzeroFloat64, w.slope}}}
			past.Stable = false
			before, after := &short, &past
			if stable == b {
				before, after = after, before
			}
			s.resolve(a, before)
			s.changes = append(s.changes, s.endPointAt(found, w, stable.s-unstable.s))
			s.resolve(after, b)
			return
		}
	}
	if b.s-a.s < narrowestGap {
		s.changes = append(s.changes, s.unlevelledChange(stable, unstable))
		return
	}
	middle := s.halfway(a, b)
	s.resolve(a, &middle)
	s.resolve(&middle, b)
}

// levelWell follows the deepest well of the unstable station towards the stable
// one, by Newton's method on its height, to where that is 0.
func (s *survey) levelWell(stable, unstable *station) (at station, w well, ok bool) {
	const maxSteps, lastStep, heightNoise = 25, 1e-11, 1e-13
	at, w = *unstable, unstable.deepest()
	if !(w.height < 0) {
		return at, w, false
	}
	limit := stable.s
	if stable.deepest().height < 0 {
		// It counts as stable within the tolerance, but is past the end point.
		limit += math.Copysign(nearTricritical, stable.s-unstable.s)
	}
	for range maxSteps {
		step := -w.height / w.slope
		if math.Abs(step) < lastStep || math.Abs(w.height) < heightNoise*at.thermal() {
			return at, w, at.quartic > 0
		}
		if at.s += step; !((at.s-limit)*(at.s-unstable.s) < 0) {
			break
		}
		at.node = s.nodeAt(at.s)
		if w, ok = s.descend(at.x, s.fieldAt(at.x), w.x, closestApart); !ok {
			break
		}
		w.slope = s.heightRate(&w, at.x, at.tangent)
	}
	return at, w, false
}

// nearTricritical is the distance between two phases below which rounding
// starts to blur the height of one above the other.
const nearTricritical = 0.1

// endPointAt takes the stable side of the line from the sign of stableWay.
func (s *survey) endPointAt(at station, w well, stableWay float64) change {
	end := EndPoint{Critical: at.State, Other: s.state(w.x), Kind: Lower}
	if w.x.minus(at.x).norm() > nearTricritical {
		end.Kind = s.kindOf(&at.node, &w)
	} else if s.nodeAt(at.s+math.Copysign(nearTricritical/5, stableWay)).T < at.T {
		// There the line that comes from the cold side ends at the upper point.
		end.Kind = Upper
	}
	end.Packing, _ = fractions(at.x.packing)
	end.OtherPacking, _ = fractions(w.x.packing)
	// A liquid's pressure is a small difference of large terms.
	if end.OtherPacking < end.Packing {
		end.Critical.P = end.Other.P
	}
	end.Critical.Stable, end.Other.P = true, end.Critical.P
	at.State = end.Critical
	return change{at.node, at.s, end}
}

// kindOf moves the critical phase off its line while it stays in equilibrium
// with the well. The end point is an upper one if cooling then takes it inside
// its spinodal, where it splits in two.
func (s *survey) kindOf(n *node, w *well) End {
	gradient := vector{
		s.heightRate(w, n.x, vector{param: 1}), s.heightRate(w, n.x, vector{lnT: 1}), s.heightRate(w, n.x, vector{packing: 1}),
	}
	spinodal := s.linearise(n.x, n.mode).gradient[0]
	// A move along the soft mode changes nothing to first order.
	way := gradient.cross(vectorOf(s.conditions.Soft))
	if way.lnT*way.dot(spinodal) > 0 {
		return Upper
	}
	return Lower
}

// unlevelledChange serves where bisection alone has closed the gap. At a cusp the
// other phase is too like the critical one to be told from it. With neither a
// cusp nor a level well, the rival lies at the edge of the mixing rule's range.
func (s *survey) unlevelledChange(stable, unstable *station) change {
	const level = 1e-6 // of RT per mole
	at := station{node: stable.node, s: (stable.s + unstable.s) / 2}
	switch w := unstable.deepest(); {
	case math.Abs(w.height) < level*at.thermal():
		return s.endPointAt(at, w, stable.s-unstable.s)
	case unstable.quartic <= 0:
		return s.endPointAt(at, well{x: at.x}, stable.s-unstable.s)
	}
	return change{at.node, at.s, EndPoint{Critical: at.State, Kind: Artefact}}
}
