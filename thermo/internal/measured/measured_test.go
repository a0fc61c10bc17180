package measured

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*math.Abs(b) }

func TestFormsGiveTheCleanResult(t *testing.T) {
	want := []Row{{Z: 0.1, T: 300.15, P: 5.322e6}, {Z: 0.25, T: 290.15, P: 6e6}}
	for name, text := range map[string]string{
		"clean":            "z1,Tc (K),Pc (MPa)\n0.1,300.15,5.322\n0.25,290.15,6\n",
		"underscores":      "Z1,TC_K,PC_MPA\n0.1,300.15,5.322\n0.25,290.15,6",
		"slashes":          "x,T/°C,p/bar\n0.1,27,53.22\n0.25,17,60",
		"words":            "Mole fraction,Critical temperature [deg C],Critical pressure in kPa\n0.1,27,5322\n0.25,17,6000",
		"styled":           "x₁,T_c / ℃,P_c / Pa\n.1,27,5.322e6\n0.25,+17,6E+06",
		"psia and °F":      "x1,T (°F),P (psia)\n0.1,80.6,771.8908409\n0.25,62.6,870.2264264",
		"percent":          "x1 (mol%),T (K),P (MPa)\n10,300.15,5.322\n25,290.15,6",
		"percent in cells": "x1,T (K),P (MPa)\n10%,300.15,5.322\n25 %,290.15,6",
		"unmarked percent": "x1,T (K),P (MPa)\n10,300.15,5.322\n25,290.15,6",
		"second component": "x2,T (K),P (MPa)\n0.9,300.15,5.322\n0.75,290.15,6",
		"both components":  "x2,x1,T (K),P (MPa)\n0.9,0.1,300.15,5.322\n0.75,0.25,290.15,6",
		"x and y":          "x1,y1,T (K),P (MPa)\n0.1,0.1,300.15,5.322\n0.25,0.25,290.15,6",
		"semicolons":       "sep=;\nz1;T (K);P (MPa)\n0,1;300,15;5,322\n0,25;290,15;6",
		"German thousands": "z1;T (K);P (kPa)\n0,1;300,15;5.322\n0,25;290,15;6.000,0",
		"quoted thousands": "z1,T (K),P (Pa)\n0.1,300.15,\"5,322,000\"\n0.25,290.15,6 000 000",
		"quoted commas":    "z1,\"T, K\",\"P\n(MPa)\"\n\"0,1\",\"300,15\",\"5,322\"\n\"0,25\",\"290,15\",6",
		"tabs":             "z1\tT, K\tP, MPa\n0,1\t300,15\t5,322\n0,25\t290,15\t6",
		"spaces":           "# z1   T (K)  P / MPa\n 0.1  300.15 5.322\n 0.25 290.15 6",
		"bars":             "| z1 | T (K) | P (MPa) |\n|---|---|---|\n| 0.1 | 300.15 | 5.322 |\n| 0.25 | 290.15 | 6 |",
		"title and footer": "x, T, P data of 2019\n\n,,\nz1,T (K),P (MPa),\n\n0.1,300.15,5.322,\n,,\n# 0.2,1,1\n0.25,290.15,6,\n0.3,-,n/a\n2 rows",
		"row of units":     "z1,T,P\n-,K,[MPa]\n0.1,300.15,5.322\n0.25,290.15,6",
		"units in cells":   "z1,T,P\n0.1,27 °C,5.322 MPa\n0.25,290.15K,60 bar",
		"extra columns":    "No,year,P (MPa),u(P)/MPa,T_err,T (K),z1,type,dev %\n1,1970,5.322,0.1,1,300.15,0.1,VLE,3\n2,1971,6,0.1,1,290.15,0.25,VLE,2",
		"totals":           "id,z1,T (K),P (MPa),yield %\na,0.1,300.15,5.322,3\nb,0.25,290.15,6,4\nTotal,0.35,590.3,11.322,7",
		"wide digits, GBK": "z1,T (¡ãC),P (MPa)\n０．１,27,5.322\n0.25,17,6",
		"hundredfold":      "100 x1,T (K),P (MPa)\n10,300.15,5.322\n25,290.15,6",
		"times 10²":        "x1 × 10²,T (K),P (MPa)\n10,300.15,5.322\n25,290.15,6",
		"plus or minus":    "z1,T (K),P (MPa)\n0.1 ± 0.001,300.15 ± 0.2,5.322+/-0.01\n0.25,(17 ± 0.1) °C,6 ± 2 %",
		"last digits":      "z1,T (K),P (MPa)\n0.100(1),300.15(2),5.322(12)\n0.25,290.15 (0.05),6.0(1) MPa",
		"spaced ±":         "100 x1 T/K P/MPa\n10 300.15 ± 0.2 5.322 ± 0.01\n25 290.15 ± 0.2 6 ± 0.01",
		"both bases":       "w1,x1,T (K),P (MPa),mass (g)\n0.05,0.1,300.15,5.322,3\n0.15,0.25,290.15,6,3",
		"repeated header":  "z1,T (K),P (MPa)\n0.1,300.15,5.322\nz1,T (K),P (MPa)\n0.25,290.15,6",
	} {
		got, err := Parse(text)
		if err != nil || len(got.Rows) != len(want) {
			t.Errorf("%s: got %v, %v", name, got, err)
			continue
		}
		for i, row := range got.Rows {
			if !near(row.Z, want[i].Z) || !near(row.T, want[i].T) || !near(row.P, want[i].P) || row.Of != "" || row.ByMass {
				t.Errorf("%s: got %+v, want %+v", name, row, want[i])
			}
		}
	}
}

