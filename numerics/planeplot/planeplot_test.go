package planeplot

import (
	"math"
	"path/filepath"
	"testing"

	"gonum.org/v1/plot"

	"critlab/internal/figure"
	"critlab/internal/figure/figuretest"
	"critlab/numerics"
)

func onSquare(f func(x, y float64) (float64, float64)) numerics.Map {
	side := numerics.Axis{Min: -2, Max: 2}
	return numerics.Map{F: f, X: side, Y: side}
}

// deltoid is z² + z̄: one closed critical curve with three cusps, and four roots.
var deltoid = onSquare(func(x, y float64) (float64, float64) { return x*x - y*y + x, 2*x*y - y })

func solved(t *testing.T, m numerics.Map) *numerics.Inversion {
	t.Helper()
	inv, err := numerics.Solve(m, numerics.Origin, nil)
	if err != nil {
		t.Fatal(err)
	}
	return inv
}

func TestEachStageShowsItsSubject(t *testing.T) {
	inv := solved(t, deltoid)
	roots := []string{"(−1, 0)", "(0, 0)", "(0.5, 0.86603)", "(0.5, −0.86603)"}
	figuretest.Shows(t, SignMap(inv.Curves.Signs), "det J < 0", "det J > 0", "y against x", "!not defined")
	figuretest.Shows(t, SignGrid(inv.Curves), "det J < 0", "det J > 0", "det J = 0")
	figuretest.Shows(t, Curves(inv.Curves), "1 curve", "cusp", "!pole")
	figuretest.Shows(t, Images(inv.Curves.Images()), "cusp", "origin", "!symmetric log")
	figuretest.Shows(t, Bank(inv.Bank), "group 4", "F₂ against F₁", "y against x")
	figuretest.Shows(t, BankImage(inv.Bank), "group 4", "target q = (0, 0)")
	figuretest.Shows(t, BankDomain(inv.Bank), "group 4", "critical curve")
	figuretest.Shows(t, Inversion(inv), append(roots, "path 4")...)
	figuretest.Shows(t, Path(inv, 0), roots[0], "path 1", "!path 2")
	figuretest.Shows(t, Stages(deltoid, numerics.Origin), append(roots, "det J < 0", "bank")...)
	figuretest.Shows(t, Overlay([]*numerics.Inversion{inv}, []string{"first"}, Series{Name: "locus", X: []float64{0, 1}, Y: []float64{0, 1}}),
		"first", "locus", "pre-image")
}

func TestNothingFoundIsStillAPicture(t *testing.T) {
	shifted := onSquare(func(x, y float64) (float64, float64) { return x + 10, y })
	inv := solved(t, shifted)
	figuretest.Shows(t, Curves(inv.Curves), "no curve")
	figuretest.Shows(t, Images(inv.Curves.Images()), "no critical curve")
	figuretest.Shows(t, Bank(inv.Bank), "no point")
	figuretest.Shows(t, Inversion(inv), "no pre-image")
	figuretest.Shows(t, Stages(shifted, numerics.Origin), "no pre-image")
}

func TestLoadedBankIsDrawnWithoutCurves(t *testing.T) {
	path := filepath.Join(t.TempDir(), "bank.json")
	if err := solved(t, deltoid).Bank.Save(path); err != nil {
		t.Fatal(err)
	}
	bank, err := numerics.LoadBank(path)
	if err != nil {
		t.Fatal(err)
	}
	figuretest.Shows(t, Bank(bank), "group 4", "!critical curve")
}

func TestBadInputGivesAnError(t *testing.T) {
	inv := solved(t, deltoid)
	for _, p := range []*plot.Plot{
		SignMap(nil), SignGrid(nil), Curves(nil), Images(nil), Bank(nil), BankImage(nil), BankDomain(new(numerics.Bank)),
		Inversion(nil), Path(new(numerics.Inversion), 0), Overlay(nil, nil), Overlay([]*numerics.Inversion{nil}, []string{"a"}),
	} {
		figuretest.Fails(t, p, "nil or empty")
	}
	figuretest.Fails(t, Curves(numerics.CriticalCurves(numerics.SignMap(numerics.Map{}, nil), nil)), "F is not set")
	figuretest.Fails(t, Stages(numerics.Map{}, numerics.Origin), "F is not set")
	figuretest.Fails(t, Path(inv, 4), "4 pre-images")
	figuretest.Fails(t, Overlay([]*numerics.Inversion{inv}, nil), "one name for each")
	figuretest.Fails(t, Lines("x", "y", Series{X: []float64{1}}), "one Y for each X")
	figuretest.Fails(t, Function(math.Log, -1, 1, 0), "is NaN at -1")
	figuretest.Fails(t, Function(math.Tan, 0, 3, 1), "jumps near 1.571")
	figuretest.Fails(t, Function(math.Sin, 1, 1, 0), "lower end first")
}

func TestFunctionCountsSolutions(t *testing.T) {
	cubic := func(p float64) float64 { return p*p*p - 3*p }
	figuretest.Shows(t, Function(cubic, -2.3, 2.3, 1), "has 3 solutions", "p = −1.53", "p = −0.347", "p = 1.88", "F′ < 0")
	figuretest.Shows(t, Function(cubic, -2.3, 2.3, -2), "has 2 solutions", "p = −2;", "p = 1")
	figuretest.Shows(t, Function(cubic, -2.3, 2.3, 3), "has 1 solution", "p = 2.1")
	figuretest.Shows(t, Function(math.Abs, -1, 2, -1), "has no solution", "critical point")
	figuretest.Shows(t, Function(math.Floor, 0.5, 2.5, 1.5), "has no solution")
	// The values span so many decades that the two roots look like one touching point.
	figuretest.Shows(t, Function(func(p float64) float64 { return math.Cosh(p) - 2 }, -40, 40, 0), "has 2 solutions", "p = 1.32")
	figuretest.Fails(t, Function(func(float64) float64 { return 1 }, 0, 1, 1), "a whole stretch")
}

func TestLinesFitsItsData(t *testing.T) {
	p := Lines("z", "T", Series{Name: "a", X: []float64{0, 1, 2}, Y: []float64{10, 20, math.NaN()}}, Series{Name: "b", X: []float64{0}, Y: []float64{30}})
	figuretest.Shows(t, p, "T against z", "Key: a; b")
	if p.Y.Min > 10 || p.Y.Min < 5 || p.Y.Max < 30 || p.Y.Max > 35 {
		t.Errorf("the view runs from %g to %g, want a little beyond 10 and 30", p.Y.Min, p.Y.Max)
	}
}

func BenchmarkStages(b *testing.B) {
	for b.Loop() {
		if _, err := figure.PNG(Stages(deltoid, numerics.Origin)); err != nil {
			b.Fatal(err)
		}
	}
}

func TestImagesAreLogarithmicOnlyOverManyDecades(t *testing.T) {
	cusp := onSquare(func(x, y float64) (float64, float64) { return x*x*x - x*y, y })
	figuretest.Shows(t, Images(solved(t, cusp).Curves.Images()), "!symmetric log")
	steep := onSquare(func(x, y float64) (float64, float64) { return x*x - 1, math.Sinh(10 * y) })
	figuretest.Shows(t, Images(solved(t, steep).Curves.Images()), "F₂, symmetric log against F₁\n")
}
