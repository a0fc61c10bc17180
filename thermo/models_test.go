package thermo

import (
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"testing"
)

const modelsReference = "../testdata/models.json"

// modelCases returns the reference mixtures of every model, with their expected points.
func modelCases(t testing.TB) (mixtures []*Mixture, cases []referenceCase) {
	t.Helper()
	entries, err := LoadMixtures(modelsReference)
	if err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(modelsReference)
	if err != nil {
		t.Fatal(err)
	}
	var raw []struct{ Name, Expect json.RawMessage }
	if err := json.Unmarshal(data, &raw); err != nil {
		t.Fatal(err)
	}
	for i, entry := range entries {
		if entry.Err != nil {
			t.Fatal(entry.Err)
		}
		c := referenceCase{Name: entry.Name}
		if err := json.Unmarshal(raw[i].Expect, &c.Expect); err != nil {
			t.Fatal(err)
		}
		mixtures, cases = append(mixtures, entry.Mixture), append(cases, c)
	}
	return mixtures, cases
}

func TestEveryModelMatchesItsReferences(t *testing.T) {
	mixtures, cases := modelCases(t)
	for _, method := range []string{"auto", "inversion"} {
		t.Run(method, func(t *testing.T) {
			for i, m := range mixtures {
				if method == "inversion" && len(m.z) != 2 {
					continue
				}
				if result, err := m.Search(&SearchSettings{Method: method}); err != nil {
					t.Errorf("%s: %v", cases[i].Name, err)
				} else {
					cases[i].check(t, result)
				}
			}
		})
	}
}

func TestEveryModelSurvivesAFileAndItsSpec(t *testing.T) {
	mixtures, _ := modelCases(t)
	g := [][]float64{{0, 250}, {180, 0}}
	gas := mustMix(t, Spec{Components: []string{"methane", "O2", "N2"}, Z: []float64{8, 1, 1}})
	mixtures = append(mixtures,
		sourGas(t).WithEOS("PC-SAFT"), sourGas(t).WithEOS("E-PPR78").WithKij(0, 1, 0.01), gas.WithKij(0, 1, 0.05).WithEOS("E-PPR78"),
		mustMix(t, Spec{Components: []string{"methane", "ethanol"}, Z: []float64{1, 1}, HuronVidal: &HuronVidal{G: g, AlphaMatrix: [][]float64{{0, 0.3}, {0.2, 0}}}}),
		mustMix(t, Spec{EOS: "PC-SAFT", Custom: []Component{{Name: "mine", PCSAFT: PCSAFT{M: 2, Sigma: 3.5, EpsilonK: 200}}}}))
	path := filepath.Join(t.TempDir(), "mixture.json")
	for _, m := range mixtures {
		if err := m.Save(path); err != nil {
			t.Fatal(err)
		}
		loaded, err := LoadMixture(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, again := range []*Mixture{loaded, mustMix(t, m.Spec())} {
			if !reflect.DeepEqual(again.Spec(), m.Spec()) {
				t.Errorf("got %+v\nwant %+v", again.Spec(), m.Spec())
			}
		}
	}
}
