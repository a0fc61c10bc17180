package thermo

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func expectFractions(t *testing.T, what string, m *Mixture, want ...float64) {
	t.Helper()
	if !slices.EqualFunc(m.Z(), want, func(a, b float64) bool { return near(a, b, 1e-4) }) {
		t.Errorf("%s: got %v (%v), want %v", what, m.Z(), m.Err(), want)
	}
}

func expectText(t *testing.T, shown fmt.Stringer, wants ...string) {
	t.Helper()
	text := strings.Join(strings.Fields(shown.String()), " ")
	for _, want := range wants {
		if absent, isAbsent := strings.CutPrefix(want, "!"); strings.Contains(text, absent) == isAbsent {
			t.Errorf("want %q in\n%v", want, shown)
		}
	}
}

func TestMassFractionsBecomeMoleFractions(t *testing.T) {
	// 60/30.069 and 40/100.202 mol.
	for _, basis := range []string{"mass", "Weight", "wt%", "by mass", "mass fractions"} {
		m := mustMix(t, Spec{Components: []string{"ethane", "n-heptane"}, Z: []float64{60, 40}, Basis: basis})
		expectFractions(t, basis, m, 0.83329, 0.16671)
		expectText(t, m.WithEOS("SRK").WithKij(0, 1, 0), "given by mass", "Mass fraction", "0.6 305.32")
		expectText(t, m.WithZ(0.6, 0.4), "WithZ takes mole fractions", "!given by mass")
		expectFractions(t, "again", m.WithZ(1, 1).WithMassFractions(0.6, 0.4), 0.83329, 0.16671)
	}
	for want, spec := range map[string]Spec{
		`unknown basis "volume"`:       {Components: []string{"ethane"}, Basis: "volume"},
		`unknown basis "%"`:            {Components: []string{"ethane"}, Basis: "%"},
		`need the molar mass of "oil"`: {Custom: []Component{{Name: "oil", Tc: 600, Pc: 2e6}}, Basis: "mass"},
		"give it in kg/mol":            {Custom: []Component{{Name: "oil", Tc: 600, Pc: 2e6, MolarMass: 142}}, Basis: "mass"},
	} {
		_, err := NewMixture(spec)
		expectErrorWith(t, "NewMixture", err, want)
	}
}

func TestBlendsStandForTheirParts(t *testing.T) {
	const r32 = 0.697615 // in R410A, from 52.024 and 120.022 g/mol
	blend := mustMix(t, Spec{Components: []string{"r-410a"}})
	expectFractions(t, "alone", blend, r32, 1-r32)
	expectText(t, blend, "R410A stands for R32 50 %, R125 50 % by mass", "ASHRAE", "!Warning")
	if blend.Name() != "R410A" || blend.WithZ(1, 1).Name() == "R410A" {
		t.Errorf("got the names %q and %q", blend.Name(), blend.WithZ(1, 1).Name())
	}
	expectFractions(t, "by mole", mustMix(t, Spec{Components: []string{"R410A", "CO2"}, Z: []float64{0.8, 0.2}}), 0.8*r32, 0.8*(1-r32), 0.2)
	byMass := mustMix(t, Spec{Components: []string{"R410A", "CO2"}, Z: []float64{80, 20}, Basis: "mass", Kij: 0.02})
	expectFractions(t, "by mass", byMass, byMass.WithMassFractions(40, 40, 20).Z()...)
	expectText(t, byMass, "difluoromethane–carbon dioxide 0.02, pentafluoroethane–carbon dioxide 0.02; not set (0 used) for 1 pair")
	for _, text := range []string{`{"components": ["R410A", "R32"], "z": [1, 1]}`, `{"components": ["R32", "R410A"], "z": [1, 1]}`} {
		m, _ := parseOneMixture(text)
		expectFractions(t, text, m, (1+r32)/2, (1-r32)/2)
	}
	own := mustMix(t, Spec{Components: []string{"air"}, Custom: []Component{{Name: "air", Tc: 132.5, Pc: 3.786e6, Omega: 0.034}}})
	expectFractions(t, "a component of the same name", own, 1)
	for _, name := range Blends() {
		if m := mustMix(t, Spec{Components: []string{name}}); len(m.z) < 2 {
			t.Errorf("%s: got %v", name, m)
		}
	}
}

