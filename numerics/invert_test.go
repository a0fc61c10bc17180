package numerics

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestKnownPreImages(t *testing.T) {
	cos := func(degrees float64) float64 { return 2 * math.Cos(degrees*math.Pi/180) }
	golden := (3 + math.Sqrt(5)) / 2
	overX := window(func(x, y float64) (float64, float64) { return 1 / x, y / x }, 1)
	overX.Pole = func(x, _ float64) float64 { return x }
	// ratio has the paper's trouble: F2 takes every value near the origin, where F1 = 0.
	ratio := window(func(x, y float64) (float64, float64) { return y, (y-x*(x-0.5))/x - 0.2 }, 1)
	ratio.Pole = overX.Pole
	decades := Map{
		F: func(x, y float64) (float64, float64) { return math.Log10(x) + 5, y - 300 },
		X: Axis{Min: 1e-9, Max: 1, Log: true}, Y: Axis{Min: 100, Max: 500},
	}
	for _, c := range []struct {
		name   string
		m      Map
		target Point
		want   []Point
	}{
		{"p³ − 3p = 1", cubic, Point{1, 0}, []Point{{cos(140), 0}, {cos(100), 0}, {cos(20), 0}}},
		{"p³ − 3p = 3", cubic, Point{3, 0}, []Point{{math.Cbrt(golden) + math.Cbrt(1/golden), 0}}},
		{"fold, two", fold, Point{0.5, 1}, []Point{{0.5, -1}, {0.5, 1}}},
		{"fold, none", fold, Point{0.5, -1}, nil},
		{"fold, about to merge", fold, Point{0.5, 1e-10}, []Point{{0.5, -1e-5}, {0.5, 1e-5}}},
		{"fold, just vanished", fold, Point{0.5, -1e-10}, nil},
		{"fold, on the window's edge", fold, Point{2, 1}, []Point{{2, -1}, {2, 1}}},
		{"fold, just outside", fold, Point{2 + 1e-8, 1}, nil},
		{"inside the cusp", whitney, Point{1, 0}, []Point{{1, -1}, {1, 0}, {1, 1}}},
		{"three in one cell", whitney, Point{1e-6, 0}, []Point{{1e-6, -1e-3}, {1e-6, 0}, {1e-6, 1e-3}}},
		{"outside the cusp", whitney, Point{-1, 2}, []Point{{-1, 1}}},
		{"z² + z̄, four", deltoid, Origin, []Point{{0, 0}, {-1, 0}, {0.5, math.Sqrt(0.75)}, {0.5, -math.Sqrt(0.75)}}},
		{"z² + z̄, one of two in the window", deltoid, Point{1.44 + 1.2, 0}, []Point{{1.2, 0}}},
		{"z² + z̄, two", deltoid, Point{0.96, 0}, []Point{{0.6, 0}, {-1.6, 0}}},
		{"z⁷ = 1, one sheet", complexMap(func(z complex128) complex128 { return cmplx.Pow(z, 7) }, 2), Point{1, 0}, rootsOfUnity(7)},
		{"1/z", complexMap(func(z complex128) complex128 { return 1 / z }, 2), Point{0, 2}, []Point{{0, -0.5}}},
		{"pole in both", overX, Point{4, 1}, []Point{{0.25, 0.25}}},
		{"pole in the root's cell", overX, Point{1000, 300}, []Point{{0.001, 0.3}}},
		{"sign change through a pole", overX, Origin, nil},
		{"level curve on the pole", window(func(x, y float64) (float64, float64) { return x, (y + 2) / x }, 1), Origin, nil},
		{"0/0 is no root", ratio, Origin, []Point{{0.3, 0}}},
		{"beside NaN", window(func(x, y float64) (float64, float64) { return math.Log(x), y }, 1), Point{math.Log(1e-4), 0.2}, []Point{{1e-4, 0.2}}},
		{"in a disc", window(func(x, y float64) (float64, float64) { return math.Sqrt(1 - x*x - y*y), y }, 2), Point{0.6, 0}, []Point{{-0.8, 0}, {0.8, 0}}},
		{"log axis", decades, Origin, []Point{{1e-5, 300}}},
		{"huge F", window(func(x, y float64) (float64, float64) { return 1e30 * (x*x - 2), 1e-30 * y }, 2), Origin, []Point{{math.Sqrt2, 0}, {-math.Sqrt2, 0}}},
		{"tiny F is not zero", window(func(x, y float64) (float64, float64) { return 1e-20 * (x*x + 1), 1e-20 * y }, 2), Origin, nil},
	} {
		bothWays(t, c.name, c.m, func(t *testing.T, m Map) {
			inv := mustSolve(t, m, c.target)
			checkPreImages(t, inv, c.want, 1e-10)
			checkPaths(t, inv)
			for _, found := range inv.PreImages {
				if found.Multiple || found.Added {
					t.Errorf("got %v\nwant simple pre-images, reached from the bank", inv)
				}
			}
		})
	}
}

