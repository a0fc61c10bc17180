package measured

import (
	"math"
	"slices"
	"strings"
	"testing"

	"critlab/thermo/internal/components"
)

// amounts returns a sample's parts that are present, by their built-in names.
func amounts(s Sample) map[string]float64 {
	got := map[string]float64{}
	for _, part := range s.Parts {
		if known := components.Lookup(part.Name); len(known) == 1 {
			part.Name = known[0].Name
		}
		if part.Amount != 0 {
			got[part.Name] += part.Amount
		}
	}
	return got
}

func isGas(s Sample, methane, ethane, co2 float64) bool {
	got := amounts(s)
	return s.Err == nil && len(got) == 3 && near(got["methane"], methane) && near(got["ethane"], ethane) && near(got["carbon dioxide"], co2)
}

const gasRows = "methane,90\nethane,9.5\nCO2,0.5\n"

func TestAnalysesGiveTheCleanResult(t *testing.T) {
	for name, text := range map[string]string{
		"clean":                "Component,mol%\n" + gasRows,
		"no header":            gasRows,
		"fractions":            "name,z\nC1,0.9\nC2,0.095\nCO2,5e-3",
		"title and total":      "Gas analysis, well A-7\nSampled,2024-03-01\nPressure (bar),52\n\nComponent,Mole %\n" + gasRows + "Total,100.00\n\nMolar mass,17.5\nAnalyst,J",
		"zeros and limits":     "Component,mol%\nHe,<0.01\n" + gasRows + "H2,0.00\nH2S,n.d.\nO2,< 0.005\nAr,-\nN2,\nC6+,trace",
		"semicolons":           "Komponente;Mol-%\nMethane;90,0\nEthane;9,5\nCarbon dioxide;0,5\nSumme;100,0",
		"tabs, no header":      "Methane\t90,0\nEthane\t9,5\nCO2\t0,5",
		"spaces":               "Component   mol %\n  Methane 90\n  Ethane      9.5\n  Carbon dioxide 0.5\n  Helium < 0.01",
		"colons":               "Methane: 90 %\nEthane: 9.5 %\nCO2: 0.5 %",
		"bars":                 "| Component | mol% |\n|---|---|\n| methane | 90 |\n| ethane | 9.5 |\n| CO2 | 0.5 |",
		"indented":             ",,\n,Report\n,Component,mol%\n,methane,90\n,ethane,9.5\n,CO2,0.5",
		"numbers, formulas":    "No.,Component,Formula,mol%\n1,Methane,CH4,90\n2,Ethane,C2H6,9.5\n3,Carbon dioxide,CO2,0.5\n,Total,,100",
		"symbols first":        "Symbol,Name,mol%\nC1,Methane,90\nC2,Ethane,9.5\nCO2,Carbon dioxide,0.5",
		"other columns":        "Component,MW,wt%,mol%,GPM,Liq. vol%,Uncertainty\nmethane,16.04,82.4,90,0,80,0.1\nethane,30.07,16.3,9.5,2.5,19,0.05\nCO2,44.01,1.3,0.5,0,1,0.01",
		"row of units":         "Component,Amount\n,(mol %)\n" + gasRows,
		"column of units":      "Component,Result,Unit\nmethane,90,mol%\nethane,9.5,mol%\nCO2,5000,ppm",
		"ppm in a cell":        "Component,mol%\nmethane,90\nethane,9.5\nCO2,5000 ppmv",
		"ppm in a name":        "Component,mol%\nmethane,90\nethane,9.5\nCO2 (ppm),5000",
		"balance":              "Component,mol%\nethane,9.5\nCO2,0.5\nmethane,balance",
		"uncertainties":        "Component,mol%\nmethane,90 ± 0.1\nethane,9.50(3)\nCO2,0.5",
		"sections":             "Component,mol%\nInerts\nCO2,0.5\nTotal inerts,0.5\nHydrocarbons\nmethane,90\nethane,9.5\nSubtotal,99.5\nTotal,100",
		"unlabelled total":     "Component,mol%\n" + gasRows + ",100",
		"commas in a name":     "Component,mol%\n" + gasRows + "2,2-dimethylbutane,0",
		"a row":                "Date,Methane,Ethane,CO2,Total\n2024-03-01,90,9.5,0.5,100",
		"a row with units":     "methane (mol%),ethane (mol%),CO2 (ppm)\n90,9.5,5000",
		"names last":           "mol%,Component\n90,methane\n9.5,ethane\n0.5,CO2\n100,Total",
		"names between":        "mol%,Component,MW\n90,methane,16\n9.5,ethane,30\n0.5,CO2,44",
		"liquid contents":      "Component,mol%\n" + gasRows + "Totals,100\nGPM\nEthane,2.5",
		"an odd name":          "Component,API-1 (Area 3)\n" + gasRows,
		"comments":             "# by GC\nComponent,mol%\n# N2,3\n" + gasRows,
		"by volume":            "Gas,Vol.-%\n" + gasRows,
		"a mixture's table":    "Component,z,Mass fraction\nmethane,0.9,0.82\nethane,0.095,0.17\ncarbon dioxide,0.005,0.01",
		"fractions, misheaded": "Component,mol%\nC1,0.9\nC2,0.095\nCO2,0.005",
	} {
		got, err := ParseAnalysis(text)
		if err != nil || len(got) != 1 || !isGas(got[0], 0.9, 0.095, 0.005) || got[0].ByMass {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestAnAnalysisByMass(t *testing.T) {
	for _, text := range []string{
		"Component,wt%\n" + gasRows, "Component,Weight %\n" + gasRows, "Component,% (m/m)\n" + gasRows, "Component,Mass\n" + gasRows,
		"Component,Gew.-%\n" + gasRows, "Component (wt%),LPG\n" + gasRows, "Composition in mass per cent\nComponent,%\n" + gasRows,
		"Basis,mass\nComponent,A\n" + gasRows, "Component,A\nUnit,wt%\n" + gasRows, "Component,A\n" + gasRows + "Total (wt%),100",
		"Component,A\n" + gasRows + "All values by weight", "methane,90 wt%\nethane,9.5 wt%\nCO2,0.5 wt%", "name,w\nC1,0.9\nC2,0.095\nCO2,0.005",
		"In wt%\nmethane,ethane,CO2\n90,9.5,0.5", "Component wt%\nmethane 90\nethane 9.5\nCO2 0.5",
		"Sample,Unit,methane,ethane,CO2\nA,wt%,90,9.5,0.5", "Sample,methane,ethane,CO2\n,wt%,wt%,wt%\nA,90,9.5,0.5",
	} {
		if got, err := ParseAnalysis(text); err != nil || len(got) != 1 || !isGas(got[0], 0.9, 0.095, 0.005) || !got[0].ByMass {
			t.Errorf("%q: got %+v, %v", text, got, err)
		}
	}
}

func TestEachSampleHasItsName(t *testing.T) {
	const rows = "methane,90,80\nethane,9.5,15\nCO2,0.5,5\n"
	for name, text := range map[string]string{
		"columns":        "Survey (mol%)\nComponent,Well A,Well B\n" + rows + "Total,100,100",
		"with units":     "Component,Well A (mol%),Well B [mol %]\n" + rows,
		"two rows":       "Sample,Well A,Well B\nPressure,50,60\nComponent,mol%,mol%\n" + rows,
		"data between":   "Component,Well A,Well B\nDate,2024-01-01,2024-02-01\nTemperature,20,25\n" + rows,
		"merged cells":   ",Well A,,Well B\nComponent,mol%,wt%,mol%,wt%\nmethane,90,82,80,66\nethane,9.5,17,15,23\nCO2,0.5,1,5,11",
		"a row each":     "Sample,Pressure,C1,C2,CO2\nWell A,50,90,9.5,0.5\nWell B,60,80,15,5",
		"empty corner":   ",Well A,Well B\n" + rows,
		"laid by spaces": "Component  Well A  Well B\nmethane 90 80\nethane 9.5 15\nCO2 0.5 5",
	} {
		got, err := ParseAnalysis(text)
		if err != nil || len(got) != 2 || got[0].Name != "Well A" || got[1].Name != "Well B" || !isGas(got[0], 0.9, 0.095, 0.005) || !isGas(got[1], 0.8, 0.15, 0.05) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestAPlusFractionFindsItsProperties(t *testing.T) {
	const table = "Component,mol%\nmethane,90\nC7+,10\n"
	for name, text := range map[string]string{
		"columns":     "Component,mol%,MW,SG\nmethane,90,,\nC7+,10,215,0.85",
		"with units":  "Component,mol%,Molar mass (kg/mol),Density at 15 °C (kg/m³)\nmethane,90\nHeptanes plus,10,0.215,850",
		"rows":        table + "Total,100\nMolar mass,36\nC7+ molar mass (g/mol),215\nDensity of heptanes plus @ 60 °F,0.85 g/cm3",
		"no total":    table + "MW C7+,215\nC7+ API gravity,35",
		"a section":   table + "Total,100\nProperties of C7+\nMolecular weight,215\nSpecific gravity,0.85\nWhole sample\nMolecular weight,36",
		"small table": table + "Total,100\nFraction,MW,Density\nC7+,215,850",
		"in the name": "Component,mol%\nmethane,90\n\"C7+ (MW=215, SG=0.85)\",10",
		"in a row":    "C1,C7+,C7+ MW,C7+ density\n90,10,215,850",
		"by symbol":   "Symbol,Name,mol%,M,ρ\nC1,Methane,90\nC7+,Heptanes,10,215,850",
	} {
		got, err := ParseAnalysis(text)
		if err != nil || len(got) != 1 || len(got[0].Parts) != 2 {
			t.Errorf("%s: got %+v, %v", name, got, err)
			continue
		}
		if p := got[0].Parts[1]; !components.IsPlusFraction(p.Name) || !near(p.Amount, 0.1) || !near(p.MolarMass, 0.215) || math.Abs(p.Density-850) > 1.5 {
			t.Errorf("%s: got %+v, %v", name, p, got[0].Err)
		}
	}
	got, err := ParseAnalysis("Component,A,B\nmethane,90,95\nC7+,10,5\nTotal,100,100\nMolar mass,36,26\nC7+ molar mass,215,\nC7+ boiling point (°C),280,150")
	if err != nil || got[0].Parts[1].MolarMass != 0.215 || got[1].Parts[1].MolarMass != 0 || !near(got[1].Parts[1].BoilingPoint, 423.15) {
		t.Errorf("got %+v, %v, want each sample with only its own values", got, err)
	}
}

func TestAMisspelledNameIsKept(t *testing.T) {
	got, err := ParseAnalysis("Component,mol%\nHelum,0.1\n" + gasRows + "Benzol,0.1\nNO,0.1\nGas oil,0.1")
	if err != nil || len(got[0].Parts) != 6 || !strings.Contains(strings.Join(got[0].Notes, " "), `no component: "Gas oil"`) {
		t.Errorf("got %+v, %v, want six parts and a note on the last row", got, err)
	}
}

func TestFaultyAnalysesNameLineAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"":                                            "no composition found",
		"a,b\n1,2":                                    "no composition found",
		"methane,80\nethane,9":                        "line 2: the amounts sum to 89",
		gasRows + "propane,4\nTotal,100":              "line 5: the amounts sum to 104, but the total says 100",
		"methane,90\nethane,9.S\nCO2,0.5":             "line 2: the amount of ethane is in",
		"methane,101\nethane,-1":                      `line 2: "-1" is no amount of ethane`,
		gasRows + "H2S,#DIV/0!":                       `line 4: "#DIV/0!" is no amount`,
		gasRows + "H2S,5 mg/m3":                       `line 4: the amount of H2S is in "mg/m3"`,
		"Name,mol%\nmethane,90,5\nethane,9,5":         "line 2: there are 3 cells under 2 headings",
		"methane,90 mol%\nethane,10 wt%":              "partly by mass",
		"mol% and wt%\n" + gasRows:                    "line 1: the text speaks of both",
		gasRows + "Total,100\nmethane,100\nTotal,100": "line 5: \"methane\" comes after the total",
		"C1,99\nC6+,0.7\nC7+,0.3":                     `line 3: "C6+" and "C7+" overlap`,
		gasRows + "Total,100\nH2S,4 ppm":              `line 5: "H2S" comes after`,
		"Name,GPM\n" + gasRows:                        "no column gives the amounts",
		"Name,%,Tb\nC1,90\nC7+,10,250":                `line 3: "Tb" has no unit`,
		strings.Repeat("methane,1\n", 2001):           "limit of 2000 rows",
	} {
		got, err := ParseAnalysis(text)
		if err == nil {
			err = got[0].Err
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzParseAnalysis(f *testing.F) {
	f.Add("Title\n,A,,B\nComponent,mol%,wt%,MW,Unit\nHe,<0.01\n2,2-dimethylbutane,5 ppm\nC1,bal\nC7+ (MW 215),10,3\nTotal,100\nC7+ SG,0.8\n")
	f.Add("Sample;C1;C2;C7+ MW\nA;90,5;9,5;100\n")
	f.Add("methane 90\ncarbon dioxide: 10 %\n")
	f.Fuzz(func(t *testing.T, text string) {
		samples, err := ParseAnalysis(text)
		if (err == nil) == (len(samples) == 0) {
			t.Fatalf("got %v and %v, want samples or an error", samples, err)
		}
		for _, s := range samples {
			if s.Err == nil && slices.ContainsFunc(s.Parts, func(p Part) bool { return !(p.Amount >= 0 && p.Amount <= math.MaxFloat64) }) {
				t.Errorf("got the impossible sample %+v", s)
			}
		}
	})
}
