// Package vec holds the few operations on short vectors that hot loops need.
package vec

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Dot is floats.Dot without the call into assembly, which costs more than the
// sum itself at the lengths that most mixtures have.
func Dot(a, b []float64) float64 {
	var even, odd float64
	b = b[:len(a)]
	i := 1
	for ; i < len(a); i += 2 {
		even += a[i-1] * b[i-1]
		odd += a[i] * b[i]
	}
	if i == len(a) {
		even += a[i-1] * b[i-1]
	}
	return even + odd
}

// long is the length from which gonum's assembly repays its call.
const long = 48

// Multiply sets dst to the product of a square matrix, stored row by row, and
// v. Four rows at a time keep four independent sums in flight.
func Multiply(dst, matrix, v []float64) {
	n, i := len(v), 0
	if n >= long {
		multiplyLong(dst, matrix, v)
		return
	}
	for ; i+4 <= n; i += 4 {
		row0, row1, row2, row3 := matrix[i*n:][:n], matrix[(i+1)*n:][:n], matrix[(i+2)*n:][:n], matrix[(i+3)*n:][:n]
		var sum0, sum1, sum2, sum3 float64
		for j, x := range v {
			sum0 += row0[j] * x
			sum1 += row1[j] * x
			sum2 += row2[j] * x
			sum3 += row3[j] * x
		}
		dst[i], dst[i+1], dst[i+2], dst[i+3] = sum0, sum1, sum2, sum3
	}
	if i+2 <= n {
		row0, row1 := matrix[i*n:][:n], matrix[(i+1)*n:][:n]
		var sum0, sum1 float64
		for j, x := range v {
			sum0 += row0[j] * x
			sum1 += row1[j] * x
		}
		dst[i], dst[i+1], i = sum0, sum1, i+2
	}
	if i < n {
		dst[i] = Dot(v, matrix[i*n:])
	}
}

// multiplyLong stays apart, since its call would push Multiply's sums out of the registers.
//
//go:noinline
func multiplyLong(dst, matrix, v []float64) {
	for i := range v {
		dst[i] = floats.Dot(matrix[i*len(v):][:len(v)], v)
	}
}

// Allocate points each of vectors at n zeros, from one allocation.
func Allocate(n int, vectors ...*[]float64) {
	block := make([]float64, n*len(vectors))
	for i, v := range vectors {
		*v = block[i*n : (i+1)*n : (i+1)*n]
	}
}

// AddScaled adds scale·v to dst.
func AddScaled(dst []float64, scale float64, v []float64) {
	v = v[:len(dst)]
	for i := range dst {
		dst[i] += scale * v[i]
	}
}

// AddScaledTo sets dst to a + scale·b.
func AddScaledTo(dst, a []float64, scale float64, b []float64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = a[i] + scale*b[i]
	}
}

// Scale multiplies v by factor.
func Scale(v []float64, factor float64) {
	for i := range v {
		v[i] *= factor
	}
}

// Norm returns the length of v.
func Norm(v []float64) float64 {
	var sum float64
	for _, x := range v {
		sum += x * x
	}
	return math.Sqrt(sum)
}

// Distance returns the length of a − b.
func Distance(a, b []float64) float64 {
	var sum float64
	b = b[:len(a)]
	for i, x := range a {
		sum += (x - b[i]) * (x - b[i])
	}
	return math.Sqrt(sum)
}
