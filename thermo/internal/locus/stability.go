package locus

import (
	"fmt"
	"slices"
	"sort"

	"critlab/internal/vec"
)

const (
	// Tested points are at most testSpacing apart in z1, ln T and η, and at most
	// testNodes nodes.
	testSpacing, testNodes = 0.15, 14
	// A trial phase's slope is trusted over this share of the way to the next test.
	trustedShare = 0.6
	// narrowestGap is the length of line below which nothing more is sought.
	narrowestGap = 1e-7
	maxTests     = 20000
)

// stabilityScan finds where one line is stable.
type stabilityScan struct {
	*binary
	nodes   []node
	lengths []float64
	changes []change
	tests   int
}

// mayBeStable is false for a point that is unstable whatever other phases do.
func (n *node) mayBeStable() bool { return n.P > 0 && n.quartic > 0 }

// markStability sets Stable on the curve's nodes, and inserts and returns the
// points at which it changes.
func (b *binary) markStability(c *curve) ([]change, error) {
	c.resolveDips(b.follower)
	s := stabilityScan{binary: b, nodes: c.nodes, lengths: make([]float64, len(c.nodes))}
	for i := 1; i < len(c.nodes); i++ {
		s.lengths[i] = s.lengths[i-1] + c.nodes[i].x.distance(c.nodes[i-1].x)
	}
	previous, previousIndex := s.examine(c.nodes[0], 0, nil), 0
	stable := previous.Stable
	for i := 1; i < len(c.nodes); i++ {
		if s.needsTest(i, previousIndex) || previous.isDelicate() && c.nodes[i].mayBeStable() {
			next := s.examine(c.nodes[i], s.lengths[i], previous.trials)
			s.resolve(&previous, &next)
			previous, previousIndex = next, i
		}
	}
	if s.tests > maxTests {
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
	return s.changes, c.checkEnds(b.ceiling())
}

// resolveDips adds nodes wherever the quartic term may dip below 0 unseen. Near
// a tricritical point that is all there is to see of an unstable stretch.
func (c *curve) resolveDips(f *follower) {
	const narrowestDip = 1e-5
	for i := 1; i+1 < len(c.nodes) && len(c.nodes) < maxNodes; i++ {
		a, m, b := &c.nodes[i-1], &c.nodes[i], &c.nodes[i+1]
		if !m.mayBeStable() || m.quartic > min(a.quartic, b.quartic) || m.quartic > max(a.quartic, b.quartic)/2 {
			continue
		}
		before, after := m.x.distance(a.x), b.x.distance(m.x)
		if longer := max(before, after); longer < narrowestDip || longer > straightBeyond {
			continue
		}
		at := i
		if after > before {
			at++
		}
		if n, ok := f.between(&c.nodes[at-1], &c.nodes[at], 0.5); ok {
			c.nodes = slices.Insert(c.nodes, at, n)
			i--
		}
	}
}

func (s *stabilityScan) needsTest(i, previous int) bool {
	if i == 1 || i >= len(s.nodes)-2 {
		return true
	}
	before, n, after := &s.nodes[i-1], &s.nodes[i], &s.nodes[i+1]
	if before.mayBeStable() != n.mayBeStable() || after.mayBeStable() != n.mayBeStable() {
		return true
	}
	from := &s.nodes[previous]
	moved := coordinates{after.Value - from.Value, after.x[lnT] - from.x[lnT], (after.x[packing] - from.x[packing]) / 4}
	return n.mayBeStable() && (i-previous >= testNodes || vec.Norm(moved[:]) > testSpacing)
}

func (s *stabilityScan) nodeAfter(length float64) int {
	return min(max(sort.Search(len(s.lengths), func(i int) bool { return s.lengths[i] > length }), 1), len(s.lengths)-1)
}

// nodeAt returns the point at a length along the line.
func (s *stabilityScan) nodeAt(length float64) node {
	i := s.nodeAfter(length)
	n, _ := s.follower.between(&s.nodes[i-1], &s.nodes[i], (length-s.lengths[i-1])/(s.lengths[i]-s.lengths[i-1]))
	return n
}

// resolve records every change of stability between two tested points, in order.
func (s *stabilityScan) resolve(a, b *testedPoint) {
	gap := b.s - a.s
	switch {
	case s.tests > maxTests:
	case a.Stable != b.Stable:
		s.findChange(a, b)
	case gap > narrowestGap && (a.mayChangeWithin(trustedShare*gap) || b.mayChangeWithin(-trustedShare*gap) || a.changesRival(b)) && gap < straightBeyond:
		middle := s.halfway(a, b)
		s.resolve(a, &middle)
		s.resolve(&middle, b)
	}
}

func (s *stabilityScan) halfway(a, b *testedPoint) testedPoint {
	length := (a.s + b.s) / 2
	return s.examine(s.nodeAt(length), length, slices.Concat(a.trials, b.trials))
}
