package solve

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"critlab/internal/vec"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/lapack/gonum"
	"gonum.org/v1/gonum/mat"
)

func TestRootFindsZerosOfEveryShape(t *testing.T) {
	for name, test := range map[string]struct {
		f          func(float64) float64
		a, b, want float64
		mostCalls  int
	}{
		"smooth":        {math.Cos, 0, 3, math.Pi / 2, 7},
		"steep":         {func(x float64) float64 { return math.Exp(20*x) - 2 }, -1, 1, math.Ln2 / 20, 40},
		"beside a pole": {func(x float64) float64 { return 1/(1-x) - 2 }, 0, 1 - 1e-15, 0.5, 40},
		"jump":          {func(x float64) float64 { return math.Copysign(1, x-0.3) }, 0, 1, 0.3, 100},
		"at an end":     {math.Sin, 0, -1, 0, 1},
	} {
		calls, last := 0, 0.0
		got, ok := Root(func(x float64) float64 { calls, last = calls+1, x; return test.f(x) }, test.a, test.b, test.f(test.a), test.f(test.b), 1e-12)
		if !ok || math.Abs(got-test.want) > 1e-11 || calls > test.mostCalls || last != got {
			t.Errorf("%s: got %v after %d calls, want %v", name, got, calls, test.want)
		}
	}
	if got, _ := Root(func(x float64) float64 { return (x - 0.3) * (x - 0.3) * (x - 0.3) }, 0, 1, -0.027, 0.343, 1e-12); math.Abs(got-0.3) > 1e-9 {
		t.Errorf("got %v for a triple zero at 0.3", got)
	}
	if _, ok := Root(func(float64) float64 { return math.NaN() }, 0, 1, -1, 1, 1e-12); ok {
		t.Error("got a zero of a function without values")
	}
}

func randomNumbers(count int) []float64 {
	random, numbers := rand.New(rand.NewPCG(uint64(count), 1)), make([]float64, count)
	for i := range numbers {
		numbers[i] = random.NormFloat64()
	}
	return numbers
}

func TestLUAgreesWithGonum(t *testing.T) {
	var lu LU
	for _, n := range []int{1, 2, 3, 4, 30, 7, 200} {
		a, b := randomNumbers(n*n), randomNumbers(n)
		matrix := mat.NewDense(n, n, slices.Clone(a))
		var want mat.VecDense
		if err := want.SolveVec(matrix, mat.NewVecDense(n, b)); err != nil {
			t.Fatal(err)
		}
		lu.Factorise(a, n)
		lu.Solve(b)
		if miss := vec.Distance(b, want.RawVector().Data); !(miss < 1e-10*vec.Norm(b)) || !(math.Abs(lu.Det()/mat.Det(matrix)-1) < 1e-10) {
			t.Errorf("n = %d: the solution is off by %g; got det %g, want %g", n, miss, lu.Det(), mat.Det(matrix))
		}
	}
}

// chain is xi³ + xi + x(i−1) = 3, whose root is all ones.
func chain(x, f []float64) bool {
	before := 1.0
	for i, v := range x {
		f[i], before = v*v*v+v+before-3, v
	}
	return true
}

func TestNewtonSolvesAnySizeWithoutAllocating(t *testing.T) {
	newton := Newton{Linearise: Differences(chain, 1e-7), MaxSteps: 30, Tolerance: 1e-10}
	for _, n := range []int{1, 2, 3, 50, 4} {
		x := make([]float64, n)
		allocations := testing.AllocsPerRun(2, func() {
			clear(x)
			if _, err := newton.Solve(x); err != nil {
				t.Errorf("n = %d: %v", n, err)
			}
		})
		if miss := vec.Distance(x, slices.Repeat([]float64{1}, n)); !(miss < 1e-13) || allocations > 0 {
			t.Errorf("n = %d: off by %g, with %v allocations", n, miss, allocations)
		}
	}
}

func TestNewtonLimitsDampsAndGivesUp(t *testing.T) {
	arctangent := func(x, f []float64) bool { f[0] = math.Atan(x[0]); return math.Abs(x[0]) < 100 }
	for name, test := range map[string]struct {
		newton Newton
		want   error
	}{
		"plain":     {Newton{MaxSteps: 20}, ErrLeftDomain},
		"damped":    {Newton{MaxSteps: 20, Residuals: arctangent, MaxHalvings: 5}, nil},
		"no halves": {Newton{MaxSteps: 20, Residuals: arctangent}, ErrStalled},
		"shortened": {Newton{MaxSteps: 20, LongestStep: 0.7}, nil},
		"limited":   {Newton{MaxSteps: 20, Limit: func(_, step []float64) { step[0] = max(step[0], -0.7) }}, nil},
		"slow":      {Newton{MaxSteps: 20, LongestStep: 0.01}, ErrTooManySteps},
		"judged":    {Newton{MaxSteps: 20, Judge: func(_, _ float64) Verdict { return Diverged }}, ErrStalled},
	} {
		x := []float64{3}
		test.newton.Linearise, test.newton.Tolerance = Differences(arctangent, 1e-7), 1e-9
		if _, err := test.newton.Solve(x); !errors.Is(err, test.want) || err == nil && math.Abs(x[0]) > 1e-12 {
			t.Errorf("%s: got %v and %v, want %v", name, x, err, test.want)
		}
	}
}

func BenchmarkLU(b *testing.B) {
	for _, n := range []int{2, 3, 12, 200} {
		a, rhs := randomNumbers(n*n), randomNumbers(n)
		work, x, pivots := make([]float64, n*n), make([]float64, n), make([]int, n)
		b.Run(fmt.Sprint("ours/", n), func(b *testing.B) {
			var lu LU
			for b.Loop() {
				copy(work, a)
				copy(x, rhs)
				lu.Factorise(work, n)
				lu.Solve(x)
			}
		})
		b.Run(fmt.Sprint("gonum/", n), func(b *testing.B) {
			for b.Loop() {
				copy(work, a)
				copy(x, rhs)
				gonum.Implementation{}.Dgetrf(n, n, work, n, pivots)
				gonum.Implementation{}.Dgetrs(blas.NoTrans, n, 1, work, n, pivots, x, 1)
			}
		})
	}
}
