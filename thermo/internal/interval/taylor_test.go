package interval

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// powers holds the exponents of x and y of each of Taylor.C.
var powers = [10][2]int{{0, 0}, {1, 0}, {0, 1}, {2, 0}, {1, 1}, {0, 2}, {3, 0}, {2, 1}, {1, 2}, {0, 3}}

func monomial(c float64, exponents [2]int, x, y *big.Float) *big.Float {
	value := exact(c)
	for axis, base := range [2]*big.Float{x, y} {
		for range exponents[axis] {
			value = mul(value, base)
		}
	}
	return value
}

func (f Taylor) polynomialAt(x, y *big.Float) *big.Float {
	sum := exact(0)
	for i, c := range f.C {
		sum = add(sum, monomial(c, powers[i], x, y))
	}
	return sum
}

// member is one of the functions that a model holds: its whole remainder is one term.
type member struct {
	Taylor
	rest      float64
	exponents [2]int
}

func (m member) at(x, y *big.Float) *big.Float {
	return add(m.polynomialAt(x, y), monomial(m.rest, m.exponents, x, y))
}

// randomMember draws a positive function. On small boxes rounding makes up the
// remainder of a result, and on large ones the terms that were dropped.
func randomMember(r *rand.Rand) (m member) {
	size, scale := []float64{0, 1e-9, 1e-5, 1e-2, 0.2}[r.IntN(5)], math.Abs(number(r, 3))
	for i, p := range powers {
		m.C[i] = scale * math.Pow(size, float64(p[0]+p[1]))
		if i > 0 {
			m.C[i] *= 2*r.Float64() - 1
		}
	}
	if r.IntN(3) == 0 {
		m.Remainder = scale * size * r.Float64()
		m.rest, m.exponents = m.Remainder*float64(1-2*r.IntN(2)), [2]int{r.IntN(4), r.IntN(4)}
	}
	return m
}

// place draws a coordinate up to reach, mostly at an end, where errors are largest.
func place(r *rand.Rand, reach float64) *big.Float {
	return exact(reach * max(-1, min(1, 6*r.Float64()-3)))
}

type operation struct {
	name  string
	model func(f, g Taylor) Taylor
	exact func(f, g *big.Float) *big.Float
}

var third = quo(exact(1), exact(3))

var operations = []operation{
	{"Add", Taylor.Add, add}, {"Sub", Taylor.Sub, sub}, {"Mul", Taylor.Mul, mul},
	{"Mul and Inv", func(f, g Taylor) Taylor { return f.Mul(g.Inv()) }, quo},
	{"Combine", func(f, g Taylor) Taylor { return Combine(0.3, &f, -1.7, &g) },
		func(f, g *big.Float) *big.Float { return add(mul(exact(0.3), f), mul(exact(-1.7), g)) }},
	{"Scale and Shift", func(f, _ Taylor) Taylor { return f.Scale(-0.7).Shift(0.1) },
		func(f, _ *big.Float) *big.Float { return add(mul(exact(-0.7), f), exact(0.1)) }},
	{"Times", func(f, _ Taylor) Taylor { return f.Times(Exact(3).Inv()) }, func(f, _ *big.Float) *big.Float { return mul(f, third) }},
	{"Hull, first", Taylor.Hull, func(f, _ *big.Float) *big.Float { return f }},
	{"Hull, second", Taylor.Hull, func(_, g *big.Float) *big.Float { return g }},
	{"Inv of a negative", func(f, _ Taylor) Taylor { return f.Scale(-1).Inv() }, func(f, _ *big.Float) *big.Float { return quo(exact(-1), f) }},
	{"Sqrt", func(f, _ Taylor) Taylor { return f.Sqrt() }, func(f, _ *big.Float) *big.Float { return sqrt(f) }},
	{"Log", func(f, _ Taylor) Taylor { return f.Log() }, func(f, _ *big.Float) *big.Float { return log(f) }},
	{"Exp", func(f, _ Taylor) Taylor { return f.Exp() }, func(f, _ *big.Float) *big.Float { return exp(f) }},
}

