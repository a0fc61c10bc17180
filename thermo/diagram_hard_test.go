package thermo

import (
	"math"
	"slices"
	"strings"
	"testing"
)

// These random binaries have short lines at an apex (25, 92, 124), hairpins of a
// radius near 1e-6 (312, 1104), and short stretches of either verdict (898, 4285).
func TestDiagramsWithSmallFeatures(t *testing.T) {
	for _, seed := range []int{25, 92, 124, 312, 1104, 898, 4285} {
		m, _ := diagramBinary(t, seed)
		checkDiagram(t, mustTrace(t, m))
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
	// These have rivals whose covolume is next to 0, or (20916) an unstable line
	// so dilute that rounding stops it.
	for _, seed := range []int{1182, 3000, 3241, 3407, 4323, 20916} {
		m, _ := diagramBinary(t, seed)
		mustTrace(t, m)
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
