package units

import (
	"math"
	"testing"
)

func TestUnitsConvertToSI(t *testing.T) {
	for quantity, cases := range map[*Quantity]map[string][2]float64{
		Temperature: {"K": {300, 300}, "°C": {100, 373.15}, "℃": {0, 273.15}, "(deg F)": {212, 373.15}, "oR": {671.67, 373.15}, "Â°C": {0, 273.15}},
		Pressure:    {"MPa": {4.6, 4.6e6}, "[bar]": {46, 4.6e6}, "barg": {0, 101325}, "atm": {2, 202650}, "PSIA": {14.6959488, 101325}, "psig": {0, 101325}},
		MolarMass:   {"g/mol": {44, 0.044}, "kg/kmol": {44, 0.044}, "kg/mol": {0.044, 0.044}, "lb/lbmol": {44, 0.044}},
		Density:     {"kg/m³": {850, 850}, "g/cm^3": {0.85, 850}, "lb/ft3": {62.42796, 1000}},
	} {
		for text, values := range cases {
			if unit, ok := quantity.Parse(text); !ok || math.Abs(unit.SI(values[0])/values[1]-1) > 1e-7 {
				t.Errorf("%g %s: got %g, %v, want %g", values[0], text, unit.SI(values[0]), ok, values[1])
			}
		}
	}
}

func TestAnotherQuantitysUnitIsRefused(t *testing.T) {
	for text, quantity := range map[string]*Quantity{"bar": Temperature, "K": Pressure, "": Pressure, "kg/cm2": Pressure, "g/mol": Density} {
		if unit, ok := quantity.Parse(text); ok {
			t.Errorf("%q: got %v as a %s", text, unit, quantity.Name)
		}
	}
}

func TestSplitPartsNumberAndRest(t *testing.T) {
	for text, want := range map[string][2]string{
		" 4.6 MPa": {"4.6", "MPa"}, "−82,6°C": {"-82,6", "°C"}, "4.6e6Pa": {"4.6e6", "Pa"}, "5\u00a0322 kPa": {"5 322", "kPa"},
		"０.５": {"0.5", ""}, "about 3": {"", "about 3"}, "2e": {"2", "e"},
	} {
		if number, rest := Split(text); [2]string{number, rest} != want {
			t.Errorf("%q: got %q and %q, want %q", text, number, rest, want)
		}
	}
}
