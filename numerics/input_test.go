package numerics

import (
	"context"
	"errors"
	"math"
	"reflect"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"

	"critlab/internal/task"
)

func TestBadInputNamesItsCause(t *testing.T) {
	changed := func(change func(*Map)) Map {
		m := fold
		change(&m)
		return m
	}
	solve := func(m Map, target Point, settings Settings) error {
		_, err := Solve(m, target, &settings)
		return err
	}
	ofMap := func(m Map) error { return solve(m, Origin, Settings{}) }
	_, noCurves := NewBank(nil, Origin, nil)
	_, noBank := (*Bank)(nil).Invert(fold, Origin)
	sticky := errors.New("from the map's maker")
	for _, c := range []struct {
		err, kind error
		words     string
	}{
		{ofMap(Map{}), ErrMap, "F is not set"},
		{ofMap(Map{F: fold.F}), ErrMap, "Min must be below Max"},
		{ofMap(changed(func(m *Map) { m.Y.Max = math.NaN() })), ErrMap, "axis Y"},
		{ofMap(changed(func(m *Map) { m.X.Log = true })), ErrMap, "Min above 0"},
		{ofMap(changed(func(m *Map) { m.X = Axis{Min: 1, Max: 1 + 1e-9} })), ErrMap, "widen"},
		{ofMap(changed(func(m *Map) { m.X.Scale = -1 })), ErrMap, "Scale"},
		{ofMap(changed(func(m *Map) { m.Jacobian = whitney.Jacobian })), ErrMap, "∂F2/∂x"},
		{ofMap(changed(func(m *Map) { m.Evaluate = func(x, y float64) Value { return Value{F1: x, F2: y} } })), ErrMap, "Evaluate"},
		{ofMap(window(func(x, y float64) (float64, float64) { return math.Sqrt(x - 5), y }, 1)), ErrMap, "every point"},
		{ofMap(window(func(x, y float64) (float64, float64) { return x - y, 2 * (x - y) }, 1)), ErrUnresolved, "whole curve"},
		{ofMap(window(func(_, _ float64) (float64, float64) { return 0, 0 }, 1)), ErrUnresolved, "whole curve"},
		{solve(fold, Point{math.Inf(1), 0}, Settings{}), ErrInput, "finite"},
		{solve(fold, Origin, Settings{Grid: GridSettings{Rows: 2501}}), ErrInput, "2500"},
		{solve(fold, Origin, Settings{Grid: GridSettings{Columns: -1}}), ErrInput, "Columns"},
		{solve(fold, Origin, Settings{Curves: CurveSettings{MaxStep: math.NaN()}}), ErrInput, "MaxStep"},
		{solve(fold, Origin, Settings{Bank: BankSettings{Rings: 99}}), ErrInput, "Rings"},
		{solve(fold, Origin, Settings{Bank: BankSettings{Radius: -1}}), ErrInput, "Radius"},
		{CriticalCurves(nil, nil).Images().Err(), ErrInput, "SignMap"},
		{CriticalCurves(&Signs{}, nil).Err(), ErrInput, "SignMap"},
		{noCurves, ErrInput, "CriticalCurves"},
		{noBank, ErrInput, "no bank"},
		{CriticalCurves(SignMap(FailedMap(sticky), nil), nil).Images().Err(), sticky, "maker"},
	} {
		if !errors.Is(c.err, c.kind) || !strings.Contains(c.err.Error(), c.words) {
			t.Errorf("got %v, want %v with %q", c.err, c.kind, c.words)
		}
	}
}

// A failed call leaves nil in a user's variable, which they may then show.
func TestMissingResultsCanBeShown(t *testing.T) {
	for _, text := range []string{
		(*Signs)(nil).String(), (*Curves)(nil).String(), (*Images)(nil).String(), (*Bank)(nil).String(), (*Inversion)(nil).String(),
	} {
		if !strings.Contains(text, "there is no") && !strings.Contains(text, "there are no") {
			t.Errorf("got %q, want a word that there is no result", text)
		}
	}
}

func TestMapIsCalledOnlyInItsWindow(t *testing.T) {
	m := Map{X: Axis{Min: 0.1, Max: 0.7, Log: true}, Y: Axis{Min: -0.3, Max: 0.1}}
	m.F = func(x, y float64) (float64, float64) {
		if !(x >= 0.1 && x <= 0.7 && y >= -0.3 && y <= 0.1) {
			t.Errorf("got a call at (%g, %g), outside the window", x, y)
		}
		return x, y * y
	}
	checkPreImages(t, mustSolve(t, m, Point{0.7, 0.01}), []Point{{0.7, -0.1}, {0.7, 0.1}}, 1e-12)
}

func TestInterruptAtAnyStage(t *testing.T) {
	var calls atomic.Int64
	var limit int64
	var interrupt func()
	m := window(func(x, y float64) (float64, float64) {
		if calls.Add(1) == limit {
			interrupt()
		}
		return deltoid.F(x, y)
	}, 2)
	settings := &Settings{Grid: GridSettings{Columns: 20, Rows: 20}}
	if _, err := Solve(m, Origin, settings); err != nil {
		t.Fatal(err)
	}
	total := calls.Load()
	for limit = 1; limit < total*9/10; limit += total / 25 {
		ctx, cancel := context.WithCancel(t.Context())
		release := task.Host(ctx, nil)
		calls.Store(0)
		interrupt = cancel
		if _, err := Solve(m, Origin, settings); !errors.Is(err, task.ErrInterrupted) {
			t.Errorf("interrupt at call %d of %d: got %v, want ErrInterrupted", limit, total, err)
		}
		release()
		cancel()
	}
}

func TestResultDoesNotDependOnTheCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	want := mustSolve(t, deltoid, Origin)
	runtime.GOMAXPROCS(4)
	if got := mustSolve(t, deltoid, Origin); !reflect.DeepEqual(got.PreImages, want.PreImages) || !reflect.DeepEqual(got.Curves.Folds, want.Curves.Folds) {
		t.Errorf("got %v\nwant %v", got, want)
	}
}
