package thermo

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
)

var rivalNames = []string{"heidemann-khalil", "damped-newton", "stochastic", "homotopy"}

// A rival may miss a point, but must invent none, and never deny that there is one.
func TestRivalsOnTheReferences(t *testing.T) {
	found := map[string]int{}
	defer func() { t.Log("points found:", found) }()
	for _, c := range referenceCases(t) {
		m := c.mixture(t)
		all := mustFind(t, m).Points
		for _, method := range rivalNames[:3] {
			result, err := m.Search(&SearchSettings{Method: method})
			if err != nil {
				if len(c.Expect) > 0 || !errors.Is(err, ErrNotConverged) {
					t.Errorf("%s by %s: got %v", c.Name, method, err)
				}
				continue
			}
			if len(result.Points) == 0 || result.Iterations == 0 || result.Evaluations == 0 || !strings.Contains(result.String(), "may have missed") {
				t.Errorf("%s by %s: got %v, want a point, its cost and a warning", c.Name, method, result)
			}
			found[method] += len(practicalPoints(result.Points))
			for _, p := range result.Points {
				if !includesPoint(all, p, 1e-7) {
					t.Errorf("%s by %s: got %v, want one of %v", c.Name, method, p, all)
				}
			}
			if method == "stochastic" {
				c.check(t, result)
			}
		}
	}
}

func TestRivalsHandlePureTraceAndManyComponents(t *testing.T) {
	many := Spec{Custom: Components("")[:30], Z: slices.Repeat([]float64{1}, 30)}
	for _, m := range []*Mixture{sourGas(t).WithZ(0, 1), sourGas(t).WithZ(1e-12, 1), mustMix(t, many)} {
		want := mustFind(t, m).Points[0]
		for _, method := range rivalNames {
			if got, err := m.Search(&SearchSettings{Method: method}); err != nil || !near(got.Points[0].T, want.T, 1e-8) {
				t.Errorf("%s by %s: got %v, %v, want %v", m.Name(), method, got, err, want)
			}
		}
	}
}

func TestTheGuessDecidesThePoint(t *testing.T) {
	for _, method := range rivalNames[:2] {
		got, err := sourGas(t).Search(&SearchSettings{Method: method, GuessT: 240, GuessV: 4.3e-5})
		if err != nil || !near(got.Points[0].T, 243.843407, 1e-7) {
			t.Errorf("%s: got %v, %v, want the colder point", method, got, err)
		}
		for _, guess := range [][2]float64{{300, 1e-6}, {-1, 0}, {math.NaN(), 0}} {
			if _, err := sourGas(t).Search(&SearchSettings{Method: method, GuessT: guess[0], GuessV: guess[1]}); !errors.Is(err, ErrInvalidState) {
				t.Errorf("%s from %v: got %v, want ErrInvalidState", method, guess, err)
			}
		}
	}
}

func TestTheSeedRepeatsASearch(t *testing.T) {
	search := func(seed uint64) *Result {
		result, err := sourGas(t).WithZ(0.52, 0.48).Search(&SearchSettings{Method: "stochastic", Seed: seed})
		if err != nil || len(result.Points) != 2 {
			t.Fatalf("seed %d: got %v, %v, want two points", seed, result, err)
		}
		return result
	}
	a, again, other := search(7), search(7), search(8)
	if !reflect.DeepEqual(a.Points, again.Points) || a.Evaluations != again.Evaluations || a.Evaluations == other.Evaluations {
		t.Errorf("got %d, %d and %d evaluations, want only the first two equal", a.Evaluations, again.Evaluations, other.Evaluations)
	}
}

func TestBasinsAgreeWithSearch(t *testing.T) {
	m := sourGas(t)
	for _, method := range rivalNames[:2] {
		b, err := m.Basins(method, &BasinSettings{Size: 12})
		if err != nil {
			t.Fatal(err)
		}
		outcomes := map[int]bool{}
		for i, T := range b.T {
			for j, V := range b.V {
				want := BasinFailed
				if result, err := m.Search(&SearchSettings{Method: method, GuessT: T, GuessV: V}); err == nil {
					want = indexOfPoint(b.Points, result.Points[0].T, result.Points[0].V)
				}
				if outcomes[want] = true; b.Reached[i][j] != want {
					t.Errorf("%s from %g, %g: got %d, want %d", method, T, V, b.Reached[i][j], want)
				}
			}
		}
		if len(outcomes) != 3 || len(b.Table().Rows) != 3 {
			t.Errorf("got %v, want both points and failures", b)
		}
	}
	if _, err := m.Basins("stochastic", nil); err == nil || !strings.Contains(err.Error(), "damped-newton") {
		t.Errorf("got %v, want the methods that have basins", err)
	}
	if _, err := m.Basins("", &BasinSettings{Size: 1e6}); err == nil || !strings.Contains(err.Error(), "1000") {
		t.Errorf("got %v, want the limit of the size", err)
	}
}

func TestCompareMethods(t *testing.T) {
	for z, wants := range map[float64][]string{0.51: {"2 of 2", "1 of 2", "243.8434"}, 0.6: {"failed", "does not mean"}} {
		c, err := sourGas(t).WithZ(z, 1-z).CompareMethods(nil)
		if err != nil || len(c.Runs) != len(methods) {
			t.Fatalf("got %v, %v, want a run for each method", c, err)
		}
		for _, want := range wants {
			if !strings.Contains(c.String(), want) {
				t.Errorf("got %v, want %q in it", c, want)
			}
		}
	}
}
