package vec

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestExpAgreesWithTheLibrary(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	v := []float64{0, 1e-300, -699.999, 699.999, 705, -740, 710, math.Inf(1), math.Inf(-1), math.NaN()}
	for range 10000 {
		v = append(v, random.NormFloat64()*math.Pow(10, 5*random.Float64()-3))
	}
	got := make([]float64, len(v))
	Exp(got, 1, v)
	for i, x := range v {
		if want := math.Exp(x); got[i] != want && !(math.Abs(got[i]/want-1) < 7e-16) && !(math.IsNaN(x) && math.IsNaN(got[i])) {
			t.Errorf("exp(%v) = %v, want %v", x, got[i], want)
		}
	}
	if got[0] != 1 {
		t.Errorf("exp(0) = %v", got[0])
	}
}

func BenchmarkExp(b *testing.B) {
	v, dst := []float64{-1, -2, -3, -4, -5, -6, -7, -8, -9, -10}, make([]float64, 10)
	b.Run("vec", func(b *testing.B) {
		for b.Loop() {
			Exp(dst, 0.5, v)
		}
	})
	b.Run("math", func(b *testing.B) {
		for b.Loop() {
			for i, x := range v {
				dst[i] = math.Exp(0.5 * x)
			}
		}
	})
}
