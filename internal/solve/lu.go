package solve

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"critlab/internal/vec"
)

// LU solves square linear systems. Its zero value is ready for use.
//
// gonum's LAPACK spends more on its calls than on arithmetic at the sizes that
// are usual here; BenchmarkLU compares the two.
type LU struct {
	n int
	// Up to three unknowns are solved by Cramer's rule.
	adjugate [9]float64
	det      float64

	factors []float64
	pivots  []int
}

const (
	// longRow is the length from which gonum's assembly beats a loop.
	longRow = 12
	// zeroPivot stands in for 0, since inverse iteration solves with a matrix
	// that is singular on purpose.
	zeroPivot = 1e-100
)

// Factorise takes the n × n matrix a, which it may overwrite and go on using.
func (lu *LU) Factorise(a []float64, n int) {
	lu.n = n
	switch c := &lu.adjugate; n {
	case 1:
		lu.det = a[0]
	case 2:
		a := (*[4]float64)(a)
		c[0], c[1], c[2], c[3] = a[3], -a[1], -a[2], a[0]
		lu.det = a[0]*a[3] - a[1]*a[2]
	case 3:
		a := (*[9]float64)(a)
		c[0], c[3], c[6] = a[4]*a[8]-a[5]*a[7], a[5]*a[6]-a[3]*a[8], a[3]*a[7]-a[4]*a[6]
		c[1], c[4], c[7] = a[7]*a[2]-a[8]*a[1], a[8]*a[0]-a[6]*a[2], a[6]*a[1]-a[7]*a[0]
		c[2], c[5], c[8] = a[1]*a[5]-a[2]*a[4], a[2]*a[3]-a[0]*a[5], a[0]*a[4]-a[1]*a[3]
		lu.det = a[6]*c[2] + a[7]*c[5] + a[8]*c[8]
	default:
		lu.eliminate(a)
	}
	if lu.det == 0 {
		lu.det = zeroPivot
	}
}

// eliminate is Gauss's method with partial pivoting.
func (lu *LU) eliminate(a []float64) {
	n := lu.n
	if cap(lu.pivots) < n {
		lu.pivots = make([]int, n)
	}
	lu.factors, lu.pivots = a, lu.pivots[:n]
	for k := range n {
		best, largest := k, math.Abs(a[k*n+k])
		for i := k + 1; i < n; i++ {
			if size := math.Abs(a[i*n+k]); size > largest {
				best, largest = i, size
			}
		}
		top := a[k*n:][:n]
		if lu.pivots[k] = best; best != k {
			other := a[best*n:][:n]
			for j := range top {
				top[j], other[j] = other[j], top[j]
			}
		}
		if top[k] == 0 {
			top[k] = zeroPivot
		}
		perPivot, rest := 1/top[k], top[k+1:]
		for i := k + 1; i < n; i++ {
			factor := a[i*n+k] * perPivot
			a[i*n+k] = factor
			row := a[i*n+k+1:][:len(rest)]
			if len(rest) >= longRow {
				floats.AddScaled(row, -factor, rest)
				continue
			}
			for j, v := range rest {
				row[j] -= factor * v
			}
		}
	}
}

// Solve replaces b by the solution of a·x = b. If a is singular, that is
// huge, or has no meaning.
func (lu *LU) Solve(b []float64) {
	switch c := &lu.adjugate; lu.n {
	case 1:
		b[0] /= lu.det
	case 2:
		b[0], b[1] = (c[0]*b[0]+c[1]*b[1])/lu.det, (c[2]*b[0]+c[3]*b[1])/lu.det
	case 3:
		x, y, z, perDet := b[0], b[1], b[2], 1/lu.det
		b[0], b[1], b[2] = (c[0]*x+c[1]*y+c[2]*z)*perDet, (c[3]*x+c[4]*y+c[5]*z)*perDet, (c[6]*x+c[7]*y+c[8]*z)*perDet
	default:
		lu.substitute(b)
	}
}

func (lu *LU) substitute(b []float64) {
	n, a := lu.n, lu.factors
	for i, pivot := range lu.pivots {
		b[i], b[pivot] = b[pivot], b[i]
		b[i] -= vec.Dot(a[i*n:][:i], b)
	}
	for i := n - 1; i >= 0; i-- {
		b[i] = (b[i] - vec.Dot(a[i*n+i+1:(i+1)*n], b[i+1:])) / a[i*n+i]
	}
}

// Det returns the determinant. It keeps its sign if it overflows or underflows.
func (lu *LU) Det() float64 {
	if lu.n <= 3 {
		return lu.det
	}
	det := 1.0
	for i, pivot := range lu.pivots {
		if det *= lu.factors[i*lu.n+i]; pivot != i {
			det = -det
		}
	}
	return det
}
