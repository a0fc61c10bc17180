package main

import (
	"bytes"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	octaneInCO2 = `{"components": [{"name": "CO2", "Tc": 304.21, "Pc": 7382000, "omega": 0.225},
		{"name": "n-octane", "Tc": 568.7, "Pc": 2490000, "omega": 0.399}], "z": [0.5, 0.5], "kij": 0.11}`
	threeAlkanes = `{"name": "three", "components": ["C1", "C2", "C3"], "z": [1, 1, 1]}`
)

func runDiagram(t *testing.T, text string, flags ...string) (status int, stdout, stderr string) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("in.json", []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	var out, errOut strings.Builder
	return execute(t.Context(), append([]string{"diagram", "in.json"}, flags...), &out, &errOut), out.String(), errOut.String()
}

func TestDiagramPrintsJSONAndGoesOnAfterAFailure(t *testing.T) {
	status, stdout, stderr := runDiagram(t, "["+threeAlkanes+","+octaneInCO2+`,{"components": ["C1", "C2"], "z": [1, 1]}]`, "--json", "--p-max", "50e6")
	var got []struct {
		Name, Error, Type string
		EndPoints         *[]struct{ T, P, Z1 float64 } `json:"end_points"`
		Lines             []struct{ Points []struct{ P float64 } }
		ThreePhase        []phaseLineRecord[threePhaseRecord] `json:"three_phase_lines"`
		Azeotropic        []any                               `json:"azeotropic_lines"`
	}
	if err := json.Unmarshal([]byte(stdout), &got); err != nil || len(got) != 3 {
		t.Fatalf("got %v in %.200q", err, stdout)
	}
	if status != exitFailure || !strings.Contains(got[0].Error, "two components") || !strings.Contains(stderr, "three") {
		t.Errorf("got status %d, %+v and %q, want the first entry to fail", status, got[0], stderr)
	}
	if ends := *got[1].EndPoints; got[1].Type != "II" || len(ends) != 1 || math.Abs(ends[0].T-258.38457) > 1e-3 || math.Abs(ends[0].Z1-0.8699075) > 1e-6 {
		t.Errorf("got type %s with %+v, want II with an end point at 258.385 K", got[1].Type, ends)
	}
	if liquid := got[1].Lines[1].Points; liquid[len(liquid)-1].P != 50e6 {
		t.Errorf("got a line that ends at %g Pa, want the limit", liquid[len(liquid)-1].P)
	}
	if lines := got[1].ThreePhase; len(lines) != 1 || got[1].Azeotropic == nil || !within(1e-12)(lines[0].Points[len(lines[0].Points)-1].T, (*got[1].EndPoints)[0].T) {
		t.Errorf("got %v, want a three-phase line up to the end point, and an empty list of azeotropic lines", lines)
	}
	if got[2].Type != "I" || got[2].EndPoints == nil {
		t.Errorf("got %+v, want type I with an empty list of end points", got[2])
	}
}

func TestDiagramSavesAPicture(t *testing.T) {
	for _, text := range []string{octaneInCO2, "[" + octaneInCO2 + "," + octaneInCO2 + "]"} {
		status, stdout, stderr := runDiagram(t, text, "-o", "out.png")
		picture, err := os.ReadFile("out.png")
		if status != exitOK || !strings.Contains(stdout, "type II") || err != nil || !bytes.HasPrefix(picture, []byte("\x89PNG")) {
			t.Errorf("got status %d, %q, %q and %v, want a table and a PNG", status, stdout, stderr, err)
		}
	}
}

func TestDiagramSavesItsLinesAsCSV(t *testing.T) {
	const fewestPoints = 50
	for text, header := range map[string]string{
		octaneInCO2: "Kind,Line,z of CO2,", "[" + octaneInCO2 + "," + octaneInCO2 + "]": "Mixture,Kind,Line,z1,",
	} {
		status, _, stderr := runDiagram(t, text, "-o", "out.csv")
		saved, err := os.ReadFile("out.csv")
		if status != exitOK || err != nil || !bytes.Contains(saved, []byte(header)) || bytes.Count(saved, []byte("critical line")) < fewestPoints {
			t.Errorf("got status %d, %q, %v and %.80q, want the lines under %q", status, stderr, err, saved, header)
		}
	}
}

func TestDiagramNamesWhatIsWrong(t *testing.T) {
	for _, test := range []struct {
		text   string
		flags  []string
		status int
		want   string
	}{
		{octaneInCO2, []string{"-o", "out.gif"}, exitUsage, "png"},
		{octaneInCO2, []string{"-o", filepath.Join("missing", "out.png")}, exitFailure, "missing"},
		{octaneInCO2, []string{"--p-max", "50"}, exitFailure, "in Pa"},
		{threeAlkanes, []string{"-o", "out.png"}, exitFailure, "no picture"},
		{"{", nil, exitFailure, "in.json"},
	} {
		if status, _, stderr := runDiagram(t, test.text, test.flags...); status != test.status || !strings.Contains(stderr, test.want) {
			t.Errorf("%v: got status %d and %q, want %d and %q", test.flags, status, stderr, test.status, test.want)
		}
	}
}