func TestMultiplePreImages(t *testing.T) {
	for _, c := range []struct {
		name      string
		m         Map
		target    Point
		want      []Point
		tolerance float64
	}{
		{"p³ − 3p = −2", cubic, Point{-2, 0}, []Point{{-2, 0}, {1, 0}}, 1e-7},
		{"on the fold", fold, Point{0.3, 0}, []Point{{0.3, 0}}, 1e-7},
		{"on the cusp", whitney, Origin, []Point{{0, 0}}, 1e-5},
		{"on the deltoid's cusp", deltoid, Point{0.75, 0}, []Point{{0.5, 0}, {-1.5, 0}}, 1e-4},
		{"lifted by rounding", window(func(x, y float64) (float64, float64) { return x*x + 1e-17, y }, 1), Origin, []Point{{0, 0}}, 1e-7},
		{"a kink", window(func(x, y float64) (float64, float64) { return math.Abs(x), y }, 2), Origin, []Point{{0, 0}}, 1e-7},
		{"z²", complexMap(func(z complex128) complex128 { return z * z }, 1), Origin, []Point{{0, 0}}, 1e-7},
	} {
		bothWays(t, c.name, c.m, func(t *testing.T, m Map) {
			inv := mustSolve(t, m, c.target)
			checkPreImages(t, inv, c.want, c.tolerance)
			if got := strings.Count(inv.String(), "is multiple"); got != 1 {
				t.Errorf("got %v\nwant one multiple pre-image", inv)
			}
		})
	}
}

// The targets are images of points close to the circle, so each has a pair of
// pre-images about to merge, and lies inside the deltoid, where there are four.
func TestPairsAboutToMerge(t *testing.T) {
	bothWays(t, "z² + z̄", deltoid, func(t *testing.T, m Map) {
		curves := CriticalCurves(SignMap(m, &GridSettings{Columns: 50, Rows: 50}), nil)
		random := rand.New(rand.NewPCG(1, 2))
		for range 200 {
			z := cmplx.Rect(0.5-math.Pow(10, -1-4*random.Float64()), 2*math.Pi*random.Float64())
			var target Point
			target.X, target.Y = m.F(real(z), imag(z))
			bank, err := NewBank(curves, target, nil)
			if err != nil {
				t.Fatal(err)
			}
			inv, err := bank.Invert(m, target)
			if err != nil || len(inv.PreImages) != 4 {
				t.Fatalf("F(%v): got %v, %v; want 4 pre-images", z, inv, err)
			}
			checkPaths(t, inv)
		}
	})
}

func TestRandomPolynomials(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 60 {
		var want []Point
		for range 1 + random.IntN(4) {
			root := Point{1.8*random.Float64() - 0.9, 1.8*random.Float64() - 0.9}
			want = append(want, root, Point{root.X + math.Pow(10, -1-3*random.Float64()), root.Y})
		}
		// Conjugating some factors gives the map folds, and keeps its zeros.
		flips := random.Uint32()
		m := complexMap(func(z complex128) complex128 {
			w := complex(1, 0)
			for k, root := range want {
				factor := z - complex(root.X, root.Y)
				if flips>>k&1 == 1 {
					factor = cmplx.Conj(factor)
				}
				w *= factor
			}
			return w
		}, 1)
		inv, err := Solve(m, Origin, &Settings{Grid: GridSettings{Columns: 60, Rows: 40}})
		if err != nil {
			t.Fatal(err)
		}
		checkPreImages(t, inv, want, 1e-10)
		checkPaths(t, inv)
	}
}

func TestOnlyRoughPointsAreUndecided(t *testing.T) {
	for name, c := range map[string]struct {
		f    func(x, y float64) (float64, float64)
		want []Point
	}{
		"plain poles":    {func(x, y float64) (float64, float64) { return math.Tan(2 * x), y }, nil},
		"0/0":            {func(x, y float64) (float64, float64) { return y, (y - 0.3*(x-0.2)) / (x - 0.2) }, []Point{{0.2, 0}}},
		"infinite slope": {func(x, y float64) (float64, float64) { return math.Cbrt(x - 0.1), y }, []Point{{0.1, 0}}},
	} {
		t.Run(name, func(t *testing.T) {
			var got Inversion
			for _, p := range mustSolve(t, window(c.f, 1), Origin).Undecided {
				got.PreImages = append(got.PreImages, PreImage{Point: p})
			}
			checkPreImages(t, &got, c.want, 2e-3)
		})
	}
}

func TestRootBetweenTheGridAndADeclaredPole(t *testing.T) {
	// In alongside, F2 rises toward the pole at every node, and turns back later.
	alongside := window(func(x, y float64) (float64, float64) { return x - 1e-3, (1 - (y+0.7)*1e-3/x) / (x * x) }, 1)
	alongside.Pole = func(x, _ float64) float64 { return x }
	checkPreImages(t, mustSolve(t, alongside, Origin), []Point{{1e-3, 0.3}}, 1e-10)
}

