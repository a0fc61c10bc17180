package thermo

import (
	"strings"
	"testing"
)

func TestBuiltInPCSAFTParametersGiveAboutTheRealTc(t *testing.T) {
	count := 0
	for _, c := range Components("") {
		m, err := NewMixture(Spec{EOS: "PC-SAFT", Components: []string{c.Name}})
		if err != nil {
			wantError(t, err, "no PC-SAFT parameters are built in", c.Name)
			continue
		}
		count++
		if points := mustFind(t, m).Points; len(points) != 1 || !points[0].Stable || !within(points[0].T/c.Tc, 0.99, 1.08) {
			t.Errorf("%s: got %v, and Tc is %v K", c.Name, points, c.Tc)
		}
	}
	if count < 160 {
		t.Errorf("only %d components have parameters", count)
	}
}

// The points are those of feos 0.10.5.
func TestPCSAFTWithCrossAssociationMatchesAnotherProgram(t *testing.T) {
	for _, c := range []struct {
		components []string
		z          []float64
		T, P       float64
	}{
		{[]string{"water", "methanol"}, []float64{0.5, 0.5}, 592.2000653, 19194188.48},
		{[]string{"ammonia", "1-butanol", "propane"}, []float64{0.3, 0.3, 0.4}, 484.6033434, 10113698.85},
		{[]string{"acetic acid", "water", "ethanol", "benzene"}, []float64{0.1, 0.2, 0.3, 0.4}, 550.3775227, 8208957.37},
	} {
		got, err := mustMix(t, Spec{EOS: "PC-SAFT", Components: c.components, Z: c.z}).VapourLiquidPoint()
		if err != nil || !near(got.T, c.T, 1e-7) || !near(got.P, c.P, 1e-6) {
			t.Errorf("%v: got %v, %v, want %v K and %v Pa", c.components, got, err, c.T, c.P)
		}
	}
}

func TestPCSAFTsDenseRootsAreArtefacts(t *testing.T) {
	m := namedBinary(t, "methane", "n-decane", 0.5).WithEOS("PC-SAFT").WithZ(0, 1)
	result, err := m.Search(&SearchSettings{Window: Window{TMin: 30, VMinOverB: 1.001}})
	if err != nil || len(result.Points) < 2 {
		t.Fatalf("got %v, %v, want a dense root too", result, err)
	}
	for i, p := range result.Points {
		if isExtra := i > 0; p.Artefact != isExtra || p.Stable == isExtra {
			t.Errorf("got %v", result)
		}
	}
}

func TestParametersThatAreMissingOrUnusedAreNamed(t *testing.T) {
	const pair, rule = `"components": ["methane", "ethanol"], "z": [0.2, 0.8], `, `"mixing": {"rule": "huron-vidal", "alpha": 0.3, "g": [[0, 250], [180, 0]]}`
	one := func(component, eos string) string { return `"components": [{` + component + `}], "eos": "` + eos + `"` }
	for text, want := range map[string]string{
		`"components": ["H2", "acetone"], "z": [1, 1], "eos": "pcsaft"`:                       `built in for "hydrogen", "acetone"`,
		one(`"name": "x", "m": 2, "sigma": 3.5e-10, "epsilon_k": 200`, "PC-SAFT"):             "give it in Å",
		one(`"name": "x", "m": 2, "sigma": 3, "epsilon_k": 200, "kappa_ab": 0.03`, "PC-SAFT"): "no epsilon_k_ab",
		one(`"name": "x", "m": 2, "sigma": 3.5, "epsilon_k": 200`, "PR"):                      "PR needs its Tc",
		one(`"name": "methane", "m": 1, "sigma": 3.5, "epsilon_k": 200`, "PR"):                "have no effect under PR",
		one(`"name": "methane", "m": 1, "sigma": 3.5, "epsilon_k": 200`, "PC-SAFT"):           "Check its parameters",
		one(`"name": "methane", "epsilon_k": 200`, "PC-SAFT"):                                 "no m or sigma",
		one(`"name": "methane", "Tc": 191`, "PC-SAFT"):                                        "does not use the Tc",
		one(`"name": "C7+", "M": 215, "density": 850`, "PR"):                                  `write "molar_mass"`,
		one(`"name": "methane", "twu": [0.09, 0.88, 2]`, "PC-SAFT"):                           "alpha function of methane has no effect",
		one(`"name": "methane", "twu": [0.09, 0.88]`, "PR"):                                   "three numbers L, M and N",
		one(`"name": "methane", "twu": [60, -26, 3]`, "PR"):                                   "check the coefficients",
		one(`"name": "methane", "twu": []`, "PR"):                                             "three numbers L, M and N",
		one(`"name": "methane", "twu": [2, 0.09, 0.88]`, "PR"):                                "in the right order",
		one(`"name": "methane", "twu": [0.1, 0.9, 2], "mathias_copeman": [0.4, 0, 0]`, "PR"):  "2 alpha functions",
		pair + `"eos": "PC-SAFT", ` + rule:                                                    "is no cubic",
		`"components": ["CO2", "H2O"], "z": [1, 1], "kij": "E-PPR78", ` + rule:                "remove the other mixing rule",
		pair + `"kij": 0.1, ` + rule:                                                          "own rule has no kij",
		pair + `"kij": "E-PPR78", "eos": "SRK"`:                                               "not those of SRK",
		pair + `"kij": "PPR78"`:                                                               "unknown kij model",
		pair + `"kij": 0.1, "eos": "E-PPR78"`:                                                 `write "kij_offset"`,
		pair + `"kij_offset": 0.1`:                                                            `add "kij": "E-PPR78"`,
		pair + `"mixing": {"rule": "huron-vidal", "alpha": 0.3}`:                              `needs NRTL's "alpha" and "g"`,
	} {
		entries, err := parseMixtures("", "{"+text+"}")
		if err != nil {
			t.Fatal(err)
		}
		if got := entries[0].Mixture.String(); !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %q", text, got, want)
		}
	}
}
