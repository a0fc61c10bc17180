package fit

import (
	"errors"
	"math"
	"sync/atomic"
	"testing"
)

// toy has one critical point, whose T is linear in kij, up to the composition zMax − kij.
func toy(kij, z, zMax float64) []State {
	if z > zMax-kij {
		return nil
	}
	return []State{{T: 300 - 400*kij*z*(1-z), V: 1, P: 5e6}}
}

func toyProblem(rows int, kij, noise float64) *Problem {
	p := &Problem{PressureWeight: 1, Min: -0.5, Max: 1, Points: func(kij, z float64) ([]State, error) { return toy(kij, z, 2), nil }}
	for i := range rows {
		z := (float64(i) + 0.5) / float64(rows)
		p.Rows = append(p.Rows, Row{Z: z, T: toy(kij, z, 2)[0].T + noise*math.Sin(float64(7*i))})
	}
	return p
}

// leastSquares solves the toy's linear problem in closed form.
func leastSquares(rows []Row) (kij, stdErr float64) {
	var xy, xx, squares float64
	for _, r := range rows {
		slope := 400 * r.Z * (1 - r.Z) / r.T
		xy, xx = xy+slope*(300/r.T-1), xx+slope*slope
	}
	for _, r := range rows {
		squares += square(toy(xy/xx, r.Z, 2)[0].T/r.T - 1)
	}
	return xy / xx, math.Sqrt(squares / float64(len(rows)-1) / xx)
}

func mustSolve(t *testing.T, p *Problem) *Solution {
	t.Helper()
	s, err := p.Solve()
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestALinearModelGivesTheClosedForm(t *testing.T) {
	p := toyProblem(12, 0.137, 0.5)
	kij, stdErr := leastSquares(p.Rows)
	if s := mustSolve(t, p); math.Abs(s.Kij-kij) > 1e-8 || math.Abs(s.StdErr/stdErr-1) > 1e-6 || s.AtLimit {
		t.Errorf("got %g ± %g, want %g ± %g", s.Kij, s.StdErr, kij, stdErr)
	}
}

func TestManyRowsAreFollowedRatherThanSearched(t *testing.T) {
	const rows, mostSearchesPerRow = 2000, 5
	p := toyProblem(rows, 0.137, 0.5)
	var searches atomic.Int64
	p.Points = func(kij, z float64) ([]State, error) { searches.Add(1); return toy(kij, z, 2), nil }
	p.Follow = func(kij, z float64, _ State) (State, bool) { return toy(kij, z, 2)[0], true }
	kij, _ := leastSquares(p.Rows)
	if s := mustSolve(t, p); math.Abs(s.Kij-kij) > 1e-6 || searches.Load() > mostSearchesPerRow*rows {
		t.Errorf("got %g after %d searches, want %g", s.Kij, searches.Load(), kij)
	}
}

func TestOnlyThePlantedOutlierIsSuspect(t *testing.T) {
	p := toyProblem(12, 0.1, 0.3)
	p.Rows[4].T += 8
	for i, row := range mustSolve(t, p).Rows {
		if row.Outlier != (i == 4) {
			t.Errorf("row %d: got Outlier = %v", i, row.Outlier)
		}
	}
}

func TestARowAboutToLoseItsPointPinsTheFit(t *testing.T) {
	p := toyProblem(5, 0.2, 0)
	p.Points = func(kij, z float64) ([]State, error) { return toy(kij, z, 1.05), nil }
	if s := mustSolve(t, p); math.Abs(s.Kij-0.15) > 1e-6 || !s.Rows[4].Pins || !math.IsInf(s.StdErr, 1) {
		t.Errorf("got %+v, want kij = 0.15 and the last row pinning it", s)
	}
}

func TestFitsThatCannotSucceedSaySo(t *testing.T) {
	p := toyProblem(5, 0.2, 0)
	if p.Max = 0.1; !mustSolve(t, p).AtLimit {
		t.Error("want the fit at its limit")
	}
	p.Rows = []Row{{Z: 0.5, T: 20}}
	if _, err := p.Solve(); !errors.Is(err, ErrNoMatch) {
		t.Errorf("got %v, want no match", err)
	}
}
