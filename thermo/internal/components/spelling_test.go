package components

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func TestSpellingsByRule(t *testing.T) {
	for want, spellings := range map[string]string{
		"methane":           "Methane (C1)|C1 - Methane|CH4 (methane)|Methane, CH4|HEOS::Methane|METHANE.FLD",
		"isobutane":         "i-C4H10|iso-C4|iso-butane|Butane, iso|Butane (i)|i-Butane (C4)|Propane, 2-methyl-|HC-600a|ISOBUTAN",
		"n-butane":          "n-C4H10|normal butane|Normal-Butane (nC4)|Butane (n)|Butanes",
		"neopentane":        "22-dim-C3|22-Mpropane|neo-C5H12|2,2-DM-propane",
		"2-methylpentane":   "2-m-C5|2-Mpentane|i-C6H14",
		"n-hexane":          "Hexanes|Hexanes (C6)|n-C6H14",
		"cyclohexane":       "c-hexane|cyC6|c-C6|c-C6H12",
		"methylcyclohexane": "MCH|Mcyclohexane|M-cy-C6",
		"ethylbenzene":      "E-Benzene",
		"isobutene":         "iC4=|i-Butene",
		"1-butene":          "1-C4=|Butene-1",
		"trans-2-butene":    "tr2-Butene|t-2-butene|trans-but-2-ene|t2C4=",
		"1,3-butadiene":     "13-Butadiene",
		"2-propanol":        "i-propanol|propan-2-ol",
		"dimethyl ether":    "RE170|R-E170",
		"carbon dioxide":    "Carbon dioxide (CO2)|R-744 (CO₂)",

		"1,1,1,2-tetrafluoroethane":        "HFC-134a|Refrig-134a|Freon 134a",
		"trans-1,3,3,3-tetrafluoropropene": "R1234zeE|HFO-1234ze(E)",
		"1,2,4-trimethylbenzene":           "124-MBenzene",
	} {
		for name := range strings.SplitSeq(spellings, "|") {
			if got := Lookup(name); len(got) != 1 || got[0].Name != want {
				t.Errorf("%q: got %v, want %s", name, got, want)
			}
		}
	}
}

func TestAnotherSubstanceIsNeitherGivenNorOffered(t *testing.T) {
	for name := range strings.SplitSeq("C7+|Hexanes (C6+)|Heptanes plus|R1234ze(Z)|R134|R143|R152|R449D|TEG|DEG|Butane (iC4)|C25|n-C30H62|C4=|"+
		"cyclohexene|cyclobutane|propanal|methanal|2-pentene|o-cresol|ethyl formate|diethyl sulfide|nitroethane|fluoroethane|bromomethane|"+
		"diethylene glycol|nitrogen dioxide|hexyne|propylamine|ammonium|O2 + Ar|methane/ethane|m,p-xylene|chloride|1,3-dioxane|"+
		"2-ethylnaphthalene|propenoic acid|thiophane|naphthacene", "|") {
		if got, near := Lookup(name), Near(name); got != nil || near != nil {
			t.Errorf("%q: got %v, and offered %q", name, got, near)
		}
	}
}

func TestSlipsAndIsomersAreOffered(t *testing.T) {
	for name, want := range map[string]string{
		"methan": "methane", "metane": "methane", "mehtane": "methane", "nitrogn": "nitrogen", "amonia": "ammonia", "etanol": "ethanol",
		"carbon dioxid": "carbon dioxide", "tolune": "toluene", "C02": "CO2", "134a": "R134a", "R410": "R410A|R410B", "410A": "R410A",
		"Butene": "1-butene|cis-2-butene|trans-2-butene", "Xylenes": "o-xylene|m-xylene|p-xylene",
	} {
		if got := Near(name); !slices.Equal(got, strings.Split(want, "|")) {
			t.Errorf("%q: got %q, want %s", name, got, want)
		}
	}
}

func TestEveryBlendIsWhole(t *testing.T) {
	for _, b := range Blends() {
		sum := 0.0
		for _, part := range b.Parts {
			if sum += part.Percent; len(Lookup(part.Name)) != 1 {
				t.Errorf("%s has the unknown part %q", b.Name, part.Name)
			}
		}
		if math.Abs(sum-100) > 1e-9 || LookupBlend(b.Name+".MIX") != b || Lookup(b.Name) != nil {
			t.Errorf("%s sums to %g, or is not found as a blend", b.Name, sum)
		}
	}
}

func FuzzNames(f *testing.F) {
	f.Add("HEOS::Butane, 2-methyl- (iC5)")
	f.Add("C7+ – Hexanes")
	f.Fuzz(func(t *testing.T, name string) {
		if Lookup(name) != nil && LookupBlend(name) != nil || CarbonNumber(name) < 0 {
			t.Errorf("%q is both a substance and a blend, or has a negative carbon number", name)
		}
		for _, near := range Near(name) {
			if Lookup(near) == nil && LookupBlend(near) == nil {
				t.Errorf("%q: the unknown %q is offered", name, near)
			}
		}
	})
}
