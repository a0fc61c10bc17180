package thermo

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

var sweepCount = flag.Int("sweeps", 4, "how many random mixtures to sweep")

func TestSweepLocatesWhereTwoPointsVanish(t *testing.T) {
	m := sourGas(t)
	byKij, err := m.SweepKij(0, 1, 0.12, 0)
	if err != nil {
		t.Fatal(err)
	}
	byZ, err := m.SweepZ(0, 0.5, 0.6)
	if err != nil {
		t.Fatal(err)
	}
	for s, at := range map[*Sweep]func(float64) *Mixture{
		byKij: func(k float64) *Mixture { return m.WithKij(0, 1, k) },
		byZ:   func(z float64) *Mixture { return m.WithZ(z, 1-z) },
	} {
		if len(s.Branches) != 1 || len(s.Merges) != 1 || !s.Merges[0].Stable || !strings.Contains(s.String(), "merge and vanish") {
			t.Fatalf("got %v, want one branch with one stable merge", s)
		}
		merge := s.Merges[0].Value
		before, after := practicalPoints(mustFind(t, at(merge-1e-8)).Points), practicalPoints(mustFind(t, at(merge+1e-8)).Points)
		if len(before) != 2 || len(after) != 0 {
			t.Errorf("%s: got %v before and %v after %v, want two points and none", s.Parameter, before, after, merge)
		}
	}
}

func TestCompositionSweepAgreesWithTheDiagram(t *testing.T) {
	m := binaryOf(t, "methane", "n-hexane", 0)
	s, err := m.SweepZ(0, 0, 1)
	if err != nil || len(s.Branches) != 1 {
		t.Fatalf("got %v and %v, want one branch", s, err)
	}
	branch := s.Branches[0]
	for i, p := range []SweepPoint{branch[len(branch)-1], branch[0]} {
		if p.Value != float64(1-i) || !near(p.T, m.components[i].Tc, 1e-9) || !p.Stable {
			t.Errorf("got %v, want the critical point of %s", p, m.components[i].Name)
		}
	}
	for _, end := range mustTrace(t, m).EndPoints {
		if !slices.ContainsFunc(branch, func(p SweepPoint) bool { return p.Stable && math.Abs(p.T-end.T) < 1e-4 }) {
			t.Errorf("got no stable point at %v", end)
		}
	}
}

func TestRandomSweepsAgreeWithCriticalPoints(t *testing.T) {
	all := Components("")
	for seed := range *sweepCount {
		random := rand.New(rand.NewPCG(uint64(seed), 6))
		var spec Spec
		for _, i := range random.Perm(len(all))[:2+seed%4] {
			spec.Custom, spec.Z = append(spec.Custom, all[i]), append(spec.Z, 0.05+random.Float64())
		}
		m := mustMix(t, spec).WithKij(0, 1, 0.3*random.Float64())
		s, err := m.SweepKij(0, 1, -0.1, 0.3)
		checkSweep(t, seed, s, err, random, func(k float64) *Mixture { return m.WithKij(0, 1, k) })
		s, err = m.SweepZ(0, 0, 1)
		checkSweep(t, seed, s, err, random, func(value float64) *Mixture {
			z := m.Z()
			z[0] = value / (1 - value) * (1 - z[0])
			return m.WithZ(z...)
		})
	}
}

// checkSweep compares the points at positive pressure, at random values.
func checkSweep(t *testing.T, seed int, s *Sweep, err error, random *rand.Rand, at func(float64) *Mixture) {
	if err != nil {
		t.Errorf("seed %d: %v", seed, err)
		return
	}
	for range 5 {
		value := s.From + (s.To-s.From)*random.Float64()
		var got []SweepPoint
		for _, branch := range s.Branches {
			for i, b := range branch[1:] {
				a := branch[i]
				share := (value - a.Value) / (b.Value - a.Value)
				if share >= 0 && share < 1 && a.P+share*(b.P-a.P) > 0 {
					got = append(got, SweepPoint{T: a.T + share*(b.T-a.T), Stable: a.Stable && b.Stable})
				}
			}
		}
		want := practicalPoints(mustFind(t, at(value)).Points)
		missing := slices.ContainsFunc(want, func(p Point) bool {
			return !slices.ContainsFunc(got, func(q SweepPoint) bool { return near(q.T, p.T, 5e-3) && q.Stable == p.Stable })
		})
		if missing || len(got) != len(want) {
			t.Errorf("seed %d, %s = %v: got %v, want %v", seed, s.Parameter, value, got, want)
		}
	}
}

