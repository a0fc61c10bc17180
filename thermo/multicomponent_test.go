package thermo

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"critlab/thermo/internal/models"
)

// seededMixture draws 3 to 8 components. Every third seed gives a ternary under
// the Wong–Sandler rule.
func seededMixture(t *testing.T, seed int) *Mixture {
	t.Helper()
	random, all := rand.New(rand.NewPCG(uint64(seed), 77)), Components("")
	count, wongSandler := 3+random.IntN(6), seed%3 == 0
	if wongSandler {
		count = 3
	}
	order := random.Perm(len(all))
	spec, g := Spec{EOS: models.Cubics[random.IntN(len(models.Cubics))].Name}, make([][]float64, count)
	for i := range count {
		spec.Custom, spec.Z = append(spec.Custom, all[order[i]]), append(spec.Z, math.Exp(-4*random.Float64()))
		spec.KijMatrix, g[i] = append(spec.KijMatrix, make([]float64, count)), make([]float64, count)
		for j := range count {
			if j != i {
				g[i][j] = 1000*random.Float64() - 200
			}
			if j < i {
				kij := 0.4*random.Float64() - 0.1
				spec.KijMatrix[i][j], spec.KijMatrix[j][i] = kij, kij
			}
		}
	}
	if wongSandler {
		spec.WongSandler = &WongSandler{Alpha: 0.3, G: g}
	}
	return mustMix(t, spec)
}

// eachSeededMixture runs test on the hard seeds, and then on the usual ones.
func eachSeededMixture(t *testing.T, hard []int, test func(seed int, m *Mixture, result *Result)) {
	for seed := range *agreementCount {
		hard = append(hard, *agreementFirst+seed)
	}
	for _, seed := range hard {
		m := seededMixture(t, seed)
		result, err := m.CriticalPoints()
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		test(seed, m, result)
	}
}

func TestManyComponentsMissNoPointOfTheStochasticSearch(t *testing.T) {
	onSmallIslands, onSharpRidges := []int{426, 1263, 2346, 2526, 3474}, []int{10407, 13383}
	eachSeededMixture(t, slices.Concat(onSmallIslands, onSharpRidges), func(seed int, m *Mixture, result *Result) {
		rival, err := m.Search(&SearchSettings{Method: "stochastic"})
		if errors.Is(err, ErrNotConverged) {
			return
		}
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for _, want := range rival.Points {
			if !includesPoint(result.Points, want, 1e-6) {
				t.Errorf("seed %d: got %v, want also %v", seed, result.Points, want)
			}
		}
	})
}

func TestManyComponentsAreStableOnlyIfNoGridPhaseIsLower(t *testing.T) {
	withNarrowWells, againstTheEdge := []int{408, 438, 621, 1023, 1242}, []int{3270, 7095, 22335, 22854}
	eachSeededMixture(t, slices.Concat(withNarrowWells, againstTheEdge), func(seed int, m *Mixture, result *Result) {
		for _, point := range result.StablePoints() {
			if len(m.z) == 3 && lowestOnTriangle(t, m, point) < -1e-8 {
				t.Errorf("seed %d: got %v, but a phase on the grid beats it", seed, point)
			}
		}
	})
}

// lowestOnTriangle returns a ternary's least tangent-plane distance in steps of 1 %.
func lowestOnTriangle(t *testing.T, m *Mixture, point Point) (lowest float64) {
	fugacities, err := m.Fugacities(point.T, point.V)
	if err != nil {
		t.Fatal(err)
	}
	fluid, lnHenry := m.model.NewFluid(), make([]float64, 3)
	for i := 1; i < 100; i++ {
		for j := 1; i+j < 100; j++ {
			x := []float64{float64(i) / 100, float64(j) / 100, float64(100-i-j) / 100}
			if fluid.Set(point.T, x); !(fluid.B > 0) {
				continue
			}
			dense, light := fluid.Packings(point.P)
			for _, eta := range []float64{dense, light} {
				var distance float64
				fluid.SetPacking(eta)
				fluid.LnHenry(lnHenry)
				for k := range x {
					distance += x[k] * (math.Log(x[k]/fugacities[k]) + lnHenry[k])
				}
				lowest = min(lowest, distance)
			}
		}
	}
	return lowest
}
