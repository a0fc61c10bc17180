package thermo

import (
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

func parseOneMixture(text string) (*Mixture, error) {
	entries, err := parseMixtures("f.json", text)
	if err != nil {
		return nil, err
	}
	return entries[0].Mixture, entries[0].Err
}

func TestMixtureFileForms(t *testing.T) {
	want := mustMix(t, Spec{Components: []string{"methane", "H2S"}, Z: []float64{0.51, 0.49}, Kij: 0.08}).Spec()
	for name, text := range map[string]string{
		"clean":       `{"components": ["methane", "H2S"], "z": [0.51, 0.49], "kij": 0.08}`,
		"list":        `[{"components": ["C1", {"name": "h2s"}], "z": [51, 49], "kij": [[0, 0.08], [0.08, 0]]}]`,
		"letter case": `{"EOS": "pr", "Components": ["METHANE", "h2s"], "Z": [0.51, 0.49], "K_ij": 0.08}`,
		"comments":    "// sour\n{\"components\": [\"methane\", \"H2S\",], # gas\n\"z\": /* a\nb */ [0.51, 0.49], \"kij\": 0.08,}",
		"quotes":      "{“components”:\u00a0['methane', ‘H2S’], \"z\": [\"0,51\", \"49 %\"], \"kij\": \"0.08\"}",
		"ignored": `{"expect": [{"T": 1, "T": 2}], "source": {"a": 1}, "partial": true, "comment": "http://x # C:\data", "mixing": null,
			"components": ["methane", "H2S"], "z": [0.51, 0.49], "kij": 0.08}`,
	} {
		if m, err := parseOneMixture(text); err != nil || !reflect.DeepEqual(m.Spec(), want) {
			t.Errorf("%s: got %v, %v", name, m, err)
		}
	}
}

func TestMixtureFileComponents(t *testing.T) {
	for text, want := range map[string][4]float64{
		`{"name": "methane", "Pc": 4.6e6}`:                           {190.56, 4.6e6, 0.011, -0.00159},
		`{"name": "methane", "omega": 0, "kappa1": 0}`:               {190.56, 4599e3, 0, 0},
		`{"name": "methane", "Tc": 190, "Pc": 4.6e6, "omega": 0.01}`: {190, 4.6e6, 0.01, 0},
		`{"name": "oil", "tc": "0 °C", "PC": "20 bar", "omega": 1}`:  {273.15, 2e6, 1, 0},
	} {
		m, err := parseOneMixture(`{"components": [` + text + `]}`)
		if err != nil {
			t.Fatal(err)
		}
		if c := m.components[0]; [4]float64{c.Tc, c.Pc, c.Omega, c.Kappa1} != want {
			t.Errorf("%s: got %v, want %v", text, c, want)
		}
	}
}

func TestMixtureFileErrorsNameLineAndCause(t *testing.T) {
	const start = "{\"components\": [\"methane\", \"ethane\"],\n"
	const sound = start + "\"z\": [0.5, 0.5],\n"
	for text, want := range map[string]string{
		``:                                           "holds no mixture",
		`[]`:                                         "holds no mixture",
		"My gas\n{}":                                 "line 1: not valid JSON at `My gas`",
		"[\n1]":                                      "line 2: a mixture must be an object",
		start + `"z": [0.5, 0.5]`:                    "line 2: the file ends too early",
		start + `"z": [0.5 0.5]}`:                    "line 2: not valid JSON at `0.5]}`; a comma",
		start + `"z": [NaN, 0.5]}`:                   "line 2: not valid JSON at `NaN",
		start + `"z": [1e999, 0.5]}`:                 "line 2: a mole fraction must be a finite number",
		start + `"z": [null, 0.5]}`:                  "line 2: a mole fraction must be a number, not null",
		start + `"z": [0,5, 0,5]}`:                   "line 2: \"z\" holds 4 numbers for 2 components",
		start + `"z": [-0.5, 1.5]}`:                  "line 2: invalid mixture: the mole fraction of methane is -0.5",
		start + `"z: [0.5, 0.5]}`:                    "line 2: a quotation mark is missing",
		start + `"kij": 0}`:                          `line 1: "z" is missing`,
		sound + `"kij": 0,08}`:                       "line 3: not valid JSON at `08}`; write numbers with a decimal point",
		sound + `"kji": 0}`:                          `line 3: unknown key "kji" in a mixture; did you mean "kij"?`,
		sound + `"Z": [1, 0]}`:                       `line 3: "z" is given twice, first on line 2`,
		sound + `"kij": [[0,1],[0,0]]}`:              "line 3: invalid mixture: kij is not symmetric",
		sound + "\"kij\": [[0,1],\n[0]]}":            `line 4: a row of "kij" has 1 values`,
		sound + `"eos": "BWR"}`:                      `line 3: invalid mixture: unknown equation of state "BWR"`,
		sound + `"mixing": {"rule": "HV"}}`:          `line 3: unknown mixing rule "HV"`,
		sound + `"mixing": {"alhpa": 0.3}}`:          `did you mean "alpha"?`,
		sound + `"future": 1, "version": 2}`:         "line 3: the file has version 2",
		sound + "\"kij\": 0}\n{\"z\": ]}":            "line 4: not valid JSON",
		"{\"components\": [\n\"C4H10\"]}":            `line 2: ambiguous component "C4H10"`,
		`{"components": [{"name": "C1", "Pc": 46}]}`: "give it in Pa",
		`{"components": [{"name": "oil", "Tc": 600, "Pc": 2e6}]}`: `"oil" has no omega`,
		strings.Repeat("[", 1e6):                                  "nested deeper than the limit",
		`{"z": [` + strings.Repeat("0,", 60_000) + `0]}`:          "more values than the limit",
	} {
		if _, err := parseOneMixture(text); !errors.Is(err, ErrInvalidFile) || !strings.Contains(err.Error(), want) {
			t.Errorf("%.100q: got %v, want %s", text, err, want)
		}
	}
}

func TestSavedMixtureLoadsExactly(t *testing.T) {
	path := filepath.Join(t.TempDir(), "mixture.json")
	random := rand.New(rand.NewPCG(1, 2))
	mixtures := []*Mixture{mustMix(t, Spec{Name: "a \"b\" // c,]\n“d”", Components: []string{"methane", "methane", "CO2"}, Z: []float64{1, 1, 1}})}
	for i, c := range referenceCases(t) {
		if m := c.mixture(t); i%5 == 0 || len(m.z) != 2 {
			z := m.Z()
			z[0] = random.Float64()
			mixtures = append(mixtures, m.WithZ(z...))
		}
	}
	for _, want := range mixtures {
		if err := want.Save(path); err != nil {
			t.Fatal(err)
		}
		if got, err := LoadMixture(path); err != nil || !reflect.DeepEqual(got.Spec(), want.Spec()) {
			t.Errorf("got %+v, %v, want %+v", got.Spec(), err, want.Spec())
		}
	}
}

// Files of version 1 are in users' hands: this one must always load.
func TestVersion1FileLoads(t *testing.T) {
	want := Spec{
		Name: "example 3", EOS: "PRSV", Components: []string{"methane", "alcohol"}, Z: []float64{0.2, 0.8}, Kij: 0.01,
		Custom: []Component{
			{Name: "methane", Tc: 190.56, Pc: 4599e3, Omega: 0.011, Kappa1: -0.00159, MolarMass: 0.01604246,
				CAS: "74-82-8", Formula: "CH4", Aliases: []string{"C1"}, Source: "Dimitrakopoulos 2014"},
			{Name: "alcohol", Tc: 513.92, Pc: 6148e3, Omega: 0.644},
		},
		WongSandler: &WongSandler{Cross: "original", Alpha: 0.9, G: [][]float64{{0, 165.8}, {238.4, 0}}},
	}
	if got, err := LoadMixture("testdata/mixture-v1.json"); err != nil || !reflect.DeepEqual(got.Spec(), want) {
		t.Errorf("got %+v, %v, want %+v", got.Spec(), err, want)
	}
}

func TestAlphaFunctionIsNotSaved(t *testing.T) {
	path := filepath.Join(t.TempDir(), "mixture.json")
	m := mustMix(t, Spec{Custom: []Component{{Name: "x", Tc: 300, Pc: 5e6, Alpha: func(float64) float64 { return 1 }}}})
	if err := m.Save(path); err == nil || !strings.Contains(err.Error(), "alpha function") {
		t.Errorf("got %v, want a refusal that names the alpha function", err)
	}
	if m, err := LoadMixture(path); !errors.Is(err, os.ErrNotExist) || !errors.Is(m.Err(), os.ErrNotExist) {
		t.Errorf("got %v, want no file", err)
	}
}

func FuzzMixtureFile(f *testing.F) {
	saved, err := os.ReadFile("testdata/mixture-v1.json")
	if err != nil {
		f.Fatal(err)
	}
	f.Add(string(saved))
	f.Add("[{'components': [\"C1\", {“name”: \"CO2\", \"Tc\": \"31 °C\"},], /* */ \"z\": [\"5%\", 1], \"expect\": [{}]}, 1] # x\n{}")
	f.Add(`{"components": ["C1", {"name": "C2", "twu": [0.1, 0.9, 2]}], "z": [1, 1], "kij": "E-PPR78", "kij_offset": [[0, null], [null, 0]]}`)
	f.Add(`{"eos": "PC-SAFT", "components": [{"name": "x", "m": 2, "sigma": 3, "epsilon_k": 200, "kappa_ab": 0.03, "epsilon_k_ab": 2500}]}`)
	f.Add(`{"components": ["C1", "H2O"], "z": [1, 1], "mixing": {"rule": "huron-vidal", "alpha": [[0, 0.3], [0.3, 0]], "g": [[0, 9], [9, 0]]}}`)
	f.Fuzz(func(t *testing.T, text string) {
		entries, err := parseMixtures("", text)
		if (err == nil) == (len(entries) == 0) {
			t.Errorf("got %v and %v, want entries or an error", entries, err)
		}
		for _, e := range entries {
			if !errors.Is(e.Mixture.Err(), e.Err) || e.Err != nil && !strings.Contains(e.Err.Error(), "line ") {
				t.Errorf("got %v, want a mixture or an error with its line", e)
			}
		}
	})
}
