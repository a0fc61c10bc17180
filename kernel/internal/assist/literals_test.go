package assist

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"critlab/thermo"
)

func TestStringsCompleteComponentsAndFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"methane runs.csv", ".hidden", "data/gas.json"} {
		if err := os.MkdirAll(filepath.Dir(name), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, nil, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	for code, want := range map[string][]string{
		`thermo.Spec{Components: []string{"H2S", "Methane`: {"methane"},
		`thermo.Spec{Components: []string{"carbon dio`:     {"carbon dioxide"},
		`thermo.Spec{Components: []string{"r449`:           {"R449A"},
		`thermo.LookupComponent("co2`:                      {"CO2"},
		`names := []string{"methane`:                       {"methane", "methane runs.csv"},
		`name := "carbon dio`:                              {"carbon dioxide"},
		`thermo.LoadMixture("`:                             {"data/", "methane runs.csv"},
		`thermo.ReadCriticalData("Meth`:                    {"methane runs.csv"},
		"display.Save(f(1), `data/":                        {"data/gas.json"},
		`os.Open(".h`:                                      {".hidden"},
		`thermo.LoadMixture("missing/`:                     nil,
		`fmt.Println("carbon dio`:                          nil,
		`fmt.Println("`:                                    nil,
	} {
		completion := Complete(nil, code, len(code))
		var got []string
		for _, m := range completion.Matches {
			// The database may gain longer names.
			if m.Kind == "path" || slices.Contains(want, m.Text) || want == nil {
				got = append(got, m.Text)
			}
		}
		if quote := code[completion.Start-1]; !slices.Equal(got, want) || quote != '"' && quote != '`' {
			t.Errorf("%s: got %q from byte %d, want %q", code, got, completion.Start, want)
		}
	}
}

func TestEveryOfferedComponentIsAccepted(t *testing.T) {
	for letter := 'a'; letter <= 'z'; letter++ {
		for _, m := range componentNames(string(letter)) {
			if c, err := thermo.LookupComponent(m.Text); m.Kind == "component" && (err != nil || c.Name != m.Detail) {
				t.Errorf("%q is offered for %s, and gives %q, %v", m.Text, m.Detail, c.Name, err)
			}
		}
	}
}
