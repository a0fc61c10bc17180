package thermo

import (
	"fmt"
	"math"
	"testing"
)

// alkaneLike returns a gas of count components, from methane-like to decane-like.
func alkaneLike(t testing.TB, count int) *Mixture {
	t.Helper()
	spec := Spec{KijMatrix: make([][]float64, count)}
	for i := range count {
		heavy := float64(i) / float64(count-1)
		spec.Custom = append(spec.Custom, Component{
			Name: fmt.Sprint("cut ", i), Tc: 190 + 430*heavy, Pc: 4.6e6 - 2.5e6*heavy, Omega: 0.01 + 0.48*heavy,
		})
		spec.Z = append(spec.Z, math.Exp(-4*heavy))
		spec.KijMatrix[i] = make([]float64, count)
		for j := range i {
			k := 0.04 * float64(i-j) / float64(count)
			spec.KijMatrix[i][j], spec.KijMatrix[j][i] = k, k
		}
	}
	return mustMix(t, spec)
}

func BenchmarkCriticalPointNear(b *testing.B) {
	m := mustMix(b, Spec{Components: []string{"ethane", "methane"}, Z: []float64{0.9, 0.1}, Kij: 0.0026})
	b.ReportAllocs()
	for b.Loop() {
		if _, err := m.CriticalPointNear(294, 1.55e-4); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkCriticalPointsOfSourGas(b *testing.B) {
	m := sourGas(b)
	b.ReportAllocs()
	for b.Loop() {
		mustFind(b, m)
	}
}

func BenchmarkCriticalPointsUnderWongSandler(b *testing.B) {
	m := mustMix(b, Spec{
		Components: []string{"methane", "ethanol"}, Z: []float64{0.2, 0.8},
		WongSandler: &WongSandler{Alpha: 0.3, G: [][]float64{{0, 165}, {238, 0}}},
	})
	for b.Loop() {
		mustFind(b, m)
	}
}

func BenchmarkManyComponents(b *testing.B) {
	for _, count := range []int{5, 10, 50, 100} {
		m := alkaneLike(b, count)
		b.Run(fmt.Sprint("VapourLiquidPoint/", count), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := m.VapourLiquidPoint(); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run(fmt.Sprint("CriticalPoints/", count), func(b *testing.B) {
			for b.Loop() {
				mustFind(b, m)
			}
		})
	}
}
