package coexist

import (
	"math"
	"slices"

	"critlab/internal/solve"
	"critlab/internal/vec"
	"critlab/thermo/internal/eos"
)

// family says what picks a line out of the states of coexistence.
type family int

const (
	isothermal family = lnT
	isobaric   family = lnP
	azeotropic family = iota
	threePhase
)

func (f family) isSlice() bool { return f == isothermal || f == isobaric }

// tracer follows the lines of one family.
type tracer struct {
	*binary
	family
	// level is the ln T or ln P of a slice.
	level    float64
	lo, hi   [2]float64 // of ln T and ln P
	follower *solve.Follower
	// merges holds the critical end points at which a three-phase line may end.
	merges []state
	stop   func() error

	traces []trace
}

// trace is a line: the follower's nodes, and the exact states at its two ends.
type trace struct {
	nodes []solve.Node
	ends  [2]ending
}

type ending struct {
	End
	// at has one more phase than the line if the end is NewPhase.
	at state
}

var stride = solve.Stride{Tolerance: 1e-7, Shortest: 1e-8, UsualMiss: 0.01, WidestMiss: 0.08, UsualTurn: 0.2, WidestTurn: 0.5}

const (
	firstStep, longestStep = 0.02, 4
	mostNodes              = 5000
	// States closer than sameState are one.
	sameState = 1e-4
)

func newTracer(model *eos.Model, f family, limits Limits, stop func() error) *tracer {
	t := &tracer{
		binary: newBinary(model), family: f, stop: stop,
		lo: [2]float64{math.Log(limits.TMin), math.Log(limits.PMin)}, hi: [2]float64{math.Log(limits.TMax), math.Log(limits.PMax)},
	}
	if f.isSlice() {
		t.level, t.lo[f], t.hi[f] = t.lo[f], math.Inf(-1), math.Inf(1)
	}
	t.follower = solve.NewFollower(firstPhase+2*t.phases(), t.equations, stride)
	t.follower.Review, t.follower.Corrector.Judge = t.review, judge
	return t
}

// judge is content with a short second step, though it be no shorter than the
// first: between phases that are much alike, both may be rounding alone.
func judge(size, previous float64) solve.Verdict {
	switch {
	case math.IsInf(previous, 1):
	case size < stride.Tolerance:
		return solve.Converged
	case !(size < 2*previous):
		return solve.Diverged
	}
	return solve.Continue
}

func (t *tracer) phases() int {
	if t.family == threePhase {
		return 3
	}
	return 2
}

// equations are those of a line. With one more phase they fix a point.
func (t *tracer) equations(x, f, jacobian []float64) bool {
	last, ok := t.coexistence(x, f, jacobian)
	if !ok || t.family == threePhase {
		return ok
	}
	row := state(jacobian[last*len(x):])
	if t.isSlice() {
		f[last], row[t.family] = x[t.family]-t.level, 1
	} else {
		f[last], row.phase(0)[0], row.phase(1)[0] = state(x).lead(0, 1), 1, -1
	}
	return true
}

// drawing holds, for ln T, ln P and each mole fraction, the longest stroke and the
// most by which it may stray from the curve.
type drawing struct{ stroke, sag [3]float64 }

var (
	sliceDrawing = drawing{stroke: [3]float64{0.02, 0.2, 0.04}, sag: [3]float64{5e-5, 5e-4, 2e-4}}
	lineDrawing  = drawing{stroke: [3]float64{0.05, 4, 0.1}, sag: [3]float64{1e-2, 1, 2e-3}}
)

// review refuses a step on which two phases change places, and keeps strokes short enough to draw.
func (t *tracer) review(next solve.Node) (growth float64, ok bool) {
	f, rule := t.follower, &lineDrawing
	if t.isSlice() {
		rule = &sliceDrawing
	}
	i, j, apart := state(f.Here.X).closest()
	if gap := state(next.X).gap(i, j); apart < 1 && dot(gap, state(f.Here.X).gap(i, j)) < apart*apart/5 {
		return 0, false
	}
	growth = 2
	for c := range firstPhase + t.phases() {
		value, kind := func(x state) float64 { return x[c] }, min(c, firstPhase)
		if c >= firstPhase {
			value = func(x state) float64 { z1, _ := shares(x.phase(c - firstPhase)[0]); return z1 }
		}
		here, after := value(f.Here.X), value(next.X)
		growth = min(growth, rule.stroke[kind]/math.Abs(after-here), math.Sqrt(rule.sag[kind]/f.Sag(next, value(f.Before.X), here, after)))
	}
	return growth, growth > 0.5
}

