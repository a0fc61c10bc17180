package thermo

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestFitOfMassFractionsThatOnlyACommentNames(t *testing.T) {
	data, err := ParseCriticalData(`# Critical points of methane + H2S, compositions in mass fractions
methane,T (K),P (MPa)
0.0242,367.9,9.59
0.0497,361.6,10.19
0.0767,355.4,10.69
0.1053,348.3,11.29
0.1356,341.1,11.95
0.2022,323.7,13.01
0.2388,312.1,13.5`)
	if err != nil {
		t.Fatal(err)
	}
	reversed := mustMix(t, Spec{Components: []string{"H2S", "methane"}, Z: []float64{1, 1}})
	for _, m := range []*Mixture{sourGas(t), reversed} {
		fit := mustFit(t, m, data, nil)
		if math.Abs(fit.Kij-0.070) > 5e-4 {
			t.Errorf("got %v, want kij = 0.070", fit)
		}
		expectText(t, fit, "gives mass fractions", "as line 1 says")
	}
	for i := range data.Rows {
		data.Rows[i].Of = ""
	}
	_, err = reversed.FitKij(data, nil)
	expectErrorWith(t, "FitKij", err, "fits far better as that of methane")
}

// manyRows returns noisy critical points of the sour gas with methane up to zMax.
func manyRows(t testing.TB, count int, zMax float64) *CriticalData {
	data := &CriticalData{}
	for _, z := range floats.Span(make([]float64, count), 0.01, zMax) {
		p := mustFind(t, sourGas(t).WithZ(z, 1-z)).Points[0]
		data.Rows = append(data.Rows, DataRow{Z: z, T: p.T, P: p.P})
	}
	return withNoise(data, rand.New(rand.NewPCG(5, 6)), 0.3, 0.005)
}

func TestManyRowsFitAsIfEachWereSearched(t *testing.T) {
	// At 0.52 the line is about to turn back, so rows lose their point at a slightly larger kij.
	for _, zMax := range []float64{0.4, 0.52} {
		data := manyRows(t, 100, zMax)
		data.Rows[17].P *= 1.1
		problem, err := sourGas(t).fitProblem(data.Rows, &FitSettings{})
		if err != nil {
			t.Fatal(err)
		}
		problem.Follow = nil
		want, err := problem.Solve()
		if err != nil {
			t.Fatal(err)
		}
		got := mustFit(t, sourGas(t), data, nil)
		if math.Abs(got.Kij-want.Kij) > 1e-6 || !near(got.StdErr, want.StdErr, 1e-3) || !got.Rows[17].Outlier {
			t.Errorf("up to %g: got kij = %g ± %g, want %g ± %g and an outlier", zMax, got.Kij, got.StdErr, want.Kij, want.StdErr)
		}
	}
}

func BenchmarkFitOfAThousandRows(b *testing.B) {
	withOutlier := manyRows(b, 1000, 0.52)
	withOutlier.Rows[500].T += 20
	for name, data := range map[string]*CriticalData{"plain": manyRows(b, 1000, 0.4), "outlier and turning point": withOutlier} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := sourGas(b).FitKij(data, nil); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
