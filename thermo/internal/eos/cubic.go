package eos

import (
	"math"

	"critlab/thermo/internal/scalar"
)

// Cubic is one two-parameter cubic equation of state.
type Cubic struct {
	Name           string
	omegaA, omegaB float64
	delta1, delta2 float64
	// kappa gives Soave's slope from the acentric factor; nil for Redlich–Kwong.
	kappa func(omega float64) float64
	// UsesOmega and UsesKappa1 say which of a component's constants matter.
	UsesOmega, UsesKappa1 bool
}

// The exact Ω values: the customary five digits would move a pure fluid's
// critical point off its Tc and Pc.
var (
	redlichKwongA = 1 / (9 * (math.Cbrt(2) - 1))
	redlichKwongB = (math.Cbrt(2) - 1) / 3
)

const (
	pengRobinsonA = 0.45723552892138218938
	pengRobinsonB = 0.077796073903888455972
)

// Cubics lists the equations of state, the default first.
var Cubics = []*Cubic{
	pengRobinson("PR", kappaPR76, false),
	pengRobinson("PR78", kappaPR78, false),
	pengRobinson("PRSV", kappaPRSV, true),
	{Name: "SRK", omegaA: redlichKwongA, omegaB: redlichKwongB, delta1: 1, kappa: kappaSoave, UsesOmega: true},
	{Name: "RK", omegaA: redlichKwongA, omegaB: redlichKwongB, delta1: 1},
	{Name: "vdW", omegaA: 27.0 / 64, omegaB: 1.0 / 8, kappa: func(float64) float64 { return 0 }},
}

func pengRobinson(name string, kappa func(float64) float64, usesKappa1 bool) *Cubic {
	return &Cubic{
		Name: name, omegaA: pengRobinsonA, omegaB: pengRobinsonB,
		delta1: 1 + math.Sqrt2, delta2: 1 - math.Sqrt2,
		kappa: kappa, UsesOmega: true, UsesKappa1: usesKappa1,
	}
}

func kappaSoave(w float64) float64 { return 0.480 + w*(1.574-0.176*w) }
func kappaPR76(w float64) float64  { return 0.37464 + w*(1.54226-0.26992*w) }
func kappaPRSV(w float64) float64  { return 0.378893 + w*(1.4897153+w*(-0.17131848+0.0196554*w)) }

func kappaPR78(w float64) float64 {
	const heaviestWithOldKappa = 0.491
	if w <= heaviestWithOldKappa {
		return kappaPR76(w)
	}
	return 0.379642 + w*(1.48503+w*(-0.164423+0.016666*w))
}

// CriticalPacking returns b/V at a pure fluid's critical point.
func (c *Cubic) CriticalPacking() float64 {
	return 3 * c.omegaB / (1 - (c.delta1+c.delta2-1)*c.omegaB)
}

// Packing holds all that the Helmholtz energy needs to know of the packing
// fraction η, so that its one logarithm serves every temperature.
type Packing struct {
	Eta float64
	packingTerms[float64]
	l4 float64
}

// packingTerms are g1 = η/(1 − η) and lk = ηᵏ·dᵏL/dηᵏ.
type packingTerms[N number] struct{ g1, l0, l1, l2, l3 N }

// Packing returns the terms at the packing fraction eta, which is in (0, 1).
func (c *Cubic) Packing(eta float64) Packing {
	u1, u2 := 1+c.delta1*eta, 1+c.delta2*eta
	l1 := eta / (u1 * u2)
	t1, t2 := c.delta1*l1*u2, c.delta2*l1*u1
	sum, squares := t1+t2, t1*t1+t2*t2
	return Packing{
		Eta: eta,
		packingTerms: packingTerms[float64]{
			g1: eta / (1 - eta), l0: c.attraction(eta),
			l1: l1, l2: -l1 * sum, l3: 2 * l1 * (squares + t1*t2),
		},
		l4: -6 * l1 * sum * squares,
	}
}

// attraction returns L(η).
func (c *Cubic) attraction(eta float64) float64 {
	if c.delta1 == c.delta2 {
		return eta
	}
	return math.Log((1+c.delta1*eta)/(1+c.delta2*eta)) / (c.delta1 - c.delta2)
}

// PackingsAt returns the packing fractions of the densest and of the lightest
// fluid with d = a/(bRT) at the positive reduced pressure bP/RT. They are equal
// where the isotherm has one root.
func (c *Cubic) PackingsAt(d, pressure float64) (dense, light float64) {
	sum, product := c.delta1+c.delta2, c.delta1*c.delta2
	isotherm := scalar.Quartic{
		-pressure, 1 + pressure*(1-sum), (1+pressure)*sum - pressure*product - d, (1+pressure)*product + d,
	}
	roots, count := isotherm.Roots(0, 1)
	return roots[max(count, 1)-1], roots[0]
}

// LnPhi returns Gʳ/RT per mole, the logarithm of the mixture's fugacity
// coefficient, of a root of PackingsAt.
func (p *Packing) LnPhi(d, pressure float64) float64 {
	z := pressure / p.Eta
	return z - 1 - math.Log(z*(1-p.Eta)) - d*p.l0
}

// excess returns Z − 1.
func (p *Packing) excess(d float64) float64 { return p.g1 - d*p.l1 }
