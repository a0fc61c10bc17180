package equilibrium

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"critlab/internal/solve"
	"critlab/internal/vec"
	"critlab/thermo/internal/critical"
	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/models"
	"critlab/thermo/internal/models/modeltest"
)

func never() error { return nil }

func gas() critical.System {
	pures := []eos.Pure{{Tc: 190.56, Pc: 4599e3, Omega: 0.011}, {Tc: 304.21, Pc: 7382e3, Omega: 0.225}, {Tc: 425.12, Pc: 3796e3, Omega: 0.2}}
	kij := [][]float64{{0, 0.1, 0.02}, {0.1, 0, 0.12}, {0.02, 0.12, 0}}
	return critical.System{Model: modeltest.Cubic(models.Cubics[0], pures, kij, nil), Z: []float64{0.7, 0.05, 0.25}}
}

var limits = Limits{TMin: 200, TMax: 500, PMin: 1e4, PMax: 1e8}

func TestJacobianMatchesDifferences(t *testing.T) {
	system := gas()
	for _, beta := range []float64{0, 0.3} {
		s := newSplit(system.Model, system.Z, beta)
		u := []float64{0.1, -0.05, -0.4, -0.9, 9.2, perLnT * math.Log(280), math.Log(8e6)}
		var f, got, want []float64
		vec.Allocate(len(u)*(len(u)-1), &f, &got, &want)
		f = f[:len(u)-1]
		differences := solve.Differences(func(u, f []float64) bool { return s.linearise(u, f, got) }, 1e-7)
		if !differences(u, f, want) || !s.linearise(u, f, got) || vec.Distance(got, want) > 1e-5*vec.Norm(want) {
			t.Errorf("beta = %g: got %.6g, want %.6g", beta, got, want)
		}
	}
}

func TestDeflatedNewtonConvergesNextToACriticalPoint(t *testing.T) {
	system := gas()
	root, _ := system.Lightest()
	c := newCurve(system, 0)
	start, ok := c.beside(root, 1)
	if !ok {
		t.Fatal("no node beside", root)
	}
	// This error in T is many times the square of the separation, from which the plain equations converge.
	guess, found := start.Clone(), solve.NewNode(len(start.X))
	guess.X[c.temperature] += perLnT * 0.02
	if c.separation(start.X, c.normal); !c.follower.Correct(found, guess.X, c.normal) || vec.Distance(found.X, start.X) > 1e-7 {
		t.Errorf("got %v, want %v", found.X, start.X)
	}
}

func TestAmountsSatisfyTheConditionsOfAMinimum(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for range 2000 {
		n, count := 2+random.IntN(5), 2+random.IntN(3)
		z, a := make([]float64, n), amounts{weights: make([]float64, count*n), perSums: make([]float64, n)}
		for i := range z {
			z[i] = math.Exp(-8 * random.Float64())
			for k := range count {
				a.column(k)[i], a.beta[k] = math.Exp(-30*math.Pow(random.Float64(), 3)), random.Float64()
			}
		}
		a.solve(z, count)
		a.linearise(z, count)
		for k, beta := range a.beta[:count] {
			if !(beta >= 0 && a.gradient[k] > -1e-8 && (beta == 0 || a.gradient[k] < 1e-8)) {
				t.Fatalf("z = %v, weights %v: got amounts %v with the gradient %v", z, a.weights, a.beta, a.gradient)
			}
		}
	}
}

func TestAuditRestoresAMissingPiece(t *testing.T) {
	whole, err := Trace(gas(), limits, func() []critical.Root { return nil }, never)
	if err != nil {
		t.Fatal(err)
	}
	want, _ := whole.AtT(300, never)
	whole.pieces = nil
	got, err := whole.AtT(300, never)
	if err != nil || len(got) != 2 || len(want) != 2 || math.Abs(got[0].P/want[0].P-1)+math.Abs(got[1].P/want[1].P-1) > 1e-9 {
		t.Errorf("got %v (%v), want %v", got, err, want)
	}
}

func TestWhatCannotBeTracedIsNamed(t *testing.T) {
	tr := newTracer(gas(), 0, limits, never)
	tr.follower.Corrector.MaxSteps = 0
	tr.audit(tr.edges()[0])
	flash := func(T float64) int {
		phases, _ := Flash(tr.system.Model, tr.z, T, limits.PMin, never)
		return len(phases)
	}
	if gaps := tr.gaps(); len(gaps) != 1 || flash(gaps[0].TMin) != 2 || flash(gaps[0].TMax) != 1 {
		t.Errorf("got the gaps %v, want one around the dew point", gaps)
	}
}

func TestTraceStopsWhenAsked(t *testing.T) {
	stopped, polls := errors.New("stopped"), 0
	_, err := Trace(gas(), limits, nil, func() error {
		if polls++; polls > 10 {
			return stopped
		}
		return nil
	})
	if !errors.Is(err, stopped) || polls != 11 {
		t.Errorf("got %v after %d polls", err, polls)
	}
}
