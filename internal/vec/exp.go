package vec

import "math"

// powers holds 2^(k/128).
var powers = func() (table [128]float64) {
	for k := range table {
		table[k] = math.Exp2(float64(k) / float64(len(table)))
	}
	return table
}()

// Exp sets dst[i] to exp(scale·v[i]), to within a few units in the last place.
// A loop without calls overlaps its elements; BenchmarkExp compares it with math.Exp.
func Exp(dst []float64, scale float64, v []float64) {
	const (
		size   = len(powers)
		widest = 700
		// ln 2/size is split so that a whole multiple of its first part is exact.
		first = 6.93147180369123816490e-01 / float64(size)
		rest  = 1.90821492927058770002e-10 / float64(size)
		// Adding rounder leaves the nearest integer in the last bits.
		rounder = 3 << 51
	)
	v = v[:len(dst)]
	for i, x := range v {
		if x *= scale; !(x > -widest && x < widest) {
			dst[i] = math.Exp(x)
			continue
		}
		rounded := x*(float64(size)/math.Ln2) + rounder
		k, steps := math.Float64bits(rounded), rounded-rounder
		r := x - steps*first - steps*rest
		power := math.Float64frombits(math.Float64bits(powers[k%uint64(size)]) + k/uint64(size)<<52)
		square := r * r
		dst[i] = power + power*(r+square*(1.0/2+r*(1.0/6))+square*square*(1.0/24+r*(1.0/120)))
	}
}
