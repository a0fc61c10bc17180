package coexist

import (
	"math"
	"slices"

	"critlab/internal/solve"
	"critlab/internal/vec"
	"critlab/thermo/internal/stability"
)

// endOfStep returns the end that a step from last has reached, if any, and takes next back to it.
func (t *tracer) endOfStep(last, next solve.Node, tests bool) (end ending) {
	for range len(t.lo) {
		if c, outside := t.limitPassed(next.X); outside {
			limit := max(t.lo[c], min(next.X[c], t.hi[c]))
			if !t.follower.Locate(next, last, next.Clone(), func(n solve.Node) float64 { return n.X[c] - limit }) {
				next.Set(last)
				return ending{Lost, last.X}
			}
			next.X[c], end = limit, ending{[...]End{lnT: TemperatureLimit, lnP: PressureLimit}[c], next.X}
		}
	}
	if tests {
		if rival := t.rival(next.X); rival != nil {
			return t.onset(last, next, rival)
		}
	}
	if end.End != goesOn {
		return end
	}
	if at, ok := t.pureEnd(next); ok {
		return ending{Pure, at}
	}
	i, j, apart := state(next.X).closest()
	if apart < nearlyMerged && dot(state(next.X).gap(i, j), state(next.X).gapRate(i, j, next.Tangent)) < 0 {
		if at, ok := t.merge(next.X, apart < 2*closestApart); ok {
			return ending{Critical, at}
		}
		if apart < closestApart {
			return ending{Lost, next.X}
		}
	}
	return end
}

func (t *tracer) limitPassed(x state) (coordinate int, outside bool) {
	for c := range t.lo {
		if x[c] < t.lo[c] || x[c] > t.hi[c] {
			return c, true
		}
	}
	return 0, false
}

// onset takes the unstable node next back to where a new phase appears, by
// bisection, and then solves for that phase together with the others.
func (t *tracer) onset(last, next solve.Node, rival *stability.Phase) ending {
	const halvings, coexisting = 26, -1e-7 // the last is a tangent-plane distance
	beyond, stable, unstable := next.Clone(), 0.0, 1.0
	for range halvings {
		middle := (stable + unstable) / 2
		t.follower.Between(next, last, beyond, middle)
		if found := t.rival(next.X); found != nil {
			unstable, rival = middle, found
		} else {
			stable = middle
		}
	}
	t.follower.Between(next, last, beyond, stable)
	guess := slices.Concat(next.X, t.coordinates(math.Exp(next.X[lnT]), max(rival.Z[0], tiniest), max(rival.Z[1], tiniest), rival.V))
	exact, newton := state(slices.Clone(guess)), solve.Newton{Linearise: t.equations, MaxSteps: 20, Tolerance: stride.Tolerance}
	if _, err := newton.Solve(exact); err == nil && isOnset(exact, next) {
		if _, _, apart := exact.closest(); apart > closestApart {
			return ending{NewPhase, exact}
		}
	}
	if rival.Distance > coexisting && t.moveTo(math.Exp(guess[lnT]), state(guess).phase(t.phases())) {
		return ending{NewPhase, guess}
	}
	if rival.Packing > t.model.Densest {
		return ending{Edge, next.X}
	}
	return ending{Lost, next.X}
}

// isOnset reports whether a solved point is the one that bisection has led to n.
// It may lie well behind, since the test can miss a shallow well beside a nearly critical phase.
func isOnset(at state, n solve.Node) bool {
	const ahead, behind = 0.02, 2
	distance := vec.Distance(at[:len(n.X)], n.X)
	return distance < ahead || distance < behind && isPast(n, at)
}

// isPast reports whether a line has left a state behind by the time that it reaches n.
func isPast(n solve.Node, at state) bool {
	return vec.Dot(n.Tangent, n.X)-vec.Dot(n.Tangent, at[:len(n.X)]) > sameState
}

// cutAt drops the nodes that lie past a state of the line, and ends it there.
func (t *tracer) cutAt(nodes []solve.Node, at state) []solve.Node {
	kept := len(nodes)
	for kept > 1 && isPast(nodes[kept-1], at) {
		kept--
	}
	if last := nodes[kept-1]; kept < len(nodes) && t.follower.Correct(nodes[kept], at[:len(last.X)], last.Tangent) {
		nodes[kept].Face(last.Tangent)
		kept++
	}
	return nodes[:kept]
}

// Beyond the logit dilute, a trace follows Henry's law. Another purest further on, rounding hides it.
const dilute, purest = 14, 30

// pureEnd returns the saturation point that a line is running into, if both its phases are nearly pure.
func (t *tracer) pureEnd(n solve.Node) (state, bool) {
	x, way := state(n.X), state(n.Tangent)
	side := math.Copysign(1, x.phase(0)[0])
	for k := range x.count() {
		if t.family == threePhase || side*x.phase(k)[0] < dilute || side*way.phase(k)[0] <= 0 {
			return nil, false
		}
	}
	guess, end := slices.Clone(x), n.Clone()
	guess.phase(0)[0] += side * purest
	guess.phase(1)[0] += side * purest
	if !t.follower.Correct(end, guess, alongComposition) {
		return nil, false
	}
	at := state(end.X)
	at.phase(0)[0], at.phase(1)[0] = math.Inf(int(side)), math.Inf(int(side))
	return at, true
}

// alongComposition is the normal that holds the composition of the first of two phases.
var alongComposition = []float64{firstPhase: 1, firstPhase + 3: 0}
