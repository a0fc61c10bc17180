package thermo

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"critlab/internal/task"
	"critlab/thermo/internal/critical"
	"critlab/thermo/internal/models"
)

type expectedEndPoint struct{ T, P, Z1 float64 }

type diagramCase struct {
	referenceCase
	Expect struct {
		Type      string
		EndPoints *[]expectedEndPoint `json:"end_points"`
	}
}

func diagramCases(t testing.TB) []diagramCase {
	t.Helper()
	return readDiagramCases(t, "../testdata/diagrams.json")
}

func readDiagramCases(t testing.TB, path string) (cases []diagramCase) {
	t.Helper()
	data, err := os.ReadFile(path)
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
			if got := d.EndPoints[i]; math.Abs(got.T-want.T) > 0.05 || !near(got.P, want.P, 1e-3) || math.Abs(got.Z1-want.Z1) > 1e-4 {
				t.Errorf("%s: got %v, want %+v", c.Name, got, want)
			}
		}
	}
}

func binaryOf(t testing.TB, first, second string, kij float64) *Mixture {
	t.Helper()
	return mustMix(t, Spec{Components: []string{first, second}, Z: []float64{0.5, 0.5}, Kij: kij})
}

// checkDiagram holds a diagram to the search and to the general equations.
func checkDiagram(t *testing.T, d *Diagram) {
	t.Helper()
	report := func(format string, args ...any) {
		t.Errorf("%s; %s: %s", d.Mixture.pairName(), d.Mixture.describeModel(), fmt.Sprintf(format, args...))
	}
	for _, line := range d.Lines {
		checkLine(d, line, report)
	}
	for z1 := 0.013; z1 < 1; z1 += 0.035 {
		checkComposition(d, z1, report)
	}
	for _, end := range d.EndPoints {
		checkEndPoint(d.Mixture, end, report)
	}
}

func TestDiagramsOfKnownSystems(t *testing.T) {
	for _, test := range []struct {
		first, second string
		kij           float64
		want          string
	}{
		{"CO2", "ethane", 0.12, "II UCEP L=L+V"},
		{"methane", "n-heptane", 0.03, "IV UCEP L=L+V LCEP L=L+V UCEP L=V+L"},
		{"methane", "n-decane", 0, "V LCEP L=L+V UCEP L=V+L"},
		{"ethane", "n-eicosane", 0, "IV UCEP L=L+V LCEP L=L+V UCEP L=V+L"}, // two of them 0.06 K apart
		{"nitrogen", "n-decane", 0.04, "III UCEP L=V+L"},
		{"water", "n-hexane", 0.48, "III UCEP L=V+L"},
		{"water", "n-tetradecane", 0.48, "none UCEP L=V+L LCEP L=L+V UCEP L=V+L"},
		{"helium", "xenon", 0.1, "III UCEP L=V+L"},
		{"hydrogen", "n-tetracosane", 0.2, "III UCEP L=V+L"}, // where z2 underflows
		{"methane", "methane", 0, "I"},
		{"methane", "methane", 0.1, "II UCEP L=L+V"}, // lines cross at z1 = 0.5
		{"methane", "ethane", -0.5, "I"},
	} {
		d := mustTrace(t, binaryOf(t, test.first, test.second, test.kij))
		got := d.Type
		for _, end := range d.EndPoints {
			got += " " + end.Kind + " " + end.Phases
		}
		if got != test.want {
			t.Errorf("%s + %s: got %s, want %s. %s", test.first, test.second, got, test.want, d.Reason)
		}
		checkDiagram(t, d)
	}
}

