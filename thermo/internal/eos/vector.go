package eos

// dot is floats.Dot without the call into assembly, which costs more than the
// sum itself at the lengths that most mixtures have.
func dot(a, b []float64) float64 {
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

// allocate points each of vectors at n zeros, from one allocation.
func allocate(n int, vectors ...*[]float64) {
	block := make([]float64, n*len(vectors))
	for i, v := range vectors {
		*v = block[i*n : (i+1)*n : (i+1)*n]
	}
}
