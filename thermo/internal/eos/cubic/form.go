// Package cubic is the fast path of the cubic equations of state: their
// derivatives in closed form, each tested against package taped.
//
// With the packing fraction η = B/V, the residual Helmholtz energy is
//
//	Aʳ/RT = −n·ln(1 − η) − D·L(η),   L(η) = ln[(1 + δ₁η)/(1 + δ₂η)]/(δ₁ − δ₂).
//
// The mixing rule gives B = n·b and D = n·a/(bRT). There are closed forms for
// van der Waals' rule and for Wong and Sandler's, and a model must ask for one by name.
package cubic

import (
	"math"

	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/scalar"
)

// Form is the attraction's denominator, (V + Delta1·b)·(V + Delta2·b).
type Form struct{ Delta1, Delta2 float64 }

// packing holds all that the Helmholtz energy needs to know of the packing
// fraction η, so that its one logarithm serves every temperature.
type packing struct {
	eta float64
	packingTerms[float64]
	l4 float64
}

// packingTerms are g1 = η/(1 − η) and lk = ηᵏ·dᵏL/dηᵏ.
type packingTerms[N eos.Number] struct{ g1, l0, l1, l2, l3 N }

func (p *packing) set(f Form, eta float64) {
	u1, u2 := 1+f.Delta1*eta, 1+f.Delta2*eta
	l1 := eta / (u1 * u2)
	t1, t2 := f.Delta1*l1*u2, f.Delta2*l1*u1
	sum, squares := t1+t2, t1*t1+t2*t2
	p.eta, p.g1 = eta, eta/(1-eta)
	p.l1, p.l2, p.l3, p.l4 = l1, -l1*sum, 2*l1*(squares+t1*t2), -6*l1*sum*squares
	p.l0 = f.Attraction(eta)
}

// Attraction returns L(η).
func (f Form) Attraction(eta float64) float64 {
	if f.Delta1 == f.Delta2 {
		return eta
	}
	return math.Log((1+f.Delta1*eta)/(1+f.Delta2*eta)) / (f.Delta1 - f.Delta2)
}

// packings is eos.Isotherm's Packings for d = a/(bRT).
func (f Form) packings(d, pressure, near float64) (dense, light float64) {
	sum, product := f.Delta1+f.Delta2, f.Delta1*f.Delta2
	isotherm := scalar.Quartic{
		-pressure, 1 + pressure*(1-sum), (1+pressure)*sum - pressure*product - d, (1+pressure)*product + d,
	}
	light, dense = isotherm.OuterRoots(0, 1, near)
	return dense, light
}

// excess returns Z − 1.
func (p *packing) excess(d float64) float64 { return p.g1 - d*p.l1 }
