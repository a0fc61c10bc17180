package scalar

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestOuterRootsAreTheFirstAndLastOfAll(t *testing.T) {
	random, counts := rand.New(rand.NewPCG(3, 3)), map[int]int{}
	for range 20000 {
		a, b, c := math.Pow(10, -9*random.Float64()), 1.6*random.Float64()-0.3, 1.6*random.Float64()-0.3
		p := Quartic{-a * b * c, a*b + b*c + a*c, -a - b - c, 1}
		if random.IntN(2) == 0 {
			p[0] += 0.05 * random.NormFloat64()
		}
		roots, count := p.Roots(0, 1)
		first, last := p.OuterRoots(0, 1, random.Float64())
		if counts[count]++; count == 0 && math.IsNaN(first) && math.IsNaN(last) {
			continue
		}
		if count == 0 || !(math.Abs(first/roots[0]-1) < 1e-10 && math.Abs(last/roots[count-1]-1) < 1e-10) {
			t.Errorf("%v: got %v and %v, want the ends of %v", p, first, last, roots[:count])
		}
	}
	if min(counts[0], counts[1], counts[2], counts[3]) < 100 {
		t.Errorf("too few cubics with some number of roots: %v", counts)
	}
}
