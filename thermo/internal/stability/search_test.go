package stability

import (
	"math"
	"testing"

	"critlab/thermo/internal/critical"
	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/models"
	"critlab/thermo/internal/models/modeltest"
)

var (
	methane = eos.Pure{Tc: 190.56, Pc: 4599e3, Omega: 0.011}
	h2s     = eos.Pure{Tc: 373.1, Pc: 9000e3, Omega: 0.081}
	water   = eos.Pure{Tc: 647.1, Pc: 22064e3, Omega: 0.344}
)

func TestSearchFindsAWellOnBothSidesOfThePlane(t *testing.T) {
	const T, P = 300, 5e6
	model := modeltest.Cubic(models.Cubics[0], []eos.Pure{methane, h2s, water}, [][]float64{{0, 0.08, 0.5}, {0.08, 0, 0.1}, {0.5, 0.1, 0}}, nil)
	test, fluid, heights := NewTest(model), model.NewFluid(), []float64{}
	for _, trace := range []float64{1e-4, 1e-2} {
		z, lnZ, lnF := []float64{0.99 - trace, 0.01, trace}, make([]float64, 3), make([]float64, 3)
		fluid.Set(T, z)
		_, light := fluid.Packings(P)
		fluid.SetPacking(light)
		fluid.LnHenry(lnF)
		for i := range z {
			lnZ[i] = math.Log(z[i])
			lnF[i] += lnZ[i]
		}
		test.Reset(T, P, lnF)
		test.Touches(z, lnZ, fluid.Volume(), light)
		well := test.Search()
		if well == nil || well.Z[2] < 0.99 {
			t.Fatalf("with %g of water: got %+v, want liquid water", trace, well)
		}
		heights = append(heights, well.Distance)
	}
	// The gas is nearly an ideal solution, so the height falls by the logarithm of the ratio.
	if !(heights[0] > 0 && heights[1] < 0 && math.Abs(heights[0]-heights[1]-math.Log(100)) < 0.05) {
		t.Errorf("got the heights %v", heights)
	}
}

// BenchmarkRivalOfABinary shows what the covering search gains over descents.
func BenchmarkRivalOfABinary(b *testing.B) {
	s := critical.System{Model: modeltest.Cubic(models.Cubics[0], []eos.Pure{methane, h2s}, [][]float64{{0, 0.08}, {0.08, 0}}, nil), Z: []float64{0.3, 0.7}}
	root, ok := s.Lightest()
	if !ok {
		b.Fatal("no critical point")
	}
	b.Run("covering", func(b *testing.B) {
		for b.Loop() {
			BinaryRival(s.Model, s.Z[0], s.Z[1], root.T, root.V)
		}
	})
	b.Run("descents", func(b *testing.B) {
		for b.Loop() {
			_, _ = generalRival(s.Scope, s.Model, s.Z, root.T, root.V)
		}
	})
}
