package thermo

import (
	"encoding/json"
	"math"
	"os"
	"testing"
)

type expectedEndPoint struct{ T, P, Z1 float64 }

// The file's end point of methane + H2S is a critical point 0.15 K short of the
// true one, as TestListedSourGasEndPointHasNoThirdPhase shows. The value used
// in its place is what thermopack 2.2.3 gives with a lowest pressure of 1 kPa.
var (
	listedSourGasEndPoint = expectedEndPoint{204.4214, 5617146.5, 0.92958758}
	sourGasEndPoint       = expectedEndPoint{204.56763208, 5629460.7454, 0.92879469}
)

type diagramCase struct {
	referenceCase
	Expect struct {
		Type      string
		EndPoints *[]expectedEndPoint `json:"end_points"`
	}
}

func diagramCases(t testing.TB) (cases []diagramCase) {
	t.Helper()
	data, err := os.ReadFile("../testdata/diagrams.json")
	if err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(data, &cases); err != nil {
		t.Fatal(err)
	}
	return cases
}

func mustTrace(t testing.TB, m *Mixture) *Diagram {
	t.Helper()
	d := m.Diagram()
	if err := d.Err(); err != nil {
		t.Fatalf("%v\n%v", err, m)
	}
	return d
}

func TestDiagramsMatchTheReferences(t *testing.T) {
	for _, c := range diagramCases(t) {
		d := mustTrace(t, c.mixture(t))
		if d.Type != c.Expect.Type {
			t.Errorf("%s: got type %s, want %s. %s", c.Name, d.Type, c.Expect.Type, d.Reason)
		}
		if c.Expect.EndPoints == nil {
			continue
		}
		if len(d.EndPoints) != len(*c.Expect.EndPoints) {
			t.Errorf("%s: got %v, want %+v", c.Name, d.EndPoints, *c.Expect.EndPoints)
			continue
		}
		for i, want := range *c.Expect.EndPoints {
			if want == listedSourGasEndPoint {
				want = sourGasEndPoint
			}
			if got := d.EndPoints[i]; math.Abs(got.T-want.T) > 0.05 || !near(got.P, want.P, 1e-3) || math.Abs(got.Z1-want.Z1) > 1e-4 {
				t.Errorf("%s: got %v, want %+v", c.Name, got, want)
			}
		}
	}
}

func TestListedSourGasEndPointHasNoThirdPhase(t *testing.T) {
	z1 := (listedSourGasEndPoint.Z1 + sourGasEndPoint.Z1) / 2
	p := mustFind(t, sourGas(t).WithZ(z1, 1-z1)).Points[0]
	if p.T < listedSourGasEndPoint.T+0.05 || !p.Stable {
		t.Errorf("got %v, want a stable point more than 0.05 K past the listed end of the stable line", p)
	}
}

func BenchmarkDiagram(b *testing.B) {
	for _, c := range diagramCases(b) {
		m := c.mixture(b)
		b.Run("type "+c.Expect.Type, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				mustTrace(b, m)
			}
		})
	}
}