func TestSweepTypesFindsANarrowRange(t *testing.T) {
	m := sourGas(t)
	s, err := m.SweepTypes(0, 0.4) // in steps wider than the range of type IV
	if err != nil {
		t.Fatal(err)
	}
	var types []string
	for _, r := range s.Ranges {
		types = append(types, r.Type)
		for _, k := range []float64{r.From + 2e-6, r.To - 2e-6} {
			if got := mustTrace(t, m.WithKij(0, 1, k)).Type; got != r.Type {
				t.Errorf("got type %s at kij = %v, want that of %+v", got, k, r)
			}
		}
	}
	if !slices.Equal(types, []string{"II", "IV", "III"}) || s.Ranges[0].From != 0 || s.Ranges[2].To != 0.4 {
		t.Errorf("got %v, want II, IV and III", s)
	}
}

// Just inside type IV the two end points of the liquid line almost touch, so the
// search must see the short unstable stretch between them too.
func TestTypeFourEndsWhereItsEndPointsMeet(t *testing.T) {
	m := diagramCases(t)[3].mixture(t)
	s, err := m.SweepTypes(0.08, 0.09)
	if err != nil || len(s.Ranges) != 2 || s.Ranges[0].Type != "IV" || s.Ranges[1].Type != "III" {
		t.Fatalf("got %v and %v, want IV and III", s, err)
	}
	m = m.WithKij(0, 1, s.Ranges[0].To-1e-6)
	ends := mustTrace(t, m).EndPoints
	z1 := (ends[0].Z1 + ends[1].Z1) / 2
	between := mustFind(t, m.WithZ(z1, 1-z1)).Points
	if ends[1].T-ends[0].T > 1 || !slices.ContainsFunc(between, func(p Point) bool { return within(p.T, ends[0].T, ends[1].T) && !p.Stable }) {
		t.Errorf("got %v around %v, want them within 1 K of each other and an unstable point", ends, between)
	}
}

func TestSweepsNameWhatIsWrong(t *testing.T) {
	m, three := sourGas(t), mustMix(t, Spec{Components: []string{"C1", "C2", "C3"}, Z: []float64{1, 0, 0}})
	failure := func(_ fmt.Stringer, err error) error { return err }
	for want, err := range map[string]error{
		"no pair (0, 2)":  failure(m.SweepKij(0, 2, 0, 0.1)),
		"is NaN":          failure(m.SweepKij(0, 1, math.NaN(), 0.1)),
		"at least":        failure(m.SweepKij(0, 1, 0.1, 0.1)),
		"between 0 and 1": failure(m.SweepZ(0, 0, 100)),
		"no component 2":  failure(m.SweepZ(2, 0, 1)),
		"proportions":     failure(three.SweepZ(0, 0, 1)),
		"two components":  failure(three.SweepTypes(0, 0.1)),
		"symmetric":       failure(binaryOf(t, "C1", "C1", 0).SweepKij(0, 1, 0, 0.3)),
		"0 values":        failure(m.SweepDiagrams()),
		"at kij = 8":      failure(m.SweepDiagrams(0, 8)),
		"it is empty":     failure((*Mixture)(nil).SweepKij(0, 1, 0, 0.1)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func ExampleMixture_SweepKij() {
	mix, _ := NewMixture(Spec{Components: []string{"methane", "H2S"}, Z: []float64{0.51, 0.49}})
	sweep, _ := mix.SweepKij(0, 1, 0, 0.12)
	fmt.Printf("two points merge at kij = %.4f and %.1f K\n", sweep.Merges[0].Value, sweep.Merges[0].T)
	// Output: two points merge at kij = 0.0874 and 263.2 K
}

func ExampleMixture_SweepDiagrams() {
	mix, _ := NewMixture(Spec{Components: []string{"methane", "H2S"}, Z: []float64{0.51, 0.49}})
	sweep, _ := mix.SweepDiagrams(-0.1, 0, 0.08)
	for i, diagram := range sweep.Diagrams {
		fmt.Println(sweep.Kij[i], diagram.Type)
	}
	// Output:
	// -0.1 I
	// 0 II
	// 0.08 III
}

func BenchmarkSweepKij(b *testing.B) {
	m := sourGas(b)
	for b.Loop() {
		if _, err := m.SweepKij(0, 1, 0, 0.12); err != nil {
			b.Fatal(err)
		}
	}
}
