package display

import (
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"critlab/numerics"
	"critlab/thermo"
)

// saved returns the records of value's CSV, headings first.
func saved(t *testing.T, value any, headings ...string) [][]string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a.csv")
	if err := Save(value, path, headings...); err != nil {
		t.Fatal(err)
	}
	text := strings.TrimPrefix(string(succeeded(os.ReadFile(path))), "\ufeff")
	return succeeded(csv.NewReader(strings.NewReader(text)).ReadAll())
}

func succeeded[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func diagramPoints(d *thermo.Diagram) (count int) {
	for _, line := range d.Lines {
		count += len(line.Points)
	}
	lines := succeeded(d.PhaseLines())
	for _, line := range lines.ThreePhase {
		count += 3 * len(line.Points) // a row for each phase
	}
	return count + 2*len(d.EndPoints) + len(d.Points) + len(d.VapourPressures[0]) + len(d.VapourPressures[1])
}

func TestCSVHasEveryPointOfAMixturesResults(t *testing.T) {
	mix := succeeded(thermo.NewMixture(thermo.Spec{Components: []string{"methane", "H2S"}, Z: []float64{0.51, 0.49}, Kij: 0.08}))
	result, diagram := succeeded(mix.CriticalPoints()), mix.Diagram()
	diagrams, sweep := succeeded(mix.SweepDiagrams(0, 0.08)), succeeded(mix.SweepKij(0, 1, 0.07, 0.1))
	plane := succeeded(mix.TangentPlane(result.Points[0]))
	both := diagramPoints(diagrams.Diagrams[0]) + diagramPoints(diagrams.Diagrams[1])
	last := diagram.Lines[0].Points[len(diagram.Lines[0].Points)-1]
	for _, test := range []struct {
		value any
		rows  int
		T     float64 // in some row, with every digit
	}{
		{diagram, diagramPoints(diagram), last.T},
		{diagrams, both, last.T},
		{diagrams.Diagrams, both, diagram.EndPoints[0].T},
		{sweep, len(slices.Concat(sweep.Branches...)) + len(sweep.Merges), sweep.Merges[0].T},
		{succeeded(mix.Basins("damped-newton", &thermo.BasinSettings{Size: 12})), 144, result.Points[0].T},
		{[]any{result, succeeded(mix.WithKij(0, 1, 0.1).CriticalPoints())}, 3, result.Points[1].T},
		{plane, len(plane.X), plane.Distance[7]},
	} {
		records := saved(t, test.value)
		if len(records)-1 != test.rows || !slices.Contains(slices.Concat(records...), fmt.Sprint(test.T)) {
			t.Errorf("%T: got %d rows under %q, want %d with %v among them", test.value, len(records)-1, records[0], test.rows, test.T)
		}
	}
}

func TestCSVHasEveryPointOfTheStages(t *testing.T) {
	side := numerics.Axis{Min: -2, Max: 2}
	cusp := numerics.Map{X: side, Y: side, F: func(x, y float64) (float64, float64) { return x, y*y*y - x*y }}
	signs := numerics.SignMap(cusp, &numerics.GridSettings{Columns: 30, Rows: 20})
	curves := numerics.CriticalCurves(signs, nil)
	bank := succeeded(numerics.NewBank(curves, numerics.Point{X: 1, Y: 0.1}, nil))
	inversion := succeeded(numerics.Solve(cusp, bank.Target, nil))
	steps := 0
	for _, found := range inversion.PreImages {
		steps += 1 + len(found.Path.Domain)
	}
	for _, path := range inversion.Blocked {
		steps += len(path.Domain)
	}
	for value, rows := range map[any]int{
		signs: 600, curves: len(curves.Folds[0].Points), curves.Images(): len(curves.Folds[0].Points),
		bank: len(bank.Points), inversion: steps,
	} {
		if got := len(saved(t, value)) - 1; got != rows || rows < 3 {
			t.Errorf("%T: got %d rows, want %d", value, got, rows)
		}
	}
}

func TestRowsAreRowsAndColumnsAreColumns(t *testing.T) {
	xs, ys := []float64{1, 2, 3}, []float64{4, 5, 6}
	for want, got := range map[string][][]string{
		"[[Column 1 Column 2 Column 3] [1 2 3] [4 5 6]]": saved(t, [][]float64{xs, ys}),
		"[[a b c] [1 2 3]]":        saved(t, mat.NewDense(1, 3, xs), "a", "b", "c"),
		"[[x y] [1 4] [2 5] [3 ]]": saved(t, Columns(xs, ys[:2]), "x", "y"),
		"[[x y]]":                  saved(t, [][]float64{}, "x", "y"),
	} {
		if fmt.Sprint(got) != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

func TestNoFileIsWrittenWithLessThanTheData(t *testing.T) {
	loop := []any{0}
	loop[0] = loop
	for _, test := range []struct {
		value any
		want  string
	}{
		{[][]float64{{1, 2, 3}, {4, 5, 6}}, "display.Columns"},
		{[][]any{{1, loop}}, "contains itself"},
		{[]*thermo.Result{nil}, "item 0: the *thermo.Result is nil"},
		{new(thermo.Diagram), "the diagram is empty"},
		{nil, "planeplot.Lines"},
	} {
		path := filepath.Join(t.TempDir(), "a.csv")
		err := Save(test.value, path, "x", "y")
		if _, absent := os.Stat(path); err == nil || !strings.Contains(err.Error(), test.want) || absent == nil {
			t.Errorf("%T: got %v, want %q and no file", test.value, err, test.want)
		}
	}
}

func TestPlot(t *testing.T) {
	p := newPage(t)
	if err := Plot([]float64{1, 2, 3}, []float64{4, math.NaN(), 6}, "z1", "T (K)", "Mine"); err != nil {
		t.Fatal(err)
	}
	for want, err := range map[string]error{
		"x has 1 values and y has 0": Plot([]float64{1}, nil),
		"empty":                      Plot(nil, nil),
		"NaN":                        Plot([]float64{1}, []float64{math.Inf(1)}),
		"4 labels":                   Plot([]float64{1}, []float64{1}, "", "", "", ""),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if len(p.bundles) != 1 || p.bundles[0].PNG == nil || p.bundles[0].Text != "[picture] Mine\nAxes: T (K) against z1" {
		t.Errorf("got %d outputs, the first %q", len(p.bundles), p.bundles[0].Text)
	}
}