func TestDiagramIgnoresTheOrderOfComponents(t *testing.T) {
	for seed := range 30 {
		m, _ := diagramBinary(t, seed)
		spec := m.Spec()
		slices.Reverse(spec.Components)
		slices.Reverse(spec.Z)
		if rule := spec.WongSandler; rule != nil {
			rule.G[0][1], rule.G[1][0] = rule.G[1][0], rule.G[0][1]
		}
		got, want := mustTrace(t, mustMix(t, spec)), mustTrace(t, m)
		sameLine := func(a, b CriticalLine) bool {
			return slices.EqualFunc(a.Points, b.Points, func(p, q LinePoint) bool {
				return p.T == q.T && p.Stable == q.Stable && math.Abs(p.Z1+q.Z1-1) < 1e-15
			})
		}
		if got.Type != want.Type || got.Reason != want.Reason || !slices.EqualFunc(got.Lines, want.Lines, sameLine) {
			t.Errorf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestEveryLinePointIsACriticalPoint(t *testing.T) {
	for _, c := range diagramCases(t) {
		m := c.mixture(t)
		for _, line := range mustTrace(t, m).Lines {
			for _, p := range line.Points {
				root, err := m.WithZ(p.Z1, 1-p.Z1).pointAt(critical.Root{T: p.T, V: p.V})
				if p.P > 0 && (err != nil || max(math.Abs(root.Residuals[0]), math.Abs(root.Residuals[1])) > 1e-8 || !near(root.P, p.P, 1e-7)) {
					t.Errorf("%s: got %v with residuals %v and P = %v (%v)", c.Name, p, root.Residuals, root.P, err)
				}
			}
		}
	}
}

func TestVapourPressuresAreInEquilibrium(t *testing.T) {
	for _, cubic := range models.Cubics {
		m := mustMix(t, Spec{EOS: cubic.Name, Components: []string{"hydrogen", "water"}, Z: []float64{1, 1}})
		for i, curve := range mustTrace(t, m).VapourPressures {
			pure, c := m.WithZ(float64(1-i), float64(i)), m.components[i]
			if top := curve[len(curve)-1]; len(curve) < 20 || !near(top.T, c.Tc, 1e-12) || !near(top.P, c.Pc, 1e-9) {
				t.Errorf("%s, %s: got %d points up to %v, want the critical point", cubic.Name, c.Name, len(curve), top)
			}
			for _, s := range curve[:len(curve)-1] {
				b := m.model.Covolume(i)
				blend := m.model.NewBlend()
				blend.Set(s.T, float64(1-i), float64(i))
				_, vapour := blend.Packings(s.P)
				inLiquid, _ := pure.Fugacities(s.T, s.V)
				inVapour, _ := pure.Fugacities(s.T, b/vapour)
				if s.P > 1e-3 && (!near(inLiquid[i], inVapour[i], 1e-8) || b/vapour < 1.1*s.V) {
					t.Errorf("%s, %s at %v: got fugacities %v and %v", cubic.Name, c.Name, s, inLiquid[i], inVapour[i])
				}
			}
		}
	}
}

func TestLimitsCutTheLinesButNotTheType(t *testing.T) {
	d := binaryOf(t, "methane", "n-decane", 0).DiagramWithin(&DiagramSettings{PMax: 10e6, TMin: 170})
	if d.Err() != nil || d.Type != "V" || len(d.EndPoints) != 1 || !strings.Contains(d.String(), "LCEP at 165.36 K and") {
		t.Fatalf("got %v, want type V with its LCEP out of sight", d)
	}
	for _, line := range d.Lines {
		checkLine(d, line, t.Errorf)
		if last := line.Points[len(line.Points)-1]; line.To == "pressure limit" && last.P != 10e6 || line.To == "lowest temperature" && last.T != 170 {
			t.Errorf("got %v at %v, want it on the limit", line, last)
		}
	}
	if got := d.VapourPressures[0][0].T; got != 170 {
		t.Errorf("got a vapour-pressure curve from %v K, want 170", got)
	}
}

func TestDiagramWithAnAlphaFunction(t *testing.T) {
	spec := sourGas(t).Spec()
	kappa := 0.37464 + 1.54226*0.081 - 0.26992*0.081*0.081
	spec.Custom[1].Alpha = func(reducedT float64) float64 { return math.Pow(1+kappa*(1-math.Sqrt(reducedT)), 2) }
	if d := mustTrace(t, mustMix(t, spec)); d.Type != "III" || !near(d.EndPoints[0].T, mustTrace(t, sourGas(t)).EndPoints[0].T, 1e-8) {
		t.Errorf("got %v, want the diagram of the built-in alpha", d)
	}
	spec.Custom[1].Alpha = func(float64) float64 { return 1.1 }
	if d := mustTrace(t, mustMix(t, spec)); !near(d.Lines[0].Points[len(d.Lines[0].Points)-1].T, 1.1*spec.Custom[1].Tc, 1e-9) {
		t.Errorf("got %v, want a line that ends at 1.1 times Tc", d)
	}
	spec.Custom[1].Alpha = func(reducedT float64) float64 { return reducedT * reducedT }
	if err := mustMix(t, spec).Diagram().Err(); !errors.Is(err, ErrInvalidMixture) {
		t.Errorf("got %v, want an error for an attraction that grows with T", err)
	}
}

func TestDiagramNamesWhatIsWrong(t *testing.T) {
	m := sourGas(t)
	for want, d := range map[string]*Diagram{
		"two components": mustMix(t, Spec{Components: []string{"methane"}}).Diagram(),
		"kij[0][1]":      m.WithKij(0, 1, math.NaN()).Diagram(),
		"in Pa":          m.DiagramWithin(&DiagramSettings{PMax: 200}),
		"PMax is NaN":    m.DiagramWithin(&DiagramSettings{PMax: math.NaN()}),
		"TMin is 250":    m.DiagramWithin(&DiagramSettings{TMin: 250}),
		"it is empty":    (*Mixture)(nil).Diagram(),
		"diagram is":     {},
	} {
		if err := d.Err(); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(d.String()+d.LineTable().String(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestDiagramsAndSweepsCanBeInterrupted(t *testing.T) {
	m := sourGas(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	defer task.Host(ctx, nil)()
	_, kijErr := m.SweepKij(0, 1, 0, 0.1)
	_, typesErr := m.SweepTypes(0, 0.1)
	_, diagramsErr := m.SweepDiagrams(0, 0.1)
	for i, err := range []error{m.Diagram().Err(), kijErr, typesErr, diagramsErr} {
		if !errors.Is(err, task.ErrInterrupted) {
			t.Errorf("call %d: got %v, want an interrupt", i, err)
		}
	}
}

func ExampleMixture_Diagram() {
	mix, _ := NewMixture(Spec{Components: []string{"methane", "H2S"}, Z: []float64{0.51, 0.49}, Kij: 0.08})
	diagram := mix.Diagram()
	fmt.Println("type", diagram.Type)
	fmt.Println(diagram.EndPoints[0])
	// Output:
	// type III
	// UCEP (L=V+L): z1 = 0.928795, T = 204.57 K, P = 5629.5 kPa, V = 90.253 cm³/mol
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
