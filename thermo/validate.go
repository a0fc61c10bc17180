package thermo

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
)

const maxComponents = 100

// The ranges of a component's constants are wide enough for helium and for
// mercury, and narrow enough to catch a Pc given in bar, kPa or MPa.
const (
	lowestTc, highestTc = 1, 1e4   // K
	lowestPc, highestPc = 5e4, 1e9 // Pa
	largestOmega        = 5
	// The highest is just under hydrogen's in g/mol.
	lowestMolarMass, highestMolarMass = 1e-3, 1.99 // kg/mol
)

// within is false for NaN.
func within(value, lo, hi float64) bool { return value >= lo && value <= hi }

func isPositive(value float64) bool { return value > 0 && value <= math.MaxFloat64 }

func checkComponent(c *Component) error {
	const startFromBuiltIn = "; to change one constant, start from thermo.LookupComponent"
	switch {
	case strings.TrimSpace(c.Name) == "":
		return invalidMixture("a component has no name; give it one")
	case c.Tc == 0 && c.Pc == 0 && c.PCSAFT.isGiven():
		return checkAlphaChoice(c)
	case c.Tc == 0 || c.Pc == 0:
		return invalidMixture("%.80q needs both its Tc (K) and its Pc (Pa)%s", c.Name, startFromBuiltIn)
	case !within(c.Tc, lowestTc, highestTc):
		return invalidMixture("Tc of %.80q is %g; give it in K (°C + 273.15), between %d and %.0f", c.Name, c.Tc, lowestTc, highestTc)
	case !within(c.Pc, lowestPc, highestPc):
		return invalidMixture("Pc of %.80q is %g; give it in Pa (46 bar, 4.6 MPa, 4600 kPa and 667 psia are all 4.6e6), between %g and %g", c.Name, c.Pc, lowestPc, highestPc)
	case !within(c.Omega, -1, largestOmega):
		return invalidMixture("omega of %.80q is %g; an acentric factor lies between −1 and %d", c.Name, c.Omega, largestOmega)
	case !within(c.Kappa1, -10, 10):
		return invalidMixture("kappa1 of %.80q is %g; give a number between −10 and 10", c.Name, c.Kappa1)
	case !within(c.Density, 0, math.MaxFloat64) || !within(c.BoilingPoint, 0, math.MaxFloat64):
		return invalidMixture("%.80q has the density %g and the boiling point %g; give positive numbers in kg/m³ and K", c.Name, c.Density, c.BoilingPoint)
	}
	return cmp.Or(checkAlphaChoice(c), checkAlpha(c, c.Tc, c.Tc))
}

// checkAlpha samples a user's alpha function over a range of temperatures.
func checkAlpha(c *Component, coldest, hottest float64) error {
	if c.Alpha == nil || c.Tc == 0 {
		return nil
	}
	const ratio = 1.05
	for T := coldest; T < hottest*ratio; T *= ratio {
		reduced := min(T, hottest) / c.Tc
		if alpha := c.Alpha(reduced); !within(alpha, 0, math.MaxFloat64) {
			return invalidMixture("the alpha function of %.80q gives %g at T/Tc = %.4g; it must be finite and not negative", c.Name, alpha, reduced)
		}
	}
	return nil
}

// normalise returns the fractions scaled to sum to 1, and the sum they had.
func normalise(z []float64, count int, what string, name func(i int) string) (scaled []float64, sum float64, err error) {
	if len(z) == 0 && count == 1 {
		return []float64{1}, 1, nil
	}
	if len(z) != count {
		names := make([]string, count)
		for i := range names {
			names[i] = fmt.Sprintf("%.80s", name(i))
		}
		return nil, 0, invalidMixture("z holds %d %ss for %d components; give one for each of %s", len(z), what, count, joinSome(names, "; "))
	}
	for i, fraction := range z {
		if !within(fraction, 0, math.MaxFloat64) {
			return nil, 0, invalidMixture("the %s of %.80s is %g; give a finite number that is not negative", what, name(i), fraction)
		}
		sum += fraction
	}
	if !isPositive(sum) {
		return nil, 0, invalidMixture("the %ss sum to %g; give fractions that sum to 1", what, sum)
	}
	scaled = slices.Clone(z)
	// Fractions that are off by rounding alone stay as they are, so that a
	// saved mixture loads exactly.
	if math.Abs(sum-1) <= 1e-13 {
		return scaled, 1, nil
	}
	for i := range scaled {
		scaled[i] /= sum
	}
	return scaled, sum, nil
}

// checkSquare checks a matrix of pair parameters: its shape, its zero diagonal
// and the range of its entries.
func checkSquare(name string, matrix [][]float64, count int, lo, hi float64) error {
	if len(matrix) != count {
		return invalidMixture("%s has %d rows for %d components; give a %d × %d matrix", name, len(matrix), count, count, count)
	}
	for i, row := range matrix {
		if len(row) != count {
			return invalidMixture("%s[%d] has %d entries for %d components; give a %d × %d matrix", name, i, len(row), count, count, count)
		}
		for j, value := range row {
			if !within(value, lo, hi) {
				return invalidMixture("%s[%d][%d] is %g; give a number between %g and %g", name, i, j, value, lo, hi)
			}
		}
		if row[i] != 0 {
			return invalidMixture("%s[%d][%d] is %g, but a component has no parameter with itself; set it to 0", name, i, i, row[i])
		}
	}
	return nil
}

// largestKij allows every published value, and catches one given in per cent.
const largestKij = 2

func checkKij(kij [][]float64, count int) error {
	if err := checkSquare("kij", kij, count, -largestKij, largestKij); err != nil {
		isPercent := func(k float64) bool { return math.Abs(k) > largestKij && math.Abs(k) <= 100 }
		if slices.ContainsFunc(slices.Concat(kij...), isPercent) {
			return fmt.Errorf("%w, not per cent (8 %% is 0.08)", err)
		}
		return err
	}
	for i := range kij {
		for j := range i {
			if kij[i][j] != kij[j][i] {
				return invalidMixture("kij is not symmetric: kij[%d][%d] is %g but kij[%d][%d] is %g; make them equal", j, i, kij[j][i], i, j, kij[i][j])
			}
		}
	}
	return nil
}
