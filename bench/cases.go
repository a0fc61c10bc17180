package main

import (
	"fmt"
	"math"

	"critlab/thermo"
)

// mixtureCase is a mixture in the form that peers/job.py reads.
type mixtureCase struct {
	Tc    []float64   `json:"tc"`
	Pc    []float64   `json:"pc"`
	Omega []float64   `json:"omega"`
	Z     []float64   `json:"z"`
	Kij   [][]float64 `json:"kij"`
	Guess []float64   `json:"guess"` // T and V
	// Segments makes the model PC-SAFT, and holds m, σ and ε/k of each component.
	Segments [][]float64 `json:"segments,omitempty"`
}

var (
	methane = thermo.Component{Name: "methane", Tc: 190.56, Pc: 4599e3, Omega: 0.011}
	ethane  = thermo.Component{Name: "ethane", Tc: 305.32, Pc: 4872e3, Omega: 0.099}
	h2s     = thermo.Component{Name: "hydrogen sulfide", Tc: 373.1, Pc: 9000e3, Omega: 0.081}
	decane  = thermo.Component{Name: "decane", Tc: 617.7, Pc: 2110e3, Omega: 0.49}

	// The paper's first two examples, whose diagrams are of types I and III.
	methaneEthane = binary(methane, ethane, 0.1, 0.0026)
	sourGas       = binary(methane, h2s, 0.51, 0.08)
)

func binary(first, second thermo.Component, z1, kij float64) thermo.Spec {
	return thermo.Spec{Custom: []thermo.Component{first, second}, Z: []float64{z1, 1 - z1}, Kij: kij}
}

// richGas has n components, evenly spaced from methane to decane, in falling
// amounts. No kij is zero, so no solver gains from a sparse matrix.
func richGas(n int) thermo.Spec {
	position := func(i int) float64 { return float64(i) / float64(n-1) }
	var spec thermo.Spec
	for i := range n {
		s := position(i)
		spec.Custom = append(spec.Custom, thermo.Component{
			Name:  fmt.Sprint("cut ", i+1),
			Tc:    methane.Tc + s*(decane.Tc-methane.Tc),
			Pc:    methane.Pc + s*(decane.Pc-methane.Pc),
			Omega: methane.Omega + s*(decane.Omega-methane.Omega),
		})
		spec.Z = append(spec.Z, math.Exp(-4*s))
		row := make([]float64, n)
		for j := range row {
			row[j] = 0.05 * math.Abs(s-position(j))
		}
		spec.KijMatrix = append(spec.KijMatrix, row)
	}
	return spec
}

// caseOf reads the peers' inputs back from our own mixture, so they cannot differ.
func caseOf(mix *thermo.Mixture, guess ...float64) mixtureCase {
	c := mixtureCase{Z: mix.Z(), Kij: mix.Kij(), Guess: guess}
	for _, component := range mix.Components() {
		c.Tc = append(c.Tc, component.Tc)
		c.Pc = append(c.Pc, component.Pc)
		c.Omega = append(c.Omega, component.Omega)
	}
	return c
}