func TestAllUnknownNamesAreReportedAtOnce(t *testing.T) {
	_, inSpec := NewMixture(Spec{Components: []string{"methan", "ethane", "C4H10", "C7+"}, Z: []float64{1, 1, 1, 1}})
	_, inFile := parseOneMixture(`{"components": ["methan", "ethane", "C4H10", "C7+"], "z": [1, 1, 1, 1]}`)
	for _, err := range []error{inSpec, inFile} {
		for _, want := range []string{`"methan"`, `"C4H10"`, `"C7+": it is a petroleum fraction`} {
			expectErrorWith(t, "names", err, want)
		}
		if !errors.Is(err, ErrUnknownComponent) || !errors.Is(err, ErrAmbiguousComponent) {
			t.Errorf("%v is not of both kinds", err)
		}
	}
}

func TestEquationsOfStateByTheirFullNames(t *testing.T) {
	m := sourGas(t)
	for name, want := range map[string]string{
		"Peng-Robinson": "PR", "peng–robinson (1978)": "PR78", "Soave-Redlich-Kwong": "SRK", "RK-SOAVE": "SRK",
		"Redlich Kwong": "RK", "van der Waals": "vdW", "PR EOS": "PR", "Stryjek-Vera": "PRSV",
	} {
		spec := m.Spec()
		spec.EOS = want
		if got := m.WithEOS(name); !reflect.DeepEqual(got, mustMix(t, spec)) {
			t.Errorf("%s: got %v, want %s", name, got, want)
		}
	}
	expectErrorWith(t, "WithEOS", m.WithEOS("BWR").Err(), "unknown equation of state")
}

func TestAnUnsetKijIsToldFromZero(t *testing.T) {
	binary := mustMix(t, Spec{Components: []string{"CO2", "n-decane"}, Z: []float64{0.9, 0.1}})
	ternary := mustMix(t, Spec{Components: []string{"methane", "ethane", "CO2"}, Z: []float64{1, 1, 1}})
	path := filepath.Join(t.TempDir(), "m.json")
	for m, wants := range map[*Mixture][]string{
		binary:                  {"kij not set (0 used)", "Warning: kij is not set for carbon dioxide–n-decane"},
		binary.WithKij(0, 1, 0): {"kij = 0.", "!not set"},
		ternary:                 {"kij not set (0 used)", "for methane–carbon dioxide, ethane–carbon dioxide, so"},
		ternary.WithZ(1, 1, 0):  {"kij not set (0 used)", "!Warning"},
		ternary.WithKij(0, 2, 0.1).WithKij(1, 2, 0):                {"methane–carbon dioxide 0.1; 0 for 1 pair; not set (0 used) for 1 pair", "!Warning"},
		ternary.WithKij(0, 2, 0).WithKij(1, 2, 0).WithKij(0, 1, 0): {"every kij = 0"},
	} {
		if err := m.Save(path); err != nil {
			t.Fatal(err)
		}
		loaded, _ := LoadMixture(path)
		for _, same := range []*Mixture{m, loaded, mustMix(t, m.Spec()), m.WithEOS("SRK"), m.WithZ(m.Z()...)} {
			expectText(t, mustFind(t, same), wants...)
		}
	}
	byKij, _ := binary.SweepKij(0, 1, 0, 0.01)
	expectText(t, byKij, "!Warning")
	byZ, _ := binary.WithZ(1, 0).SweepZ(0, 0, 0.1)
	expectText(t, byZ, "Warning: kij is not set")
	inFile, _ := parseOneMixture(`{"components": ["CO2", "C10", "N2"], "z": [1, 1, 1], "kij": 0}`)
	expectText(t, inFile, "every kij = 0", "!Warning")
}

