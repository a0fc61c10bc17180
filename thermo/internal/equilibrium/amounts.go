package equilibrium

import (
	"math"

	"critlab/internal/solve"
	"critlab/internal/vec"
)

// amounts solves Rachford and Rice's equations for any number of phases. It
// minimises Michelsen's convex function Σ βk − Σ zi·ln Ei, Ei = Σ βk·wik, over
// amounts βk that are not negative (Comput. Chem. Eng. 18, 1994).
type amounts struct {
	// weights holds wik ∝ 1/φik, component by component, and sums holds Ei.
	weights, sums        []float64
	beta, gradient, step [mostPhases]float64
	hessian, free        [mostPhases * mostPhases]float64
	lu                   solve.LU
}

// substitute splits the feed as the parts' present fugacity coefficients say,
// drops the parts that get nothing, and evaluates the rest.
func (f *flash) substitute() bool {
	const leastLnWeight = -690
	a, count := &f.amounts, len(f.parts)
	if a.sums == nil {
		a.weights, a.sums = make([]float64, mostPhases*len(f.z)), make([]float64, len(f.z))
	}
	for i := range f.z {
		lowest := math.Inf(1)
		for _, p := range f.parts {
			lowest = min(lowest, p.lnHenry[i])
		}
		for k, p := range f.parts {
			a.weights[i*count+k] = max(lowest-p.lnHenry[i], leastLnWeight)
		}
	}
	vec.Exp(a.weights[:count*len(f.z)], 1, a.weights)
	for k, p := range f.parts {
		a.beta[k] = p.Fraction
	}
	a.solve(f.z, count)
	for k := count - 1; k >= 0; k-- {
		if a.beta[k] == 0 {
			f.dropPart(k)
			continue
		}
		for i, z := range f.z {
			f.parts[k].moles[i] = max(z*a.beta[k]*a.weights[i*count+k]/a.sums[i], leastMoles)
		}
	}
	return f.evaluate()
}

func (a *amounts) solve(z []float64, count int) {
	const (
		mostSteps, lastChange = 200, 1e-7
		// A Newton step that lowers no Ei by more than this share is sure to lead downhill.
		steepestFall = 0.65
		// firstAmount keeps a new phase, which may take nearly all of a component, off a pole.
		firstAmount = 1e-6
	)
	for k := range count {
		if a.beta[k] == 0 {
			a.beta[k] = firstAmount
		}
	}
	for change, steps := 1.0, 0; ; steps++ {
		if a.linearise(z, count); change < lastChange || steps == mostSteps {
			return
		}
		a.findStep(count)
		length, vanishing := 1.0, -1
		change = 0
		for i, sum := range a.sums {
			rise := vec.Dot(a.weights[i*count:][:count], a.step[:count]) / sum
			if change = max(change, math.Abs(rise)); rise*length < -steepestFall {
				length = -steepestFall / rise
			}
		}
		for k := range count {
			if a.beta[k]+length*a.step[k] < 0 {
				length, vanishing = -a.beta[k]/a.step[k], k
			}
		}
		for k := range count {
			a.beta[k] = max(0, a.beta[k]+length*a.step[k])
		}
		if vanishing >= 0 {
			a.beta[vanishing], change = 0, 1
		}
	}
}

func (a *amounts) linearise(z []float64, count int) {
	clear(a.hessian[:count*count])
	for k := range count {
		a.gradient[k] = 1
	}
	for i, zi := range z {
		weights := a.weights[i*count:][:count]
		a.sums[i] = vec.Dot(weights, a.beta[:count])
		perSum := 1 / a.sums[i]
		for k, weight := range weights {
			x := zi * weight * perSum
			a.gradient[k] -= x
			for l, other := range weights {
				a.hessian[k*count+l] += x * (other * perSum)
			}
		}
	}
}

// findStep takes Newton's step in the amounts that are free to move.
func (a *amounts) findStep(count int) {
	// With more phases than components the Hessian is singular, and the long
	// step that ridge gives ends where one of them vanishes.
	const ridge = 1e-13
	var held [mostPhases]bool
	for k := range count {
		held[k] = a.beta[k] == 0 && a.gradient[k] >= 0
	}
	for again := true; again; {
		for k := range count {
			for l := range count {
				if a.free[k*count+l] = a.hessian[k*count+l]; held[k] || held[l] {
					a.free[k*count+l] = 0
				}
			}
			a.free[k*count+k] *= 1 + ridge
			if a.step[k] = -a.gradient[k]; held[k] {
				a.free[k*count+k], a.step[k] = 1, 0
			}
		}
		a.lu.Factorise(a.free[:count*count], count)
		a.lu.Solve(a.step[:count])
		again = false
		for k := range count {
			if !held[k] && a.beta[k] == 0 && a.step[k] < 0 {
				held[k], again = true, true
			}
		}
	}
}
