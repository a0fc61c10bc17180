package thermo

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"testing"
)

// referenceCase is an entry of testdata's paper.json or mixtures.json. It is
// read here on its own, so that these tests do not lean on the file reader.
type referenceCase struct {
	Name, EOS  string
	Components []Component
	Z          []float64
	Kij        json.RawMessage
	Mixing     *WongSandler
	Expect     []struct {
		T, V, P float64
		Stable  *bool
	}
}

func referenceCases(t testing.TB) (cases []referenceCase) {
	t.Helper()
	for _, name := range []string{"paper.json", "mixtures.json"} {
		data, err := os.ReadFile("../testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		var some []referenceCase
		if err := json.Unmarshal(data, &some); err != nil {
			t.Fatal(err)
		}
		cases = append(cases, some...)
	}
	return cases
}

func (c *referenceCase) mixture(t testing.TB) *Mixture {
	t.Helper()
	spec := Spec{Name: c.Name, EOS: c.EOS, Custom: c.Components, Z: c.Z, WongSandler: c.Mixing}
	if json.Unmarshal(c.Kij, &spec.Kij) != nil {
		if err := json.Unmarshal(c.Kij, &spec.KijMatrix); err != nil {
			t.Fatal(err)
		}
	}
	return mustMix(t, spec)
}

// check holds a result to the case's points, their order and their stability.
func (c *referenceCase) check(t *testing.T, result *Result) {
	t.Helper()
	got := practicalPoints(result.Points)
	if len(got) != len(c.Expect) {
		t.Errorf("%s: got %v, want %+v", c.Name, got, c.Expect)
		return
	}
	for i, want := range c.Expect {
		if p := got[i]; !near(p.T, want.T, 1e-6) || !near(p.V, want.V, 1e-6) || !near(p.P, want.P, 1e-5) {
			t.Errorf("%s: got T, V, P = %v, %v, %v, want %v, %v, %v", c.Name, p.T, p.V, p.P, want.T, want.V, want.P)
		}
		if want.Stable != nil && got[i].Stable != *want.Stable {
			t.Errorf("%s: got %v, want stable = %v", c.Name, got[i], *want.Stable)
		}
	}
}

// practicalPoints keeps the points with 0 < P ≤ 200 MPa, as the references do.
func practicalPoints(points []Point) []Point {
	return slices.DeleteFunc(slices.Clone(points), func(p Point) bool { return p.P <= 0 || p.P > 200e6 })
}

func near(got, want, tolerance float64) bool { return math.Abs(got-want) <= tolerance*math.Abs(want) }

func mustMix(t testing.TB, spec Spec) *Mixture {
	t.Helper()
	m, err := NewMixture(spec)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func mustFind(t testing.TB, m *Mixture) *Result {
	t.Helper()
	result, err := m.CriticalPoints()
	if err != nil {
		t.Fatalf("%v\n%v", err, m)
	}
	return result
}

func sourGas(t testing.TB) *Mixture {
	t.Helper()
	return mustMix(t, Spec{Components: []string{"methane", "H2S"}, Z: []float64{0.51, 0.49}, Kij: 0.08})
}

func TestCriticalPointsMatchTheReferences(t *testing.T) {
	for _, c := range referenceCases(t) {
		c.check(t, mustFind(t, c.mixture(t)))
	}
}
