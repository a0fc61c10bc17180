package petroleum

import (
	"math"
	"strings"
	"testing"

	"critlab/thermo/internal/components"
)

// A pure hydrocarbon is a fraction whose constants are known.
func TestPureHydrocarbonsComeOutNearTheirConstants(t *testing.T) {
	const ofTc, ofPc, ofOmega, ofMass = 0.025, 0.12, 0.06, 0.08
	for name, f := range map[string]Fraction{
		"n-heptane": {Density: 687.5, BoilingPoint: 371.6}, "n-decane": {Density: 733.5, BoilingPoint: 447.3},
		"n-hexadecane": {Density: 776.5, BoilingPoint: 560.0}, "methylcyclohexane": {Density: 773.2, BoilingPoint: 374.1},
		"toluene": {Density: 871.0, BoilingPoint: 383.8}, "butylbenzene": {Density: 863.8, BoilingPoint: 456.4},
	} {
		want := components.Lookup(name)[0]
		for _, given := range []Fraction{f, {want.MolarMass, f.Density, 0}, {want.MolarMass, 0, f.BoilingPoint}} {
			got, err := given.Estimate()
			t.Logf("%s: Tc %+.1f %%, Pc %+.1f %%, omega %+.3f", name, 100*(got.Tc/want.Tc-1), 100*(got.Pc/want.Pc-1), got.Omega-want.Omega)
			if err != nil || math.Abs(got.Tc/want.Tc-1) > ofTc || math.Abs(got.Pc/want.Pc-1) > ofPc ||
				math.Abs(got.Omega-want.Omega) > ofOmega || math.Abs(got.MolarMass/want.MolarMass-1) > ofMass {
				t.Errorf("%s from %+v: got %+v, %v, want %+v", name, given, got, err, want)
			}
		}
	}
}

func TestAnyTwoValuesGiveTheSameFraction(t *testing.T) {
	for _, f := range []Fraction{{0, 730, 370}, {0, 850, 550}, {0, 950, 780}} {
		want, _ := f.Estimate()
		for _, other := range []Fraction{{want.MolarMass, f.Density, 0}, {want.MolarMass, 0, f.BoilingPoint}} {
			if got, err := other.Estimate(); err != nil || math.Abs(got.Tc/want.Tc-1) > 1e-6 || math.Abs(got.Pc/want.Pc-1) > 1e-6 {
				t.Errorf("%+v: got %+v, %v, want %+v", other, got, err, want)
			}
		}
	}
}

// The cuts of an oil grow denser with their molar mass, about as here.
func TestHeavierCutsHaveHigherTcAndLowerPc(t *testing.T) {
	var lighter Constants
	for mass := 0.084; mass < 0.8; mass *= 1.1 {
		got, err := Fraction{mass, 1070 - 385*math.Pow(0.084/mass, 0.55), 0}.Estimate()
		if err != nil || lighter.Tc > 0 && !(got.Tc > lighter.Tc && got.Pc < lighter.Pc && got.Omega > lighter.Omega) {
			t.Fatalf("got %+v, %v after %+v", got, err, lighter)
		}
		lighter = got
	}
}

func TestImpossibleFractionsAreRefused(t *testing.T) {
	for want, f := range map[string]Fraction{
		"kg/mol": {215, 850, 0}, "kg/m³": {0.215, 0.85, 0}, "in K": {0.1, 0, 98}, "NaN": {math.NaN(), 850, 0},
		"needs its molar mass": {0, 850, 0}, "no hydrocarbon": {0.5, 0, 350},
	} {
		if _, err := f.Estimate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", f, err, want)
		}
	}
}
