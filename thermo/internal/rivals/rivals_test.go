package rivals

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"critlab/internal/task"
	"critlab/thermo/internal/critical"
	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/models"
	"critlab/thermo/internal/models/modeltest"
)

var (
	methane         = eos.Pure{Tc: 190.56, Pc: 4.599e6, Omega: 0.011}
	hydrogenSulfide = eos.Pure{Tc: 373.1, Pc: 9e6, Omega: 0.081}
)

// sourGas has the paper's two points at z1 = 0.51, and none at 0.6.
func sourGas(z1 float64) critical.System {
	model := modeltest.Cubic(models.Cubics[0], []eos.Pure{methane, hydrogenSulfide}, [][]float64{{0, 0.08}, {0.08, 0}}, nil)
	return critical.System{Model: model, Z: []float64{z1, 1 - z1}}
}

type method func(critical.System, critical.Window) (critical.Findings, error)

var methods = map[string]method{
	"nested": func(s critical.System, w critical.Window) (critical.Findings, error) {
		return NestedLoops(s, w, NestedLoopsGuess(s, w))
	},
	"damped": func(s critical.System, w critical.Window) (critical.Findings, error) {
		return DampedNewton(s, w, s.UsualGuess())
	},
	"tunnelling": func(s critical.System, w critical.Window) (critical.Findings, error) { return Tunnelling(s, w, 0) },
	"homotopy": func(s critical.System, w critical.Window) (critical.Findings, error) {
		return Homotopy(s, w, HomotopyGuesses(s, w))
	},
}

// Copies of one fluid mix ideally, so that any number of them has its critical point.
func TestEveryMethodFindsTheCriticalPointOfClones(t *testing.T) {
	for _, count := range []int{1, 2, 3, 8} {
		kij := slices.Repeat([][]float64{make([]float64, count)}, count)
		s := critical.System{
			Model: modeltest.Cubic(models.Cubics[0], slices.Repeat([]eos.Pure{methane}, count), kij, nil),
			Z:     slices.Repeat([]float64{1 / float64(count)}, count),
		}
		for name, find := range methods {
			found, err := find(s, s.DefaultWindow())
			if err != nil || len(found.Roots) != 1 || math.Abs(found.Roots[0].T/methane.Tc-1) > 1e-9 || found.Evaluations < found.Iterations {
				t.Errorf("%s, %d components: got %v and %v", name, count, found.Roots, err)
			}
		}
	}
}

func TestMethodsFindOnlyRootsOfTheScan(t *testing.T) {
	for z1, counts := range map[float64]map[string]int{0.51: {"nested": 1, "damped": 1, "tunnelling": 2, "homotopy": 2}, 0.6: {}} {
		s := sourGas(z1)
		all, err := s.FindAll(s.DefaultWindow())
		if err != nil {
			t.Fatal(err)
		}
		for name, find := range methods {
			found, _ := find(s, s.DefaultWindow())
			isFalse := func(r critical.Root) bool {
				return !slices.ContainsFunc(all.Roots, func(want critical.Root) bool { return math.Hypot(r.T/want.T-1, r.V/want.V-1) < 1e-9 })
			}
			if len(found.Roots) != counts[name] || slices.ContainsFunc(found.Roots, isFalse) {
				t.Errorf("%s at z1 = %v: got %v, want %d of %v", name, z1, found.Roots, counts[name], all.Roots)
			}
		}
	}
}

func TestARootOutsideTheWindowIsRefused(t *testing.T) {
	s := sourGas(0.51)
	w := s.DefaultWindow()
	w.TMin = 300
	for name, want := range map[string]error{"nested": errOutside, "damped": errOutside, "tunnelling": errNoRoot, "homotopy": nil} {
		if found, err := methods[name](s, w); !errors.Is(err, want) || len(found.Roots) > 0 {
			t.Errorf("%s: got %v and %v, want %v", name, found.Roots, err, want)
		}
	}
}

func TestAClosedPathIsFollowedOnce(t *testing.T) {
	s := sourGas(0.53)
	found, err := Homotopy(s, s.DefaultWindow(), HomotopyGuesses(s, s.DefaultWindow())[1:2])
	if err != nil || len(found.Paths) != 1 {
		t.Fatal(found.Paths, err)
	}
	if path := found.Paths[0]; path.Points[0] != path.Start || path.Points[len(path.Points)-1] != path.Start || len(path.Turns) != 2 {
		t.Errorf("got %d points and the turns %v, want a loop with two", len(path.Points), path.Turns)
	}
}

func TestLongSearchesStopWithTheirScope(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s := sourGas(0.51)
	s.Scope = task.Under(ctx)
	for _, name := range []string{"tunnelling", "homotopy"} {
		if _, err := methods[name](s, s.DefaultWindow()); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
