package locus

import (
	"fmt"
	"slices"
	"sort"
)

const (
	// Stations are at most stationSpacing apart in z1, ln T and η, and at most
	// stationNodes nodes.
	stationSpacing, stationNodes = 0.15, 14
	// A well's tangent is trusted over this share of the way to the next station.
	trustedShare = 0.6
	// narrowestGap is the length of line below which nothing more is sought.
	narrowestGap = 1e-7
	maxStations  = 20000
)

// survey finds where one line is stable.
type survey struct {
	*binary
	nodes    []node
	lengths  []float64
	changes  []change
	stations int
}

// mayBeStable is false for a point that is unstable whatever other phases do.
func (n *node) mayBeStable() bool { return n.P > 0 && n.quartic > 0 }

// markStability sets Stable on the curve's nodes, and inserts and returns the
// points at which it changes.
func (b *binary) markStability(c *curve) ([]change, error) {
	c.resolveDips(b)
	s := survey{binary: b, nodes: c.nodes, lengths: make([]float64, len(c.nodes))}
	for i := 1; i < len(c.nodes); i++ {
		s.lengths[i] = s.lengths[i-1] + c.nodes[i].x.minus(c.nodes[i-1].x).norm()
	}
	previous, previousIndex := s.examine(c.nodes[0], 0, nil), 0
	stable := previous.Stable
	for i := 1; i < len(c.nodes); i++ {
		if s.needsStation(i, previousIndex) || previous.isDelicate() && c.nodes[i].mayBeStable() {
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
	return s.changes, c.checkEnds()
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
