package critical

import (
	"math"

	"critlab/thermo/internal/eos"
)

const (
	maxNewtonSteps = 60
	// largestStep caps a step in ln T and in ln V.
	largestStep = 0.3
	// A step of lastStep leaves only rounding once convergence is quadratic.
	// Next to a double root it is not, and rounding keeps steps near noisyStep.
	lastStep, noisyStep = 1e-9, 2e-8
	// narrowGap is a second eigenvalue, less its growth with density, that nearly vanishes too.
	narrowGap = 1e-2
)

// newtonStep solves jacobian·step = −f in (ln V, ln T), and shortens the step
// so that it covers at most half of the way to V = b.
func newtonStep(f [2]float64, jacobian *[2][2]float64, eta float64) (lnV, lnT, size float64) {
	perDet := 1 / (jacobian[0][0]*jacobian[1][1] - jacobian[0][1]*jacobian[1][0])
	lnV = (jacobian[0][1]*f[1] - jacobian[1][1]*f[0]) * perDet
	lnT = (jacobian[1][0]*f[0] - jacobian[0][0]*f[1]) * perDet
	size = max(math.Abs(lnV), math.Abs(lnT))
	if size > largestStep {
		lnV, lnT = lnV*largestStep/size, lnT*largestStep/size
	}
	if room := (1 - eta) / 2; lnV < -room {
		lnV, lnT = -room, lnT*room/-lnV
	}
	return lnV, lnT, size
}

func converged(size, previous float64) bool {
	return size < lastStep || size < noisyStep && (size > previous/2 || size < previous/1000)
}

// isNegligible reports whether a cubic form can pass for 0 once the steps are
// short. Where two eigenvalues vanish together, the steps shrink though it does not.
func isNegligible(cubic, eta float64) bool {
	const largest = 1e-4
	return math.Abs(cubic)*(1-eta)*(1-eta) < largest
}

// Newton returns the critical point that Newton's method reaches from guess,
// and the number of steps. A root of the larger eigenvalue counts as a failure.
// It does not allocate for a binary.
func (s System) Newton(guess Root) (root Root, steps int, ok bool) {
	if len(s.Z) == 2 {
		return binaryNewton(s.Model, s.Z[0], s.Z[1], guess)
	}
	const usualError = 0.1
	return newFluidField(s).newton(guess, usualError)
}

// binaryNewton is solve.Newton written out for two unknowns, which keeps it off
// the heap; BenchmarkBinaryNewton compares them.
func binaryNewton(model *eos.Model, z1, z2 float64, at Root) (root Root, steps int, ok bool) {
	blend := model.Borrow()
	defer blend.Release()
	previous := math.Inf(1)
	for steps = 1; steps <= maxNewtonSteps; steps++ {
		blend.Set(at.T, z1, z2)
		if !(blend.B > 0 && at.V > blend.B) {
			break
		}
		blend.SetVolume(at.V)
		f, jacobian := blend.Linearise(blend.SafeNormalisation())
		lnV, lnT, size := newtonStep(f, &jacobian, blend.Eta)
		at = Root{T: at.T * (1 + lnT), V: at.V * (1 + lnV)}
		if converged(size, previous) {
			mode := blend.Softest()
			if mode.Other*(1-blend.Eta)*(1-blend.Eta) < narrowGap { // then even the last step can spoil the cubic form
				blend.Set(at.T, z1, z2)
				blend.SetVolume(at.V)
				mode = blend.Softest()
			}
			if isNegligible(mode.Cubic, blend.Eta) {
				return at, steps, mode.Other > -mode.Eigenvalue
			}
		}
		previous = size
	}
	return at, min(steps, maxNewtonSteps), false
}

// UsualGuess returns the customary start for the vapour–liquid critical point:
// the mean Tc weighted by covolume (Li's rule), at a pure fluid's critical V/b.
func (s System) UsualGuess() Root {
	var b, V, weighted float64
	for i, z := range s.Z {
		share := z * s.Model.Covolume(i)
		b, V = b+share, V+share/s.Model.Pure(i).Packing
		weighted += share * s.Model.Pure(i).Tc
	}
	return Root{T: weighted / b, V: V}
}
