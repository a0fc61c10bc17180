package thermo

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"
)

func fileWith(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// analysis.xlsx is made up, and was written by openpyxl. It has a cover sheet,
// merged cells, a subscript, a formula, and two samples by mole and by mass.
func TestAWorkbookGivesEachSample(t *testing.T) {
	entries, err := LoadMixtures("testdata/analysis.xlsx")
	if err != nil || len(entries) != 2 || entries[0].Name != "Well 1" || entries[1].Name != "Well 2" {
		t.Fatalf("got %v, %v", entries, err)
	}
	want := mustMix(t, Spec{
		Components: []string{"He", "N2", "CO2", "C1", "C2", "C3", "iC4", "nC4", "nC6", "Heptanes plus"},
		Z:          []float64{0, 1.2, 2, 85, 6, 3, 0.6, 0.9, 0.5, 0.8},
		Custom:     []Component{{Name: "Heptanes plus", MolarMass: 0.125, Density: 770}},
	})
	got := entries[0].Mixture
	expectFractions(t, "Well 1", got, want.Z()...)
	if !slices.Equal(got.componentNames(), want.componentNames()) || !near(got.components[9].Tc, want.components[9].Tc, 1e-12) {
		t.Errorf("got %v, want %v", got, want)
	}
	expectText(t, got, "limit of detection, and taken as 0: Helium", `"Hexanes" is taken as n-hexane`, "Twu 1984", "kij is not set")
	_, err = LoadMixture("testdata/analysis.xlsx")
	expectErrorWith(t, "LoadMixture", err, `2 mixtures ("Well 1", "Well 2")`)
}

func TestAnAnalysisBecomesItsMixture(t *testing.T) {
	for text, want := range map[string][]float64{
		"Component,wt%\nethane,60\nn-heptane,40":            {0.83329, 0.16671},
		"name,mol%\nC1,90\nn-Hexane,4\nHexanes,6\nOthers,0": {0.9, 0.1},
		"name,mol%\nair,50\nnitrogen,50":                    {0.8906, 0.1048, 0.0046},
		"name,kmol/h\nC1,30\nC2,10\nTotal,40":               {0.75, 0.25},
	} {
		m, _ := LoadMixture(fileWith(t, "gas.csv", text))
		expectFractions(t, text, m, want...)
	}
	m, _ := LoadMixture(fileWith(t, "oil.txt", "name,mol%,MW,SG\nmethane,80,16.04,0.3\nC7,10,96,0.727\nn-heptane,10,100.2,0.688"))
	expectText(t, m, "C7 is one pseudo-component", "n-heptane 0.1 540.20", "!methane is one")
}

func TestAMixturesOwnTableKeepsItsConstants(t *testing.T) {
	want := mustMix(t, Spec{Components: []string{"CO2", "oil"}, Z: []float64{0.7, 0.3}, Custom: []Component{{Name: "oil", Tc: 650, Pc: 1.9e6, Omega: 0.55}}})
	path := filepath.Join(t.TempDir(), "table.csv")
	if err := want.Table().SaveCSV(path); err != nil {
		t.Fatal(err)
	}
	got, err := LoadMixture(path)
	if err != nil || !near(mustFind(t, got).Points[0].T, mustFind(t, want).Points[0].T, 1e-10) {
		t.Errorf("got %v, %v, want %v", got, err, want)
	}
}

func TestAFaultySampleSparesTheOthers(t *testing.T) {
	entries, err := LoadMixtures(fileWith(t, "gas.csv", "name,A,B,C\nmethane,100,90,80\nEthan,0,5,0\nC6+,0,5,0\nCH4,0,0,"))
	if err != nil || len(entries) != 3 {
		t.Fatalf("got %v, %v", entries, err)
	}
	expectErrorWith(t, "A", entries[0].Err, `line 5: "CH4" is methane, which line 2 gives already`)
	expectErrorWith(t, "B", entries[1].Err, `line 3: unknown component "Ethan"; did you mean "ethane"?`)
	expectErrorWith(t, "B", entries[1].Err, `the rows "C6+ molar mass" and "C6+ density"`)
	expectErrorWith(t, "C", entries[2].Err, "sum to 80")
	entries, _ = LoadMixtures(fileWith(t, "gas.csv", "name,A,B\nmethane,100,90\nC6+,0,10"))
	if entries[0].Err != nil || !errors.Is(entries[1].Mixture.Err(), ErrUnknownComponent) {
		t.Errorf("got %v, want only B to fail", entries)
	}
}

func TestJSONIsReadUnderAnyName(t *testing.T) {
	m, _ := LoadMixture(fileWith(t, "saved.csv", `{"components": ["C1", "C2"], "z": [3, 1]}`))
	expectFractions(t, "saved.csv", m, 0.75, 0.25)
}

func TestFitDataFromAWorkbook(t *testing.T) {
	path, book := filepath.Join(t.TempDir(), "points.xlsx"), excelize.NewFile()
	fill := func(sheet string) error {
		_, err := book.NewSheet(sheet)
		return errors.Join(err, book.SetSheetRow(sheet, "B2", &[]any{"methane (wt%)", "T (°C)", "P (MPa)"}),
			book.SetSheetRow(sheet, "B3", &[]any{2.42, "94.75 ± 0.2", 9.595}), book.SaveAs(path))
	}
	if err := errors.Join(book.SetCellValue("Sheet1", "A1", "Notes"), fill("data")); err != nil {
		t.Fatal(err)
	}
	data, err := ReadCriticalData(path)
	if err != nil || len(data.Rows) != 1 {
		t.Fatalf("got %v, %v", data, err)
	}
	if r := data.Rows[0]; !near(r.Z, 0.0242, 1e-12) || !near(r.T, 367.9, 1e-12) || !near(r.P, 9.595e6, 1e-12) || !r.ByMass || r.Of != "methane" || r.Line != 3 {
		t.Errorf("got %+v", r)
	}
	if err := fill("more"); err != nil {
		t.Fatal(err)
	}
	_, err = ReadCriticalData(path)
	expectErrorWith(t, "two sheets", err, `"data" and "more" both hold`)
}

func ExampleLoadMixtures() {
	samples, _ := LoadMixtures("testdata/analysis.xlsx")
	for _, sample := range samples {
		fmt.Println(sample.Name, len(sample.Mixture.Z()))
	}
	// Output:
	// Well 1 10
	// Well 2 10
}