func TestTheBasisIsFoundWhereverItIsSaid(t *testing.T) {
	const rest = ",T (K)\n0.1,300"
	for text, byMass := range map[string]bool{
		"w1" + rest: true, "w" + rest: true, "w_CO2" + rest: true, "w(CO2)" + rest: true, "CO2 (w1)" + rest: true,
		"CO2 (kg/kg)" + rest: true, "Mass fraction of CO2" + rest: true, "CO2 weight frac." + rest: true, "x1 (mass)" + rest: true,
		"CO2 (% m/m),T (K)\n10,300": true, "CO2 (wt%),T (K)\n10,300": true, "wt.% CO2,T (K)\n10,300": true, "100 w1,T (K)\n10,300": true,
		"CO2 % by weight,T (K)\n10,300": true, "CO2 [%w/w],T (K)\n10,300": true, "w2 (%),T (K)\n90,300": true,
		"CO2,T (K)\n10 wt%,300": true, "CO2,T\nwt%,K\n10,300": true, "CO2,T (K)\nkg/kg,\n0.1,300": true,
		"# compositions in mass fractions\nCO2" + rest: true, "Data (wt%)\nx1,T (K)\n10,300": true, "Basis: mass\nCO2" + rest: true,
		"CO2" + rest + "\nAll compositions are by weight.": true, "CO2" + rest + "\n# mass basis": true,
		"# pure CO2 and ethane, in mass fractions\nCO2" + rest: true, "# Purity 99.9 %. All by mass.\nCO2" + rest: true,
		"# mass fractions, not mole fractions\nCO2" + rest: true, "# Table 2 mass fractions\nCO2" + rest: true,

		"# weighed in mass fractions\nCO2 (mole fraction)" + rest: false, "# converted from mass fractions\nx1" + rest: false,
		"# CO2 of 99.9 wt%\nx1" + rest: false, "# mass fraction purity 0.999\nCO2" + rest: false,
		"# molar mass in g/mol; analysed by mass spectrometry\nCO2" + rest: false, "water" + rest: false,
	} {
		got, err := Parse(text)
		if err != nil || got.Rows[0].ByMass != byMass || !near(got.Rows[0].Z, 0.1) || !slices.Contains([]string{"", "CO2", "water"}, got.Rows[0].Of) {
			t.Errorf("%q: got %+v, %v, want 0.1 with ByMass %v", text, got, err, byMass)
		}
	}
}