func TestLikelyWrongUnitsGetANotice(t *testing.T) {
	for want, c := range map[string]Component{
		"if 31 is in °C, give 304.15":  {Name: "gas", Tc: 31, Pc: 73.8e5, Omega: 0.22},
		"if 267 is in °C":              {Name: "fuel", Tc: 267, Pc: 2.74e6, Omega: 0.35},
		"547.6 °R is 304.222 K":        {Name: "CO2", Tc: 547.6, Pc: 73.8e5, Omega: 0.22},
		"larger than an asphaltene":    {Name: "gas", Tc: 304, Pc: 6e4, Omega: 0.22},
		"that is in g/mol, give 0.044": {Name: "gas", Tc: 304, Pc: 73.8e5, Omega: 0.22, MolarMass: 44},
	} {
		expectText(t, mustMix(t, Spec{Custom: []Component{c}}), want)
	}
	expectText(t, sourGas(t).WithKij(0, 1, 1.5), "If that is per cent, give 0.015")
	expectErrorWith(t, "WithKij", sourGas(t).WithKij(0, 1, 8).Err(), "not per cent")
	expectText(t, sourGas(t).WithZ(51, 39), "summed to 90", "missing or mistyped")
	expectText(t, sourGas(t).WithZ(51, 48.99), "!missing or mistyped")

	var alarms []string
	for _, c := range Components("") {
		name := c.Name
		if c.Name = "unnamed"; wrongUnitNotice(&c) != "" {
			alarms = append(alarms, name)
		}
	}
	if want := []string{"nitric oxide"}; !slices.Equal(alarms, want) {
		t.Errorf("sound constants under another name get a notice for %v, want only %v", alarms, want)
	}
}

func TestSaveRefusesTheNameOfAnotherFormat(t *testing.T) {
	for _, name := range []string{"mix.csv", "mix.XLSX", "mix.png"} {
		path := filepath.Join(t.TempDir(), name)
		expectErrorWith(t, name, sourGas(t).Save(path), "mix.json")
		if _, err := os.Stat(path); !errors.Is(err, os.ErrNotExist) {
			t.Errorf("%s was written", name)
		}
	}
}

func TestAFileWithoutNewKeysIsSavedAsBefore(t *testing.T) {
	const golden = "testdata/mixture-v1.json"
	m, _ := LoadMixture(golden)
	path := filepath.Join(t.TempDir(), "m.json")
	if err := m.Save(path); err != nil {
		t.Fatal(err)
	}
	got, errGot := os.ReadFile(path)
	want, errWant := os.ReadFile(golden)
	if err := errors.Join(errGot, errWant); err != nil || string(got) != strings.ReplaceAll(string(want), "\r\n", "\n") {
		t.Errorf("got %s, %v, want %s", got, err, want)
	}
}

func TestAPlusFractionNamesItsCorrelation(t *testing.T) {
	m, err := parseOneMixture(`{"components": ["C1", {"name": "C7+", "molar_mass": "142.3 g/mol", "density": "0.734 g/cm³"}], "z": [1, 1]}`)
	if err != nil {
		t.Fatal(err)
	}
	if c := m.components[1]; !near(c.Tc, 617.7, 0.005) || !near(c.Pc, 2.11e6, 0.02) || !near(c.Omega, 0.49, 0.03) {
		t.Errorf("got %+v, want nearly n-decane", c)
	}
	path := filepath.Join(t.TempDir(), "m.json")
	if err := m.Save(path); err != nil {
		t.Fatal(err)
	}
	loaded, _ := LoadMixture(path)
	expectText(t, mustFind(t, loaded), "C7+ is one pseudo-component", "Twu 1984")

	spec := m.Spec()
	spec.Custom[1].MolarMass = 0.2
	expectText(t, mustMix(t, spec), "are not all those that Twu 1984")

	for want, c := range map[string]Component{
		"give its molar mass (kg/mol) and its density": {MolarMass: 0.2},
		"needs its molar mass":                         {Density: 800},
		"215 g/mol is 0.215":                           {MolarMass: 215, Density: 850},
		"specific gravity of 0.85":                     {MolarMass: 0.215, Density: 0.85},
	} {
		c.Name = "C7+"
		_, err := NewMixture(Spec{Custom: []Component{c}})
		expectErrorWith(t, "NewMixture", err, want)
	}
}

func ExampleMixture_WithEOS() {
	blend, _ := NewMixture(Spec{Components: []string{"R410A"}})
	for _, name := range []string{"Peng-Robinson", "SRK"} {
		point, _ := blend.WithEOS(name).VapourLiquidPoint()
		fmt.Printf("%s: %.0f K\n", name, point.T)
	}
	// Output:
	// Peng-Robinson: 345 K
	// SRK: 345 K
}
