package solve

import (
	"math"

	"critlab/internal/vec"
)

// Downhill finds the steps of Newton's method for a minimum. Its zero value is
// ready for use.
type Downhill struct {
	factor []float64
	// shift is what the last matrix that was not positive definite needed.
	shift float64
}

// Solve replaces b, the negative gradient, by the solution of hessian·x = b. It
// reads the lower triangle only, whose diagonal should be of the order of 1. If
// the matrix is not positive definite, Solve adds to its diagonal about the
// least that makes it so, which keeps the step downhill, and returns false.
func (d *Downhill) Solve(hessian, b []float64) (convex bool) {
	const leastShift, mostShift, growth = 1e-13, 1e13, 4
	n := len(b)
	if cap(d.factor) < n*n {
		d.factor = make([]float64, n*n)
	}
	if convex = d.factorise(hessian, n, 0); !convex {
		// The shifts are a fixed ladder, so where the climb starts changes no result.
		d.shift = max(d.shift, leastShift)
		for d.shift > leastShift && d.factorise(hessian, n, d.shift/growth) {
			d.shift /= growth
		}
		for !d.factorise(hessian, n, d.shift) {
			if d.shift > mostShift {
				return false
			}
			d.shift *= growth
		}
	}
	for i := range b {
		b[i] = (b[i] - vec.Dot(d.factor[i*n:][:i], b)) * d.factor[i*n+i]
	}
	for i := n - 1; i >= 0; i-- {
		b[i] *= d.factor[i*n+i]
		for j, l := range d.factor[i*n:][:i] {
			b[j] -= l * b[i]
		}
	}
	return convex
}

// factorise is Cholesky's method. It stores the reciprocals of the diagonal.
func (d *Downhill) factorise(a []float64, n int, shift float64) bool {
	for i := range n {
		row := d.factor[i*n:][:i+1]
		for j := range i {
			above := d.factor[j*n:][:j+1]
			row[j] = (a[i*n+j] - vec.Dot(above[:j], row)) * above[j]
		}
		pivot := a[i*n+i] + shift - vec.Dot(row[:i], row)
		if !(pivot > 0) {
			return false
		}
		row[i] = 1 / math.Sqrt(pivot)
	}
	return true
}
