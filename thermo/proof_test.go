package thermo

import (
	"errors"
	"flag"
	"slices"
	"strings"
	"testing"

	"critlab/thermo/internal/proof"
)

var provesEveryModel = flag.Bool("proof.models", false, "prove every reference mixture under PC-SAFT, and not only one in five")

func mustProve(t testing.TB, m *Mixture) *Result {
	t.Helper()
	result, err := m.Search(&SearchSettings{Method: "interval"})
	if err != nil {
		t.Fatalf("%v\n%v", err, m)
	}
	return result
}

func inRange(x float64, side [2]float64) bool { return side[0] <= x && x <= side[1] }

// checkComplete holds a result to all that a complete proof promises.
func checkComplete(t *testing.T, r *Result) {
	t.Helper()
	if !r.Proof.Complete || len(r.Proof.Undecided) > 0 || len(r.Proof.Enclosures) != len(r.Points) || !strings.Contains(r.String(), "Proved complete") {
		t.Errorf("got\n%v", r)
		return
	}
	for i, e := range r.Proof.Enclosures {
		p := r.Points[i]
		if e.Point != i || !inRange(p.T, e.T) || !inRange(p.V, e.V) || !near(e.T[0], e.T[1], 1e-6) || !near(e.V[0], e.V[1], 1e-6) {
			t.Errorf("%s: %+v for %v", r.Mixture.Name(), e, p)
		}
		if e.StabilityProved != (len(r.Mixture.present) <= 2 && !p.Artefact) {
			t.Errorf("the stability at %.2f K is proved: %v\n%v", p.T, e.StabilityProved, r)
		}
	}
	if err := faultOfAuto(r.Mixture, r); err != nil && r.Window == mustFind(t, r.Mixture).Window {
		t.Errorf("%s: auto: %v", r.Mixture.Name(), err)
	}
}

func (c *referenceCase) checkProof(t *testing.T, m *Mixture) {
	t.Helper()
	result := mustProve(t, m)
	c.check(t, result)
	checkComplete(t, result)
	for _, want := range c.Expect {
		if !slices.ContainsFunc(result.Proof.Enclosures, func(e Enclosure) bool { return inRange(want.T, e.T) && inRange(want.V, e.V) }) {
			t.Errorf("%s: %+v is in none of %+v", c.Name, want, result.Proof.Enclosures)
		}
	}
}

func TestEveryReferenceIsProvedComplete(t *testing.T) {
	for _, c := range referenceCases(t) {
		c.checkProof(t, c.mixture(t))
	}
	mixtures, cases := modelCases(t)
	for i, m := range mixtures {
		if m.cubic != nil || i%5 == 0 || *provesEveryModel {
			cases[i].checkProof(t, m)
		}
	}
}

func TestAPureFluidIsProvedAtItsOwnCriticalPoint(t *testing.T) {
	plain := Component{Name: "mine", Tc: 400, Pc: 4e6, Omega: 0.2}
	twu, kinked := plain, plain
	twu.Twu, kinked.MathiasCopeman = []float64{0.3, 0.85, 2}, []float64{0.7, -0.6, 1.1} // its root lies on the kink
	for _, eos := range []string{"PR", "SRK", "RK", "vdW"} {
		for _, c := range []Component{plain, twu, kinked} {
			result := mustProve(t, mustMix(t, Spec{EOS: eos, Custom: []Component{c}, Z: []float64{1}}))
			if checkComplete(t, result); len(result.Points) != 1 || !near(result.Points[0].T, c.Tc, 1e-12) || !result.Points[0].Stable {
				t.Errorf("got\n%v", result)
			}
		}
	}
}

func TestTracesManyComponentsAndWideWindowsAreProved(t *testing.T) {
	for _, trace := range []float64{1e-9, 1e-16, 1e-23, 0} {
		checkComplete(t, mustProve(t, sourGas(t).WithZ(trace, 1)))
		checkComplete(t, mustProve(t, sourGas(t).WithZ(1, trace)))
	}
	names := []string{"N2", "CO2", "H2S", "methane", "ethane", "propane", "n-butane", "n-pentane", "n-hexane", "n-decane", "water", "helium"}
	gas := mustMix(t, Spec{Components: names[:10], Z: []float64{3, 4, 9, 60, 9, 6, 4, 2, 2, 1}})
	checkComplete(t, mustProve(t, gas.WithEOS("E-PPR78")))
	checkComplete(t, mustProve(t, mustMix(t, Spec{Components: names, Z: []float64{3, 4, 9, 60, 9, 6, 4, 2, 2, 1, 5, 1e-12}}).WithKij(3, 10, 0.5)))

	widest, err := sourGas(t).Search(&SearchSettings{Method: "interval", Window: Window{coldestWindow, hottestWindow, densestWindow, lightestWindow}})
	if err != nil {
		t.Fatal(err)
	}
	checkComplete(t, widest)
}

