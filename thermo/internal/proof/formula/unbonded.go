package formula

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"critlab/thermo/internal/interval"
	"critlab/thermo/internal/tape"
)

// massAction encloses the fractions X of unbonded sites, the positive solution
// of Fi = Xi·(1 + Σj Kij·Xj) − 1 = 0.
type massAction struct {
	K, X, residual, jacobian []interval.Taylor
	// centre solves the equations at the middle of the box, and inverse is
	// that of their Jacobian there.
	centre  *tape.Taylor
	nodes   int
	inverse mat.Dense
}

func (s *massAction) prepare(entries int) {
	n := int(math.Sqrt(float64(entries)))
	s.K, s.jacobian = make([]interval.Taylor, entries), make([]interval.Taylor, entries)
	s.X, s.residual = make([]interval.Taylor, n), make([]interval.Taylor, n)
	K, X := tape.Variables(entries), make([]tape.Expr, n)
	for i := range X {
		X[i] = tape.UnbondedFraction(K, i)
	}
	program, _ := tape.Compile(X, K) // far too small to fail
	s.centre, s.nodes = tape.NewTaylor(program), len(program.Nodes)
	s.K[0] = interval.Unknown() // equal to nothing, so that the first call solves
}

// fractions returns X for the machine's values of K.
func (s *massAction) fractions(m *Machine, K []Expr) []interval.Taylor {
	if s.K == nil {
		s.prepare(len(K))
	}
	solved := true
	for i, k := range K {
		solved = solved && s.K[i] == *m.Value(k)
		s.K[i] = *m.Value(k)
	}
	if !solved && (!s.approximate() || !s.verify()) {
		for i := range s.X {
			s.X[i] = interval.Unknown()
		}
	}
	return s.X
}

// linearise sets the residuals and the Jacobian at X.
func (s *massAction) linearise() {
	n := len(s.X)
	for i, x := range s.X {
		diagonal := interval.Constant(interval.Exact(1))
		for j := range n {
			diagonal = diagonal.Add(s.K[i*n+j].Mul(s.X[j]))
			s.jacobian[i*n+j] = x.Mul(s.K[i*n+j])
		}
		s.jacobian[i*n+i] = s.jacobian[i*n+i].Add(diagonal)
		s.residual[i] = x.Mul(diagonal).Shift(-1)
	}
}

// preconditioned returns row i of the inverse times a vector with the given stride.
func (s *massAction) preconditioned(i int, vector []interval.Taylor, stride int) (sum interval.Taylor) {
	for k := range s.X {
		sum = interval.Combine(1, &sum, s.inverse.At(i, k), &vector[k*stride])
	}
	return sum
}

// approximate finds X's polynomials. Each chord step mends one more degree.
func (s *massAction) approximate() bool {
	const degree = 3
	for i, k := range s.K {
		if !k.Known() {
			return false
		}
		s.centre.Set(i, tape.Series{k.C[interval.One]})
	}
	s.centre.Run(0, s.nodes, 0)
	for i := range s.X {
		s.X[i] = interval.Constant(interval.Exact(s.centre.Output(i)[0]))
	}
	s.linearise()
	n := len(s.X)
	middle := mat.NewDense(n, n, nil)
	middle.Apply(func(i, j int, _ float64) float64 { return s.jacobian[i*n+j].C[interval.One] }, middle)
	_ = s.inverse.Inverse(middle) // verify shows whether it is good enough
	for range degree {
		for i := range s.X {
			s.X[i] = s.X[i].Sub(s.preconditioned(i, s.residual, 1))
			s.X[i].Remainder = 0
		}
		s.linearise()
	}
	return true
}

// verify gives X remainders within which the chord step is a contraction. By
// Banach's theorem they then hold a solution, and only one solution is positive.
func (s *massAction) verify() bool {
	n := len(s.X)
	steps := make([]float64, n)
	var largest float64
	for i := range steps {
		steps[i] = s.preconditioned(i, s.residual, 1).Norm()
		largest = max(largest, steps[i]/s.X[i].C[interval.One])
	}
	for _, room := range [...]float64{1.5, 4} {
		for i := range s.X {
			s.X[i].Remainder = room * largest * s.X[i].C[interval.One]
		}
		s.linearise()
		if s.contracts(steps) {
			return true
		}
	}
	return false
}

func (s *massAction) contracts(steps []float64) bool {
	n := len(s.X)
	for i, x := range s.X {
		reach := interval.Exact(steps[i])
		for j := range n {
			slope := s.preconditioned(i, s.jacobian[j:], n)
			if i == j {
				slope = slope.Shift(-1)
			}
			reach = reach.Add(interval.Exact(slope.Norm()).Mul(interval.Exact(s.X[j].Remainder)))
		}
		if !(reach.Hi < x.Remainder && x.Range().Positive()) {
			return false
		}
	}
	return true
}
