package thermo

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"critlab/internal/task"
)

var (
	updateSample = flag.Bool("update-sample", false, "rewrite the tutorial's sample data")
	fitTrials    = flag.Int("fit-trials", 25, "noisy data sets with which to check the fit's standard error")
)

// exactData returns the hottest critical point of m at each composition.
func exactData(t *testing.T, m *Mixture, zs ...float64) *CriticalData {
	t.Helper()
	data := &CriticalData{}
	for _, z := range zs {
		p := practicalPoints(mustFind(t, m.WithZ(z, 1-z)).Points)[0]
		data.Rows = append(data.Rows, DataRow{Z: z, T: p.T, P: p.P})
	}
	return data
}

func withNoise(data *CriticalData, random *rand.Rand, sigmaT, relativeSigmaP float64) *CriticalData {
	noisy := &CriticalData{Rows: slices.Clone(data.Rows)}
	for i := range noisy.Rows {
		noisy.Rows[i].T += sigmaT * random.NormFloat64()
		noisy.Rows[i].P *= 1 + relativeSigmaP*random.NormFloat64()
	}
	return noisy
}

func mustFit(t *testing.T, m *Mixture, data *CriticalData, settings *FitSettings) *Fit {
	t.Helper()
	fit, err := m.FitKij(data, settings)
	if err != nil {
		t.Fatal(err)
	}
	return fit
}

func TestFitRecoversKijFromAnyKindOfRow(t *testing.T) {
	wongSandler := &WongSandler{Alpha: 0.9, G: [][]float64{{0, 165.8}, {238.4, 0}}}
	for _, spec := range []Spec{
		{Components: []string{"methane", "H2S"}, Kij: 0.0813},
		{Components: []string{"CO2", "n-butane"}, EOS: "SRK", Kij: -0.0731},
		{Components: []string{"methane", "ethanol"}, EOS: "PRSV", Kij: 0.0417, WongSandler: wongSandler},
	} {
		spec.Z = []float64{1, 1}
		m := mustMix(t, spec)
		for name, change := range map[string]func(*DataRow){
			"T and P":  func(*DataRow) {},
			"T":        func(r *DataRow) { r.P = 0 },
			"P":        func(r *DataRow) { r.T = 0 },
			"reversed": func(r *DataRow) { r.Z, r.Of = 1-r.Z, spec.Components[1] },
		} {
			if spec.WongSandler != nil && name != "T and P" {
				continue // this rule has no closed form, and is slow
			}
			data := exactData(t, m, 0, 0.2, 0.3, 0.4)
			for i := range data.Rows {
				change(&data.Rows[i])
			}
			got := mustFit(t, m.WithKij(0, 1, 0.9), data, nil)
			if math.Abs(got.Kij-spec.Kij) > 1e-7 || got.StdErr > 1e-7 || got.MeanDevT+got.MeanDevP > 1e-7 || got.Mixture.kij[0][1] != got.Kij {
				t.Errorf("%s: got %v, want kij = %g", name, got, spec.Kij)
			}
		}
	}
}

func TestFitStandardErrorIsTheScatterOfKij(t *testing.T) {
	m := sourGas(t)
	exact, random := exactData(t, m, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.38, 0.4), rand.New(rand.NewPCG(3, 4))
	var kijs, variances []float64
	for range *fitTrials {
		fit := mustFit(t, m, withNoise(exact, random, 0.3, 0.01), &FitSettings{Min: 0, Max: 0.2})
		kijs, variances = append(kijs, fit.Kij), append(variances, fit.StdErr*fit.StdErr)
	}
	got, want := math.Sqrt(stat.Mean(variances, nil)), stat.StdDev(kijs, nil)
	t.Logf("standard error %.5f, scatter of kij %.5f", got, want)
	if threeSigma := 3 / math.Sqrt(2*float64(*fitTrials)); !near(got, want, threeSigma) {
		t.Errorf("got the standard error %g, want %g", got, want)
	}
}

func TestFitTakesTheNearestOfSeveralPoints(t *testing.T) {
	data := &CriticalData{Rows: []DataRow{{Z: 0.51, T: 276.2563989}, {Z: 0.51, T: 243.843407}, {Z: 0.52, T: 253.5017861}}}
	if got := mustFit(t, sourGas(t), data, nil); math.Abs(got.Kij-0.08) > 1e-7 || !strings.Contains(got.String(), "several critical points") {
		t.Errorf("got %v, want kij = 0.08 and a note", got)
	}
}

func TestFitTellsOfRowsThatItCannotMatch(t *testing.T) {
	m := sourGas(t)
	for says, extra := range map[string]DataRow{
		"about 50 % away": {Z: 0.25, P: 1.2e6},
		"about to lose":   {Z: 0.53, T: 260, P: 14.3e6},
		"Without the row at z = 0.56, kij = 0.0800": {Z: 0.56, T: 255, P: 14e6},
		"Suspect outliers":                          {Z: 0.25, T: 339, P: 14e6},
	} {
		data := exactData(t, m, 0.1, 0.2, 0.3, 0.35, 0.4, 0.45)
		data.Rows = append(data.Rows, extra)
		if got := mustFit(t, m, data, nil); !strings.Contains(got.String(), says) {
			t.Errorf("got %v, want a note with %q", got, says)
		}
		if got := mustFit(t, m, data, &FitSettings{ExcludeOutliers: true}); math.Abs(got.Kij-0.08) > 1e-7 || got.Rows[6].Used {
			t.Errorf("got %v, want kij = 0.08 without the last row", got)
		}
	}

	data := exactData(t, m, 0.1, 0.3)
	data.Rows = append(data.Rows, DataRow{Z: 0.7, T: 230})
	got := mustFit(t, m, data, &FitSettings{Min: 0.07, Max: 0.1})
	if last := got.Rows[2]; last.Used || last.ModelT != 0 || !strings.Contains(got.String(), "no critical point there") {
		t.Errorf("got %v, want the last row left out in words", got)
	}
}

