package thermo

import (
	"encoding/json"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// asTypedTolerance is the relative accuracy of the expected points.
const asTypedTolerance = 2e-4

type expectedPoint struct{ T, P float64 }

func (e expectedPoint) is(p Point) bool {
	return near(p.T, e.T, asTypedTolerance) && near(p.P, e.P, asTypedTolerance)
}

func TestMixturesAsPeopleTypeThem(t *testing.T) {
	const path = "testdata/as-typed.json"
	var cases []struct {
		Components []string
		Expect     json.RawMessage
	}
	text, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(text, &cases)
	}
	if err != nil {
		t.Fatal(err)
	}
	entries, err := LoadMixtures(path)
	if err != nil || len(entries) != len(cases) {
		t.Fatalf("got %d entries and %v, want %d", len(entries), err, len(cases))
	}
	for i, c := range cases {
		t.Run(strings.Join(c.Components, "+"), func(t *testing.T) {
			var stable []expectedPoint
			var other struct {
				Real  expectedPoint
				False []expectedPoint
				Never string
			}
			switch {
			case json.Unmarshal(c.Expect, &stable) == nil:
				got := mustFind(t, entries[i].Mixture).StablePoints()
				if !slices.EqualFunc(stable, got, expectedPoint.is) {
					t.Errorf("got %v, want %v", got, stable)
				}
			case json.Unmarshal(c.Expect, &other) != nil:
				t.Fatalf("cannot read %s", c.Expect)
			case other.Never != "":
				expectNever(t, entries[i], other.Never)
			default:
				expectArtefactsApart(t, mustFind(t, entries[i].Mixture), other.Real, other.False)
			}
		})
	}
}

func expectNever(t *testing.T, entry MixtureEntry, name string) {
	t.Helper()
	wrong, err := LookupComponent(name)
	if err != nil {
		t.Fatal(err)
	}
	if entry.Err == nil {
		if got := entry.Mixture.componentNames(); slices.Equal(got, []string{wrong.Name}) {
			t.Errorf("got %v", got)
		}
		return
	}
	for _, offered := range append(wrong.Aliases, wrong.Name, name) {
		if strings.Contains(entry.Err.Error(), strconv.Quote(offered)) {
			t.Errorf("%v offers %q", entry.Err, offered)
		}
	}
}

func expectArtefactsApart(t *testing.T, result *Result, sound expectedPoint, artefacts []expectedPoint) {
	t.Helper()
	if first := result.Points[0]; !sound.is(first) || !first.Stable || first.Artefact {
		t.Errorf("got %v first, want %v, stable", first, sound)
	}
	for _, want := range artefacts {
		if i := slices.IndexFunc(result.Points, want.is); i < 0 || result.Points[i].Stable || !result.Points[i].Artefact {
			t.Errorf("got %v, want %v as an artefact", result.Points, want)
		}
	}
}
