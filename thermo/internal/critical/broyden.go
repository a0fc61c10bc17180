package critical

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

func (f *fluidField) newton(guess Root, relativeError float64) (root Root, steps int, ok bool) {
	clear(f.u)
	return f.broyden(guess, relativeError)
}

// broyden is Broyden's method on the smallest eigenvalue and the cubic form.
// Each eigenvector starts from the one before, and is computed only as exactly
// as the distance to the root deserves.
func (f *fluidField) broyden(at Root, relativeError float64) (root Root, steps int, ok bool) {
	const smallCubic = 1e-7
	var jacobian [2][2]float64
	size, refresh := relativeError, true
	here := f.conditions(at, size)
	for steps = 1; steps <= maxNewtonSteps && !math.IsNaN(here[0]); steps++ {
		eta := f.fluid.B / at.V
		if refresh {
			jacobian = f.differences(at, here, size)
		}
		previous := size
		var lnV, lnT float64
		lnV, lnT, size = newtonStep(here, &jacobian, eta)
		at = Root{T: at.T * (1 + lnT), V: at.V * (1 + lnV)}
		// Where two eigenvalues nearly cross, the cubic form is so steep that
		// a short step alone proves nothing.
		exact := previous < 1e-4 && (math.Abs(here[1]) < smallCubic || size < 1e-14 && isNegligible(here[1], eta))
		if exact && (size < lastStep/10 || refresh && converged(size, previous)) {
			return at, steps, f.isSoftest()
		}
		next := f.conditions(at, min(size, largestStep))
		if refresh = size > largestStep || steps > 1 && size > 0.7*previous && !refresh || size == 0; !refresh {
			updateBroyden(&jacobian, lnV, lnT, [2]float64{next[0] - here[0], next[1] - here[1]})
		}
		here = next
	}
	return at, min(steps, maxNewtonSteps), false
}

func updateBroyden(jacobian *[2][2]float64, lnV, lnT float64, change [2]float64) {
	for i := range jacobian {
		miss := (change[i] - jacobian[i][0]*lnV - jacobian[i][1]*lnT) / (lnV*lnV + lnT*lnT)
		jacobian[i][0] += miss * lnV
		jacobian[i][1] += miss * lnT
	}
}

// differences returns a Jacobian good enough for steps of about the given size.
func (f *fluidField) differences(at Root, here [2]float64, size float64) (jacobian [2][2]float64) {
	size = min(size, largestStep)
	step := max(size/20, 1e-9)
	alongV := f.conditions(Root{T: at.T, V: at.V * (1 + step)}, size)
	alongT := f.conditions(Root{T: at.T * (1 + step), V: at.V}, size)
	for i := range jacobian {
		jacobian[i] = [2]float64{(alongV[i] - here[i]) / step, (alongT[i] - here[i]) / step}
	}
	return jacobian
}

// conditions returns the smallest eigenvalue and the cubic form after a step
// of the given size. They are NaN where V ≤ b.
func (f *fluidField) conditions(at Root, size float64) [2]float64 {
	f.fluid.Set(at.T, f.z)
	if !(f.fluid.B > 0 && at.V > f.fluid.B) {
		return [2]float64{math.NaN(), math.NaN()}
	}
	f.fluid.SetVolume(at.V)
	eigenvalue := f.follow(size * size / 100)
	return [2]float64{eigenvalue, f.fluid.CubicFormAlong(f.u)}
}

// follow moves the eigenvector to the fluid's present state, keeping its sign,
// and returns the eigenvalue.
func (f *fluidField) follow(residual float64) float64 {
	copy(f.previousU, f.u)
	eigenvalue := f.fluid.SoftestNear(f.u, residual)
	if floats.Dot(f.u, f.previousU) < 0 {
		floats.Scale(-1, f.u)
	}
	return eigenvalue
}

// isSoftest checks from a fresh start that, at the last state, no other mode
// has become softer than the one that was followed.
func (f *fluidField) isSoftest() bool {
	const tolerance = 1e-6
	clear(f.u)
	return f.fluid.SoftestNear(f.u, 10*tolerance) > -tolerance
}
