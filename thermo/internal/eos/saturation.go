package eos

import (
	"math"
	"sync"
)

// Saturation is a point of a pure fluid's vapour-pressure curve, with the
// liquid's molar volume.
type Saturation struct{ T, P, V float64 }

// coexistence is a pure fluid's liquid and vapour at one d = a/(bRT). It is the
// same for every component of an equation of state.
type coexistence struct {
	d, liquid, vapour float64 // packing fractions
	pressure          float64 // bP/RT
}

// coexistences holds, for each equation of state, the critical point and then
// ever colder states, closely enough spaced to be drawn.
var coexistences = sync.OnceValue(func() map[*Cubic][]coexistence {
	const firstStep, growth, coldest = 0.015, 1.07, 3.0 // in ln d
	tables := make(map[*Cubic][]coexistence)
	for _, c := range Cubics {
		eta := c.CriticalPacking()
		rows := []coexistence{{c.omegaA / c.omegaB, eta, eta, c.omegaB}}
		for step, total := firstStep, 0.0; total < coldest; step, total = step*growth, total+step {
			last := rows[len(rows)-1]
			rows = append(rows, c.coexistence(last.d*math.Exp(step), last))
		}
		tables[c] = rows
	}
	return tables
})

// coexistence equates the pressures and fugacities at d by Newton's method,
// starting from a slightly warmer state.
func (c *Cubic) coexistence(d float64, warmer coexistence) coexistence {
	const maxSteps, lastStep = 50, 1e-11
	at := coexistence{d: d, liquid: warmer.liquid, vapour: warmer.vapour}
	if at.liquid == at.vapour {
		spread := 2.5 * math.Sqrt(d/warmer.d-1)
		at.liquid, at.vapour = at.liquid*(1+spread), at.vapour*(1-spread)
	}
	isotherm := func(eta float64) (pressure, lnFugacity, stiffness float64) {
		p := c.Packing(eta)
		excess := p.excess(d)
		return eta * (1 + excess), math.Log(p.g1) + excess - d*p.l0, 1 + p.g1*p.g1 - d*p.l2 + 2*excess
	}
	for range maxSteps {
		pL, fL, stiffL := isotherm(at.liquid)
		pV, fV, stiffV := isotherm(at.vapour)
		riseL := (pV - pL + at.vapour*(fL-fV)) / (at.liquid - at.vapour)
		lnLiquid, lnVapour := riseL/stiffL, (riseL+fL-fV)/stiffV
		at.liquid, at.vapour = at.liquid*(1+lnLiquid), at.vapour*math.Exp(lnVapour)
		if max(math.Abs(lnLiquid), math.Abs(lnVapour)) < lastStep {
			break
		}
	}
	at.pressure, _, _ = isotherm(at.vapour)
	return at
}

// CriticalTemperature returns that of component i, and whether it has one. It
// differs from Tc only under an alpha function that is not 1 there.
func (m *Model) CriticalTemperature(i int) (float64, bool) {
	p := &m.pures[i]
	if p.form != customAlpha {
		return p.Tc, true
	}
	return p.temperatureOf(m.Cubic.omegaA/m.Cubic.omegaB, p.Tc)
}

// temperatureOf solves a/(bRT) = d by Newton's method from T. It fails where
// cooling does not strengthen the attraction.
func (p *pure) temperatureOf(d, T float64) (float64, bool) {
	const maxSteps, lastStep = 40, 1e-8
	wanted := math.Sqrt(d * p.b)
	for range maxSteps {
		s, perLnT := p.strength(T, 1/math.Sqrt(T))
		if !(perLnT < 0) {
			break
		}
		// The step is taken in 1/√T, in which Soave's strength is linear.
		step := max((s-wanted)/(2*perLnT), -0.5)
		if T /= (1 + step) * (1 + step); math.Abs(step) < lastStep {
			return T, true
		}
	}
	return 0, false
}

// VapourPressures returns the curve of component i from its critical point down
// to the temperature lowest, or to where the pressure is negligible.
func (m *Model) VapourPressures(i int, lowest float64) []Saturation {
	p, rows := &m.pures[i], coexistences()[m.Cubic]
	curve := make([]Saturation, 0, len(rows))
	T := p.Tc
	for k, row := range rows {
		var ok bool
		if T, ok = p.temperatureOf(row.d, T); !ok || k == 0 && T <= lowest {
			break
		}
		if T < lowest {
			T, row = lowest, m.Cubic.coexistence(m.Attraction(i, lowest), rows[k-1])
		}
		curve = append(curve, Saturation{T, row.pressure * R * T / p.b, p.b / row.liquid})
		if T == lowest {
			break
		}
	}
	return curve
}
