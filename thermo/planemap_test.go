package thermo

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"critlab/numerics"
)

func ExampleMixture_PlaneMap() {
	mix, _ := NewMixture(Spec{Components: []string{"methane", "H2S"}, Z: []float64{0.51, 0.49}, Kij: 0.08})
	inversion, _ := numerics.Solve(mix.PlaneMap(), numerics.Origin, nil)
	result, err := mix.PointsFrom(inversion)
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, p := range result.Points {
		fmt.Printf("%.2f K\n", p.T)
	}
	// Output:
	// 276.26 K
	// 243.84 K
}

// atRandomStates calls check with seeded binaries and states in their windows.
func atRandomStates(t *testing.T, check func(m *Mixture, b binary, vOverB, T float64)) {
	random := rand.New(rand.NewPCG(7, 8))
	for seed := range 200 {
		m := seededBinary(t, seed)
		w, err := m.window(Window{})
		if err != nil {
			t.Fatal(err)
		}
		b, _ := m.asBinary()
		check(m, b, 1.05+4*random.Float64(), w.TMin+(w.TMax-w.TMin)*random.Float64())
	}
}

func TestPlaneMapIsThePapers(t *testing.T) {
	atRandomStates(t, func(m *Mixture, b binary, vOverB, T float64) {
		if b.z2 < leastPaperFraction {
			return
		}
		V := vOverB * b.covolume(T)
		q, err := m.Q(T, V)
		if err != nil {
			t.Fatal(err)
		}
		cubic, err := m.CubicForm(T, V, []float64{1, -q[0][0] / q[0][1]})
		got, det := m.PlaneMap().Evaluate(V, T), q[0][0]*q[1][1]-q[0][1]*q[1][0]
		if f1, f2 := m.PlaneMap().F(V, T); !near(f1, det, 1e-8) || !near(f2, cubic, 1e-8) {
			t.Errorf("%s: got F = (%g, %g), want (%g, %g)", m.Name(), f1, f2, det, cubic)
		}
		if err != nil || !near(got.F1, det, 1e-8) || !near(got.F2, cubic, 1e-8) || !near(got.Pole, q[0][1], 1e-8) {
			t.Errorf("%s: got %+v, want F = (%g, %g) and q12 = %g (%v)", m.Name(), got, det, cubic, q[0][1], err)
		}
	})
}

func TestPoleFreeJacobianMatchesDifferences(t *testing.T) {
	const step = 1e-6
	atRandomStates(t, func(m *Mixture, b binary, vOverB, T float64) {
		x := vOverB - 1
		v := b.poleFreeValue(x, T)
		right, left := b.poleFreeValue(x*(1+step), T), b.poleFreeValue(x*(1-step), T)
		up, down := b.poleFreeValue(x, T*(1+step)), b.poleFreeValue(x, T*(1-step))
		for _, row := range [2][4]float64{
			{v.F1x * x, v.F1y * T, right.F1 - left.F1, up.F1 - down.F1},
			{v.F2x * x, v.F2y * T, right.F2 - left.F2, up.F2 - down.F2},
		} {
			wantX, wantT := row[2]/(2*step), row[3]/(2*step)
			if math.Hypot(row[0]-wantX, row[1]-wantT) > 1e-6*math.Hypot(wantX, wantT) {
				t.Errorf("%s: got slopes %g and %g, want %g and %g", m.Name(), row[0], row[1], wantX, wantT)
			}
		}
	})
}

// Several curves run into the point where q11 = q12 = 0, closer together than
// a step. A walk that hops between them marks false cusps.
func TestCurvesBesideThePoleAreKeptApart(t *testing.T) {
	f := mustMix(t, Spec{Components: []string{"ethane", "methane"}, Z: []float64{0.9, 0.1}, Kij: 0.0026}).PlaneMap()
	signs := numerics.SignMap(f, nil)
	got, want := numerics.CriticalCurves(signs, nil), numerics.CriticalCurves(signs, &numerics.CurveSettings{MaxStep: 2e-4})
	if got.String() != want.String() {
		t.Errorf("got %v\nwant %v, as with tiny steps", got, want)
	}
}
