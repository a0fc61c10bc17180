package scalar

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"critlab/internal/solve"
)

func withRoots(roots []float64) Quartic {
	p := Quartic{1}
	for _, root := range roots {
		for k := len(p) - 1; k > 0; k-- {
			p[k] = p[k-1] - root*p[k]
		}
		p[0] *= -root
	}
	return p
}

func TestQuarticRootsFindsAllInTheInterval(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		// Distinct multiples of 1/64, of which none lies on an end.
		var all []float64
		for _, k := range random.Perm(128)[:1+random.IntN(4)] {
			all = append(all, float64(k)/64-0.5+1.0/128)
		}
		p := withRoots(all)
		want := slices.DeleteFunc(slices.Sorted(slices.Values(all)), func(x float64) bool { return x < 0 || x > 1 })
		roots, count := p.Roots(0, 1)
		if !slices.EqualFunc(roots[:count], want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
			t.Fatalf("roots %v: got %v, want %v", all, roots[:count], want)
		}
	}
}

func TestQuarticRootsSeparatesACloseRootPair(t *testing.T) {
	p := withRoots([]float64{0.5, 0.500001, 2, -1})
	if roots, count := p.Roots(0, 1); count != 2 || math.Abs(roots[1]-roots[0]-1e-6) > 1e-9 {
		t.Errorf("got %v, want 0.5 and 0.500001", roots[:count])
	}
}

func BenchmarkOnlyRoot(b *testing.B) {
	p := withRoots([]float64{0.37, 1.4, 2, -1})
	b.Run("Halley", func(b *testing.B) {
		for b.Loop() {
			p.onlyRoot(0, 1, p.At(0), p.At(1), 0)
		}
	})
	b.Run("solve.Root", func(b *testing.B) {
		for b.Loop() {
			solve.Root(p.At, 0, 1, p.At(0), p.At(1), 1e-15)
		}
	})
}