func TestEmptyCellsAreNotGiven(t *testing.T) {
	got, err := Parse("z1,T (K),P (Pa)\n0.1,,5e6\n0.2,300\n,310,6e6\n0.3\n")
	if err != nil || !strings.Contains(got.Notes[0], "lines 4, 5") || len(got.Rows) != 2 || got.Rows[0] != (Row{Z: 0.1, P: 5e6, Line: 2}) || got.Rows[1] != (Row{Z: 0.2, T: 300, Line: 3}) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestComponentsAreNamed(t *testing.T) {
	for text, want := range map[string][2]string{
		"x_CO2,T (K)\n0.1,300":                     {"CO2", ""},
		"xCO2,T (K)\n0.1,300":                      {"CO2", ""},
		"x_C1,T (K)\n0.1,300":                      {"C1", ""},
		"x(1-butene),T (K)\n0.1,300":               {"1-butene", ""},
		"x1 (n-butane),T (K)\n0.1,300":             {"n-butane", ""},
		"ethane (x2),T (K)\n0.1,300":               {"ethane", ""},
		"z_oil,T (K)\n0.1,300":                     {"oil", ""},
		"xenon,T (K)\n0.1,300":                     {"xenon", ""},
		"p-xylene (mol %),T (K)\n10,300":           {"p-xylene", ""},
		"Mole fraction of ethane,T (K)\n0.1,300":   {"ethane", ""},
		"H2S,CH4,T (K)\n0.1,0.9,300":               {"H2S", "CH4"},
		"system,x1,T (K)\nn-butane-CO2,0.1,300":    {"n-butane", "CO2"},
		"system,x_CO2,T (K)\nnC4 + CO2,0.1,300":    {"CO2", "nC4"},
		"Comp_1,Comp_2,z2,Tc_K\nC1,C3,0.9,300":     {"C1", "C3"},
		"Mixture,z1,Tc_K\nC1–C2,0.2,300\n,0.1,300": {"C1", "C2"},

		"Data for carbon dioxide (2) + ethane (1)\nx1,T (K)\n0.1,300": {"ethane", "carbon dioxide"},
	} {
		got, err := Parse(text)
		if err != nil {
			t.Errorf("%q: %v", text, err)
			continue
		}
		if row := got.Rows[len(got.Rows)-1]; [2]string{row.Of, row.With} != want || !near(row.Z, 0.1) {
			t.Errorf("%q: got %+v, want 0.1 of %q", text, row, want)
		}
	}
}

func TestRefusalsNameLineAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"":                                                     "line 1: no header",
		"0.1,300,5\n0.2,290,6":                                 "line 1: no header",
		"title\nz1,T,P (MPa)\n0.1,300,5":                       `line 2: the temperature column "T" has no unit`,
		"z1,T_C\n0.1,30":                                       "has no unit",
		"z1,T (K),P (kg/cm2)\n0.1,300,5":                       `unknown unit "kg/cm2"`,
		"z1,T (K),P (Pa)\n0.1,300,5.3":                         "line 2: \"5.3\" under \"P (Pa)\": 5.3 Pa is no critical pressure",
		"z1,T (K),T (°C)\n0.1,300,27":                          "keep one",
		"T (K),P (MPa)\n300,5":                                 "no column gives the composition",
		"# wt% and mol%\nCO2,T (K)\n10,300":                    "line 1: the text speaks of both",
		"# in wt%\nx1,T (K)\n0.5,300":                          "line 1: the text speaks of per cent",
		"x1,T (K)\n10 wt%,300\n20 mol%,290":                    "mix mass and mole",
		"x1,x2,x3,T (K)\n0.1,0.2,0.7,300":                      "a binary needs one",
		"x1,x2,T (K)\n0.1,0.2,300":                             "line 2: \"x1\" and \"x2\" sum to 0.3",
		"x1,y1,T (K)\n0.1,0.9,300":                             "differ",
		"z1,T (K)\n0.1,300\n0.2,290\n3,280":                    `line 4: "3" under "z1" is no fraction`,
		"z1,T (K)\n0.1,3OO":                                    `line 2: "3OO" under "T (K)" is not a plain number`,
		"z1,T (K)\n0.1,1.2.3":                                  "not a plain number",
		"z1,T (K)\n0.1,300\n#DIV/0!,290":                       `line 3: "#DIV/0!"`,
		"z1,T (K),P (MPa)\n0,1,300,15,5,3":                     "line 2: there are 6 cells under 3 headings",
		"z1 (%);P (kPa)\n10;5,322":                             "thousands separator",
		"z1 T/K P/MPa\n0.1 300 5\n0.2 6":                       "line 3: a cell is missing",
		"z1,T (K)\n0.1,300\nwith propane\n0.1,360":             "line 3: the text",
		"z1,T (K),note\n0.1,300,\"a\n0.2,290,b":                "line 2: a quotation mark",
		"system,z1,T (K)\nA,0.1,300\nB,0.1,360":                "does not name two known components",
		"solvent,z1,T (K)\nC2,0.1,300\nC3,0.1,360":             "names different components",
		"z1,T (K)\n":                                           "no row",
		strings.Repeat("\n", maxLines+1):                       "limit",
		"z1,T (K)\n" + strings.Repeat("1,1,1,1,1,1\n", 90_000): "more cells than the limit",
		strings.Repeat(",", maxLineLength+1):                   "limit",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("a (1) + CO2 (2)\nz1;T (°C);P/bar\n-;K;MPa\n0,1;30,5;5.322\n")
	f.Add("Mixture,Comp_1,x_CO2 %,x2,Tc_K\nC1–C2,C1,10,0.9,\"300\"\n")
	f.Add("# x1 T (K)\n0.1 300\n")
	f.Fuzz(func(t *testing.T, text string) {
		data, err := Parse(text)
		if err != nil {
			if !strings.Contains(err.Error(), "line ") {
				t.Errorf("%v names no line", err)
			}
			return
		}
		for _, row := range data.Rows {
			if !(row.Z >= 0 && row.Z <= 1 && row.T >= 0 && row.P >= 0 && row.T+row.P > 0) || math.IsInf(row.T+row.P, 0) {
				t.Errorf("got the impossible row %+v", row)
			}
		}
	})
}
