package tape

import (
	"math"
	"slices"
)

// massAction solves the equations of Unbonded nodes. Those of one system follow
// each other, so it remembers the last solution.
type massAction struct {
	// K is set by the caller, and solved is the K that X belongs to.
	K, solved []float64
	X         []float64
	matrix    []float64
}

// fraction returns X[index] for the present K, or NaN if there is none.
func (m *massAction) fraction(index int) float64 {
	if !slices.Equal(m.K, m.solved) {
		m.solved = append(m.solved[:0], m.K...)
		m.solve(int(math.Sqrt(float64(len(m.K)))))
	}
	return m.X[index]
}

// solve is Michelsen's second-order method (Ind. Eng. Chem. Res. 45, 2006), whose
// matrix is diagonally dominant at any X. It starts afresh, so that the result
// does not depend on earlier calls.
func (m *massAction) solve(n int) {
	const maxSteps, lastStep, deepestCut = 100, 1e-9, 0.2
	m.X = slices.Grow(m.X[:0], n)[:n]
	m.matrix = slices.Grow(m.matrix[:0], n*(n+1))[:n*(n+1)]
	for i := range n {
		var sum float64
		for _, k := range m.K[i*n:][:n] {
			sum += k
		}
		m.X[i] = 2 / (1 + math.Sqrt(1+4*sum))
	}
	for range maxSteps {
		for i := range n {
			row, diagonal := m.matrix[i*(n+1):][:n+1], 1.0
			for j, x := range m.X {
				row[j] = m.K[i*n+j] * x
				diagonal += row[j]
			}
			row[i] += diagonal
			row[n] = 1/m.X[i] - diagonal
		}
		m.eliminate(n)
		var size float64
		for i := range n {
			relative := m.matrix[i*(n+1)+n] / m.matrix[i*(n+1)+i]
			m.X[i] *= max(1+relative, deepestCut)
			size = max(size, math.Abs(relative))
		}
		if !(size > lastStep) {
			return
		}
	}
	for i := range m.X {
		m.X[i] = math.NaN()
	}
}

// eliminate is Gauss and Jordan's method, which needs no pivoting here.
func (m *massAction) eliminate(n int) {
	for i := range n {
		pivot := m.matrix[i*(n+1):][:n+1]
		for r := range n {
			if row := m.matrix[r*(n+1):][:n+1]; r != i {
				factor := row[i] / pivot[i]
				for c := i; c <= n; c++ {
					row[c] -= factor * pivot[c]
				}
			}
		}
	}
}
