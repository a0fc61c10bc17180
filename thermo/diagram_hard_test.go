package thermo

import (
	"math"
	"slices"
	"strings"
	"testing"
)

// Each case's name says what is hard about it. Its type is the one that this
// program gave when the case was stored, and comes from no other source.
func TestHardDiagrams(t *testing.T) {
	for _, c := range readDiagramCases(t, "testdata/hard-diagrams.json") {
		t.Run(c.Name, func(t *testing.T) {
			d := mustTrace(t, c.mixture(t))
			if d.Type != c.Expect.Type {
				t.Errorf("got type %s, want %s. %s", d.Type, c.Expect.Type, d.Reason)
			}
			checkDiagram(t, d)
		})
	}
}

func TestWongSandlerArtefactsAreSetAside(t *testing.T) {
	cases := referenceCases(t)
	m := cases[slices.IndexFunc(cases, func(c referenceCase) bool { return c.Mixing != nil })].mixture(t)
	d := m.DiagramWithin(&DiagramSettings{TMin: 100})
	artefacts := slices.DeleteFunc(slices.Clone(d.Lines), func(line CriticalLine) bool { return !line.Artefact })
	if d.Type != "III" || len(artefacts) != 1 || artefacts[0].From != "edge of the model" || !strings.Contains(d.String(), "artefacts") {
		t.Errorf("got %v with %v, want type III and one artefact", d, d.Lines)
	}
}

func TestTypesAreSteadyAcrossATricriticalPoint(t *testing.T) {
	m := diagramCases(t)[3].mixture(t)
	previous := "II"
	for k := 0.07108; k < 0.0712; k += 1e-6 {
		d := mustTrace(t, m.WithKij(0, 1, k))
		if d.Type != previous && d.Type != "IV" || d.Type == "IV" && math.Abs(d.EndPoints[2].T-d.EndPoints[1].T) > 0.05 {
			t.Fatalf("got %v after type %s, want II and then IV with two end points that nearly coincide", d, previous)
		}
		previous = d.Type
	}
	if previous != "IV" {
		t.Errorf("got type %s at last, want IV", previous)
	}
}
