package thermo

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"critlab/internal/task"
	"critlab/internal/vec"
	"critlab/thermo/internal/models"
)

// seededSpec draws a mixture of count components with a full matrix of kij.
func seededSpec(random *rand.Rand, count int) Spec {
	all := Components("")
	spec := Spec{EOS: models.Cubics[random.IntN(len(models.Cubics))].Name, KijMatrix: make([][]float64, count)}
	for i, index := range random.Perm(len(all))[:count] {
		spec.Custom, spec.Z = append(spec.Custom, all[index]), append(spec.Z, math.Exp(-4*random.Float64()))
		spec.KijMatrix[i] = make([]float64, count)
		for j := range i {
			spec.KijMatrix[i][j] = 0.3*random.Float64() - 0.1
			spec.KijMatrix[j][i] = spec.KijMatrix[i][j]
		}
	}
	return spec
}

// rearranged returns the mixture of spec's components at the given indices.
func rearranged(spec Spec, indices []int) Spec {
	return Spec{EOS: spec.EOS, Custom: vec.Pick(spec.Custom, indices), Z: vec.Pick(spec.Z, indices), KijMatrix: vec.PickSquare(spec.KijMatrix, indices)}
}

func expectSamePoints(t *testing.T, original, changed Spec) {
	t.Helper()
	m := mustMix(t, original)
	if want, got := mustFind(t, m).Points, mustFind(t, mustMix(t, changed)).Points; !samePoints(got, want, 1e-8) {
		t.Errorf("got %v, want %v, for\n%v", got, want, m)
	}
}

func TestOrderOfComponentsDoesNotMatter(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 1))
	for i := range max(40, *agreementCount) {
		count := 2 + i%5
		spec := seededSpec(random, count)
		expectSamePoints(t, spec, rearranged(spec, random.Perm(count)))
	}
}

func TestSplittingAComponentChangesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 2))
	for i := range max(40, *agreementCount) {
		count := 1 + i%4
		spec := seededSpec(random, count)
		split, share := rearranged(spec, append(everyIndex(count), 0)), random.Float64()
		split.Z[0], split.Z[count] = share*spec.Z[0], (1-share)*spec.Z[0]
		expectSamePoints(t, spec, split)
	}
}

func TestSplittingAComponentChangesNothingUnderWongSandler(t *testing.T) {
	spec := Spec{
		EOS: "PRSV", Components: []string{"methane", "ethanol"}, Z: []float64{0.3, 0.7},
		WongSandler: &WongSandler{Alpha: 0.9, G: [][]float64{{0, 165.8}, {238.4, 0}}},
	}
	split := spec
	split.Components, split.Z = []string{"methane", "ethanol", "ethanol"}, []float64{0.3, 0.5, 0.2}
	split.WongSandler = &WongSandler{Alpha: 0.9, G: vec.PickSquare(spec.WongSandler.G, []int{0, 1, 1})}
	expectSamePoints(t, spec, split)
}

func TestAZeroFractionChangesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 3))
	for i := range 12 {
		count := 2 + i%3
		spec := seededSpec(random, count)
		spec.Z[count-1] = 0
		expectSamePoints(t, rearranged(spec, everyIndex(count-1)), spec)
	}
}

func TestThePureLimitGivesTcAndPc(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 4))
	for i := range 60 {
		count, trace := 1+i%3, []float64{0, 1e-300, 1e-20, 1e-12}[i%4]
		spec := seededSpec(random, count)
		spec.Z = append([]float64{1}, slices.Repeat([]float64{trace}, count-1)...)
		result, pure := mustFind(t, mustMix(t, spec)), spec.Custom[0]
		stable := result.StablePoints()
		if len(stable) == 0 || !near(stable[0].T, pure.Tc, 1e-8) || !near(stable[0].P, pure.Pc, 1e-8) {
			t.Errorf("want a stable point at %v K and %v Pa, got\n%v", pure.Tc, pure.Pc, result)
		}
	}
}

func TestAHundredComponentsAreSolved(t *testing.T) {
	m := alkaneLike(t, maxComponents)
	points := mustFind(t, m).StablePoints()
	quick, err := m.VapourLiquidPoint()
	if err != nil || len(points) == 0 || !near(quick.T, points[0].T, 1e-9) || !near(quick.P, points[0].P, 1e-8) {
		t.Errorf("the scan gave %v, the short cut %v (%v)", points, quick, err)
	}
}

