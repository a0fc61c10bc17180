package eos

import (
	"math"

	"critlab/internal/vec"
)

// smallestRitzPair returns the tridiagonal matrix's smallest eigenvalue and
// leaves its unit eigenvector in ritz. Laguerre's method climbs to it from
// below and never passes it; inverse iteration then gives the vector.
func (l *lanczos) smallestRitzPair(size int) float64 {
	var norm float64
	for k, d := range l.diagonal[:size] {
		norm += d * d
		if k > 0 {
			norm += 2 * l.offDiagonal[k-1] * l.offDiagonal[k-1]
		}
	}
	norm = math.Sqrt(norm) + 1
	gap, value := 1e-14*norm, -norm
	for range 100 {
		// Falling a little short keeps rounding from carrying a long step past it.
		step := (1-1e-6)*l.laguerreStep(size, value-gap) - gap
		if value += step; !(step > gap) {
			break
		}
	}
	ritz := l.ritz[:size]
	for k := range ritz {
		ritz[k] = 1 / float64(k+1)
	}
	l.solveShifted(ritz)
	l.solveShifted(ritz)
	return value
}

// laguerreStep factors the matrix less shift as LDLᵀ, keeping 1/D in pivots,
// and returns a lower bound on the distance from shift to the spectrum.
func (l *lanczos) laguerreStep(size int, shift float64) float64 {
	// first and second sum 1/(λ − shift) and its square over all eigenvalues.
	var first, second, slope, bend, perPivot float64
	for k := range size {
		var ratio float64
		if k > 0 {
			ratio = l.offDiagonal[k-1] * l.offDiagonal[k-1] * perPivot
		}
		perPivot = 1 / (l.diagonal[k] - shift - ratio)
		l.pivots[k] = perPivot
		slope, bend = (1+ratio*slope)*perPivot, ratio*(bend+2*slope*slope)*perPivot
		first += slope
		second += bend + slope*slope
	}
	n := float64(size)
	return n / (first + math.Sqrt(max(0, (n-1)*(n*second-first*first))))
}

// solveShifted replaces y by the unit vector along (LDLᵀ)⁻¹·y.
func (l *lanczos) solveShifted(y []float64) {
	last := len(y) - 1
	for k := range last {
		y[k+1] -= l.offDiagonal[k] * l.pivots[k] * y[k]
	}
	y[last] *= l.pivots[last]
	for k := last - 1; k >= 0; k-- {
		y[k] = (y[k] - l.offDiagonal[k]*y[k+1]) * l.pivots[k]
	}
	perLength := 1 / math.Sqrt(vec.Dot(y, y))
	for k := range y {
		y[k] *= perLength
	}
}

// countBelow counts the tridiagonal matrix's eigenvalues below shift, which are
// as many as its negative pivots.
func (l *lanczos) countBelow(shift float64) (count int) {
	var ratio float64
	for k, diagonal := range l.diagonal[:l.size] {
		pivot := diagonal - shift - ratio
		if pivot < 0 {
			count++
		}
		ratio = l.offDiagonal[k] * l.offDiagonal[k] / pivot
	}
	return count
}
