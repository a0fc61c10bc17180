package thermo

import (
	"testing"

	"critlab/thermo/internal/critical"
)

func BenchmarkHundredComponentsUnderWongSandler(b *testing.B) {
	spec := alkaneLike(b, 100).Spec()
	spec.WongSandler = &WongSandler{Alpha: 0.3, G: cloneMatrix(spec.KijMatrix)}
	for _, row := range spec.WongSandler.G {
		for j := range row {
			row[j] *= 3000
		}
	}
	m := mustMix(b, spec)
	points := mustFind(b, m).Points
	b.Run("stability", func(b *testing.B) {
		for b.Loop() {
			for _, p := range points {
				if _, err := m.pointAt(critical.Root{T: p.T, V: p.V}); err != nil {
					b.Fatal(err)
				}
			}
		}
	})
	b.Run("CriticalPoints", func(b *testing.B) {
		for b.Loop() {
			mustFind(b, m)
		}
	})
}
