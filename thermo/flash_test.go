package thermo

import (
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"critlab/internal/vec"
)

func TestFlashGivesDensitiesAndNamesPhases(t *testing.T) {
	m := mustMix(t, Spec{
		Components: []string{"methane", "argon", "n-decane", "water"}, Z: []float64{0.5, 0, 0.2, 0.3},
		KijMatrix: [][]float64{{0, 0, 0.04, 0.5}, {0, 0, 0, 0}, {0.04, 0, 0, 0.5}, {0.5, 0, 0.5, 0}},
	})
	f, err := m.Flash(300, 5e6)
	if err != nil || !strings.Contains(f.String(), "vapour + liquid 1 + liquid 2") {
		t.Fatal(f, err)
	}
	var mass, want float64
	for _, p := range f.Phases {
		if mass += p.Fraction * p.V * p.Density; p.X[1] != 0 || !agreesTo(p.Compressibility*R*300/p.V, 5e6, 1e-12) {
			t.Errorf("got %#v", p)
		}
	}
	for i, c := range m.Components() {
		want += m.Z()[i] * c.MolarMass
	}
	if !agreesTo(mass, want, 1e-12) || f.Phases[2].X[3] < 0.999 || f.VapourFraction() != f.Phases[0].Fraction {
		t.Errorf("the phases weigh %g kg, want %g:\n%v", mass, want, f)
	}
}

func TestFlashOfOnePhaseIsTheFeed(t *testing.T) {
	for _, m := range []*Mixture{referenceFluid(t, "rich gas"), mustMix(t, Spec{Components: []string{"ethane"}, Z: []float64{1}})} {
		for T, want := range map[float64]float64{150: 0, 400: 1} {
			if f, err := m.Flash(T, 5e6); err != nil || len(f.Phases) != 1 || f.Phases[0].Fraction != 1 || f.VapourFraction() != want {
				t.Errorf("got %v (%v), want a vapour fraction of %g", f, err, want)
			}
		}
	}
}

func TestFlashSaysWhenMoreThanThreePhasesWouldForm(t *testing.T) {
	m := mustMix(t, Spec{
		Components: []string{"nitrogen", "n-decane", "water", "methanol"}, Z: []float64{1, 1, 1, 1},
		KijMatrix: [][]float64{{0, 0.1, 0.5, 0}, {0.1, 0, 0.5, 0.2}, {0.5, 0.5, 0, 0.2}, {0, 0.2, 0.2, 0}},
	})
	if f, err := m.Flash(300, 1e6); !errors.Is(err, ErrTooManyPhases) || !strings.Contains(err.Error(), "4 would form") {
		t.Errorf("got %v (%v)", f, err)
	}
}

func TestFlashNamesLikelySlips(t *testing.T) {
	m := referenceFluid(t, "lean gas")
	for want, state := range map[string][2]float64{
		"25 °C is 298.15 K": {25, 5e6}, "50 bar is 5e+06 Pa": {200, 50}, "0 °C is 273.15": {-20, 5e6},
		"T is NaN": {math.NaN(), 5e6}, "absolute pressure": {200, 0}, "P is +Inf": {200, math.Inf(1)},
	} {
		f, err := m.Flash(state[0], state[1])
		if got := errors.Join(err, errors.New(f.String())).Error(); !strings.Contains(got, want) {
			t.Errorf("got %s, want it to say %q", got, want)
		}
	}
}

// Substitution crawls here, and the feed's own well is all but flat.
func TestFlashSplitsRightBelowACriticalPoint(t *testing.T) {
	for _, name := range []string{"lean gas", "rich gas", "gas condensate", "oil", "hydrogen blend", "two critical points"} {
		m := referenceFluid(t, name)
		c := crossCheck{T: t, oracle: oracle{textbookCubic(m.Spec(), m.Kij()), rand.New(rand.NewPCG(1, 1))}, m: m, counts: map[string]int{}}
		for _, p := range wholeEnvelope(t, m).CriticalPoints {
			for _, offset := range []float64{1e-2, 1e-3, 1e-4} {
				if below, above := c.checkFlash(p.T, p.P*(1-offset)), c.checkFlash(p.T, p.P*(1+offset)); below != 2 || above != 1 {
					t.Errorf("%s: %g below and above %v there are %d and %d phases", name, offset, p, below, above)
				}
			}
		}
	}
}

func TestFlashSurvivesExtremeStates(t *testing.T) {
	for _, name := range []string{"oil", "wet gas", "hydrogen blend"} {
		m := referenceFluid(t, name)
		for _, T := range []float64{0.1, 3, 30, 80, 3000, 1e5} {
			for _, P := range []float64{1e-6, 1, 1e5, 1e10} {
				f, err := m.Flash(T, P)
				if err != nil {
					if !errors.Is(err, ErrTooManyPhases) && (!errors.Is(err, ErrNotConverged) || T > 30) {
						t.Errorf("%s: %v", name, err)
					}
					continue
				}
				var sum float64
				for _, p := range f.Phases {
					if sum += p.Fraction; !isPositive(p.V) || !isPositive(p.Fraction) {
						t.Errorf("%s: got %v", name, f)
					}
				}
				if !agreesTo(sum, 1, 1e-12) {
					t.Errorf("%s: got %v", name, f)
				}
			}
		}
	}
}

func TestFlashOfLiquidsThatAttractEachOtherStrongly(t *testing.T) {
	for _, state := range [][3]float64{{0.741, 456.277, 315606}, {0.9583, 432.39, 416473}} {
		m := mustMix(t, Spec{
			EOS: "SRK", Components: []string{"water", "n-decane"}, Z: []float64{state[0], 1 - state[0]},
			HuronVidal: &HuronVidal{Alpha: 0.3, G: [][]float64{{0, 479.7936}, {-80.8208, 0}}},
		})
		c := crossCheck{T: t, oracle: modelOracle(m, rand.New(rand.NewPCG(1, 1))), m: m, counts: map[string]int{}}
		if phases := c.checkFlash(state[1], state[2]); phases != 2 {
			t.Errorf("%v: got %d phases, want 2", state, phases)
		}
	}
}

func TestFlashConvergesInVeryUnlikeLiquids(t *testing.T) {
	split := 0
	for seed := range uint64(2 * *fluids) {
		random := rand.New(rand.NewPCG(13, seed))
		spec := randomFluid(t, random)
		count := min(len(spec.Z), 2+int(seed%3))
		g := vec.PickSquare(spec.KijMatrix, everyIndex(count))
		for i, row := range g {
			for j := range i {
				row[j], g[j][i] = 1500*random.Float64()-600, 1500*random.Float64()-600
			}
		}
		m := mustMix(t, Spec{EOS: spec.EOS, Components: spec.Components[:count], Z: spec.Z[:count], HuronVidal: &HuronVidal{Alpha: 0.3, G: g}})
		for range 25 {
			f, err := m.Flash(m.meanTc()*(0.5+0.6*random.Float64()), 1e4*math.Pow(2000, random.Float64()))
			if err != nil && !errors.Is(err, ErrTooManyPhases) {
				t.Errorf("seed %d: %v", seed, err)
			}
			if err == nil && len(f.Phases) > 1 {
				split++
			}
		}
	}
	if split < 5**fluids {
		t.Errorf("only %d flashes had several phases: too few to test anything", split)
	}
}
