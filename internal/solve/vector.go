package solve

import "math"

// The functions on slices are loops, which at the usual lengths cost less than
// a call into gonum's assembly. The second slice may be the longer.

// Dot returns the scalar product of a and b.
func Dot(a, b []float64) (sum float64) {
	b = b[:len(a)]
	for i, v := range a {
		sum += v * b[i]
	}
	return sum
}

// Norm returns the length of a.
func Norm(a []float64) float64 { return math.Sqrt(Dot(a, a)) }

// Distance returns the length of a − b.
func Distance(a, b []float64) float64 {
	var sum float64
	b = b[:len(a)]
	for i, v := range a {
		sum += (v - b[i]) * (v - b[i])
	}
	return math.Sqrt(sum)
}

// Scale multiplies a by k.
func Scale(a []float64, k float64) {
	for i := range a {
		a[i] *= k
	}
}

// AddScaled sets dst to a + k·b.
func AddScaled(dst, a []float64, k float64, b []float64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = a[i] + k*b[i]
	}
}

// carve points each of vectors at n zeros, from one allocation.
func carve(n int, vectors ...*[]float64) {
	block := make([]float64, n*len(vectors))
	for i, v := range vectors {
		*v = block[i*n : (i+1)*n : (i+1)*n]
	}
}
