package critical

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	// The walk starts at firstPacking times a pure fluid's critical packing,
	// and gives up at lastPacking, which is a liquid's.
	firstPacking, lastPacking = 0.75, 0.7
	packingStep               = 0.035
	// onSpinodal is how close, in ln T, the walk keeps to the spinodal.
	onSpinodal = 4e-3
)

// walker follows the spinodal roughly, one packing fraction after another.
type walker struct {
	*fluidField
	// slope is the latest estimate of the eigenvalue's derivative in ln T.
	slope float64
	lastU []float64
}

// Lightest walks along the spinodal from the vapour side, and polishes the
// first root. It is a short cut: where the cubic form hesitates, or the way is
// not smooth, it gives up rather than risk a later root.
func (s System) Lightest() (root Root, ok bool) {
	w := walker{fluidField: newFluidField(s), slope: 1.5, lastU: make([]float64, len(s.Z))}
	eta := firstPacking * s.Model.CriticalPacking()
	for i, z := range s.Z {
		w.u[i] = math.Sqrt(z) // on the vapour side the soft mode adds moles
	}
	here, cubic, ok := w.settle(eta, s.UsualGuess().T)
	if !ok || cubic >= 0 {
		return root, false
	}
	copy(w.lastU, w.u)
	trend, rise := 1.0, 0.0
	for eta += packingStep; eta < lastPacking; eta += packingStep {
		for i, u := range w.u {
			w.u[i], w.lastU[i] = 2*u-w.lastU[i], u // a better start for the eigenvector
		}
		next, nextCubic, ok := w.settle(eta, here.T*trend)
		slowing := nextCubic-cubic < rise/2 && nextCubic > -2*rise
		if !ok || slowing || floats.Dot(w.u, w.lastU) < leastAlignment {
			return root, false
		}
		if nextCubic >= 0 {
			share, reach := cubic/(cubic-nextCubic), distance(here, next)
			guess := Root{T: here.T + share*(next.T-here.T), V: here.V + share*(next.V-here.V)}
			root, _, ok = w.broyden(guess, reach/10)
			return root, ok && distance(root, guess) < reach/2
		}
		trend, rise = next.T/here.T, nextCubic-cubic
		here, cubic = next, nextCubic
	}
	return root, false
}

// settle moves T onto the spinodal at the packing eta by the secant method.
func (w *walker) settle(eta, T float64) (at Root, cubic float64, ok bool) {
	const steps, residual = 12, 4e-3
	w.fluid.SetPacking(eta)
	var previous, step float64
	for range steps {
		if w.fluid.Set(T, w.z); !(w.fluid.B > 0) {
			break
		}
		eigenvalue := w.follow(residual)
		if step != 0 {
			w.slope = (eigenvalue - previous) / step
		}
		if !(w.slope > 0) {
			break
		}
		previous, step = eigenvalue, max(-largestStep, min(-eigenvalue/w.slope, largestStep))
		if T *= 1 + step; math.Abs(step) < onSpinodal {
			return Root{T: T, V: w.fluid.B / eta}, w.fluid.CubicFormAlong(w.u), true
		}
	}
	return at, 0, false
}
