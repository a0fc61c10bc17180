package locus

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/stability"
)

const (
	// Stations are at most stationSpacing apart in z1, ln T and η, and at most
	// stationNodes nodes.
	stationSpacing, stationNodes = 0.12, 12
	// A well's tangent is trusted over this share of the way to the next station.
	trustedShare = 0.6
	// narrowestGap is the length of line below which nothing more is sought.
	narrowestGap = 1e-7
	// heightNoise is the rounding in a well's height, in units of RT per mole.
	heightNoise = 1e-13
	// Below leastFraction a neighbour's well is the only rival in question.
	leastFraction = 1e-250
	maxStations   = 20000
)

// station is a point of a line whose stability has been tested against all
// other phases. Between stations, the wells' heights are watched.
type station struct {
	node
	s     float64 // length along the line
	wells []well
}

// survey finds where one line is stable.
type survey struct {
	*binary
	nodes    []node
	lengths  []float64
	wells    []well // storage for the stations'
	changes  []change
	stations int
}

// mayBeStable is false for a point that is unstable whatever other phases do.
func (n *node) mayBeStable() bool { return n.P > 0 && n.quartic > 0 }

// markStability sets Stable on the curve's nodes, and inserts and returns the
// points at which it changes.
func (b *binary) markStability(c *curve) ([]change, error) {
	c.resolveDips(b)
	s := survey{binary: b, nodes: c.nodes, lengths: make([]float64, len(c.nodes)), wells: make([]well, 0, 32)}
	for i := 1; i < len(c.nodes); i++ {
		s.lengths[i] = s.lengths[i-1] + c.nodes[i].x.minus(c.nodes[i-1].x).norm()
	}
	previous, previousIndex := s.examine(c.nodes[0], 0, nil), 0
	stable := previous.Stable
	for i := 1; i < len(c.nodes); i++ {
		if s.needsStation(i, previousIndex) {
			next := s.examine(c.nodes[i], s.lengths[i], previous.wells)
			s.resolve(&previous, &next)
			previous, previousIndex = next, i
		}
	}
	if s.stations > maxStations {
		return nil, fmt.Errorf("%w: its stability is too irregular", lostAt(c.last()))
	}
	passed := 0
	for i := range c.nodes {
		for ; passed < len(s.changes) && s.changes[passed].s < s.lengths[i]; passed++ {
			stable = !stable
		}
		c.nodes[i].Stable = stable
	}
	for _, change := range slices.Backward(s.changes) {
		c.nodes = slices.Insert(c.nodes, s.nodeAfter(change.s), change.node)
	}
	return s.changes, nil
}

// resolveDips adds nodes wherever the quartic term may dip below 0 unseen. Near
// a tricritical point that is all there is to see of an unstable stretch.
func (c *curve) resolveDips(f family) {
	const narrowestDip = 1e-5
	for i := 1; i+1 < len(c.nodes) && len(c.nodes) < maxNodes; i++ {
		a, m, b := &c.nodes[i-1], &c.nodes[i], &c.nodes[i+1]
		if !m.mayBeStable() || m.quartic > min(a.quartic, b.quartic) || m.quartic > max(a.quartic, b.quartic)/2 {
			continue
		}
		before, after := m.x.minus(a.x).norm(), b.x.minus(m.x).norm()
		if longer := max(before, after); longer < narrowestDip || longer > straightBeyond {
			continue
		}
		at := i
		if after > before {
			at++
		}
		if n, ok := between(f, &c.nodes[at-1], &c.nodes[at], 0.5); ok {
			c.nodes = slices.Insert(c.nodes, at, n)
			i--
		}
	}
}

func (s *survey) needsStation(i, previous int) bool {
	if i == 1 || i >= len(s.nodes)-2 {
		return true
	}
	before, n, after := &s.nodes[i-1], &s.nodes[i], &s.nodes[i+1]
	if before.mayBeStable() != n.mayBeStable() || after.mayBeStable() != n.mayBeStable() {
		return true
	}
	from := &s.nodes[previous]
	moved := vector{after.Value - from.Value, after.x.lnT - from.x.lnT, (after.x.packing - from.x.packing) / 4}
	return n.mayBeStable() && (i-previous >= stationNodes || moved.norm() > stationSpacing)
}

