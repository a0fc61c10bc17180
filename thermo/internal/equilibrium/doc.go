// Package equilibrium finds the phases of a feed at a given T and P, and the
// lines on which their number changes. It asks of a model only what [eos.Fluid]
// offers, and takes no result for true until package stability has passed it.
package equilibrium

import (
	"math"

	"critlab/thermo/internal/eos"
)

// Phase is one phase of a feed.
type Phase struct {
	// Fraction is its share of the feed's moles.
	Fraction float64
	X        []float64
	// V is the molar volume in m³/mol, and Packing is b/V.
	V, Packing float64
}

// IsLiquid names a phase, where no sharp rule can. A liquid is colder than its
// pseudocritical temperature by Li's rule, and denser than at a critical point:
// clearly so if it is the lightest of several phases, which is otherwise a vapour.
func (p *Phase) IsLiquid(model *eos.Model, T float64, alone bool) bool {
	const clearly = 1.9
	var covolume, temperature, packing float64
	for i, x := range p.X {
		pure := model.Pure(i)
		share := x * pure.Covolume
		covolume, temperature, packing = covolume+share, temperature+share*pure.Tc, packing+share*pure.Packing
	}
	if !alone {
		packing *= clearly
	}
	return T < temperature/covolume && p.Packing > packing/covolume
}

func isFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// atLeast is max without its care for NaN and −0, which costs in the inner loops.
func atLeast(x, least float64) float64 {
	if x < least {
		return least
	}
	return x
}