func TestPoleOfBothComponentsAnywhereInACell(t *testing.T) {
	for _, pole := range []float64{1e-16, -1e-9, 1e-6, 0.1234} {
		m := window(func(x, y float64) (float64, float64) { return 1 / (x - pole), y / (x - pole) }, 1)
		m.Pole = func(x, _ float64) float64 { return x - pole }
		bothWays(t, fmt.Sprint(pole), m, func(t *testing.T, m Map) {
			checkPreImages(t, mustSolve(t, m, Point{4, 1}), []Point{{pole + 0.25, 0.25}}, 1e-12)
		})
	}
}

func TestManyPreImages(t *testing.T) {
	var want []Point
	for i := -6; i <= 6; i++ {
		for j := -6; j <= 6; j++ {
			want = append(want, Point{float64(i) * math.Pi, float64(j) * math.Pi})
		}
	}
	inv := mustSolve(t, window(func(x, y float64) (float64, float64) { return math.Sin(x), math.Sin(y) }, 20), Origin)
	checkPreImages(t, inv, want, 1e-12)
	checkPaths(t, inv)
}

func shiftedCubic(shift float64) Map {
	return window(func(x, y float64) (float64, float64) { return x*x*x - 3*x - shift, y }, 3)
}

func TestBankReuse(t *testing.T) {
	for _, c := range []struct {
		name               string
		built, used        float64
		wantFound, wantNew int
		wantBlocked        bool
	}{
		{"nearby", 1, 1.2, 3, 0, false},
		{"two appear", 2.1, 1.9, 3, 2, false},
		{"two vanish", 1.9, 2.1, 1, 0, true},
		{"empty bank", 100, 1, 3, 3, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			inv, err := mustSolve(t, shiftedCubic(c.built), Origin).Bank.Invert(shiftedCubic(c.used), Origin)
			if err != nil {
				t.Fatal(err)
			}
			checkPaths(t, inv)
			added := strings.Count(inv.String(), "new points were solved")
			blocked := strings.Contains(inv.String(), "stopped at a critical curve.")
			if len(inv.PreImages) != c.wantFound || added != c.wantNew || blocked != c.wantBlocked {
				t.Errorf("got %v\nwant %+v", inv, c)
			}
		})
	}
}

func TestBankNoticesChanges(t *testing.T) {
	shift := 2.1
	m := window(func(x, y float64) (float64, float64) { return x*x*x - 3*x - shift, y }, 3)
	bank := mustSolve(t, m, Origin).Bank
	if inv, err := bank.Invert(m, Origin); err != nil || inv.Curves != bank.Curves {
		t.Errorf("the same map: got %v and new curves, want the bank's own", err)
	}
	if inv, err := bank.Invert(m, Point{-1, 0}); err != nil || len(inv.PreImages) != 3 {
		t.Errorf("another target: got %v, %v; want 3 pre-images", inv, err)
	}
	shift = 1
	if inv, err := bank.Invert(m, Origin); err != nil || len(inv.PreImages) != 3 {
		t.Errorf("a changed variable: got %v, %v; want 3 pre-images", inv, err)
	}
}

func TestPathTakesTheOtherCorner(t *testing.T) {
	// From this start, lowering F1 first leaves the cusp's region of three pre-images.
	start, target := Point{1.5, -0.4}, Point{0.25, 0}
	bank := &Bank{Points: []BankPoint{{Point: start, Group: 1}}}
	inv, err := bank.Invert(whitney, target)
	if err != nil {
		t.Fatal(err)
	}
	checkPreImages(t, inv, []Point{{0.25, -0.5}, {0.25, 0}, {0.25, 0.5}}, 1e-12)
	checkPaths(t, inv)
	if len(inv.Blocked) != 1 || inv.Blocked[0].Obstacle != obstacleFold || inv.PreImages[1].Path.Domain[0] != start {
		t.Errorf("got %v\nwant one blocked path, then one from %v to the middle pre-image", inv, start)
	}
}

func TestPathNeverCrossesAPole(t *testing.T) {
	m := window(func(x, y float64) (float64, float64) { return 1 / x, y }, 1)
	m.Pole = func(x, _ float64) float64 { return x }
	bothWays(t, "1/x", m, func(t *testing.T, m Map) {
		inv, err := mustSolve(t, m, Point{5, 0}).Bank.Invert(m, Point{-5, 0})
		if err != nil {
			t.Fatal(err)
		}
		checkPreImages(t, inv, []Point{{-0.2, 0}}, 1e-12)
		if !inv.PreImages[0].Added || len(inv.Blocked) == 0 {
			t.Errorf("got %v\nwant the bank's paths blocked", inv)
		}
	})
}