func TestFitOfOneValueHasNoStandardError(t *testing.T) {
	data := exactData(t, sourGas(t), 0.3)
	if got := mustFit(t, sourGas(t), data, nil); !strings.Contains(got.String(), "From only 2 values") {
		t.Errorf("got %v, want a warning on its standard error", got)
	}
	data.Rows[0].P = 0
	if got := mustFit(t, sourGas(t), data, &FitSettings{Min: 0, Max: 0.2}); !math.IsInf(got.StdErr, 1) || !near(got.Kij, 0.08, 1e-6) {
		t.Errorf("got %v, want kij = 0.08 and no standard error", got)
	}
}

func TestFitPicksItsMixtureFromSeveral(t *testing.T) {
	data, err := ParseCriticalData("system,z1,T (K)\nC1+C2,0.1,299\nH2S+C1,0.49,276.2563989\nH2S+C1,0.7222,336.2008697")
	if err != nil {
		t.Fatal(err)
	}
	if got := mustFit(t, sourGas(t), data, nil); len(got.Rows) != 2 || !near(got.Kij, 0.08, 1e-6) || !near(got.Rows[0].Z, 0.51, 1e-12) {
		t.Errorf("got %v, want two rows and kij = 0.08", got)
	}
}

func TestFitRefusals(t *testing.T) {
	m := sourGas(t)
	sound, mirrored := exactData(t, m, 0.1, 0.2, 0.4), exactData(t, m, 0.1, 0.2, 0.4)
	for i := range mirrored.Rows {
		mirrored.Rows[i].Z = 1 - mirrored.Rows[i].Z
	}
	rows := func(rows ...DataRow) *CriticalData { return &CriticalData{Rows: rows} }
	for _, test := range []struct {
		data     *CriticalData
		settings FitSettings
		says     string
	}{
		{nil, FitSettings{}, "no rows"},
		{mirrored, FitSettings{}, "fits far better as that of hydrogen sulfide"},
		{rows(DataRow{Z: 0.1, T: 300, Of: "CO2"}), FitSettings{}, "the data names CO2"},
		{rows(DataRow{Z: 10, T: 300}), FitSettings{}, "mole fraction from 0 to 1"},
		{rows(DataRow{Z: 0.1, P: 5.3}), FitSettings{}, "no critical pressure"},
		{rows(DataRow{Z: 0.1, T: math.NaN()}), FitSettings{}, "no critical temperature"},
		{rows(DataRow{Z: 0.1}), FitSettings{}, "neither T nor P"},
		{rows(DataRow{Z: 0, T: 373}), FitSettings{}, "no row of a mixed composition"},
		{sound, FitSettings{Min: -0.1, Max: 0.05}, "the end of its range"},
		{sound, FitSettings{Min: 0.1}, "Min below Max"},
		{sound, FitSettings{PressureWeight: -1}, "PressureWeight"},
		{sound, FitSettings{Window: Window{TMin: -1}}, "window"},
	} {
		if got, err := m.FitKij(test.data, &test.settings); err == nil || !strings.Contains(err.Error(), test.says) {
			t.Errorf("got %v, %v, want an error with %q", got, err, test.says)
		}
	}
}

func TestFitCanBeInterrupted(t *testing.T) {
	data := exactData(t, sourGas(t), 0.1, 0.3)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	defer task.Host(ctx, func(started *task.Task) {
		if started.Progress().Label == "fitting kij" {
			cancel()
		}
	})()
	if _, err := sourGas(t).FitKij(data, nil); !errors.Is(err, task.ErrInterrupted) {
		t.Errorf("got %v, want ErrInterrupted", err)
	}
}

const samplePath = "../notebooks/sample-critical-points.csv"

func TestSampleDataIsWhatItSays(t *testing.T) {
	const kij, planted = 0.07, 5
	m := sourGas(t).WithKij(0, 1, kij)
	data := withNoise(exactData(t, m, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.44, 0.48), rand.New(rand.NewPCG(1, 1)), 0.3, 0.005)
	data.Rows[planted].P *= 1.08
	want := "# CALCULATED values for methane + hydrogen sulfide. These are not measurements.\n" +
		"# critlab made them with Peng-Robinson and kij = 0.07 and added seeded normal noise: 0.3 K in T and 0.5 % in P.\n" +
		"# One outlier is planted: the pressure at 30 % methane is 8 % too high.\n" +
		"x_methane,Tc (K),Pc (MPa)\n"
	for _, row := range data.Rows {
		want += fmt.Sprintf("%.2f,%.1f,%.2f\n", row.Z, row.T, row.P/1e6)
	}
	if *updateSample {
		if err := os.WriteFile(samplePath, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if got, err := os.ReadFile(samplePath); strings.ReplaceAll(string(got), "\r", "") != want {
		t.Fatalf("got %s, %v, want %s", got, err, want)
	}

	read, err := ReadCriticalData(samplePath)
	if err != nil {
		t.Fatal(err)
	}
	fit := mustFit(t, m, read, &FitSettings{ExcludeOutliers: true})
	for i, row := range fit.Rows {
		if row.Outlier != (i == planted) || math.Abs(fit.Kij-kij) > 2*fit.StdErr {
			t.Fatalf("got %v, want kij = %g and only the planted outlier", fit, kij)
		}
	}
	t.Log(fit)
}
