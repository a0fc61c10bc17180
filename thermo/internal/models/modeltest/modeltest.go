// Package modeltest makes models for the tests of solvers.
package modeltest

import (
	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/models"
)

// Cubic returns a cubic with its own alpha function, from each Tc, Pc and Omega.
// A nil mixing is van der Waals'.
func Cubic(cubic *models.Cubic, pures []eos.Pure, kij [][]float64, mixing models.Mixing) *eos.Model {
	equation := &models.CubicEquation{Cubic: cubic, Mixing: mixing}
	for _, p := range pures {
		equation.Components = append(equation.Components, models.CubicComponent{Tc: p.Tc, Pc: p.Pc, Omega: p.Omega, Alpha: cubic.Alpha(p.Omega, 0)})
	}
	return Of(equation, kij)
}

// Of returns the model of all of an equation's components. It panics if there is none.
func Of(equation models.Equation, kij [][]float64) *eos.Model {
	family, err := models.NewFamily(equation, len(kij))
	if err != nil {
		panic(err)
	}
	indices := make([]int, len(kij))
	for i := range indices {
		indices[i] = i
	}
	return family.Model(indices, kij)
}
