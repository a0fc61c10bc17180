package numerics

import (
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func TestCriticalCurves(t *testing.T) {
	declared := window(func(x, y float64) (float64, float64) { return x + 1/(4*x), y }, 1)
	declared.Pole = func(x, _ float64) float64 { return x }
	third := 0.25 * math.Sqrt(3)
	for _, c := range []struct {
		name                         string
		m                            Map
		folds, closed, poles, sheets int
		length                       float64
		cusps                        []Point
		off                          func(x, y float64) float64 // zero on the curves
	}{
		{"p³ − 3p", cubic, 2, 0, 0, 3, 12, nil, func(x, _ float64) float64 { return x*x - 1 }},
		{"fold", fold, 1, 0, 0, 2, 4, nil, func(_, y float64) float64 { return y }},
		{"cusp", whitney, 1, 0, 0, 2, 4.4657, []Point{{0, 0}}, func(x, y float64) float64 { return x - 3*y*y }},
		{"z² + z̄", deltoid, 1, 1, 0, 2, math.Pi, []Point{{0.5, 0}, {-0.25, third}, {-0.25, -third}},
			func(x, y float64) float64 { return math.Hypot(x, y) - 0.5 }},
		{"crossing folds", window(func(x, y float64) (float64, float64) { return x * x, y * y }, 1), 2, 0, 0, 4, 4, nil,
			func(x, y float64) float64 { return x * y }},
		{"a triple zero of det J", withJacobian(window(func(x, y float64) (float64, float64) { return x * x * x * x, y }, 1),
			func(x, _ float64) (a, b, c, d float64) { return 4 * x * x * x, 0, 0, 1 }), 1, 0, 0, 2, 2, nil, func(x, _ float64) float64 { return x }},
		{"folds beside a pole", declared, 2, 0, 1, 4, 4, nil, func(x, _ float64) float64 { return x*x - 0.25 }},
		{"det J changes sign through a pole", window(func(x, y float64) (float64, float64) { return 1 / (x * x), y }, 1), 0, 0, 1, 2, 0, nil, nil},
		{"a round pole", window(func(x, y float64) (float64, float64) { return x / (x*x + y*y - 1), y / (x*x + y*y - 1) }, 2), 0, 0, 1, 2, 0, nil, nil},
		{"a fold that ends at NaN", window(func(x, y float64) (float64, float64) { return x + 0*math.Sqrt(x), y * y }, 1), 1, 0, 0, 2, 1, nil,
			func(_, y float64) float64 { return y }},
	} {
		bothWays(t, c.name, c.m, func(t *testing.T, m Map) {
			curves := CriticalCurves(SignMap(m, nil), nil)
			if err := curves.Err(); err != nil {
				t.Fatal(err)
			}
			var cusps []PreImage
			closed, length := 0, 0.0
			for _, curve := range curves.Folds {
				if curve.Closed && curve.Points[0] == curve.Points[len(curve.Points)-1] {
					closed++
				}
				for _, cusp := range curve.Cusps {
					cusps = append(cusps, PreImage{Point: cusp})
				}
				for k, p := range curve.Points {
					if length += p.vec().distance(curve.Points[max(k-1, 0)].vec()); math.Abs(c.off(p.X, p.Y)) > 1e-4 {
						t.Fatalf("got %v, which is not on a critical curve", p)
					}
				}
			}
			if len(curves.Folds) != c.folds || closed != c.closed || len(curves.Poles) != c.poles ||
				curves.Signs.Sheets != c.sheets || math.Abs(length-c.length) > 0.002*c.length {
				t.Errorf("got %v, %d sheets, length %g\nwant %d curves (%d closed), %d poles, %d sheets, length %g",
					curves, curves.Signs.Sheets, length, c.folds, c.closed, c.poles, c.sheets, c.length)
			}
			checkPreImages(t, &Inversion{PreImages: cusps}, c.cusps, 1e-4)
		})
	}
}

func TestNoiseIsReportedNotHidden(t *testing.T) {
	curves := CriticalCurves(SignMap(window(func(x, y float64) (float64, float64) { return 1e9 + x*x, y }, 1), nil), nil)
	if len(curves.Untraced) == 0 || !strings.Contains(curves.String(), "could not be followed") {
		t.Errorf("got %v, want a word on the sign changes left over", curves)
	}
}

func TestSignMap(t *testing.T) {
	signs := SignMap(deltoid, &GridSettings{Columns: 30, Rows: 20})
	if len(signs.X) != 30 || len(signs.Y) != 20 || signs.X[0] != -2 || signs.Y[19] != 2 {
		t.Fatalf("got lines %v and %v, want 30 and 20 from −2 to 2", signs.X, signs.Y)
	}
	for j, y := range signs.Y {
		for i, x := range signs.X {
			sign, sheet := int8(1), int32(1)
			if math.Hypot(x, y) < 0.5 {
				sign, sheet = -1, 2
			}
			if f1, f2 := deltoid.F(x, y); signs.Sign[j][i] != sign || signs.Sheet[j][i] != sheet || signs.F1[j][i] != f1 || signs.F2[j][i] != f2 {
				t.Fatalf("at (%g, %g): got sign %d on sheet %d, want %d on %d", x, y, signs.Sign[j][i], signs.Sheet[j][i], sign, sheet)
			}
		}
	}
}

func TestImageOfTheCusp(t *testing.T) {
	images := CriticalCurves(SignMap(whitney, nil), nil).Images()
	if len(images.Folds) != 1 || len(images.Folds[0].Cusps) != 1 {
		t.Fatalf("got %v, want one image with one cusp", images)
	}
	for _, q := range images.Folds[0].Points {
		if off := 4*q.X*q.X*q.X - 27*q.Y*q.Y; math.Abs(off) > 1e-8 {
			t.Fatalf("got %v, off 4u³ = 27v² by %g", q, off)
		}
	}
}

func TestCurvesDoNotDependOnTheNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for name, m := range map[string]Map{
		"z² + z̄":        deltoid,
		"crossing folds": window(func(x, y float64) (float64, float64) { return math.Sin(x), math.Sin(y) }, 5),
		"many loops":     window(func(x, y float64) (float64, float64) { return x + 2*math.Sin(x*y), y + math.Cos(3*x) }, 3),
	} {
		signs := SignMap(m, nil)
		runtime.GOMAXPROCS(1)
		want := CriticalCurves(signs, nil)
		runtime.GOMAXPROCS(8)
		got := CriticalCurves(signs, nil)
		if len(want.Folds) == 0 || !reflect.DeepEqual(got.Folds, want.Folds) || !reflect.DeepEqual(got.Untraced, want.Untraced) {
			t.Errorf("%s: got %v on 8 cores, want exactly the %v of one", name, got, want)
		}
	}
}

func TestACurveThatEndsOnTheEdgeIsTracedOnce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 12 {
		a, b, c := 3*random.Float64(), 3*random.Float64(), 3*random.Float64()
		m := window(func(x, y float64) (float64, float64) { return x + 2*math.Sin(a*x*y+y), y + 2*math.Cos(b*x+c) }, 2)
		var ends []Point
		for _, curve := range CriticalCurves(SignMap(m, &GridSettings{Columns: 120, Rows: 120}), nil).Folds {
			for _, end := range []Point{curve.Points[0], curve.Points[len(curve.Points)-1]} {
				if !curve.Closed && slices.ContainsFunc(ends, func(p Point) bool { return p.vec().distance(end.vec()) < 1e-5 }) {
					t.Errorf("a, b, c = %v, %v, %v: two curves end at %v", a, b, c, end)
				}
				ends = append(ends, end)
			}
		}
	}
}