func (s *survey) nodeAfter(length float64) int {
	return min(max(sort.Search(len(s.lengths), func(i int) bool { return s.lengths[i] > length }), 1), len(s.lengths)-1)
}

// nodeAt returns the point at a length along the line.
func (s *survey) nodeAt(length float64) node {
	i := s.nodeAfter(length)
	n, _ := between(s.binary, &s.nodes[i-1], &s.nodes[i], (length-s.lengths[i-1])/(s.lengths[i]-s.lengths[i-1]))
	return n
}

// examine tests a point, and lists its wells: those that follow on from a
// neighbour's, the vapour's, the two liquids', and any that beats the point.
func (s *survey) examine(n node, length float64, neighbours []well) station {
	s.stations++
	st := station{node: n, s: length}
	if st.Stable = n.mayBeStable(); math.Abs(n.x.param) == pureLogit {
		return st
	}
	target, first := s.fieldAt(n.x), len(s.wells)
	try := func(start vector, apart float64) {
		w, ok := s.descend(n.x, target, start, apart)
		if !ok || slices.ContainsFunc(s.wells[first:], func(known well) bool { return known.x.minus(w.x).norm() < closestApart }) {
			return
		}
		w.slope = s.heightRate(&w, n.x, n.tangent)
		s.wells = append(s.wells, w)
		st.Stable = st.Stable && w.height > -heightNoise*eos.R*n.T/n.V
	}
	for i := range neighbours {
		try(neighbours[i].x, closestApart)
	}
	if st.Stable || len(s.wells) == first {
		try(s.idealGas(target), farApart)
	}
	undecided := st.Stable || n.P > 0 && !slices.ContainsFunc(s.wells[first:], func(w well) bool { return w.height < 0 })
	if undecided && min(n.Value, n.Rest) > leastFraction {
		if rival := stability.BinaryRival(s.model, n.Value, n.Rest, n.T, n.V); rival != nil {
			st.Stable = false
			try(vector{param: math.Log(max(rival.Z[0], leastFraction) / max(rival.Z[1], leastFraction)), packing: logit(rival.Packing)}, closestApart)
		} else if n.quartic <= 0 {
			// The wells next to a tricritical point are too shallow for that test.
			s.linearise(n.x, n.mode)
			soft := vectorOf(s.conditions.Soft)
			try(n.x.plus(farApart/soft.norm(), soft), closestApart)
			try(n.x.plus(-farApart/soft.norm(), soft), closestApart)
		}
	}
	st.wells = s.wells[first:len(s.wells):len(s.wells)]
	return st
}

// resolve records every change of stability between two stations, in order.
func (s *survey) resolve(a, b *station) {
	gap := b.s - a.s
	switch {
	case s.stations > maxStations:
	case a.Stable != b.Stable:
		s.findChange(a, b)
	case gap > narrowestGap && (a.mayChangeWithin(trustedShare*gap) || b.mayChangeWithin(-trustedShare*gap)) && gap < straightBeyond:
		middle := s.halfway(a, b)
		s.resolve(a, &middle)
		s.resolve(&middle, b)
	}
}

func (s *survey) halfway(a, b *station) station {
	length := (a.s + b.s) / 2
	return s.examine(s.nodeAt(length), length, slices.Concat(a.wells, b.wells))
}

// mayChangeWithin reports whether the wells' tangents give the other verdict at
// that distance along the line.
func (st *station) mayChangeWithin(distance float64) bool {
	if !st.mayBeStable() || len(st.wells) == 0 {
		return false
	}
	beaten := slices.ContainsFunc(st.wells, func(w well) bool {
		return w.height+distance*w.slope < 0 && (st.Stable || w.height < 0)
	})
	return beaten == st.Stable && (st.Stable || st.deepest().height < 0)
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
