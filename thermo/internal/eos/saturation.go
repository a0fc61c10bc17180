package eos

import "math"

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
	T := pure.Tc
	for range maxSteps {
		here := stiffness(T)
		perLnT := (stiffness(T*(1+probe)) - here) / probe
		if !(perLnT > 0) {
			break // cooling does not strengthen the attraction
		}
		// The step is taken in 1/T, in which the stiffness is nearly linear.
		step := max(here/perLnT, -0.5)
		if T /= 1 + step; math.Abs(step) < lastStep {
			return T, true
		}
	}
	return 0, false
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
	var before coexistence
	last := coexistence{T, eta, eta}
	for step := firstStep; last.T > lowest && last.vapour > thinnest; step *= growth {
		b.setPure(i, max(last.T*math.Exp(-step), lowest))
		next, ok := b.coexist(b.predictCoexistence(before, last))
		if !ok {
			break
		}
		curve = append(curve, Saturation{next.T, b.Pressure(), b.B / next.liquid})
		before, last = last, next
	}
	return curve
}

// predictCoexistence starts coexist at the blend's temperature.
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

// coexist equates the pressures and fugacities by Newton's method, and leaves
// the blend at the vapour.
func (b *Blend) coexist(liquid, vapour float64) (at coexistence, ok bool) {
	const maxSteps, lastStep = 50, 1e-7 // the error left is about its square
	isotherm := func(eta float64) (pressure, lnFugacity, stiffness float64) {
		b.SetPacking(eta)
		helmholtz, excess, _ := b.binary.Potentials()
		return eta * (1 + excess), helmholtz + excess, b.Stiffness()
	}
	for range maxSteps {
		pL, fL, stiffL := isotherm(liquid)
		pV, fV, stiffV := isotherm(vapour)
		riseL := (pV - pL + vapour*(fL-fV)) / (liquid - vapour)
		lnLiquid, lnVapour := riseL/stiffL, (riseL+fL-fV)/stiffV
		liquid, vapour = min(liquid*(1+lnLiquid), (1+liquid)/2), vapour*math.Exp(lnVapour)
		if max(math.Abs(lnLiquid), math.Abs(lnVapour)) < lastStep {
			b.SetPacking(vapour)
			return coexistence{b.T, liquid, vapour}, liquid > vapour && stiffL > 0
		}
	}
	return at, false
}
