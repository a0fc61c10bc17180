package interval

import (
	"flag"
	"math"
	"math/big"
	"math/rand/v2"
)

var trials = flag.Int("trials", 2000, "random inputs for each operation")

// precision, in bits, makes the tests' own rounding negligible.
const precision = 320

func exact(x float64) *big.Float { return new(big.Float).SetPrec(precision).SetFloat64(x) }

func add(a, b *big.Float) *big.Float { return exact(0).Add(a, b) }
func sub(a, b *big.Float) *big.Float { return exact(0).Sub(a, b) }
func mul(a, b *big.Float) *big.Float { return exact(0).Mul(a, b) }
func quo(a, b *big.Float) *big.Float { return exact(0).Quo(a, b) }
func abs(a *big.Float) *big.Float    { return exact(0).Abs(a) }
func sqrt(a *big.Float) *big.Float   { return exact(0).Sqrt(a) }

// exp sums the series of a tiny part of x, and squares it back.
func exp(x *big.Float) *big.Float {
	const halvings, terms = 24, 20
	part, sum := exact(0).SetMantExp(x, -halvings), exact(1)
	for k := terms; k > 0; k-- {
		sum = add(exact(1), quo(mul(sum, part), exact(float64(k))))
	}
	for range halvings {
		sum = mul(sum, sum)
	}
	return sum
}

// log mends math.Log by two of Halley's steps on exp, each of which triples the digits.
func log(x *big.Float) *big.Float {
	near, _ := x.Float64()
	y := exact(math.Log(near))
	for range 2 {
		e := exp(y)
		y = add(y, quo(mul(exact(2), sub(x, e)), add(x, e)))
	}
	return y
}

func holds(a Interval, x *big.Float) bool {
	return a.Known() && exact(a.Lo).Cmp(x) <= 0 && x.Cmp(exact(a.Hi)) <= 0
}

// number draws a number of either sign from 2^−spread to 2^spread. Some lie next
// to a power of 2, where the spacing of floats changes.
func number(r *rand.Rand, spread int) float64 {
	x := 1 + r.Float64()
	if r.IntN(4) == 0 {
		x = 1 + float64(r.IntN(9)-4)*unit
	}
	return math.Ldexp(x, r.IntN(2*spread+1)-spread) * float64(1-2*r.IntN(2))
}
