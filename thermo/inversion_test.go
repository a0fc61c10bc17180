package thermo

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"critlab/numerics"
)

func mustInvert(t testing.TB, m *Mixture) *Result {
	t.Helper()
	result, err := m.Search(&SearchSettings{Method: "inversion"})
	if err != nil {
		t.Fatalf("%v\n%v", err, m)
	}
	return result
}

// byPaperMap returns the critical points that the tutorials' stages lead to.
func byPaperMap(t testing.TB, m *Mixture) (*numerics.Inversion, *Result) {
	t.Helper()
	inversion, err := numerics.Solve(m.PlaneMap(), numerics.Origin, nil)
	if err != nil {
		t.Fatalf("%v\n%v", err, m)
	}
	result, err := m.PointsFrom(inversion)
	if err != nil {
		t.Fatalf("%v\n%v", err, m)
	}
	return inversion, result
}

func hasNote(r *Result, words string) bool {
	return strings.Contains(strings.Join(r.Notes, " "), words)
}

func TestInversionMatchesTheReferences(t *testing.T) {
	for _, c := range referenceCases(t) {
		if len(c.Z) > 2 {
			continue
		}
		result := mustInvert(t, c.mixture(t))
		if c.check(t, result); hasNote(result, "could not decide") {
			t.Errorf("%s: got %v, want nothing undecided", c.Name, result.Notes)
		}
	}
}

func TestPaperMapGivesThePapersExamples(t *testing.T) {
	for _, c := range referenceCases(t) {
		if !strings.HasPrefix(c.Name, "example") {
			continue
		}
		inversion, result := byPaperMap(t, c.mixture(t))
		if c.check(t, result); hasNote(result, "too near the pole") {
			t.Errorf("%s: got %v, want every point from the paper's map", c.Name, result.Notes)
		}
		for _, p := range inversion.PreImages {
			if len(p.Path.Domain) == 0 || p.Added {
				t.Errorf("%s: got %v\nwant a path from the bank to each pre-image", c.Name, inversion)
			}
		}
	}
}

func TestOneBankServesOtherCompositions(t *testing.T) {
	cases := referenceCases(t)
	named := func(name string) *referenceCase {
		for i := range cases {
			if cases[i].Name == name {
				return &cases[i]
			}
		}
		t.Fatalf("no case %q", name)
		return nil
	}
	for pattern, fractions := range map[string][]float64{
		"example 2, z=%g, constants as printed": {0.51, 0.52},
		"example 3, z=%g, orbey-sandler":        {0.2, 0.25, 0.3, 0.35, 0.4, 0.45},
	} {
		first, _ := byPaperMap(t, named(fmt.Sprintf(pattern, fractions[0])).mixture(t))
		for _, z := range fractions[1:] {
			c := named(fmt.Sprintf(pattern, z))
			m := c.mixture(t)
			inversion, err := first.Bank.Invert(m.PlaneMap(), numerics.Origin)
			if err != nil {
				t.Fatal(err)
			}
			result, err := m.PointsFrom(inversion)
			if err != nil {
				t.Fatal(err)
			}
			c.check(t, result)
			for _, p := range inversion.PreImages {
				if !slices.ContainsFunc(practicalPoints(result.Points), func(c Point) bool { return near(p.Y, c.T, 1e-6) }) {
					continue
				}
				if p.Added || !near(p.Path.Domain[0].Y, p.Y, 0.1) {
					t.Errorf("%s: got %v\nand a path from %v, want one from the first bank's group for that point", c.Name, inversion, p.Path.Domain[0])
				}
			}
		}
	}
}

func TestPathsStopAtTheFoldOnceThePointsHaveMerged(t *testing.T) {
	first, _ := byPaperMap(t, sourGas(t))
	inversion, err := first.Bank.Invert(sourGas(t).WithZ(0.525, 0.475).PlaneMapIn(Window{TMin: 150}), numerics.Origin)
	if err != nil {
		t.Fatal(err)
	}
	if text := inversion.String(); len(inversion.PreImages) != 0 || !strings.Contains(text, "a critical curve") || strings.Contains(text, "limit") {
		t.Errorf("got %v\nwant no pre-image, and paths stopped by a critical curve", inversion)
	}
}

// checkLikeAuto holds both plane maps to method auto, at any pressure.
func checkLikeAuto(t *testing.T, m *Mixture) {
	t.Helper()
	want := mustFind(t, m).Points
	_, paper := byPaperMap(t, m)
	for _, got := range []*Result{mustInvert(t, m), paper} {
		if !samePoints(got.Points, want, 1e-6) {
			t.Errorf("z = %v: got %v\nwant %v", m.Z(), got, want)
		}
	}
}

func TestInversionOfTracesAndPureFluids(t *testing.T) {
	for _, z := range []float64{0, 1e-20, 1e-12, 1e-8, 1e-6, 1e-4} {
		checkLikeAuto(t, sourGas(t).WithZ(z, 1-z))
		checkLikeAuto(t, sourGas(t).WithZ(1-z, z))
	}
	checkLikeAuto(t, mustMix(t, Spec{Components: []string{"CO2"}, Z: []float64{1}}))
	checkLikeAuto(t, mustMix(t, Spec{Components: []string{"methane", "CO2", "H2S"}, Z: []float64{0.5, 0, 0.5}}))
}

// boundary bisects for the last z1 at which holds is true.
func boundary(inside, outside float64, holds func(z1 float64) bool) float64 {
	for range 50 {
		if middle := (inside + outside) / 2; holds(middle) {
			inside = middle
		} else {
			outside = middle
		}
	}
	return inside
}

