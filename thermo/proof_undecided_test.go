package thermo

import (
	"math"
	"slices"
	"strings"
	"testing"

	"critlab/thermo/ad"
)

func checkUndecided(t *testing.T, r *Result, why string, atT float64) {
	t.Helper()
	text := r.String()
	explains := func(u Undecided) bool { return strings.Contains(u.Why, why) && inRange(atT, u.T) }
	if r.Proof.Complete || strings.Contains(text, "Proved complete") || !strings.Contains(text, "NOT complete") || !strings.Contains(text, why) ||
		!slices.ContainsFunc(r.Proof.Undecided, explains) {
		t.Errorf("want %q at %v K, got\n%v", why, atT, r)
	}
}

// Two points of the sour gas merge as its methane grows.
func TestMergingPointsAreProvedOrUndecided(t *testing.T) {
	at := func(z1 float64) *Result { return mustProve(t, sourGas(t).WithZ(z1, 1-z1)) }
	two, none := 0.51, 0.55
	closest := at(two)
	for {
		middle := (two + none) / 2
		result := at(middle)
		if !result.Proof.Complete {
			region := result.Proof.Undecided[0]
			checkUndecided(t, result, "merge", region.T[0])
			if !near(region.T[0], closest.Points[0].T, 1e-5) || !near(region.T[1], region.T[0], 1e-5) || !near(region.V[0], closest.Points[0].V, 1e-5) {
				t.Errorf("%+v is no tiny region at %v", region, closest.Points[0])
			}
			break
		}
		switch {
		case middle == two || middle == none:
			t.Fatal("even the double root is said to be decided")
		case len(result.Points) == 2:
			two, closest = middle, result
		case len(result.Points) == 0:
			none = middle
		default:
			t.Fatalf("got\n%v", result)
		}
	}
	if gap := separation(closest.Points[0], closest.Points[1]); gap > 1e-5 {
		t.Errorf("the closest pair that is proved is %.2g apart", gap)
	}
}

func TestAPointOnTheWindowsEdgeIsKept(t *testing.T) {
	want := mustProve(t, sourGas(t)).Points[0]
	for _, w := range []Window{{TMin: want.T}, {TMin: 260, TMax: want.T}, {TMin: want.T - 1e-6, TMax: want.T + 1e-6}} {
		result, err := sourGas(t).Search(&SearchSettings{Method: "interval", Window: w})
		if err != nil || !result.Proof.Complete || !samePoints(result.Points, []Point{want}, 1e-10) {
			t.Errorf("%v: got %v\n%v", w, err, result)
		}
	}
}

func TestAnUnfinishedProofLosesNoPoint(t *testing.T) {
	short, err := sourGas(t).Search(&SearchSettings{Method: "interval", MaxBoxes: 50})
	if err != nil {
		t.Fatal(err)
	}
	spec := sourGas(t).Spec()
	spec.Custom[0].Alpha = func(reducedT float64) float64 { return math.Exp(0.39 * (1 - reducedT)) }
	for why, result := range map[string]*Result{"budget": short, "Go function": mustProve(t, mustMix(t, spec))} {
		want := mustFind(t, result.Mixture).Points
		checkUndecided(t, result, why, want[0].T)
		if !samePoints(result.Points, want, 1e-12) || len(result.Proof.Enclosures) != 0 || result.provedOf(result.Points[0]) != "no" {
			t.Errorf("got\n%v", result)
		}
	}
}

func TestAContinuumOfPointsIsUndecided(t *testing.T) {
	twin := func(name string) Component { return Component{Name: name, Tc: 300, Pc: 5e6, Omega: 0.1} }
	m := mustMix(t, Spec{Custom: []Component{twin("left"), twin("right")}, Z: []float64{1, 1}, Kij: 0.2})
	result, err := m.Search(&SearchSettings{Method: "interval", MaxBoxes: 5000})
	if err != nil {
		t.Fatal(err)
	}
	checkUndecided(t, result, "budget", 200)
}

func TestAPoleOrAJumpOfTheModelIsUndecided(t *testing.T) {
	gas := sourGas(t).WithZ(0.2, 0.8)
	Tc := mustFind(t, gas.WithEOS("vdW")).Points[0].T
	// Both conditions change sign at the jump, and neither formula has its root on its own side.
	jump := func(T ad.Expr) ad.Expr { return ad.IfBelow(T, Tc, ad.Const(1.001), ad.Const(0.999)) }
	pole := func(T ad.Expr) ad.Expr { return T.Shift(-251.3).Pow(-2).Scale(1e-3).Shift(1) }
	for _, test := range []struct {
		why    string
		factor func(T ad.Expr) ad.Expr
		at     float64
	}{{"may jump", jump, Tc}, {"pole", pole, 251.3}} {
		model := ownVanDerWaals()
		model.Ar = func(T, V ad.Expr, n []ad.Expr, c []Component, kij [][]ad.Expr) ad.Expr {
			return ownVanDerWaals().Ar(T.Div(test.factor(T)), V, n, c, kij)
		}
		m := gas.WithModel(model)
		result, err := m.Search(&SearchSettings{Method: "interval", MaxBoxes: 20_000})
		if err != nil {
			t.Errorf("%s: %v", test.why, err)
			continue
		}
		checkUndecided(t, result, test.why, test.at)
	}
}

// Under the Wong–Sandler rule, a mixture rich in neon has no covolume at this point's temperature.
func TestStabilityIsNotClaimedAcrossAPole(t *testing.T) {
	result := mustProve(t, mustMix(t, Spec{
		Components: []string{"neon", "n-hexane"}, Z: []float64{0.2, 0.8}, WongSandler: &WongSandler{Alpha: 0.3, G: [][]float64{{0, 30}, {30, 0}}},
	}))
	stable := slices.IndexFunc(result.Points, func(p Point) bool { return p.Stable })
	if stable < 0 || result.provedOf(result.Points[stable]) != "point" || !strings.Contains(result.String(), "tested, but not proved") {
		t.Errorf("got\n%v", result)
	}
}
