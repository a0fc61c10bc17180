package models

import (
	"math"

	"critlab/thermo/internal/eos/cubic"
)

// Cubic is one two-parameter cubic equation of state.
type Cubic struct {
	Name string
	cubic.Form
	omegaA, omegaB float64
	// Alpha returns the equation's own alpha function for a component.
	Alpha func(omega, kappa1 float64) Alpha
	// UsesOmega and UsesKappa1 say which of those constants matter.
	UsesOmega, UsesKappa1 bool
}

// Cubics lists the cubic equations of state, the default first. Their Ω are
// exact: the customary five digits would move a pure fluid's critical point off
// its Tc and Pc.
var Cubics = []*Cubic{
	pengRobinson("PR", soaveBy(kappaPR76), false),
	pengRobinson("PR78", soaveBy(kappaPR78), false),
	pengRobinson("PRSV", stryjekVeraOf, true),
	redlichKwong("SRK", soaveBy(kappaSoave), true),
	redlichKwong("RK", func(_, _ float64) Alpha { return redlichKwongAlpha{} }, false),
	{Name: "vdW", omegaA: 27.0 / 64, omegaB: 1.0 / 8, Alpha: func(_, _ float64) Alpha { return soave(0) }},
}

func pengRobinson(name string, alpha func(omega, kappa1 float64) Alpha, usesKappa1 bool) *Cubic {
	return &Cubic{
		Name: name, Form: cubic.Form{Delta1: 1 + math.Sqrt2, Delta2: 1 - math.Sqrt2},
		omegaA: 0.45723552892138218938, omegaB: 0.077796073903888455972,
		Alpha: alpha, UsesOmega: true, UsesKappa1: usesKappa1,
	}
}

func redlichKwong(name string, alpha func(omega, kappa1 float64) Alpha, usesOmega bool) *Cubic {
	return &Cubic{
		Name: name, Form: cubic.Form{Delta1: 1},
		omegaA: 1 / (9 * (math.Cbrt(2) - 1)), omegaB: (math.Cbrt(2) - 1) / 3,
		Alpha: alpha, UsesOmega: usesOmega,
	}
}

// criticalPacking returns b/V at a pure fluid's critical point.
func (c *Cubic) criticalPacking() float64 {
	return 3 * c.omegaB / (1 - (c.Delta1+c.Delta2-1)*c.omegaB)
}