func TestInversionOfPointsAboutToMerge(t *testing.T) {
	at := func(z1 float64) *Mixture { return sourGas(t).WithZ(z1, 1-z1) }
	merged := boundary(0.52, 0.53, func(z1 float64) bool { return len(practicalPoints(mustInvert(t, at(z1)).Points)) > 0 })
	for _, gap := range []float64{1e-4, 1e-6, 1e-8, 1e-10} {
		if got := mustInvert(t, at(merged-gap)); len(practicalPoints(got.Points)) != 2 {
			t.Errorf("%g before they merge: got %v, want 2 points", gap, got)
		}
		checkLikeAuto(t, at(merged-gap))
		checkLikeAuto(t, at(merged+gap))
	}
}

func TestInversionOfAPointOnThePole(t *testing.T) {
	for _, c := range []struct {
		spec     Spec
		from, to float64
	}{
		{Spec{Components: []string{"methane", "H2S"}, Kij: 0.08}, 0.1, 0.5},
		{Spec{Components: []string{"H2S", "methane"}, Kij: 0.08}, 0.9, 0.5},
	} {
		at := func(z1 float64) *Mixture {
			c.spec.Z = []float64{z1, 1 - z1}
			return mustMix(t, c.spec)
		}
		side := func(z1 float64) bool {
			p := mustFind(t, at(z1)).Points[0]
			return at(z1).PlaneMap().Pole(p.V, p.T) > 0
		}
		if side(c.from) == side(c.to) {
			t.Fatalf("%v: the critical line does not cross the pole", c.spec.Components)
		}
		onPole := boundary(c.from, c.to, func(z1 float64) bool { return side(z1) == side(c.from) })
		for _, gap := range []float64{0, 1e-10, -1e-7, 1e-5, -1e-3} {
			checkLikeAuto(t, at(onPole+gap))
		}
	}
}

// Here the spinodal hugs the pole over a long stretch, with a root on it.
func TestPaperMapFindsARootBesideItsPole(t *testing.T) {
	m := mustMix(t, Spec{EOS: "SRK", Components: []string{"1-propanol", "methanol"}, Z: []float64{0.76967, 0.23033}, Kij: 0.13041})
	if _, got := byPaperMap(t, m); len(got.Points) != 2 || hasNote(got, "too near the pole") {
		t.Errorf("got %v\nwant two points, both from the paper's map", got)
	}
}

func TestPointsFromAMapWithMovedAxes(t *testing.T) {
	for _, c := range referenceCases(t) {
		if c.Name != "example 3, z=0.2, orbey-sandler" && c.Name != "example 4" {
			continue
		}
		m := c.mixture(t)
		f := m.PlaneMap()
		f.Y.Min, f.Y.Max, f.X.Min = 400, 600, 1e-5
		inversion, _ := numerics.Solve(f, numerics.Origin, nil)
		result, err := m.PointsFrom(inversion)
		if err != nil {
			t.Fatal(err)
		}
		if c.check(t, result); result.Window.TMin != 400 || !near(result.Window.VMinOverB, 1.02, 1e-9) {
			t.Errorf("%s: got %v, want T from 400 K and V/b from 1.02", c.Name, result.Window)
		}
	}
}

func TestInversionRefusals(t *testing.T) {
	m := sourGas(t)
	ternary := mustMix(t, Spec{Components: []string{"methane", "CO2", "H2S"}, Z: []float64{0.4, 0.2, 0.4}})
	own, _ := byPaperMap(t, m)
	shifted, _ := own.Bank.Invert(m.PlaneMap(), numerics.Point{X: 1})
	second := func(_ *Result, err error) error { return err }
	for _, c := range []struct {
		err, kind error
		words     string
	}{
		{ternary.PlaneMap().Err(), ErrInvalidMixture, "two components"},
		{second(ternary.Search(&SearchSettings{Method: "inversion"})), ErrInvalidMixture, "two components"},
		{numerics.SignMap(m.WithZ(-1, 2).PlaneMap(), nil).Err(), ErrInvalidMixture, "-1"},
		{m.PlaneMapIn(Window{TMin: 400, TMax: 300}).Err(), ErrInvalidState, "TMin below TMax"},
		{second(m.PointsFrom(nil)), ErrInvalidState, "no inversion"},
		{second(m.PointsFrom(shifted)), ErrInvalidState, "Origin"},
		{second(m.WithKij(0, 1, 0.081).PointsFrom(own)), ErrInvalidState, "whose PlaneMap"},
	} {
		if !errors.Is(c.err, c.kind) || !strings.Contains(c.err.Error(), c.words) {
			t.Errorf("got %v, want %v with %q", c.err, c.kind, c.words)
		}
	}
}

func BenchmarkFiveStages(b *testing.B) {
	f := sourGas(b).PlaneMap()
	for _, side := range []int{200, 632, 2000} {
		b.Run(fmt.Sprint(side), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				curves := numerics.CriticalCurves(numerics.SignMap(f, &numerics.GridSettings{Columns: side, Rows: side}), nil)
				curves.Images()
				bank, err := numerics.NewBank(curves, numerics.Origin, nil)
				if err == nil {
					_, err = bank.Invert(f, numerics.Origin)
				}
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkInversionMethod(b *testing.B) {
	m := sourGas(b)
	for b.Loop() {
		mustInvert(b, m)
	}
}
