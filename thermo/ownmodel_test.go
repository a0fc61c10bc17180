package thermo

import (
	"math"
	"path/filepath"
	"strings"
	"testing"

	"critlab/thermo/ad"
)

// ownVanDerWaals is the built-in "vdW", as a user would write it.
func ownVanDerWaals() Model {
	covolume := func(c Component) float64 { return R * c.Tc / (8 * c.Pc) }
	return Model{Name: "my vdW", Covolume: covolume, Ar: func(T, V ad.Expr, n []ad.Expr, c []Component, kij [][]ad.Expr) ad.Expr {
		var A, B ad.Expr
		for i := range n {
			B = B.Add(n[i].Scale(covolume(c[i])))
			for j := range n {
				a := 27.0 / 64 * R * R * c[i].Tc * c[j].Tc / math.Sqrt(c[i].Pc*c[j].Pc)
				A = A.Add(n[i].Mul(n[j]).Mul(ad.Const(1).Sub(kij[i][j])).Scale(a))
			}
		}
		return ad.Sum(n...).Mul(ad.Log(V.Div(V.Sub(B)))).Sub(A.Div(V.Mul(T).Scale(R)))
	}}
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got the error %v, want one with %q", err, part)
		}
	}
}

func TestOwnModelIsRecordedOnceAndMatchesTheBuiltIn(t *testing.T) {
	gas := mustMix(t, Spec{Components: []string{"methane", "H2S", "propane"}, Z: []float64{3, 6, 1}})
	model, calls := ownVanDerWaals(), 0
	model.Ar = func(T, V ad.Expr, n []ad.Expr, c []Component, kij [][]ad.Expr) ad.Expr {
		calls++
		return ownVanDerWaals().Ar(T, V, n, c, kij)
	}
	own, builtIn := gas.WithModel(model), gas.WithEOS("vdW")
	for _, change := range []func(*Mixture) *Mixture{
		func(m *Mixture) *Mixture { return m },
		func(m *Mixture) *Mixture { return m.WithKij(1, 2, 0.1) },
		func(m *Mixture) *Mixture { return m.WithZ(0.4, 0, 0.6).WithKij(0, 2, 0.05) },
		func(m *Mixture) *Mixture { return m.WithZ(0, 1, 0) },
	} {
		got, want := mustFind(t, change(own)).Points, mustFind(t, change(builtIn)).Points
		if len(got) != len(want) || !near(got[0].T, want[0].T, 1e-9) || !near(got[0].P, want[0].P, 1e-8) || got[0].Stable != want[0].Stable {
			t.Errorf("got %v, want %v", got, want)
		}
	}
	if calls != 1 {
		t.Errorf("Ar was called %d times", calls)
	}
	if again := mustMix(t, own.Spec()); !strings.Contains(again.String(), "my vdW") || strings.Contains(own.WithEOS("PR").String(), "my vdW") {
		t.Errorf("got %v", again)
	}
	wantError(t, own.Save(filepath.Join(t.TempDir(), "own.json")), "my vdW is Go code", "WithModel")
}

func TestOwnModelIsRefusedWithTheReason(t *testing.T) {
	sound := ownVanDerWaals()
	changed := func(change func(energy, V, moles ad.Expr) ad.Expr) Model {
		return Model{Covolume: sound.Covolume, Ar: func(T, V ad.Expr, n []ad.Expr, c []Component, kij [][]ad.Expr) ad.Expr {
			return change(sound.Ar(T, V, n, c, kij), V, ad.Sum(n...))
		}}
	}
	for reason, model := range map[string]Model{
		"is not extensive":           changed(func(energy, _, moles ad.Expr) ad.Expr { return energy.Div(moles) }),
		"not zero for the ideal gas": changed(func(energy, V, moles ad.Expr) ad.Expr { return energy.Add(moles.Mul(ad.Log(moles.Div(V)))) }),
		"has no critical point":      changed(func(_, _, _ ad.Expr) ad.Expr { return ad.Expr{} }),
		"Ar and Covolume":            {Ar: sound.Ar},
		"give it in m³/mol":          {Ar: sound.Ar, Covolume: func(c Component) float64 { return 1e6 * sound.Covolume(c) }},
	} {
		wantError(t, sourGas(t).WithModel(model).Err(), reason)
	}
}

func TestAKijThatTheModelIgnoresIsNamed(t *testing.T) {
	model := ownVanDerWaals()
	model.Ar = func(T, V ad.Expr, n []ad.Expr, c []Component, _ [][]ad.Expr) ad.Expr {
		return ownVanDerWaals().Ar(T, V, n, c, square[ad.Expr](len(n)))
	}
	m := sourGas(t).WithModel(model)
	if text := mustFind(t, m).String(); !strings.Contains(text, "kij that was given has no effect") || strings.Contains(text, "kij = 0.08") {
		t.Errorf("got %s", text)
	}
	_, errSweep := m.SweepKij(0, 1, 0, 0.1)
	_, errFit := m.FitKij(&CriticalData{Rows: []DataRow{{Z: 0.1, T: 360}}}, nil)
	for _, err := range []error{m.WithKij(0, 1, 0.1).Err(), errSweep, errFit} {
		wantError(t, err, "does not use kij")
	}
}

func TestAModelThatBreaksDownInTheWindowIsNamed(t *testing.T) {
	model := ownVanDerWaals()
	model.Ar = func(T, V ad.Expr, n []ad.Expr, c []Component, kij [][]ad.Expr) ad.Expr {
		return ownVanDerWaals().Ar(T, V, n, c, kij).Mul(T.Shift(-100).Scale(0.01).Pow(0.01))
	}
	steep := mustMix(t, Spec{Components: []string{"methane", "water"}, Z: []float64{1, 1}, HuronVidal: &HuronVidal{Alpha: 1.5, G: [][]float64{{0, -27000}, {0, 0}}}})
	for want, m := range map[string]*Mixture{"no finite pressure": sourGas(t).WithModel(model), "give g in K": steep} {
		_, err := m.CriticalPoints()
		wantError(t, err, want)
		wantError(t, m.Diagram().Err(), want)
	}
}
