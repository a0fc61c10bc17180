package coexist

import (
	"math"
	"slices"

	"critlab/internal/solve"
	"critlab/internal/vec"
)

// Two phases are followed until they are nearlyMerged, where their critical point
// is solved for. Below closestApart, rounding hides the curve.
const nearlyMerged, closestApart = 0.04, 2e-3

// merge returns the state at which the two closest phases of x become one. It
// must lie close by, unless the line can be followed no further.
func (t *tracer) merge(x state, isLast bool) (state, bool) {
	const near, far, tooApart = 0.03, 0.2, 0.1
	i, j, apart := x.closest()
	middle, reach := x.of(i), near
	vec.AddScaledTo(middle.phase(0), x.phase(i), 1, x.phase(j))
	if vec.Scale(middle.phase(0), 0.5); isLast {
		reach = far
	}
	isNear := func(found state) bool { return apart < tooApart && found.distanceTo(0, middle) < reach }
	if t.family != threePhase {
		found, ok := t.criticalPoint(middle)
		return found.of(0, 0), ok && isNear(found)
	}
	var best state
	for _, end := range t.merges {
		if isNear(end) && (best == nil || end.distanceTo(0, middle) < best.distanceTo(0, middle)) {
			best = end
		}
	}
	if best == nil {
		return nil, false
	}
	order := []int{1, 1, 1}
	order[i], order[j] = 0, 0
	return best.of(order...), true
}

// criticalPoint solves for the family's critical point near a state of one phase.
func (t *tracer) criticalPoint(guess state) (state, bool) {
	const probe, tolerance = 1e-7, 1e-9
	x := []float64{guess.phase(0)[0], guess.phase(0)[1], guess[lnT]}
	if !t.moveTo(math.Exp(guess[lnT]), x[:2]) {
		return guess, false
	}
	rule, scale := t.blend.SafeNormalisation(), math.Exp(-t.level)
	newton := solve.Newton{MaxSteps: 30, Tolerance: tolerance, LongestStep: 0.5, Linearise: solve.Differences(func(x, f []float64) bool {
		if !t.moveTo(math.Exp(x[2]), x[:2]) {
			return false
		}
		f[0], f[1] = t.blend.Conditions(rule)
		f[2] = [...]float64{isothermal: x[2] - t.level, isobaric: t.blend.Pressure()*scale - 1, azeotropic: t.blend.PressureLean()}[t.family]
		return true
	}, probe)}
	if _, err := newton.Solve(x); err != nil || !t.moveTo(math.Exp(x[2]), x[:2]) || !(t.blend.Pressure() > 0) {
		return guess, false
	}
	found := state{x[2], math.Log(t.blend.Pressure()), x[0], x[1]}
	if t.isSlice() {
		found[t.family] = t.level
	}
	return found, true
}

// endsAt reports whether a line that has been traced ends at a critical point within reach of this one.
func (t *tracer) endsAt(critical state, reach float64) bool {
	return slices.ContainsFunc(t.traces, func(line trace) bool {
		return slices.ContainsFunc(line.ends[:], func(end ending) bool {
			i, _, _ := end.at.closest()
			return end.End == Critical && end.at.distanceTo(i, critical) < reach
		})
	})
}

// split seeds a line at a state whose first phase is critical, by parting that
// phase along its soft mode. It reports whether such a line exists.
func (t *tracer) split(critical state) bool {
	if t.endsAt(critical, sameState) {
		return true
	}
	p, ok := t.potentials(math.Exp(critical[lnT]), critical.phase(0))
	if !ok {
		return false
	}
	// The soft mode changes neither the pressure nor the ratio of the fugacities.
	across := [2]float64{p.lnF[0].perOwn[0] - p.lnF[1].perOwn[0], p.lnF[0].perOwn[1] - p.lnF[1].perOwn[1]}
	if length(p.pressure.perOwn) > length(across) {
		across = p.pressure.perOwn
	}
	way, normal, weight := make(state, len(critical)+2), make(state, len(critical)+2), arcPerLogit(critical.phase(0))
	copy(way[firstPhase:], []float64{-across[1], across[0], across[1], -across[0]})
	vec.Scale(way, 1/length([2]float64{weight * across[1], across[0]}))
	copy(normal, way)
	normal.phase(0)[0] *= weight * weight
	normal.phase(1)[0] *= weight * weight
	found, before := false, len(t.traces)
	for _, half := range [...]float64{0.03, 0.01, 0.003, 0.0012} {
		guess := slices.Concat(critical.of(0), critical[firstPhase:])
		vec.AddScaledTo(guess, guess, half, way)
		if found = t.seed(guess, normal) || found; len(t.traces) > before {
			break
		}
	}
	return found
}

// crossings calls visit with a guess of each place at which value changes sign
// along the stable parts of critical lines.
func (t *tracer) crossings(lines [][]CriticalPoint, value func(*CriticalPoint) float64, visit func(guess state)) {
	const faintest = 1e-9
	for _, line := range lines {
		before := math.NaN()
		for k := range line {
			b, here := &line[k], math.NaN()
			if b.Stable {
				here = value(b)
			}
			if before < 0 && here >= 0 || before >= 0 && here < 0 {
				a, share := &line[k-1], before/(before-here)
				between := func(from, to float64) float64 { return from + share*(to-from) }
				T, z1 := between(a.T, b.T), max(faintest, min(between(a.Z1, b.Z1), 1-faintest))
				visit(append(state{math.Log(T), math.Log(between(a.P, b.P))}, t.coordinates(T, z1, 1-z1, between(a.V, b.V))...))
			}
			before = here
		}
	}
}
