package proof

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"critlab/internal/task"
	"critlab/thermo/internal/interval"
)

// planted has its roots where the curve y = y0 + slope·(x − x0) + bend·(x − x0)²
// meets the given x, the first of which is x0. The second function runs close
// beside the first, as the cubic form does beside the spinodal.
type planted struct {
	xs              []float64
	y0, slope, bend float64
	// lift takes a double root off the curve.
	lift float64
}

func (p planted) yAt(x float64) float64 {
	return p.y0 + (x-p.xs[0])*(p.slope+p.bend*(x-p.xs[0]))
}

func (p planted) enclose(b Box, bySign bool) (f [2]interval.Taylor, reason Reason, ok bool) {
	x, y := interval.Variable(b.X, interval.X), interval.Variable(b.Y, interval.Y)
	along := x.Shift(-p.xs[0])
	f[0] = y.Shift(-p.y0).Sub(along.Mul(along.Scale(p.bend).Shift(p.slope))).Mul(x.Exp())
	if bySign && f[0].Range().Nonzero() {
		return f, Outside, false
	}
	product := interval.Constant(interval.Exact(1))
	for _, root := range p.xs {
		product = product.Mul(x.Shift(-root))
	}
	// The shifts by 1 bring in rounding errors of an ordinary size.
	f[1] = product.Shift(p.lift).Shift(1).Add(f[0].Mul(y.Exp())).Shift(-1)
	return f, Singular, true
}

func (p planted) measure(b Box) (r roughness) {
	f, _, _ := p.enclose(b, false)
	r.add(&f[0])
	r.add(&f[1])
	return r
}

var square = Box{interval.Interval{Lo: -1, Hi: 1}, interval.Interval{Lo: -1, Hi: 1}}

func (p planted) search() search {
	return search{window: square, narrowest: narrowestState, budget: 50_000, newJudge: func() func(Box) verdict {
		return func(b Box) verdict { return judge(p, b) }
	}}
}

// solve checks what must hold whatever is decided: the tiles fill the window,
// each enclosure holds one planted root, and no root is in an excluded tile.
func (p planted) solve(t *testing.T) (enclosed int, undecided []Tile) {
	t.Helper()
	covered, err := p.search().cover()
	if err != nil {
		t.Fatal(err)
	}
	roots, unclear := distinct(covered.roots, square)
	undecided = Undecided(append(unclear, covered.tiles...))
	var area float64
	for _, tile := range covered.tiles {
		area += width(tile.X) * width(tile.Y)
	}
	if math.Abs(area-4) > 1e-12 {
		t.Errorf("%+v: the tiles cover %v of 4", p, area)
	}
	if p.lift != 0 {
		return len(roots), undecided
	}
	holds := func(b Box, x float64) bool { return b.X.Contains(x) && !b.Y.Apart(interval.Around(p.yAt(x), 1e-15)) }
	for _, r := range roots {
		if inside := slices.DeleteFunc(slices.Clone(p.xs), func(x float64) bool { return !holds(r.alone, x) }); len(inside) != 1 || !holds(r.tight, inside[0]) {
			t.Errorf("%+v: %v is said to be alone, but holds %v", p, *r, inside)
		}
	}
	for _, x := range p.xs {
		isEnclosed := slices.ContainsFunc(roots, func(r *root) bool { return holds(r.tight, x) })
		if !isEnclosed && !slices.ContainsFunc(undecided, func(u Tile) bool { return holds(u.Box, x) }) {
			t.Errorf("%+v: the root at %v is lost", p, x)
		}
	}
	return len(roots), undecided
}