func TestVapourLiquidPointIsTheLightestPoint(t *testing.T) {
	mixtures := []*Mixture{}
	for _, c := range referenceCases(t) {
		mixtures = append(mixtures, c.mixture(t))
	}
	random := rand.New(rand.NewPCG(6, 5))
	for i := range max(40, *agreementCount) {
		mixtures = append(mixtures, mustMix(t, seededSpec(random, 2+i%8)))
	}
	for _, m := range mixtures {
		var want Point
		for _, p := range practicalPoints(mustFind(t, m).Points) {
			if p.V > want.V {
				want = p
			}
		}
		got, err := m.VapourLiquidPoint()
		if errors.Is(err, ErrNoCriticalPoint) != (want.V == 0) || !near(got.T, want.T, 1e-9) || !near(got.V, want.V, 1e-9) {
			t.Errorf("got %v (%v), want %v, for\n%v", got, err, want, m)
		}
	}
}

func TestCriticalPointNear(t *testing.T) {
	m := sourGas(t)
	for _, want := range mustFind(t, m).StablePoints() {
		got, err := m.CriticalPointNear(want.T+3, want.V*1.03)
		if err != nil || !near(got.T, want.T, 1e-12) || !near(got.V, want.V, 1e-12) || !near(got.P, want.P, 1e-11) {
			t.Errorf("got %v (%v), want %v", got, err, want)
		}
	}
	if allocations := testing.AllocsPerRun(10, func() { _, _ = m.CriticalPointNear(280, 6e-5) }); allocations != 0 {
		t.Errorf("got %v allocations, want none", allocations)
	}
	if _, err := m.WithZ(0.6, 0.4).CriticalPointNear(280, 6e-5); !errors.Is(err, ErrNotConverged) {
		t.Errorf("a mixture with no point gave %v, want ErrNotConverged", err)
	}
}

func TestCriticalPointNearNeverReportsAFalseRoot(t *testing.T) {
	for seed := range 40 {
		m := seededBinary(t, seed)
		guess := m.system.UsualGuess()
		for i := range 100 {
			state, err := m.CriticalPointNear(guess.T*(0.3+0.15*float64(i/10)), guess.V*(0.3+0.2*float64(i%10)))
			if err != nil {
				continue
			}
			guess := guess
			guess.T, guess.V = state.T, state.V
			if _, err := m.pointAt(guess); err != nil {
				t.Errorf("seed %d: %v", seed, err)
			}
		}
	}
}

func TestAnUnstablePointNamesThePhaseThatBeatsIt(t *testing.T) {
	m := sourGas(t).WithZ(0.9, 0.1)
	result := mustFind(t, m)
	point := result.Points[0]
	if point.Stable || point.BeatenBy.Kind != "liquid" || !strings.Contains(result.String(), "a liquid would form") {
		t.Fatalf("want an unstable point beaten by a liquid, got\n%v", result)
	}
	// The rival is checked through the public properties alone.
	rival := m.WithZ(point.BeatenBy.Z...)
	pressure, _ := rival.Pressure(point.T, point.BeatenBy.V)
	own, _ := m.Fugacities(point.T, point.V)
	other, _ := rival.Fugacities(point.T, point.BeatenBy.V)
	for i := range own {
		if got := math.Log(other[i] / own[i]); !near(got, point.BeatenBy.Distance, 1e-6) || !near(pressure, point.P, 1e-9) {
			t.Errorf("ln f%d differs by %v at %v Pa, want %v at %v Pa", i, got, pressure, point.BeatenBy.Distance, point.P)
		}
	}
	curve, err := m.TangentPlane(point)
	if err != nil || !near(slices.Min(curve.Distance), point.BeatenBy.Distance, 1e-9) {
		t.Errorf("the curve does not reach down to the rival: %v", err)
	}
}

