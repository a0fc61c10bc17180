package solve

import (
	"fmt"
	"math"
	"testing"

	"critlab/internal/vec"
)

var usualStride = Stride{Tolerance: 1e-7, Shortest: 1e-8, UsualMiss: 2e-4, WidestMiss: 3e-3, UsualTurn: 0.15, WidestTurn: 0.35}

// loop is the unit circle in x0 and x1, with xi = x0^i for the other unknowns.
func loop(x, f, jacobian []float64) bool {
	clear(jacobian)
	f[0], jacobian[0], jacobian[1] = x[0]*x[0]+x[1]*x[1]-1, 2*x[0], 2*x[1]
	for i := 2; i < len(x); i++ {
		row := jacobian[(i-1)*len(x):]
		f[i-1], row[i], row[0] = x[i]-math.Pow(x[0], float64(i)), 1, -float64(i)*math.Pow(x[0], float64(i-1))
	}
	return true
}

func TestFollowerRoundsALoopAndLocatesItsTurningPoints(t *testing.T) {
	for _, unknowns := range []int{2, 3, 4, 20} {
		f, guess, way := NewFollower(unknowns, loop, usualStride), make([]float64, unknowns), make([]float64, unknowns)
		guess[0], guess[1], way[0] = 0.1, 1.1, 1
		if !f.Start(guess, nil, way, 0.05) {
			t.Fatalf("%d unknowns: no start", unknowns)
		}
		first, turn := f.Here.Clone(), NewNode(unknowns)
		var turns []float64
		for steps := 0; steps < 3 || !f.Passes(f.Before, f.Here, first.X, 1e-6); steps++ {
			if !f.Advance() || steps > 500 {
				t.Fatalf("%d unknowns: lost at %v after %d steps", unknowns, f.Here.X, steps)
			}
			if f.Before.Tangent[0]*f.Here.Tangent[0] < 0 && f.Locate(turn, f.Before, f.Here, func(n Node) float64 { return n.Tangent[0] }) {
				turns = append(turns, turn.X[0])
			}
		}
		if len(turns) != 2 || vec.Distance(turns, []float64{1, -1}) > 1e-12 {
			t.Errorf("%d unknowns: got turns at %v, want 1 and −1", unknowns, turns)
		}
		f.Resume(first, 0.05)
		if allocations := testing.AllocsPerRun(5, func() { f.Advance() }); allocations > 0 || f.Here.X[0] <= first.X[0] {
			t.Errorf("%d unknowns: resumed to %v with %v allocations", unknowns, f.Here.X, allocations)
		}
	}
}

// hyperbola is x·y = gap, or two lines that cross if that is 0.
func hyperbola(gap float64) Equations {
	return func(x, f, jacobian []float64) bool {
		f[0], jacobian[0], jacobian[1] = x[0]*x[1]-gap, x[1], x[0]
		return true
	}
}

func TestFollowerCrossesBranchesOnlyIfAsked(t *testing.T) {
	for _, crosses := range []bool{false, true} {
		f := NewFollower(2, hyperbola(1e-9), usualStride)
		f.CrossesBranches = crosses
		for ok := f.Start([]float64{-1, 0}, nil, []float64{1, 0}, 0.3); ok && vec.Norm(f.Here.X) < 2; {
			ok = f.Advance()
		}
		if x := f.Here.X; crosses && x[0] < 2 || !crosses && x[1] > -2 {
			t.Errorf("CrossesBranches = %v: ended at %v", crosses, x)
		}
	}
}

func TestReviewKeepsChordsNearTheCurve(t *testing.T) {
	const allowed = 1e-5
	f := NewFollower(2, loop, usualStride)
	f.Review = func(next Node) (float64, bool) {
		sag := math.Hypot(f.Sag(next, f.Before.X[0], f.Here.X[0], next.X[0]), f.Sag(next, f.Before.X[1], f.Here.X[1], next.X[1]))
		return 0.9 * math.Sqrt(allowed/sag), sag < allowed
	}
	f.Start([]float64{1, 0}, nil, []float64{0, 1}, 1e-4)
	for range 100 {
		f.Advance()
	}
	if chord := vec.Distance(f.Before.X, f.Here.X); chord*chord/8 > allowed || chord*chord/8 < allowed/2 {
		t.Errorf("got a chord that strays by %g, want just under %g", chord*chord/8, allowed)
	}
}

func TestFollowerStopsWhereTheEquationsEnd(t *testing.T) {
	f := NewFollower(2, func(x, r, jacobian []float64) bool { return loop(x, r, jacobian) && x[0] > 0.5 }, usualStride)
	for ok := f.Start([]float64{1, 0}, nil, []float64{0, 1}, 0.1); ok; {
		ok = f.Advance()
	}
	if x := f.Here.X; math.Abs(x[0]-0.5) > 1e-7 {
		t.Errorf("ended at %v, want x = 0.5", x)
	}
}

func ExampleFollower() {
	// y = x³ − 3x, followed through both of its turning points.
	f := NewFollower(2, func(x, f, jacobian []float64) bool {
		f[0], jacobian[0], jacobian[1] = x[0]*x[0]*x[0]-3*x[0]-x[1], 3*x[0]*x[0]-3, -1
		return true
	}, usualStride)
	turn := NewNode(2)
	f.Start([]float64{-2, -2}, nil, []float64{1, 0}, 0.1)
	for f.Here.X[0] < 2 && f.Advance() {
		if f.Before.Tangent[1]*f.Here.Tangent[1] < 0 {
			f.Locate(turn, f.Before, f.Here, func(n Node) float64 { return n.Tangent[1] })
			fmt.Printf("%.6f\n", turn.X)
		}
	}
	// Output:
	// [-1.000000 2.000000]
	// [1.000000 -2.000000]
}

func TestLeapRoundsACorner(t *testing.T) {
	f := NewFollower(2, func(x, r, jacobian []float64) bool {
		r[0], jacobian[0], jacobian[1] = x[1]-2*math.Abs(x[0]), -math.Copysign(2, x[0]), 1
		return true
	}, usualStride)
	leaps := 0
	for f.Start([]float64{-1, 2}, nil, []float64{1, 0}, 0.1); f.Here.X[0] < 1; {
		if !f.Advance() {
			if leaps++; leaps > 1 || !f.Leap([]float64{1, 0}) {
				t.Fatalf("stuck at %v", f.Here.X)
			}
		}
	}
	if leaps != 1 {
		t.Errorf("got %d leaps, want one", leaps)
	}
}