func TestARootOnAnEdgeIsFoundOnce(t *testing.T) {
	// Boxes end at 0, at ±0.5 and so on; the window ends at ±1.
	for _, at := range [][2]float64{{0, 0}, {0, 0.3}, {0.3, 0.5}, {0.5, -0.25}, {1, 0.1}, {-1, -1}, {0x1p-20, 0.75}, {math.Nextafter(0.5, 1), 0}} {
		for _, slope := range []float64{0, 0.7, -40} {
			p := planted{xs: []float64{at[0]}, y0: at[1], slope: slope, bend: 0.5}
			if enclosed, undecided := p.solve(t); enclosed != 1 || undecided != nil {
				t.Errorf("%+v: got %d roots, and %v undecided", p, enclosed, undecided)
			}
		}
	}
}

func TestCloseRootsAreFoundOrUndecided(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, gap := range []float64{1e-2, 1e-5, 1e-6, 1e-7, 1e-8, 1e-10, 1e-14, 0} {
		for trial := range 12 {
			x := random.Float64() - 0.5
			if trial%3 == 0 {
				x = 0.25 - gap/2*float64(trial%2) // on an edge, or on both sides of it
			}
			p := planted{xs: []float64{x, x + gap}, y0: random.Float64() - 0.5, slope: 4*random.Float64() - 2, bend: random.Float64()}
			switch enclosed, undecided := p.solve(t); {
			case gap >= 1e-6 && (enclosed != 2 || undecided != nil):
				t.Errorf("%+v: got %d roots, and %v undecided", p, enclosed, undecided)
			case gap <= 1e-10 && (enclosed != 0 || len(undecided) != 1 || width(undecided[0].X) > 1e-6):
				t.Errorf("%+v: got %d roots and %v undecided, want one tiny region", p, enclosed, undecided)
			}
		}
	}
}

func TestThreeCloseRootsAndANearMiss(t *testing.T) {
	three := planted{xs: []float64{0.2, 0.201, 0.199}, y0: 0.1, slope: 1}
	if enclosed, undecided := three.solve(t); enclosed != 3 || undecided != nil {
		t.Errorf("got %d of three roots, and %v undecided", enclosed, undecided)
	}
	miss := planted{xs: []float64{0.2, 0.2}, y0: 0.1, slope: 1, lift: 1e-12}
	if enclosed, undecided := miss.solve(t); enclosed != 0 || undecided != nil {
		t.Errorf("a near miss gives %d roots, and %v undecided", enclosed, undecided)
	}
}

func TestASmallBudgetLeavesTheRestUndecided(t *testing.T) {
	s := planted{xs: []float64{0.2, 0.2001}, slope: 1}.search()
	s.budget = 20
	covered, _ := s.cover()
	regions := Undecided(covered.tiles)
	if covered.examined > s.budget || len(regions) != 1 || regions[0].Reason != OverBudget || !regions[0].X.Contains(0.2) {
		t.Errorf("%d boxes leave %v", covered.examined, regions)
	}
}

func TestTheNumberOfCoresChangesNothing(t *testing.T) {
	s := planted{xs: []float64{0.2, 0.2, 0.2}, slope: 1}.search()
	s.budget = 3000
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	want, _ := s.cover()
	runtime.GOMAXPROCS(4)
	if got, _ := s.cover(); !reflect.DeepEqual(got, want) {
		t.Errorf("four cores examine %d boxes, and one %d", got.examined, want.examined)
	}
}

func TestAnInterruptStopsTheSearchAtOnce(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	var watched *task.Task
	defer task.Host(ctx, func(started *task.Task) {
		if watched == nil {
			watched = started
		}
	})()
	const stopAt = 1000
	s := search{window: square, budget: 1 << 20, newJudge: func() func(Box) verdict {
		return func(Box) verdict {
			if watched.Progress().Done >= stopAt {
				cancel()
			}
			return verdict{reason: Singular, halve: interval.X}
		}
	}}
	if _, err := s.cover(); !errors.Is(err, task.ErrInterrupted) || watched.Progress().Done > 2*stopAt || !watched.Progress().Finished {
		t.Errorf("got %v after %+v", err, watched.Progress())
	}
}
