package locus

import (
	"math"
	"slices"

	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/stability"
)

// leastFraction is the dilution beyond which a neighbour's well is the only
// rival in question, and the global test would underflow.
const leastFraction = 1e-250

// station is a point of a line whose stability has been tested against all
// other phases. Between stations, the wells' heights are watched.
type station struct {
	node
	s     float64 // length along the line
	wells []well
}

// thermal returns RT per mole in Pa, which is the scale of a well's height.
func (n *node) thermal() float64 { return eos.R * n.T / n.V }

// examine tests a point, and lists its wells: those that follow on from a
// neighbour's, the vapour's, the two liquids', and any that beats the point.
func (s *survey) examine(n node, length float64, neighbours []well) station {
	s.stations++
	st := station{node: n, s: length}
	if st.Stable = n.mayBeStable(); math.Abs(n.x.param) == pureLogit {
		return st
	}
	target := s.fieldAt(n.x)
	for i := range neighbours {
		s.addWell(&st, target, neighbours[i].x, closestApart)
	}
	if !st.isBeaten() {
		s.addWell(&st, target, s.idealGas(target), farApart)
	}
	if st.isBeaten() || n.P <= 0 || min(n.Value, n.Rest) < leastFraction {
		st.Stable = st.Stable && !st.isBeaten()
		return st
	}
	switch rival := stability.BinaryRival(s.model, n.Value, n.Rest, n.T, n.V); {
	case rival != nil:
		st.Stable = false
		ratio := max(rival.Z[0], leastFraction) / max(rival.Z[1], leastFraction)
		s.addWell(&st, target, vector{param: math.Log(ratio), packing: logit(rival.Packing)}, closestApart)
	case st.Stable:
		const nearlyPure, dense = 5, 2
		s.addWell(&st, target, vector{param: nearlyPure, packing: dense}, 4*farApart)
		s.addWell(&st, target, vector{param: -nearlyPure, packing: dense}, 4*farApart)
	default:
		// The wells next to a tricritical point are too shallow for that test.
		s.linearise(n.x, n.mode)
		soft := vectorOf(s.conditions.Soft)
		s.addWell(&st, target, n.x.plus(farApart/soft.norm(), soft), closestApart)
		s.addWell(&st, target, n.x.plus(-farApart/soft.norm(), soft), closestApart)
	}
	return st
}

func (s *survey) addWell(st *station, target field, start vector, apart float64) {
	w, ok := s.descend(st.x, target, start, apart)
	if ok && !slices.ContainsFunc(st.wells, func(known well) bool { return known.x.minus(w.x).norm() < closestApart }) {
		w.slope = s.heightRate(&w, st.x, st.tangent)
		st.wells = append(st.wells, w)
	}
}

func (st *station) isBeaten() bool { return st.deepest().height < -stability.Tolerance*st.thermal() }

// isDelicate reports whether the verdict hangs on little, so that wells may come
// and go within a few nodes.
func (st *station) isDelicate() bool {
	const shallow, flat = 0.005, 0.5
	return st.mayBeStable() && (math.Abs(st.deepest().height) < shallow*st.thermal() || st.quartic < flat)
}

// mayChangeWithin reports whether the wells' tangents give the other verdict at
// that distance along the line, by more than rounding could.
func (st *station) mayChangeWithin(distance float64) bool {
	tolerance := 2 * stability.Tolerance * st.thermal()
	if st.Stable {
		return slices.ContainsFunc(st.wells, func(w well) bool { return w.height+distance*w.slope < -tolerance })
	}
	staysBeaten := slices.ContainsFunc(st.wells, func(w well) bool { return w.height < 0 && !(w.height+distance*w.slope > tolerance) })
	// No well climbs by a whole RT and falls again between two stations.
	depth := -st.deepest().height / st.thermal()
	return st.mayBeStable() && depth > 0 && depth < 1 && !staysBeaten
}

func (st *station) deepest() (deepest well) {
	deepest.height = math.Inf(1)
	for _, w := range st.wells {
		if w.height < deepest.height {
			deepest = w
		}
	}
	return deepest
}