func TestModelsHoldTheExactFunction(t *testing.T) {
	for _, op := range operations {
		r := rand.New(rand.NewPCG(3, 3))
		var closest float64
		for range *trials {
			f, g, x, y := randomMember(r), randomMember(r), place(r, 1), place(r, 1)
			got, want := op.model(f.Taylor, g.Taylor), op.exact(f.at(x, y), g.at(x, y))
			off := abs(sub(want, got.polynomialAt(x, y)))
			if !holds(Interval{0, got.Remainder}, off) || !holds(got.Range(), want) || !holds(Interval{got.Floor(), huge}, want) {
				t.Fatalf("%s of %v and %v gives %v, but is %v at %v, %v", op.name, f, g, got, want, x, y)
			}
			used, _ := off.Float64()
			closest = max(closest, used/got.Remainder)
		}
		// A bound that nothing comes near would hide a missing term from this test.
		if closest < 0.5 {
			t.Errorf("%s never uses more than %.2g of its remainder", op.name, closest)
		}
	}
}

func TestSlopeBoundsEveryChordOfTheInnerSquare(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for trial := range *trials {
		op, f, g := operations[trial%len(operations)], randomMember(r), randomMember(r)
		const step = 0x1p-20
		x, y := place(r, Inner-step), place(r, Inner-step)
		x2, y2 := add(x, place(r, step)), add(y, place(r, step))
		rise := sub(op.exact(f.at(x2, y2), g.at(x2, y2)), op.exact(f.at(x, y), g.at(x, y)))
		// Without its linear terms the model must bound the slope that is left.
		got := op.model(f.Taylor, g.Taylor)
		rise = sub(rise, add(mul(exact(got.C[X]), sub(x2, x)), mul(exact(got.C[Y]), sub(y2, y))))
		if got.C[X], got.C[Y] = 0, 0; !holds(Interval{0, step * got.Slope()}, abs(rise)) {
			t.Fatalf("%s of %v and %v rises by %v, with a slope of at most %v", op.name, f, g, rise, got.Slope())
		}
	}
}

func TestModuloKeepsTheValuesOnTheCurveAndDropsOneVariable(t *testing.T) {
	x, y := Variable(Interval{-0.01, 0.01}, X), Variable(Interval{-0.01, 0.01}, Y)
	curve, f := x.Sub(y.Mul(y).Scale(3)).Sub(y.Scale(0.5)), x.Exp().Mul(y.Shift(2))
	reduced := f.Modulo(curve)
	for _, along := range []float64{-1, -0.3, 0.6, 1} {
		r := exact(y.C[Y])
		atY := mul(r, exact(along))
		atX := add(mul(exact(3), mul(atY, atY)), mul(exact(0.5), atY))
		off := sub(mul(exp(atX), add(atY, exact(2))), reduced.polynomialAt(quo(atX, r), exact(along)))
		if !holds(Around(0, reduced.Remainder), off) {
			t.Errorf("at %v the reduced model is off by %v, with the remainder %v", along, off, reduced.Remainder)
		}
	}
	if reduced.Remainder > 1e-6 || math.Abs(reduced.C[X]) > 1e-7 {
		t.Errorf("got %v, want next to nothing in x", reduced)
	}
}

func TestFloorFollowsANarrowValley(t *testing.T) {
	x, y := Variable(Interval{-1, 1}, X), Variable(Interval{-1, 1}, Y)
	line := x.Scale(0.3).Sub(y).Shift(0.2)
	if floor := line.Mul(line).Shift(1e-9).Floor(); !(floor > 0.99e-9 && floor <= 1e-9) {
		t.Errorf("the floor of a square plus 1e-9 is %g", floor)
	}
}
