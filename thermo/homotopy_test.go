package thermo

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

func mustFollow(t testing.TB, m *Mixture) *Result {
	t.Helper()
	result, err := m.Search(&SearchSettings{Method: homotopyName})
	if err != nil {
		t.Fatalf("%v\n%v", err, m)
	}
	return result
}

// missedBy returns the points that a result misses, and fails on any that it invents.
func missedBy(t *testing.T, result *Result) []Point {
	t.Helper()
	m := result.Mixture
	all, got := mustFind(t, m).Points, result.Points
	for _, p := range got {
		if !includesPoint(all, p, 1e-7) {
			t.Errorf("%s: got %v, want one of %v", m.Name(), p, all)
		}
	}
	return slices.DeleteFunc(all, func(p Point) bool { return includesPoint(got, p, 1e-7) })
}

// It finds every listed point of all 176 binaries and of the other mixtures. Of
// the roots beyond the references' pressures it misses four, all artefacts.
func TestHomotopyOnTheReferences(t *testing.T) {
	var missed []Point
	for _, c := range referenceCases(t) {
		m := c.mixture(t)
		result := mustFollow(t, m)
		c.check(t, result)
		missed = append(missed, missedBy(t, result)...)
	}
	if len(missed) > 4 || slices.ContainsFunc(missed, func(p Point) bool { return !p.Artefact }) {
		t.Errorf("missed %v", missed)
	}
}

func TestHomotopyOnRandomBinaries(t *testing.T) {
	incomplete := 0
	for seed := *diagramSeed; seed < *diagramSeed+*diagramCount; seed++ {
		m, random := diagramBinary(t, seed)
		z1 := random.Float64()
		if missed := missedBy(t, mustFollow(t, m.WithZ(z1, 1-z1))); len(missed) > 0 {
			incomplete++
			t.Logf("seed %d: missed %v", seed, missed)
		}
	}
	if t.Logf("%d of %d have a miss", incomplete, *diagramCount); incomplete > *diagramCount/20 {
		t.Error("that is more than one in twenty")
	}
}

func TestHomotopyPassesATurningPointBetweenTwoCloseRoots(t *testing.T) {
	const justBeforeTheMerge = 0.522984
	m := sourGas(t).WithZ(justBeforeTheMerge, 1-justBeforeTheMerge)
	result, err := m.Search(&SearchSettings{Method: homotopyName, GuessT: 300, GuessV: 1e-4})
	if err != nil || len(result.Paths) != 1 || len(result.Points) != 2 {
		t.Fatalf("got %v and %v, want two points from one path", result, err)
	}
	isBetween := func(p HomotopyPoint) bool {
		return p.T < result.Points[0].T && p.T > result.Points[1].T && math.Abs(p.Progress-1) < 1e-3
	}
	if !slices.ContainsFunc(result.Paths[0].Turns, isBetween) {
		t.Errorf("got the turns %v, want one between %v", result.Paths[0].Turns, result.Points)
	}
}

func TestHomotopyPathsSolveTheirEquation(t *testing.T) {
	m := sourGas(t)
	eigenvalue := func(p HomotopyPoint) float64 {
		point, _ := m.untestedPoint(p.T, p.V)
		return point.Residuals[0]
	}
	result, rows := mustFollow(t, m), 0
	for _, path := range result.Paths {
		if rows += len(path.Points); !slices.Contains(path.Points, path.Guess) {
			t.Errorf("the path lacks its guess %v", path.Guess)
		}
		for _, p := range path.Points {
			if got, want := eigenvalue(p), (1-p.Progress)*eigenvalue(path.Guess); math.Abs(got-want) > 1e-8*(1+math.Abs(want)) {
				t.Fatalf("at %v: got λ = %v, want %v", p, got, want)
			}
		}
	}
	if got := len(result.PathTable().Rows); got != rows || rows < 100 {
		t.Errorf("got %d rows for %d points", got, rows)
	}
}

func TestHomotopyDeniesNothingAndChecksItsGuess(t *testing.T) {
	text := mustFollow(t, sourGas(t).WithZ(0.6, 0.4)).String()
	if strings.Contains(text, "No critical point with") || !strings.Contains(text, "may have missed") {
		t.Errorf("got %v, want no claim that there is no point", text)
	}
	if _, err := sourGas(t).Search(&SearchSettings{Method: homotopyName, GuessV: 1e-6}); !errors.Is(err, ErrInvalidState) {
		t.Errorf("got %v for a guess below the covolume, want ErrInvalidState", err)
	}
}

func ExampleHomotopyPath() {
	mix, _ := NewMixture(Spec{Components: []string{"methane", "H2S"}, Z: []float64{0.51, 0.49}, Kij: 0.08})
	result, _ := mix.Search(&SearchSettings{Method: "homotopy"})
	for _, p := range result.Paths[0].Points {
		if p.Progress == 1 {
			fmt.Printf("%.2f K\n", p.T)
		}
	}
	// Unordered output:
	// 276.26 K
	// 243.84 K
}
