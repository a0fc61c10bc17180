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
	// lost holds the ends of the stable pieces that could not be followed further.
	lost []node
	// doubts holds the stretches over which the pieces contradict the stability test.
	doubts []doubt
}

const (
	mostNodes, mostPieces = 5000, 200
	// shortestForesight keeps a well that creeps along the plane from halting the line.
	shortestForesight = 0.02
)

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

// walk follows a line from start for as long as its stability stays as given,
// and reports whether it came back there.
func (t *tracer) walk(start node, stable bool) (nodes []node, closed bool) {
	t.follower.Resume(start.Node, firstStep)
	nodes = append(make([]node, 0, 64), start)
	known := verdict{} // the start may be a junction, and has a well on the plane then
	var ahead, refined []node
	for len(nodes) < mostNodes && !t.stopped() {
		if ahead = t.advance(ahead[:0]); len(ahead) == 0 {
			break
		}
		refined = t.refine(refined[:0], nodes[len(nodes)-1], ahead[0], 0)
		if len(ahead) == 2 {
			refined = t.refine(refined, ahead[0], ahead[1], 0)
		}
		for _, next := range refined {
			last := nodes[len(nodes)-1]
			next, ends := t.clip(last, next)
			if next.X == nil {
				t.lose(last, stable && !ends)
				return nodes, false
			}
			if closed = len(nodes) > 3 && t.passes(last, next, start.X); closed {
				return append(nodes, start), true
			}
			if k := slices.IndexFunc(t.lost, func(n node) bool { return stable && len(nodes) > 1 && t.passes(last, next, n.X) }); k >= 0 {
				next, ends = t.lost[k].reversed(), true
				t.lost = slices.Delete(t.lost, k, k+1)
			}
			v := t.verdictAt(next.X)
			if v.stable() != stable {
				return t.turn(nodes, next, known, v), false
			}
			if !stable && (math.IsNaN(v.height) || !next.singular && t.insideSpinodal()) {
				return nodes, false
			}
			t.sawThird = t.sawThird || isFinite(v.height)
			// Past its critical point, a line of a pure fluid or of one quality is another.
			if nodes, known = append(nodes, next), v; ends || next.critical && (len(t.z) == 1 || t.beta > 0) {
				return nodes, false
			}
		}
		here := nodes[len(nodes)-1]
		foresight := t.foresight(func() (T, P float64, ok bool) { return t.nudged(here) })
		t.follower.Step = min(t.follower.Step, max(foresight, shortestForesight))
	}
	t.lose(nodes[len(nodes)-1], stable)
	return nodes, false
}

// clip returns next, or else the node at which the line leaves the limits on the
// way there, and true. That node is empty if the line has left them at last, or
// if it cannot be found.
func (t *tracer) clip(last, next node) (_ node, leaves bool) {
	for k, unknown := range [2]int{t.temperature, t.pressure} {
		edge := min(max(next.X[unknown], t.lo[k]), t.hi[k])
		if edge == next.X[unknown] {
			continue
		}
		if (last.X[unknown]-edge)*(next.X[unknown]-edge) >= 0 {
			return node{}, true
		}
		var ok bool
		if next, ok = t.reaching(last, next, unknown, edge); !ok {
			return node{}, false
		}
		leaves = true
	}
	return next, leaves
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
