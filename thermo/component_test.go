package thermo_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"critlab/thermo"
)

func TestLookupComponent(t *testing.T) {
	for name, want := range map[string]string{
		"CO2": "carbon dioxide", "co2": "carbon dioxide", "CO₂": "carbon dioxide", "Carbon_Dioxide": "carbon dioxide",
		"CO": "carbon monoxide", "co": "carbon monoxide", "C1": "methane", "CH4": "methane", "74-82-8": "methane",
		"C2": "ethane", "C2=": "ethylene", "n-hexane": "n-hexane", "Hexane": "n-hexane", "nC4": "n-butane",
		"n-C4": "n-butane", "iButane": "isobutane", "R-134a": "1,1,1,2-tetrafluoroethane", "NH3": "ammonia",
		"C2H5OH": "ethanol", "h2s": "hydrogen sulfide",
	} {
		if got, err := thermo.LookupComponent(name); got.Name != want {
			t.Errorf("%q: got %q, %v, want %q", name, got.Name, err, want)
		}
	}
}

func TestLookupComponentRefusals(t *testing.T) {
	for _, test := range []struct {
		name string
		want error
		says string
	}{
		{"C4H10", thermo.ErrAmbiguousComponent, `"n-butane" or "isobutane"`},
		{"c2h6o", thermo.ErrAmbiguousComponent, `"ethanol" or "dimethyl ether"`},
		{"methan", thermo.ErrUnknownComponent, `"methane"`},
		{"C02", thermo.ErrUnknownComponent, `"CO2"`},
		{"H20", thermo.ErrUnknownComponent, `"H2O"`},
		{"xylene", thermo.ErrUnknownComponent, `"p-xylene"`},
		{"Co", thermo.ErrUnknownComponent, `"CO"`},
		{"C7+", thermo.ErrUnknownComponent, "molar mass"},
		{"unobtainium", thermo.ErrUnknownComponent, "define it"},
		{"", thermo.ErrUnknownComponent, "define it"},
	} {
		_, err := thermo.LookupComponent(test.name)
		if !errors.Is(err, test.want) || !strings.Contains(err.Error(), test.says) {
			t.Errorf("%q: got %v, want %v with %s", test.name, err, test.want, test.says)
		}
	}
}

func TestPaperComponentsKeepTheirConstants(t *testing.T) {
	for name, want := range map[string][4]float64{
		"ethane": {305.32, 4872e3, 0.099, 0}, "ethanol": {513.92, 6148e3, 0.644, -0.03374},
		"methane": {190.56, 4599e3, 0.011, -0.00159}, "H2S": {373.1, 9000e3, 0.081, 0},
		"cyclohexane": {553.64, 4075e3, 0.208, 0}, "CO2": {304.21, 7382e3, 0.225, 0},
	} {
		c, err := thermo.LookupComponent(name)
		if got := [4]float64{c.Tc, c.Pc, c.Omega, c.Kappa1}; got != want {
			t.Errorf("%s: got %v, %v, want %v", name, got, err, want)
		}
	}
}

func ExampleLookupComponent() {
	c, _ := thermo.LookupComponent("CO2")
	fmt.Println(c.Name, c.Tc, c.Pc)
	_, err := thermo.LookupComponent("C4H10")
	fmt.Println(err)
	// Output:
	// carbon dioxide 304.21 7.382e+06
	// thermo: ambiguous component "C4H10": write "n-butane" or "isobutane"
}

func ExampleComponents() {
	for _, c := range thermo.Components("xylene") {
		fmt.Println(c.Name, c.Tc)
	}
	// Output:
	// o-xylene 630.259
	// m-xylene 616.89
	// p-xylene 616.168
}
