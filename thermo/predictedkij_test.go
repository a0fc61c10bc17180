package thermo

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

func namedBinary(t *testing.T, first, second string, z1 float64) *Mixture {
	t.Helper()
	return mustMix(t, Spec{Components: []string{first, second}, Z: []float64{z1, 1 - z1}})
}

func kijAt(t *testing.T, m *Mixture, T float64) [][]float64 {
	t.Helper()
	kij, err := m.KijAt(T)
	if err != nil {
		t.Fatal(err)
	}
	return kij
}

// The values are those of PPR78_kij in the Python package thermo 0.6.1, for the built-in constants.
func TestPredictedKijMatchesAnotherProgram(t *testing.T) {
	for _, c := range []struct {
		first, second string
		T, want       float64
	}{
		{"carbon dioxide", "n-decane", 350, 0.1006210652},
		{"water", "toluene", 550, 0.0825718659},
		{"nitrogen", "methylcyclohexane", 250, 0.3167868752},
		{"1-butene", "naphthalene", 600, 0.1598609426},
		{"hydrogen", "carbon monoxide", 100, 0.0553981738},
		{"carbon dioxide", "1,1,1,2-tetrafluoroethane", 330, 0.0043727984},
	} {
		if got := kijAt(t, namedBinary(t, c.first, c.second, 0.5).WithEOS("E-PPR78"), c.T)[0][1]; math.Abs(got-c.want) > 1e-9 {
			t.Errorf("%s + %s: got %.10f, want %.10f", c.first, c.second, got, c.want)
		}
	}
}

func TestWithKijIsAnOffsetToThePrediction(t *testing.T) {
	predicted := sourGas(t).WithEOS("E-PPR78")
	if predicted.Kij()[0][1] != 0 {
		t.Errorf("the constant kij was kept as an offset: %v", predicted)
	}
	shifted := predicted.WithZ(0.2, 0.8).WithKij(0, 1, 0.02)
	if gap := kijAt(t, shifted, 300)[1][0] - kijAt(t, predicted, 300)[1][0]; !near(gap, 0.02, 1e-12) {
		t.Errorf("the offset is %v", gap)
	}
	// At its own temperature, the point is also that of the constant kij.
	result := mustFind(t, shifted)
	T := result.Points[0].T
	constant := shifted.WithEOS("PR78")
	if constant.KijSet()[0][1] {
		t.Errorf("the offset was kept as a kij: %v", constant)
	}
	if got := mustFind(t, constant.WithKij(0, 1, kijAt(t, shifted, T)[0][1])).Points[0].T; !near(got, T, 1e-9) {
		t.Errorf("got %v K, want %v K", got, T)
	}
	fit, err := predicted.FitKij(&CriticalData{Rows: []DataRow{{Z: 0.2, T: T, Of: "methane"}}}, nil)
	if err != nil || !strings.Contains(fit.String(), "kij offset = 0.02") {
		t.Errorf("got %v, %v", fit, err)
	}
	sweep, err := shifted.SweepKij(0, 1, 0, 0.01)
	if err != nil || sweep.Parameter != "kij offset" || !strings.Contains(result.String(), "plus an offset of 0.02") {
		t.Errorf("got %v, %v and %v", sweep, err, result)
	}
}

func TestAPairThatCannotBePredictedNeedsItsOwnKij(t *testing.T) {
	wantError(t, namedBinary(t, "methane", "ethanol", 0.5).WithEOS("E-PPR78").Err(), `no groups for "ethanol"`, "WithKij")
	gas := mustMix(t, Spec{Components: []string{"methane", "O2", "N2"}, Z: []float64{8, 1, 1}})
	wantError(t, gas.WithEOS("E-PPR78").Err(), "methane–oxygen (pair 0, 1)", `"CH4" and "O2"`)
	if text := gas.WithAdded("CO2", 0.3).String(); !strings.Contains(text, "once you have set the pairs that it does not cover: methane–oxygen") {
		t.Errorf("the notice promises a call that fails:\n%s", text)
	}
	if err := gas.WithAdded("ethanol", 0.1).WithEOS("E-PPR78").Err(); strings.Count(fmt.Sprint(err), "ethanol") != 1 {
		t.Errorf("got %v, want a component without groups named once", err)
	}
	mended := gas.WithKij(0, 1, 0.05).WithEOS("E-PPR78")
	if kij := kijAt(t, mended, 150); !near(kij[0][1], 0.05, 1e-12) || kij[0][2] < 0.02 || !strings.Contains(mended.String(), "constant given: methane–oxygen 0.05") {
		t.Errorf("got %v for %v", kij, mended)
	}
}

func TestTheForecastIsWhatTheCallGives(t *testing.T) {
	m := namedBinary(t, "CO2", "n-decane", 0.9)
	result, predicted := mustFind(t, m), m.WithEOS("E-PPR78")
	before, after := result.Points[0], mustFind(t, predicted).Points[0]
	for _, want := range []string{
		fmt.Sprintf("kij = %.3f for carbon dioxide–n-decane", kijAt(t, predicted, after.T)[0][1]),
		fmt.Sprintf("by %+.1f K", after.T-before.T), fmt.Sprintf("to %.1f K", after.T), `WithEOS("E-PPR78")`,
	} {
		if !strings.Contains(result.KijForecast(), want) || !strings.Contains(result.String(), want) {
			t.Errorf("%q is not in %v", want, result)
		}
	}
	if forecast := mustFind(t, namedBinary(t, "methane", "H2S", 0.6)).KijForecast(); !strings.Contains(forecast, "leave no critical point") {
		t.Errorf("got %q", forecast)
	}
	for _, quiet := range []*Mixture{m.WithKij(0, 1, 0), predicted, m.WithEOS("PC-SAFT"), m.WithZ(1, 0), namedBinary(t, "CO2", "ethanol", 0.5)} {
		if text := mustFind(t, quiet).String(); strings.Contains(text, "predicts") {
			t.Errorf("got %s", text)
		}
	}
}
