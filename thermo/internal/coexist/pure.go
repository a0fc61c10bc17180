package coexist

import (
	"math"
	"slices"

	"critlab/internal/solve"
	"critlab/thermo/internal/eos"
)

// fromPure starts a region at the saturation point of component i, if it has one here.
func (s *slicer) fromPure(i int, limits Limits) {
	const deeper, deepest = 20, 600
	saturation, ok := s.saturation(i, limits)
	side := float64(1 - 2*i)
	if !ok || slices.ContainsFunc(s.traces, func(line trace) bool {
		return slices.ContainsFunc(line.ends[:], func(end ending) bool { return end.End == Pure && side*end.at.phase(0)[0] > 0 })
	}) {
		return
	}
	boiling, ok := s.boiling(i, saturation)
	if _, outside := s.limitPassed(boiling); outside {
		return
	}
	// A trace of a substance that hardly dissolves may be enough for a third phase.
	for depth, before := float64(dilute), len(s.traces); ok && depth < deepest; depth += deeper {
		guess := slices.Clone(boiling)
		shift := side * (depth + max(0, -side*guess.phase(1)[0]))
		guess.phase(0)[0] += shift
		guess.phase(1)[0] += shift
		if s.seed(guess, alongComposition); len(s.traces) > before {
			return
		}
	}
	s.missed = append(s.missed, append(boiling[:firstPhase:firstPhase], math.Inf(int(side)), boiling.phase(0)[1]))
}

// saturation returns the point of component i's vapour-pressure curve that lies in the slice.
func (s *slicer) saturation(i int, limits Limits) (at eos.Saturation, ok bool) {
	const tolerance = 1e-10 // K
	curve := s.model.VapourPressures(i, limits.TMin)
	if len(curve) < 2 {
		return at, false
	}
	if s.family == isothermal {
		at = curve[len(curve)-1]
		return at, at.T == limits.TMin
	}
	k := slices.IndexFunc(curve, func(p eos.Saturation) bool { return p.P < limits.PMin })
	if k < 1 {
		return at, false
	}
	excess := func(p eos.Saturation) float64 { return math.Log(p.P) - s.level }
	_, ok = solve.Root(func(T float64) float64 {
		if down := s.model.VapourPressures(i, T); len(down) > 0 {
			at = down[len(down)-1]
			return excess(at)
		}
		return math.NaN()
	}, curve[k-1].T, curve[k].T, excess(curve[k-1]), excess(curve[k]), tolerance)
	return at, ok
}

// boiling returns component i's saturated liquid and vapour. In place of their
// compositions stand 0 and the logarithm of the relative volatility.
func (b *binary) boiling(i int, at eos.Saturation) (state, bool) {
	b.blend.Set(at.T, float64(1-i), float64(i))
	liquid := b.blend.B / at.V
	_, vapour := b.blend.Packings(at.P)
	volatility := func(eta float64) float64 {
		b.blend.SetPacking(eta)
		first, second := b.blend.LnHenry()
		return first - second
	}
	return state{math.Log(at.T), math.Log(at.P), 0, logit(liquid), volatility(liquid) - volatility(vapour), logit(vapour)}, vapour < liquid*(1-closestApart/4)
}
