package locus

import (
	"math"

	"critlab/thermo/internal/eos"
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

// findChange records the changes between two stations of which one is stable.
// It halves the gap until the unstable end has a well that leads to an end point.
func (s *survey) findChange(a, b *station) {
	stable, unstable := a, b
	if b.Stable {
		stable, unstable = b, a
	}
	if found, w, ok := s.levelWell(stable, unstable); ok {
		// Another phase may beat the point sooner, so one just short of it is
		// tested. Beyond it the well is known to.
		nudge := math.Copysign(min(10*narrowestGap/w.steepness(&found.node), math.Abs(stable.s-found.s)/2), stable.s-found.s)
		short := s.examine(s.nodeAt(found.s+nudge), found.s+nudge, []well{w})
		if short.Stable {
			past := station{node: found.node, s: found.s, wells: []well{{w.x, -math.SmallestNonzeroFloat64, w.slope}}}
			past.Stable = false
			if stable == a {
				s.resolve(a, &short)
				s.changes = append(s.changes, s.endPointAt(found, w))
				s.resolve(&past, b)
			} else {
				s.resolve(a, &past)
				s.changes = append(s.changes, s.endPointAt(found, w))
				s.resolve(&short, b)
			}
			return
		}
	}
	if b.s-a.s < narrowestGap {
		s.changes = append(s.changes, s.unresolvedChange(stable, unstable))
		return
	}
	middle := s.halfway(a, b)
	s.resolve(a, &middle)
	s.resolve(&middle, b)
}

// steepness returns the well's slope in units of RT per mole, but at most 1.
func (w *well) steepness(n *node) float64 {
	return min(1, 1000*math.Abs(w.slope)*n.V/(eos.R*n.T))
}

// levelWell follows the deepest well of the unstable station towards the stable
// one, by Newton's method on its height, to where that is 0.
func (s *survey) levelWell(stable, unstable *station) (at station, w well, ok bool) {
	const maxSteps, lastStep = 25, 1e-11
	at, w = *unstable, unstable.deepest()
	if !(w.height < 0) {
		return at, w, false
	}
	for range maxSteps {
		step := -w.height / w.slope
		if math.Abs(step) < lastStep || math.Abs(w.height) < heightNoise/10*eos.R*at.T/at.V {
			return at, w, at.quartic > 0 && at.s != unstable.s
		}
		if at.s += step; !((at.s-stable.s)*(at.s-unstable.s) < 0) {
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

func (s *survey) endPointAt(at station, w well) change {
	end := EndPoint{Critical: at.State, Other: s.state(w.x), Kind: s.kindOf(&at.node, &w)}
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

// unresolvedChange serves where no well could be levelled. At a cusp the other
// phase is too like the critical one to be told from it, as at a tricritical
// point. Anywhere else it lies at the edge of the mixing rule's range.
func (s *survey) unresolvedChange(stable, unstable *station) change {
	c := change{stable.node, (stable.s + unstable.s) / 2, EndPoint{Critical: stable.State, Other: stable.State, Kind: Artefact}}
	if w := unstable.deepest(); unstable.quartic <= 0 || w.x.minus(unstable.x).norm() < farApart {
		const stepBack = 0.02
		if c.Kind = Lower; s.nodeAt(stable.s+math.Copysign(stepBack, stable.s-unstable.s)).T < stable.T {
			c.Kind = Upper
		}
		c.Packing, _ = fractions(stable.x.packing)
		c.OtherPacking = c.Packing
	}
	return c
}