func TestTableOrdersAndMarksPoints(t *testing.T) {
	rival := &Phase{Kind: "liquid", Z: []float64{0.2, 0.8}, V: 4e-5, Distance: -0.01}
	result := &Result{Mixture: sourGas(t), Points: []Point{
		{T: 400, P: -1e6, BeatenBy: rival}, {T: 300, P: 1e6, BeatenBy: rival}, {T: 200, P: 1e9, Stable: true}, {T: 100, P: 1e6, Stable: true},
	}}
	var got []string
	for _, row := range result.Table().Rows {
		got = append(got, row[3].String())
	}
	if want := []string{"stable", "stable (above 200 MPa)", "unstable", "unstable (negative pressure)"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAWindowLimitsTheSearchAndIsNamed(t *testing.T) {
	m := sourGas(t)
	lower, err := m.Search(&SearchSettings{Window: Window{TMin: 200, TMax: 276.25}})
	if err != nil || len(lower.Points) != 1 || !near(lower.Points[0].T, 243.843407, 1e-8) {
		t.Errorf("want the lower point alone, got %v (%v)", lower, err)
	}
	none, err := m.Search(&SearchSettings{Window: Window{VMinOverB: 3}})
	if want := "No critical point with T from 47.64 to 559.65 K and V/b from 3 to 12"; err != nil || !strings.Contains(none.String(), want) {
		t.Errorf("want %q, got %v (%v)", want, none, err)
	}
	widest, err := m.Search(&SearchSettings{Window: Window{coldestWindow, hottestWindow, densestWindow, lightestWindow}})
	if err != nil || !samePoints(practicalPoints(widest.Points), practicalPoints(mustFind(t, m).Points), 1e-9) {
		t.Errorf("the widest window gave %v (%v)", widest, err)
	}
}

func TestAUsersAlphaFunctionReplacesTheModels(t *testing.T) {
	spec := sourGas(t).Spec()
	spec.EOS = "RK"
	own := sourGas(t).Spec()
	own.EOS = "SRK"
	for i := range own.Custom {
		own.Custom[i].Alpha = func(reducedT float64) float64 { return 1 / math.Sqrt(reducedT) }
	}
	expectSamePoints(t, spec, own)
}

func TestASearchCanBeInterrupted(t *testing.T) {
	ctx, interrupt := context.WithCancel(context.Background())
	interrupt()
	defer task.Host(ctx, nil)()
	if _, err := alkaneLike(t, 20).CriticalPoints(); !errors.Is(err, task.ErrInterrupted) {
		t.Errorf("got %v, want ErrInterrupted", err)
	}
}

// The cubic form changes by 1e7 for a unit of ln T at the colder root.
func TestARootWhereTwoEigenvaluesNearlyCrossIsExact(t *testing.T) {
	light, heavy := Component{Name: "light", Tc: 561.6, Pc: 5226120, Omega: 0.268}, Component{Name: "heavy", Tc: 772, Pc: 3566640, Omega: 0.334}
	const k = 0.14180171977376524
	points := mustFind(t, mustMix(t, Spec{
		Custom: []Component{light, heavy, heavy}, Z: []float64{0.3521468097199121, 0.08808612529619668, 0.5597670649838913},
		KijMatrix: [][]float64{{0, k, 0}, {k, 0, 0}, {0, 0, 0}},
	})).Points
	if len(points) != 2 || !near(points[1].T, 179.623, 1e-5) || math.Abs(points[1].Residuals[1]) > 1e-7 {
		t.Errorf("got %+v, want a second point at 179.623 K with small residuals", points)
	}
}

func TestARootPairBesideASharpTurnOfTheSpinodalIsFound(t *testing.T) {
	for _, spec := range []Spec{
		{Components: []string{"1-heptene", "2-methylheptane"}, Z: []float64{0.51689, 0.48311}, Kij: 0.0888246},
		{EOS: "vdW", Components: []string{"octafluoropropane", "fluorine"}, Z: []float64{0.168429, 0.831571}, Kij: 0.0882865},
		{EOS: "vdW", Components: []string{"tetralin", "1-butanol"}, Z: []float64{0.295584, 0.704416}, Kij: 0.148501},
	} {
		if result := mustFind(t, mustMix(t, spec)); len(result.Points) != 3 {
			t.Errorf("want a vapour–liquid point and a close pair under tension, got\n%v", result)
		}
	}
}

// At one composition, near z1 = 0.03436, all of Q vanishes at a root.
func TestARootWhereAllOfQVanishesCostsNoOtherPoint(t *testing.T) {
	m := mustMix(t, Spec{Components: []string{"n-undecane", "propylene"}, Z: []float64{0.5, 0.5}, Kij: 0.201552})
	for i := range 100 {
		z1 := 0.034362 + 2e-8*float64(i)
		if result := mustFind(t, m.WithZ(z1, 1-z1)); len(result.Points) == 0 || !near(result.Points[0].T, 378.94, 1e-4) {
			t.Fatalf("want the point at 378.94 K, got\n%v", result)
		}
	}
}
