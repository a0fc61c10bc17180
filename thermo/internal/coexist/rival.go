package coexist

import (
	"math"

	"critlab/thermo/internal/stability"
)

// rival returns the phase that beats a state's phases, or nil.
func (t *tracer) rival(x state) *stability.Phase {
	// The test looks hardest next to the phase that it is given, and a new one is
	// likeliest next to a soft phase. So each soft one is given, or else the softest.
	const underflowing, soft = 600, 0.1
	T, softest, least := math.Exp(x[lnT]), 0, math.Inf(1)
	for k := range x.count() {
		if !t.moveTo(T, x.phase(k)) || math.Abs(x.phase(k)[0]) > underflowing {
			continue
		}
		eigenvalue := t.blend.Softest().Eigenvalue
		if eigenvalue < least {
			softest, least = k, eigenvalue
		}
		if eigenvalue < soft {
			if rival := t.rivalOf(x, k); rival != nil {
				return rival
			}
		}
	}
	if least < soft {
		return nil
	}
	return t.rivalOf(x, softest)
}

func (t *tracer) rivalOf(x state, k int) *stability.Phase {
	T := math.Exp(x[lnT])
	t.moveTo(T, x.phase(k))
	rival := stability.BinaryRivalAt(t.model, t.z[0], t.z[1], T, t.blend.Volume(), math.Exp(x[lnP]))
	if rival != nil && t.isAtEdge(T, rival.Z) {
		return t.realRival(x)
	}
	return rival
}

// isAtEdge reports whether a composition's phases are artefacts of the mixing rule, which a flash leaves out too.
func (b *binary) isAtEdge(T float64, z []float64) bool {
	if !b.model.HasEdge() {
		return false
	}
	b.fluid.Set(T, z)
	return stability.IsAtEdge(b.fluid, z)
}

// realRival is rival by the test of a flash, which passes over artefacts.
func (t *tracer) realRival(x state) *stability.Phase {
	test, p := stability.NewTest(t.model), t.point(x)
	shared, _ := t.potentials(p.T, x.phase(0))
	test.Reset(p.T, p.P, []float64{shared.lnF[0].value, shared.lnF[1].value})
	for _, phase := range p.Phases {
		test.Touches([]float64{phase.Z1, phase.Z2}, []float64{math.Log(phase.Z1), math.Log(phase.Z2)}, phase.V, phase.Packing)
	}
	if lowest := test.Search(); lowest != nil && lowest.Distance < -stability.Tolerance {
		return lowest
	}
	return nil
}
