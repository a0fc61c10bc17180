package equilibrium

import (
	"math"
	"slices"

	"critlab/internal/solve"
	"critlab/internal/vec"
	"critlab/thermo/internal/stability"
)

const (
	// depthTolerance is how far below the plane a well must lie to beat a node,
	// whose own phases are in balance to a tenth of that.
	depthTolerance = 1e-9
	// onPlane is the height within which a well counts as touching the plane.
	onPlane = 1e-8
	// shallow is how deep a well next to a known phase may be when it is first told apart.
	shallow = 1e-6
)

// verdict is the outcome of a stability test.
type verdict struct {
	// height is the distance of the lowest well but the known phases': +Inf if
	// there is none, and NaN where the known phases themselves cannot exist.
	height float64
	well   Phase
}

func (v verdict) stable() bool { return v.height > -depthTolerance }

// examine tests the plane of the first side, on which the given number of sides lie.
func (t *tracer) examine(T, P float64, sides int, search func(*stability.Test) *stability.Phase) verdict {
	t.test.Reset(T, P, t.sides[0].lnF)
	for _, side := range t.sides[:sides] {
		t.test.Touches(side.X, side.lnX, side.V, side.Packing)
	}
	if t.last.Z != nil {
		t.test.Follow(&t.last)
	}
	lowest := search(t.test)
	if lowest == nil {
		t.last.Z = nil
		return verdict{height: math.Inf(1)}
	}
	t.last = *lowest
	t.last.Z = slices.Clone(lowest.Z)
	return verdict{lowest.Distance, Phase{X: t.last.Z, V: lowest.V, Packing: lowest.Packing}}
}

// holdSides puts the sides at u, on the volume roots at exactly its T and P.
// It fails if one of them is inside its mechanical spinodal.
func (t *tracer) holdSides(u []float64, sides int) (T, P float64, ok bool) {
	const sameVolume = 0.02
	T, P = t.conditions(u)
	t.unpack(u)
	for _, side := range t.sides[:sides] {
		if V := side.V; !side.hold(T, P, V) || math.Abs(side.V/V-1) > sameVolume {
			return T, P, false
		}
	}
	return T, P, true
}

// verdictAt tests a node's two phases against all others.
func (t *tracer) verdictAt(u []float64) verdict { return t.verdictBy((*stability.Test).Search, u) }

func (t *tracer) verdictBy(search func(*stability.Test) *stability.Phase, u []float64) verdict {
	T, P, ok := t.holdSides(u, 2)
	if !ok {
		return verdict{height: math.NaN()}
	}
	return t.examine(T, P, 2, search)
}

// insideSpinodal reports whether a side that verdictAt has left would fall
// apart at the least disturbance.
func (t *tracer) insideSpinodal() bool {
	const noise = 1e-6
	return t.sides[0].fluid.Softest(t.trial.spare) < -noise || t.sides[1].fluid.Softest(t.trial.spare) < -noise
}

// nudge is the step, in the unknowns, over which the slope of a height is taken.
const nudge = 1e-4

// heightOf returns a phase's distance from the plane of the first side, at T and P.
func (t *tracer) heightOf(x []float64, V, T, P float64) float64 {
	if copy(t.trial.X, x); !t.trial.hold(T, P, V) {
		return math.NaN()
	}
	return t.trial.heightOver(t.sides[0].part)
}

// foresight returns how long a step may be so as to land just beyond the place
// where a well of the last test is heading through the plane. A longer one
// might miss that it comes back. ahead must move the first side on by nudge.
func (t *tracer) foresight(ahead func() (T, P float64, ok bool)) float64 {
	const beyond = 1.3
	step, T, P, moved := math.Inf(1), 0.0, 0.0, false
	t.test.Wells()(func(w *stability.Phase) bool {
		if !moved {
			if T, P, moved = ahead(); !moved {
				return false
			}
		}
		if reach := nudge * w.Distance / (w.Distance - t.heightOf(w.Z, w.V, T, P)); reach > 0 {
			step = min(step, beyond*reach)
		}
		return true
	})
	return step
}

// nudged moves the first side a little along a node's tangent.
func (t *tracer) nudged(n node) (T, P float64, ok bool) {
	vec.AddScaledTo(t.guess.X, n.X, nudge, n.Tangent)
	T, P = t.conditions(t.guess.X)
	t.unpack(t.guess.X)
	return T, P, t.sides[0].hold(T, P, t.sides[0].V)
}

// onset finds where a well passes through the plane, between a stable place at 0
// and an unstable one at 1. The last call of test is there, and gave v.
func onset(test func(share float64) verdict, stable, unstable verdict) (v verdict, ok bool) {
	const mostHalvings, tolerance = 30, 1e-9
	good, bad := 0.0, 1.0
	// Halve until both ends have a well to interpolate, other than one that the
	// stable end started from.
	for halvings := 0; !(stable.height > onPlane && isFinite(stable.height) && isFinite(unstable.height)); halvings++ {
		middle := (good + bad) / 2
		v = test(middle)
		switch {
		case math.Abs(v.height) < depthTolerance && stable.height > onPlane:
			return v, true
		case halvings == mostHalvings:
			v = test(bad)
			return v, math.Abs(v.height) < shallow
		case v.stable():
			good, stable = middle, v
		default:
			bad, unstable = middle, v
		}
	}
	solve.Root(func(share float64) float64 {
		switch v = test(share); {
		case math.IsNaN(v.height):
			return unstable.height
		case math.IsInf(v.height, 1):
			return stable.height
		case v.height < 0:
			bad = share
		}
		return v.height
	}, good, bad, stable.height, unstable.height, tolerance)
	if !(math.Abs(v.height) < onPlane) {
		v = test(bad)
	}
	return v, math.Abs(v.height) < shallow
}
