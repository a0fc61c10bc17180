package thermo

import (
	"errors"
	"flag"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"critlab/thermo/ad"
)

var modelDiagramCount = flag.Int("model-diagrams", 6, "how many random binaries to trace under each of the other models")

// hardSpheresWithAttraction is Carnahan and Starling's repulsion with van der
// Waals' attraction, which is no cubic.
var hardSpheresWithAttraction = Model{
	Name:     "Carnahan–Starling",
	Covolume: func(c Component) float64 { return 0.18727 * R * c.Tc / c.Pc / 4 },
	Ar: func(T, V ad.Expr, n []ad.Expr, c []Component, kij [][]ad.Expr) ad.Expr {
		var core, attraction ad.Expr
		rootA := func(i int) ad.Expr { return n[i].Scale(R * c[i].Tc * math.Sqrt(0.49639/c[i].Pc)) }
		for i := range n {
			core = core.Add(n[i].Scale(0.18727 * R * c[i].Tc / c[i].Pc / 4))
			for j := range n {
				attraction = attraction.Add(rootA(i).Mul(rootA(j)).Mul(kij[i][j].Scale(-1).Shift(1)))
			}
		}
		eta := core.Div(V)
		repulsion := ad.Polynomial(eta, 0, 4, -3).Mul(eta.Shift(-1).Pow(-2)).Mul(ad.Sum(n...))
		return repulsion.Sub(attraction.Div(V.Mul(T).Scale(R)))
	},
}

// otherModels puts a Spec of two components with a kij under each model that
// diagramBinary does not draw.
var otherModels = map[string]func(spec Spec, random *rand.Rand) (*Mixture, error){
	"PC-SAFT": func(spec Spec, _ *rand.Rand) (*Mixture, error) {
		spec.EOS, spec.Kij = "PC-SAFT", spec.Kij/2
		return NewMixture(spec)
	},
	"E-PPR78": func(spec Spec, _ *rand.Rand) (*Mixture, error) {
		spec.KijModel, spec.Kij = "E-PPR78", 0
		return NewMixture(spec)
	},
	"Huron-Vidal": func(spec Spec, random *rand.Rand) (*Mixture, error) {
		g := [][]float64{{0, 1000*random.Float64() - 200}, {1000*random.Float64() - 200, 0}}
		spec.HuronVidal, spec.Kij = &HuronVidal{Alpha: 0.1 + 0.4*random.Float64(), G: g}, 0
		return NewMixture(spec)
	},
	"alphas": func(spec Spec, random *rand.Rand) (*Mixture, error) {
		first, second := &spec.Custom[0], &spec.Custom[1]
		first.Twu = []float64{0.15 + 0.5*max(first.Omega, 0), 0.87, 1.5 + random.Float64()}
		second.MathiasCopeman = []float64{0.38 + 1.45*second.Omega, -0.5 * random.Float64(), random.Float64()}
		return NewMixture(spec)
	},
	"own": func(spec Spec, _ *rand.Rand) (*Mixture, error) {
		m, _ := NewMixture(spec)
		m = m.WithModel(hardSpheresWithAttraction)
		return m, m.Err()
	},
}

// modelBinary draws components until the model has their parameters.
func modelBinary(model string) func(t testing.TB, seed int) (*Mixture, *rand.Rand) {
	return func(t testing.TB, seed int) (m *Mixture, random *rand.Rand) {
		random = rand.New(rand.NewPCG(uint64(seed), 7))
		all := Components("")
		var err error
		for range 200 {
			order := random.Perm(len(all))
			spec := Spec{Custom: []Component{all[order[0]], all[order[1]]}, Z: []float64{1, 0}, Kij: -0.1 + 0.4*random.Float64()}
			if m, err = otherModels[model](spec, random); err == nil {
				return m, random
			}
		}
		t.Fatal(err)
		return nil, nil
	}
}

func forEachOtherModel(t *testing.T, test func(t *testing.T, draw func(testing.TB, int) (*Mixture, *rand.Rand))) {
	for _, name := range slices.Sorted(maps.Keys(otherModels)) {
		t.Run(name, func(t *testing.T) { test(t, modelBinary(name)) })
	}
}

func TestDiagramsUnderEveryModel(t *testing.T) {
	forEachOtherModel(t, func(t *testing.T, draw func(testing.TB, int) (*Mixture, *rand.Rand)) {
		compareRandomDiagrams(t, *modelDiagramCount, draw)
	})
}

func TestSweepsUnderEveryModel(t *testing.T) {
	forEachOtherModel(t, func(t *testing.T, draw func(testing.TB, int) (*Mixture, *rand.Rand)) {
		for seed := *diagramSeed; seed < *diagramSeed+max(1, *modelDiagramCount/10); seed++ {
			m, random := draw(t, seed)
			m = m.WithZ(0.1+random.Float64(), 0.1+random.Float64())
			s, err := m.SweepKij(0, 1, -0.05, 0.15)
			checkSweep(t, seed, s, err, random, func(k float64) *Mixture { return m.WithKij(0, 1, k) })
			s, err = m.SweepZ(0, 0, 1)
			checkSweep(t, seed, s, err, random, func(z1 float64) *Mixture { return m.WithZ(z1, 1-z1) })
		}
	})
}

func TestRivalsOnTheModelReferences(t *testing.T) {
	mixtures, cases := modelCases(t)
	found, listed := map[string]int{}, 0
	for i, m := range append(mixtures, sourGas(t).WithModel(hardSpheresWithAttraction)) {
		all := mustFind(t, m).Points
		listed += len(practicalPoints(all))
		for _, method := range rivalNames {
			result, err := m.Search(&SearchSettings{Method: method})
			if err != nil {
				if !errors.Is(err, ErrNotConverged) {
					t.Errorf("%s by %s: %v", m.Name(), method, err)
				}
				continue
			}
			missedBy(t, result)
			found[method] += len(practicalPoints(result.Points))
			if method == homotopyName && i < len(cases) {
				cases[i].check(t, result)
			}
		}
	}
	if t.Logf("of %d points: %v", listed, found); slices.Min(slices.Collect(maps.Values(found))) < listed*9/10 {
		t.Error("a method finds under nine in ten")
	}
}