func TestTwoAssociatingComponentsAreProved(t *testing.T) {
	m := mustMix(t, Spec{EOS: "PC-SAFT", Components: []string{"methanol", "water"}, Z: []float64{0.4, 0.6}})
	result, err := m.Search(&SearchSettings{Method: "interval", Window: Window{TMin: 280}})
	if err != nil {
		t.Fatal(err)
	}
	if checkComplete(t, result); !samePoints(result.Points, mustFind(t, m).Points, 1e-8) {
		t.Errorf("got\n%v\nwant\n%v", result, mustFind(t, m))
	}
}

// The one goes through the tape and the other through the closed form.
func TestAModelOfOnesOwnIsProvedAsTheBuiltInOneIs(t *testing.T) {
	three := mustMix(t, Spec{Components: []string{"methane", "H2S", "n-hexane"}, Z: []float64{0.6, 0.3, 0.1}}).WithKij(0, 1, 0.1)
	for _, m := range []*Mixture{sourGas(t), sourGas(t).WithZ(0.8, 0.2), three} {
		got, want := mustProve(t, m.WithModel(ownVanDerWaals())), mustProve(t, m.WithEOS("vdW"))
		if checkComplete(t, got); !samePoints(got.Points, want.Points, 1e-10) {
			t.Errorf("got\n%v\nwant\n%v", got, want)
		}
	}
}

func TestProveSaysWhatAnotherMethodMissed(t *testing.T) {
	found, err := sourGas(t).Search(&SearchSettings{Method: "damped-newton", Window: Window{TMin: 200, TMax: 400}})
	if err != nil || found.Proof != nil || strings.Contains(found.String(), "Proved") {
		t.Fatal(found, err)
	}
	proved, err := found.Prove()
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"exactly 2 critical points with T from 200 to 400 K", "point and stability", "damped-newton had not found the point at 243.84 K"} {
		if !strings.Contains(proved.String(), want) {
			t.Errorf("no %q in\n%v", want, proved)
		}
	}
	for _, empty := range []*Result{nil, {}} {
		if _, err := empty.Prove(); !errors.Is(err, ErrInvalidMixture) {
			t.Errorf("an empty result gives %v", err)
		}
	}
	if _, err := sourGas(t).Search(&SearchSettings{Method: "interval", MaxBoxes: -1}); err == nil || !strings.Contains(err.Error(), "MaxBoxes") {
		t.Errorf("a negative budget gives %v", err)
	}
}

func TestAComparisonSaysWhetherItsProofIsComplete(t *testing.T) {
	for maxBoxes, want := range map[int]string{0: "interval: proved that", 10: "interval: the proof is NOT complete"} {
		if c, err := sourGas(t).CompareMethods(&SearchSettings{MaxBoxes: maxBoxes}); err != nil || !strings.Contains(c.String(), want) {
			t.Errorf("got %v\n%v", err, c)
		}
	}
}

func TestTheProofOverturnsAFalseStable(t *testing.T) {
	for _, z1 := range []float64{0.475, 0.485} { // either side of the end point
		m := sourGas(t).WithZ(z1, 1-z1)
		result := mustFind(t, m)
		for _, want := range result.Points {
			if want.P <= 0 {
				continue
			}
			claimed := want
			claimed.Stable, claimed.BeatenBy = true, nil
			proved, err := result.proveStability(&proof.Problem{Model: m.model, Z: m.z}, &claimed)
			if err != nil || !proved || claimed.Stable != want.Stable {
				t.Fatalf("z1 = %v: got %v (proved: %v, %v), want %v", z1, claimed, proved, err, want)
			}
			if got := claimed.BeatenBy; !want.Stable && (!near(got.Distance, want.BeatenBy.Distance, 1e-6) || !near(got.V, want.BeatenBy.V, 1e-4)) {
				t.Errorf("z1 = %v: beaten by %+v, want %+v", z1, got, want.BeatenBy)
			}
		}
	}
}
