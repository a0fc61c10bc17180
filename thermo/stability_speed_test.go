package thermo

import (
	"testing"

	"critlab/thermo/internal/critical"
)

func BenchmarkStabilityOfManyComponentsUnderWongSandler(b *testing.B) {
	spec := alkaneLike(b, 100).Spec()
	spec.WongSandler = &WongSandler{Alpha: 0.3, G: cloneMatrix(spec.KijMatrix)}
	for _, row := range spec.WongSandler.G {
		for j := range row {
			row[j] *= 3000
		}
	}
	m := mustMix(b, spec)
	points := mustFind(b, m).Points
	for b.Loop() {
		for _, p := range points {
			if _, err := m.pointAt(critical.Root{T: p.T, V: p.V}); err != nil {
				b.Fatal(err)
			}
		}
	}
	b.ReportMetric(float64(len(points)), "points")
}
