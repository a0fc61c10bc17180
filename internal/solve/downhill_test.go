package solve

import (
	"testing"

	"critlab/internal/vec"
)

func TestDownhillSolvesAConvexSystem(t *testing.T) {
	var d Downhill
	b := []float64{2, -0.5, 5.5}
	if !d.Solve([]float64{2, 0, 0, 1, 3, 0, 0.5, 0.25, 2.625}, b) {
		t.Error("the matrix was not taken for convex")
	}
	got := make([]float64, 3)
	if vec.Multiply(got, []float64{2, 1, 0.5, 1, 3, 0.25, 0.5, 0.25, 2.625}, b); vec.Distance(got, []float64{2, -0.5, 5.5}) > 1e-14 {
		t.Errorf("the solution %v gives %v", b, got)
	}
}

func TestDownhillLeavesASaddleWhateverCameBefore(t *testing.T) {
	var fresh, used Downhill
	used.Solve([]float64{-500}, []float64{1})
	saddle, a, b := []float64{1, 0, 0, -1e-3}, []float64{1, 1}, []float64{1, 1}
	if fresh.Solve(saddle, a) || used.Solve(saddle, b) || vec.Distance(a, b) != 0 || !(a[0] > 0.99 && a[1] > 1e3/3) {
		t.Errorf("got the steps %v and %v", a, b)
	}
}