// seed traces the line through the state that Newton's method reaches from guess,
// unless that is unstable, outside the limits or already traced. It reports
// whether there is such a state.
func (t *tracer) seed(guess state, normal []float64) bool {
	start := solve.NewNode(len(guess))
	if !t.follower.Correct(start, guess, normal) {
		return false
	}
	if _, _, apart := state(start.X).closest(); apart < closestApart {
		return false
	}
	if _, outside := t.limitPassed(start.X); outside || t.isTraced(start.X) || t.rival(start.X) != nil {
		return true
	}
	backward := start.Clone()
	vec.Scale(backward.Tangent, -1)
	var line trace
	if line.nodes, line.ends[0] = t.run(backward); line.ends[0].End == Closed {
		line.ends[1] = ending{Closed, start.X}
	}
	slices.Reverse(line.nodes)
	for _, n := range line.nodes {
		vec.Scale(n.Tangent, -1)
	}
	if line.ends[1].End != Closed {
		var forward []solve.Node
		forward, line.ends[1] = t.run(start)
		line.nodes = append(line.nodes, forward[1:]...)
	}
	t.traces = append(t.traces, line)
	return true
}

func (t *tracer) isTraced(x state) bool {
	orders := []state{x}
	if x.count() == 2 {
		orders = append(orders, x.of(1, 0))
	}
	for _, line := range t.traces {
		for i := 1; i < len(line.nodes); i++ {
			for _, same := range orders {
				if t.follower.Passes(line.nodes[i-1], line.nodes[i], same, sameState) {
					return true
				}
			}
		}
	}
	return false
}

// run follows a line one way, from a stable node to its end.
func (t *tracer) run(start solve.Node) (nodes []solve.Node, end ending) {
	// A fourth phase is so rare, and the test so much of the cost, that a
	// three-phase line is tested at every node only once one has shown itself.
	const sparsely = 5
	if t.family == threePhase {
		if nodes, end = t.follow(start, sparsely); end.End != NewPhase && end.End != Edge && end.End != Lost && t.rival(nodes[len(nodes)-1].X) == nil {
			return nodes, end
		}
	}
	return t.follow(start, 1)
}

// follow is run, with a test of stability at every so many nodes.
func (t *tracer) follow(start solve.Node, every int) (nodes []solve.Node, end ending) {
	f := t.follower
	_, _, apart := state(start.X).closest()
	f.Resume(start, firstStep*min(1, apart))
	for nodes = append(nodes, start); len(nodes) < mostNodes && t.stop() == nil; {
		last := nodes[len(nodes)-1]
		i, j, apart := state(last.X).closest()
		// No step closes more than a part of the gap between two phases.
		f.Step = min(f.Step, longestStep, 0.4*apart/length(state(last.X).gapRate(i, j, last.Tangent)))
		if !f.Advance() {
			break
		}
		next := f.Here.Clone()
		if end = t.endOfStep(last, next, len(nodes)%every == 0); end.End == goesOn && len(nodes) > 2 && f.Passes(last, next, start.X, sameState) {
			next.Set(start)
			end = ending{Closed, start.X}
		}
		if vec.Distance(next.X, last.X) > stride.Shortest {
			nodes = append(nodes, next)
		}
		if end.End == NewPhase {
			nodes = t.cutAt(nodes, end.at)
		}
		if end.End != goesOn {
			return nodes, end
		}
	}
	last := nodes[len(nodes)-1]
	if at, ok := t.merge(last.X, true); ok {
		return nodes, ending{Critical, at}
	}
	return nodes, ending{Lost, last.X}
}

// line returns a trace from end to end, with any further nodes that between finds on its strokes.
func (t *tracer) line(line *trace, between func(a, b solve.Node) state) Line {
	count := firstPhase + 2*t.phases()
	first, last := line.ends[0].at[:count], line.ends[1].at[:count]
	points := append(make([]Point, 0, len(line.nodes)+2), t.point(first))
	for i, n := range line.nodes {
		if i > 0 && between != nil {
			if extra := between(line.nodes[i-1], n); extra != nil {
				points = append(points, t.point(extra))
			}
		}
		if min(vec.Distance(n.X, first), vec.Distance(n.X, last)) > sameState {
			points = append(points, t.point(n.X))
		}
	}
	return Line{append(points, t.point(last)), [2]End{line.ends[0].End, line.ends[1].End}}
}

// azeotrope returns the state between two nodes at which phases i and j have one composition, or nil.
func (t *tracer) azeotrope(a, b solve.Node, i, j int) state {
	lead := func(n solve.Node) float64 { return state(n.X).lead(i, j) }
	if lead(a)*lead(b) >= 0 {
		return nil
	}
	if at := a.Clone(); t.follower.Locate(at, a, b, lead) {
		return at.X
	}
	return nil
}
