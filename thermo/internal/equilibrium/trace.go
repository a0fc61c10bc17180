package equilibrium

import (
	"math"
	"slices"

	"critlab/internal/solve"
	"critlab/internal/vec"
	"critlab/thermo/internal/critical"
	"critlab/thermo/internal/stability"
)

// piece is a part of a line that is stable, or unstable, throughout.
type piece struct {
	nodes  []node
	stable bool
}

// seed is where a piece is yet to be traced from: along the tangent, or both ways.
type seed struct {
	node
	stable, bothWays bool
}

// tracer collects the pieces of a split's lines within limits. It is a workspace.
type tracer struct {
	*curve
	// lo and hi bound the unknowns temperature and pressure, in that order.
	lo, hi [2]float64
	stop   func() error
	err    error

	test  *stability.Test
	trial *part
	// last is the lowest well of the last test, if its Z is not nil.
	last stability.Phase
	// sawThird says that a third phase had a well somewhere along a line.
	sawThird bool

	pieces []piece
	seeds  []seed
	// corners holds the unknowns temperature and pressure of each junction.
	corners [][]float64
	// lost holds the ends of the stable pieces that could not be followed further.
	lost []node
	// doubts holds the stretches over which the pieces contradict the stability test.
	doubts []doubt
}

const mostPieces = 200

func newTracer(system critical.System, beta float64, limits Limits, stop func() error) *tracer {
	return &tracer{
		curve: newCurve(system, beta), stop: stop, test: stability.NewTest(system.Model), trial: newPart(system.Model),
		lo: [2]float64{perLnT * math.Log(limits.TMin), math.Log(limits.PMin)},
		hi: [2]float64{perLnT * math.Log(limits.TMax), math.Log(limits.PMax)},
	}
}

func (t *tracer) stopped() bool {
	if t.err == nil {
		t.err = t.stop()
	}
	return t.err != nil
}

func (t *tracer) within(u []float64) bool {
	T, P := u[t.temperature], u[t.pressure]
	return T >= t.lo[0] && T <= t.hi[0] && P >= t.lo[1] && P <= t.hi[1]
}

// covers reports whether a piece of the given stability runs through u.
func (t *tracer) covers(u []float64, stable bool) bool {
	for _, p := range t.pieces {
		for k := 1; p.stable == stable && k < len(p.nodes); k++ {
			if t.passes(p.nodes[k-1], p.nodes[k], u) {
				return true
			}
		}
	}
	return false
}

// grow traces from every seed, the stable ones first, and from those that arise.
func (t *tracer) grow() {
	for tries := 0; len(t.seeds) > 0 && !t.stopped(); tries++ {
		k := max(0, slices.IndexFunc(t.seeds, func(s seed) bool { return s.stable }))
		s := t.seeds[k]
		if t.seeds = slices.Delete(t.seeds, k, k+1); t.covers(s.X, s.stable) {
			continue
		}
		if tries > mostPieces {
			t.lose(s.node, s.stable)
			continue
		}
		nodes, closed := t.walk(s.node, s.stable)
		if s.bothWays && !closed {
			back, _ := t.walk(s.reversed(), s.stable)
			slices.Reverse(back)
			for k := range back {
				back[k] = back[k].reversed()
			}
			nodes = append(back, nodes[1:]...)
		}
		if len(nodes) > 1 {
			t.name(nodes)
			t.pieces = append(t.pieces, piece{nodes, s.stable})
		}
	}
}

func (t *tracer) lose(at node, stable bool) {
	if stable {
		t.lost = append(t.lost, at)
	}
}

// sowAt sows the line through a critical point, unless it has been traced.
func (t *tracer) sowAt(root critical.Root) {
	u := t.criticalUnknowns(root)
	if !t.within(u) || slices.ContainsFunc(t.pieces, func(p piece) bool {
		return slices.ContainsFunc(p.nodes, func(n node) bool { return n.critical && vec.Distance(n.X, u) < anchorMiss })
	}) {
		return
	}
	for _, sign := range [2]float64{1, -1} {
		if start, ok := t.beside(root, sign); ok && t.within(start.X) {
			t.seeds = append(t.seeds, seed{node: start, stable: t.verdictAt(start.X).stable(), bothWays: true})
			t.grow()
			return
		}
	}
	t.lose(node{Node: solve.Node{X: u, Tangent: make([]float64, len(u))}}, t.verdictAt(u).stable())
}
