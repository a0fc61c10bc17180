// Package petroleum estimates the constants of a petroleum fraction such as C7+.
//
// Tc, Pc and the tie between molar mass, density and boiling point are those of
// Twu, Fluid Phase Equilib. 16 (1984) 137, who corrects the normal alkane of the
// same boiling point for the difference in density. The acentric factor is that
// of Kesler and Lee, Hydrocarbon Process. 55(3) (1976) 153.
package petroleum

import (
	"errors"
	"fmt"
	"math"

	"critlab/internal/solve"
)

// Correlation names the method in results.
const Correlation = "Twu 1984 (Tc, Pc) and Kesler-Lee 1976 (omega)"

// The correlations work in °R, psia, g/mol and specific gravity at 60 °F.
const (
	rankinePerKelvin = 1.8
	pascalPerPsi     = 6894.757293168361
	atmosphere       = 101325
	// WaterDensity is the density in kg/m³ that a specific gravity of 1 stands for.
	WaterDensity = 999.016
)

// The fractions that are accepted, from pentanes to residues.
const (
	lightest, heaviest = 0.07, 1.0 // kg/mol
	thinnest, densest  = 600, 1150 // kg/m³
	coldest, hottest   = 295, 1000 // K
)

// Fraction is a cut of an oil, in SI units. What is not known is 0.
type Fraction struct{ MolarMass, Density, BoilingPoint float64 }

// Constants are what an equation of state needs of a fraction, and its molar mass.
type Constants struct{ Tc, Pc, Omega, MolarMass float64 }

// Estimate needs two of the fraction's three values. With all three, the boiling
// point and the density count.
func (f Fraction) Estimate() (Constants, error) {
	if err := f.check(); err != nil {
		return Constants{}, err
	}
	tb, gravity, mass := f.BoilingPoint*rankinePerKelvin, f.Density/WaterDensity, f.MolarMass*1e3
	ok := true
	switch {
	case tb == 0:
		tb, ok = zero(func(tb float64) float64 { return molarMass(tb, gravity) - mass }, coldest*rankinePerKelvin, hottest*rankinePerKelvin)
	case gravity == 0:
		gravity, ok = gravityOf(tb, mass)
	case mass == 0:
		mass = molarMass(tb, gravity)
	}
	const leastKw, mostKw = 9, 14.5 // Watson's factor is 10 for aromatics and 13 for alkanes
	watson := math.Cbrt(tb) / gravity
	if !ok || !(watson > leastKw && watson < mostKw) {
		return Constants{}, errors.New("no hydrocarbon has this molar mass, density and boiling point together; check them and their units")
	}
	tc, pc := criticalPoint(tb, gravity)
	return Constants{tc / rankinePerKelvin, pc * pascalPerPsi, acentricFactor(tb/tc, pc*pascalPerPsi, watson), mass / 1e3}, nil
}

func (f Fraction) check() error {
	given := 0
	for _, q := range []struct {
		value, least, most float64
		name, unit         string
	}{
		{f.MolarMass, lightest, heaviest, "molar mass", "kg/mol (215 g/mol is 0.215)"},
		{f.Density, thinnest, densest, "density", "kg/m³ (a specific gravity of 0.85 is 849)"},
		{f.BoilingPoint, coldest, hottest, "boiling point", "K"},
	} {
		if q.value == 0 {
			continue
		}
		if given++; !(q.value >= q.least && q.value <= q.most) {
			return fmt.Errorf("its %s is %g; give it in %s, between %g and %g", q.name, q.value, q.unit, q.least, q.most)
		}
	}
	if given < 2 {
		return errors.New("a petroleum fraction needs its molar mass, and its density or its boiling point")
	}
	return nil
}

// zero reports whether f changes sign in the range, and where.
func zero(f func(float64) float64, lo, hi float64) (float64, bool) {
	const tolerance = 1e-11
	atLo, atHi := f(lo), f(hi)
	if !(atLo*atHi <= 0) {
		return 0, false
	}
	return solve.Root(f, lo, hi, atLo, atHi, tolerance)
}

// alkane is the normal alkane of a given boiling point.
type alkane struct{ tc, pc, vc, gravity float64 }

func alkaneAt(tb float64) alkane {
	reduced := 0.533272 + tb*(0.191017e-3+tb*(0.779681e-7-0.284376e-10*tb)) + 0.959468e28/math.Pow(tb, 13)
	a := 1 - reduced
	rootPc := 3.83354 + 1.19629*math.Sqrt(a) + 34.8888*a + 36.1952*a*a + 104.193*math.Pow(a, 4)
	return alkane{
		tc: tb / reduced, pc: rootPc * rootPc,
		vc:      math.Pow(1-(0.419869-0.505839*a-1.56436*a*a*a-9481.7*math.Pow(a, 14)), -8),
		gravity: 0.843593 - 0.128624*a - 3.36159*a*a*a - 13749.5*math.Pow(a, 12),
	}
}

func correction(f float64) float64 {
	ratio := (1 + 2*f) / (1 - 2*f)
	return ratio * ratio
}

func molarMass(tb, gravity float64) float64 {
	const lnLightest, lnHeaviest = 3, 9
	lnAlkane, _ := zero(func(x float64) float64 {
		return math.Exp(5.71419+2.71579*x-0.286590*x*x-39.8544/x-0.122488/(x*x)) - 24.7522*x + 35.3155*x*x - tb
	}, lnLightest, lnHeaviest)
	root, gap := math.Sqrt(tb), math.Expm1(5*(alkaneAt(tb).gravity-gravity))
	return math.Exp(lnAlkane * correction(gap*(math.Abs(0.012342-0.328086/root)+(-0.0175691+0.193168/root)*gap)))
}

// gravityOf takes a fraction that is a little heavier than the normal alkane for
// that alkane: there the molar mass no longer tells the density.
func gravityOf(tb, mass float64) (float64, bool) {
	const heavier = 1.15
	least := alkaneAt(tb).gravity
	if ofAlkane := molarMass(tb, least); mass >= ofAlkane {
		return least, mass < heavier*ofAlkane
	}
	return zero(func(gravity float64) float64 { return molarMass(tb, gravity) - mass }, least, densest/WaterDensity)
}

func criticalPoint(tb, gravity float64) (tc, pc float64) {
	n, root := alkaneAt(tb), math.Sqrt(tb)
	gapT := math.Expm1(5 * (n.gravity - gravity))
	gapV := math.Expm1(4 * (n.gravity*n.gravity - gravity*gravity))
	gapP := math.Expm1(0.5 * (n.gravity - gravity))
	ofT := correction(gapT * (-0.362456/root + (0.0398285-0.948125/root)*gapT))
	ofV := correction(gapV * (0.466590/root + (-0.182421+3.01721/root)*gapV))
	ofP := correction(gapP * (2.53262 - 46.1955/root - 0.00127885*tb + (-11.4277+252.140/root+0.00230535*tb)*gapP))
	return n.tc * ofT, n.pc * ofT / ofV * ofP
}

// acentricFactor takes the reduced boiling point, Pc in Pa and Watson's factor.
func acentricFactor(t, pc, watson float64) float64 {
	const heavyCut = 0.8
	if t > heavyCut {
		return -7.904 + 0.1352*watson - 0.007465*watson*watson + 8.359*t + (1.408-0.01063*watson)/t
	}
	ln, sixth := math.Log(t), math.Pow(t, 6)
	return (math.Log(atmosphere/pc) - 5.92714 + 6.09648/t + 1.28862*ln - 0.169347*sixth) /
		(15.2518 - 15.6875/t - 13.4721*ln + 0.43577*sixth)
}
