package mixfile

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"critlab/thermo/internal/components"
)

func lookup(name string) (*components.Record, error) {
	if found := components.Lookup(name); len(found) == 1 {
		return found[0], nil
	}
	return nil, fmt.Errorf("unknown %q", name)
}

func parseOne(t *testing.T, text string) Entry {
	t.Helper()
	entries, err := Parse(text, lookup)
	if err != nil || len(entries) != 1 {
		t.Fatalf("got %v, %v, want one entry", entries, err)
	}
	return entries[0]
}

func TestTidyKeepsLinesAndText(t *testing.T) {
	got, err := tidy("{ // a\n“name”: 'x # y', /* b\nc */ \"z\": [1, 2,],\n}")
	var value struct {
		Name string
		Z    []int
	}
	if err != nil || json.Unmarshal(got, &value) != nil || value.Name != "x # y" || len(value.Z) != 2 || strings.Count(string(got), "\n") != 3 {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestIsJSON(t *testing.T) {
	for text, want := range map[string]bool{
		"{}": true, " [\n{": true, "[]": true, "// a\n# b\n/* c * d */ {": true,
		"": false, "methane,90": false, "[Report]\nmethane,90": false, "# {a}\nmethane,90": false,
	} {
		if got := IsJSON(text); got != want {
			t.Errorf("%q: got %v", text, got)
		}
	}
}

func TestBlendsGroupsAndFractionsAreMarked(t *testing.T) {
	e := parseOne(t, `{"components": ["R-410A", "Hexanes", {"name": "C7", "molar_mass": "96 g/mol", "boiling_point": "92 °C"}],
		"z": [1, 2, 3], "basis": "mass"}`)
	if e.Err != nil {
		t.Fatal(e.Err)
	}
	blend, group, cut := e.Components[0], e.Components[1], e.Components[2]
	if !blend.IsBlend || group.Group != "Hexanes" || group.Name != "n-hexane" || cut.Tc != 0 || cut.MolarMass != 0.096 || cut.BoilingPoint != 365.15 {
		t.Errorf("got %+v", e.Components)
	}
	if e.Basis != "mass" || e.Lines["basis"] != 2 {
		t.Errorf("got the basis %q on line %d", e.Basis, e.Lines["basis"])
	}
}

func TestEveryFaultyComponentIsReportedWithItsLine(t *testing.T) {
	e := parseOne(t, "{\"components\": [\"foo\",\n\"methane\",\n7], \"z\": [1, 1, 1]}")
	if got := fmt.Sprint(e.Err); !strings.Contains(got, `line 1: unknown "foo"`) || !strings.Contains(got, "line 3: a component must be") {
		t.Errorf("got %s", got)
	}
	e = parseOne(t, `{"components": [`+strings.Repeat(`"foo",`, 10*maxFaults)+`]}`)
	if got := strings.Count(fmt.Sprint(e.Err), "unknown"); got != maxFaults {
		t.Errorf("got %d faults, want %d", got, maxFaults)
	}
}

func TestUnsetKijSurvivesFormat(t *testing.T) {
	const start = `{"eos": "PR", "components": ["C1", "C2", "CO2"], "z": [1, 1, 1]`
	partly := parseOne(t, start+`, "kij": [[0, null, 0.1], [null, 0, 0], [0.1, 0, 0]]}`).Mixture
	text, err := Format(partly)
	if again := parseOne(t, string(text)); err != nil || partly.KijSet[0][1] || !partly.KijSet[1][2] ||
		!reflect.DeepEqual(again.KijSet, partly.KijSet) || !reflect.DeepEqual(again.KijMatrix, partly.KijMatrix) {
		t.Errorf("got %s, %v", text, err)
	}
	partly.KijSet = [][]bool{make([]bool, 3), make([]bool, 3), make([]bool, 3)}
	if text, err := Format(partly); err != nil || strings.Contains(string(text), "kij") {
		t.Errorf("got %s, %v, want no kij", text, err)
	}
	if parseOne(t, start+"}").AllKijZero || !parseOne(t, start+`, "kij": 0}`).AllKijZero {
		t.Error(`want only "kij": 0 to choose 0`)
	}
}
