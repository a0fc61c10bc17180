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
	// weights holds wik ∝ 1/φik, phase by phase, and perSums holds 1/Ei.
	weights, perSums     []float64
	beta, gradient, step [mostPhases]float64
	hessian, free        [mostPhases * mostPhases]float64
	lu                   solve.LU
}

// substitute splits the feed as the parts' present fugacity coefficients say,
// drops the parts that get nothing, and evaluates the rest.
func (f *flash) substitute() bool {
	const leastLnWeight = -690
	a, count := &f.amounts, len(f.parts)
	if a.perSums == nil {
		a.weights, a.perSums = make([]float64, mostPhases*len(f.z)), make([]float64, len(f.z))
	}
	for i := range f.z {
		lowest := math.Inf(1)
		for _, p := range f.parts {
			if p.lnHenry[i] < lowest {
				lowest = p.lnHenry[i]
			}
		}
		for k, p := range f.parts {
			a.column(k)[i] = atLeast(lowest-p.lnHenry[i], leastLnWeight)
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
			f.parts[k].moles[i] = atLeast(z*a.beta[k]*a.column(k)[i]*a.perSums[i], leastMoles)
		}
	}
	return f.evaluate()
}

func (a *amounts) solve(z []float64, count int) {
	const (
		mostSteps, lastChange = 200, 1e-5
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
		if a.sum(count); change < lastChange || steps == mostSteps {
			return
		}
		a.linearise(z, count)
		a.findStep(count)
		length, vanishing := 1.0, -1
		change = 0
		for i, perSum := range a.perSums {
			var rise float64
			for k, step := range a.step[:count] {
				rise += step * a.weights[k*len(z)+i]
			}
			if rise *= perSum; math.Abs(rise) > change {
				change = math.Abs(rise)
			}
			if rise*length < -steepestFall {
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

func (a *amounts) sum(count int) {
	clear(a.perSums)
	for k, beta := range a.beta[:count] {
		vec.AddScaled(a.perSums, beta, a.column(k))
	}
	for i, sum := range a.perSums {
		a.perSums[i] = 1 / sum
	}
}

func (a *amounts) column(k int) []float64 { return a.weights[k*len(a.perSums):][:len(a.perSums)] }

func (a *amounts) linearise(z []float64, count int) {
	perSums := a.perSums[:len(z)]
	for k := range count {
		weights := a.column(k)[:len(z)]
		for l := range k + 1 {
			others := a.column(l)[:len(z)]
			var total, second float64
			for i, perSum := range perSums {
				x := z[i] * weights[i] * perSum
				total, second = total+x, second+x*(others[i]*perSum)
			}
			a.gradient[k], a.hessian[k*count+l], a.hessian[l*count+k] = 1-total, second, second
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
