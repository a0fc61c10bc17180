package eos

import (
	"math"

	"critlab/internal/solve"
)

// Saturation is a point of a pure fluid's vapour-pressure curve, with the
// liquid's molar volume.
type Saturation struct{ T, P, V float64 }

// setPure moves the blend to its component i alone.
func (b *Blend) setPure(i int, T float64) { b.Set(T, float64(1-i), float64(i)) }

// CriticalTemperature returns that of a binary's component i, and whether it has
// one. It differs from Tc only where that is Nominal.
func (m *Model) CriticalTemperature(i int) (float64, bool) {
	const maxSteps, lastStep, probe = 40, 1e-10, 1e-6
	pure := &m.pures[i]
	if !pure.Nominal {
		return pure.Tc, true
	}
	b := m.Borrow()
	defer b.Release()
	b.SetPacking(pure.Packing)
	stiffness := func(T float64) float64 {
		b.setPure(i, T)
		return b.Stiffness()
	}
	newton := solve.Newton{MaxSteps: maxSteps, Tolerance: lastStep, Correction: func(T, step []float64) bool {
		here := stiffness(T[0])
		perLnT := (stiffness(T[0]*(1+probe)) - here) / probe
		step[0] = max(here/perLnT, -0.5)
		return perLnT > 0 // or else cooling does not strengthen the attraction
	}}
	// The step is a share of 1/T, in which the stiffness is nearly linear.
	newton.Limit = func(T, step []float64) { step[0] = T[0]/(1+step[0]) - T[0] }
	T := []float64{pure.Tc}
	_, err := newton.Solve(T)
	return T[0], err == nil
}

// coexistence is a pure fluid's liquid and vapour, by their packing fractions.
type coexistence struct{ T, liquid, vapour float64 }

// VapourPressures returns the curve of a binary's component i from its critical
// point down to the temperature lowest, or to where the pressure is negligible,
// closely enough spaced to be drawn.
func (m *Model) VapourPressures(i int, lowest float64) []Saturation {
	const firstStep, growth, thinnest = 0.009, 1.07, 1e-30 // the steps are in ln T
	T, ok := m.CriticalTemperature(i)
	if !ok || T <= lowest {
		return nil
	}
	b, eta := m.Borrow(), m.pures[i].Packing
	defer b.Release()
	b.setPure(i, T)
	b.SetPacking(eta)
	curve := append(make([]Saturation, 0, 48), Saturation{T, b.Pressure(), b.Volume()})
	coexist := b.coexistenceSolver()
	var before coexistence
	last := coexistence{T, eta, eta}
	for step := firstStep; last.T > lowest && last.vapour > thinnest; step *= growth {
		b.setPure(i, max(last.T*math.Exp(-step), lowest))
		next, ok := coexist(b.predictCoexistence(before, last))
		if !ok {
			break
		}
		curve = append(curve, Saturation{next.T, b.Pressure(), b.B / next.liquid})
		before, last = last, next
	}
	return curve
}

// predictCoexistence gives a start at the blend's temperature.
func (b *Blend) predictCoexistence(before, last coexistence) (liquid, vapour float64) {
	if before.liquid != before.vapour {
		share := (1/b.T - 1/last.T) / (1/last.T - 1/before.T)
		return last.liquid + share*(last.liquid-before.liquid), last.vapour * math.Exp(share*math.Log(last.vapour/before.vapour))
	}
	if last.liquid != last.vapour {
		return last.liquid, last.vapour
	}
	// Just below the critical point the stiffness is a parabola in η, and the
	// phases lie √3 times as far out as its zeros.
	const probe = 0.1
	stiffness := func(offset float64) float64 {
		b.SetPacking(last.liquid * (1 + offset))
		return b.Stiffness()
	}
	middle := stiffness(0)
	spread := probe * math.Sqrt(-6*middle/(stiffness(probe)+stiffness(-probe)-2*middle))
	return last.liquid * (1 + spread), last.vapour * (1 - spread)
}

// coexistenceSolver returns a function that equates the pressures and fugacities
// at the blend's temperature by Newton's method, and leaves the blend at the vapour.
func (b *Blend) coexistenceSolver() func(liquid, vapour float64) (coexistence, bool) {
	const maxSteps, lastStep = 50, 1e-7 // the error left is about its square
	isotherm := func(eta float64) (pressure, lnFugacity, stiffness float64) {
		b.SetPacking(eta)
		helmholtz, excess, _ := b.binary.Potentials()
		return eta * (1 + excess), helmholtz + excess, b.Stiffness()
	}
	var liquidIsStiff bool
	newton := solve.Newton{MaxSteps: maxSteps, Tolerance: lastStep, Correction: func(eta, lnEta []float64) bool {
		pL, fL, stiffL := isotherm(eta[0])
		pV, fV, stiffV := isotherm(eta[1])
		riseL := (pV - pL + eta[1]*(fL-fV)) / (eta[0] - eta[1])
		lnEta[0], lnEta[1], liquidIsStiff = riseL/stiffL, (riseL+fL-fV)/stiffV, stiffL > 0
		return true
	}}
	newton.Limit = func(eta, step []float64) {
		step[0], step[1] = min(eta[0]*step[0], (1-eta[0])/2), eta[1]*math.Expm1(step[1])
	}
	eta := make([]float64, 2)
	return func(liquid, vapour float64) (coexistence, bool) {
		eta[0], eta[1] = liquid, vapour
		if _, err := newton.Solve(eta); err != nil {
			return coexistence{}, false
		}
		b.SetPacking(eta[1])
		return coexistence{b.T, eta[0], eta[1]}, eta[0] > eta[1] && liquidIsStiff
	}
}
