package main

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// runPoints runs "critlab points" on a file with the given text.
func runPoints(t *testing.T, text string, flags ...string) (status int, stdout, stderr string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "mixtures.json")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	var out, errOut strings.Builder
	status = execute(t.Context(), append([]string{"points", path}, flags...), &out, &errOut)
	return status, out.String(), errOut.String()
}

type printedPoint struct {
	T, V, P float64
	Stable  *bool
}

type printedEntry struct {
	Name, Error    string
	Points, Expect []printedPoint
	Notes          []string
}

func decodePrinted(t *testing.T, text string) (entries []printedEntry) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &entries); err != nil {
		t.Fatalf("%v in %.200q", err, text)
	}
	return entries
}

func TestPointsGivesTheReferenceValues(t *testing.T) {
	for _, test := range []struct{ file, method string }{{"paper.json", "inversion"}, {"paper.json", "auto"}, {"mixtures.json", "auto"}} {
		text, err := os.ReadFile("../../testdata/" + test.file)
		if err != nil {
			t.Fatal(err)
		}
		status, stdout, stderr := runPoints(t, string(text), "--json", "--method", test.method)
		got, want := decodePrinted(t, stdout), decodePrinted(t, string(text))
		if status != exitOK || len(got) != len(want) {
			t.Fatalf("%v: got status %d and %d entries, want %d; %s", test, status, len(got), len(want), stderr)
		}
		for i := range got {
			points := slices.DeleteFunc(got[i].Points, func(p printedPoint) bool { return p.P <= 0 || p.P > 200e6 })
			if got[i].Name != want[i].Name || !slices.EqualFunc(points, want[i].Expect, func(a, b printedPoint) bool {
				return math.Abs(a.T/b.T-1) < 1e-6 && math.Abs(a.V/b.V-1) < 1e-6 && (b.Stable == nil || *a.Stable == *b.Stable)
			}) {
				t.Errorf("%s: got %+v, want %+v", test.method, got[i], want[i])
			}
		}
	}
}

const threeEntries = `[
{"name": "sour gas", "components": ["methane", "H2S"], "z": [51, 49], "kij": 0.08},
{"components": ["methan", "H2S"], "z": [0.5, 0.5]},
{"name": "none", "components": ["methane", "H2S"], "z": [0.6, 0.4], "kij": 0.08}]`

func TestPointsGoesOnAfterAFailure(t *testing.T) {
	status, stdout, _ := runPoints(t, threeEntries, "--json")
	got := decodePrinted(t, stdout)
	if status != exitFailure || len(got) != 3 {
		t.Fatalf("got status %d and %s, want 1 and three entries", status, stdout)
	}
	if math.Abs(got[0].Points[0].T-276.2564) > 1e-3 || len(got[0].Notes) != 1 {
		t.Errorf("got %+v, want 276.256 K first and a notice on z", got[0])
	}
	if got[1].Name != "mixture 2" || got[1].Points != nil || !strings.Contains(got[1].Error, `line 3: unknown component "methan"`) {
		t.Errorf("got %+v, want an error in place of the points", got[1])
	}
	if got[2].Points == nil || got[2].Error != "" {
		t.Errorf("got %+v, want a list of points, even if empty", got[2])
	}
}

func TestPointsAsText(t *testing.T) {
	status, stdout, stderr := runPoints(t, threeEntries)
	for _, want := range []string{"sour gas", "276.26", "243.84", "kij = 0.08", "summed to 100", "none"} {
		if !strings.Contains(stdout, want) {
			t.Errorf("got %s, want %q in it", stdout, want)
		}
	}
	if status != exitFailure || !strings.Contains(stderr, `did you mean "methane"?`) {
		t.Errorf("got status %d and %q, want 1 and a suggestion", status, stderr)
	}
}

func TestPointsRefusals(t *testing.T) {
	for _, test := range []struct {
		text, method string
		status       int
		says         string
	}{
		{threeEntries, "newton", exitUsage, `"damped-newton"`},
		{"{\n\"z\": [1,", "auto", exitFailure, "line 2"},
	} {
		status, stdout, stderr := runPoints(t, test.text, "--method", test.method)
		if status != test.status || stdout != "" || !strings.Contains(stderr, test.says) {
			t.Errorf("got %d, %q, %q, want %d and %s", status, stdout, stderr, test.status, test.says)
		}
	}
}

func TestPointsSaysWhatItAssumed(t *testing.T) {
	_, stdout, _ := runPoints(t, `[{"components": ["CO2", "C10"], "z": [60, 40], "basis": "mass"},
		{"components": ["ethane", "ethanol"], "z": [0.76, 0.24], "kij": 0, "mixing": {"rule": "wong-sandler", "alpha": 0.9, "g": [[0, 165.8], [238.4, 0]]}}]`, "--json")
	var got []struct {
		Basis  string
		KijSet [][]bool `json:"kij_set"`
		Notes  []string
		Points []struct{ Stable, Artefact bool }
	}
	if err := json.Unmarshal([]byte(stdout), &got); err != nil || len(got) != 2 {
		t.Fatalf("got %v in %.200q", err, stdout)
	}
	if notes := strings.Join(got[0].Notes, " "); got[0].KijSet[0][1] || got[0].Basis != "mole" || !strings.Contains(notes, "kij is not set") || !strings.Contains(notes, "by mass") {
		t.Errorf("got %+v, want an unset kij and a note on the basis", got[0])
	}
	points := got[1].Points
	if last := points[len(points)-1]; !got[1].KijSet[0][1] || !points[0].Stable || points[0].Artefact || last.Stable || !last.Artefact {
		t.Errorf("got %+v, want a chosen kij and the artefact last", got[1])
	}
}

func TestPointsReadsAGasAnalysis(t *testing.T) {
	var stdout, stderr strings.Builder
	status := execute(t.Context(), []string{"points", "../../thermo/testdata/analysis.xlsx"}, &stdout, &stderr)
	if status != exitOK || strings.Count(stdout.String(), "Critical points of Well") != 2 {
		t.Errorf("got status %d, %q and %q, want both samples", status, stdout.String(), stderr.String())
	}
}
