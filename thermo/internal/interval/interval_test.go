package interval

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func randomInterval(r *rand.Rand, spread int) Interval {
	a := Exact(number(r, spread))
	if r.IntN(2) == 0 {
		return a
	}
	return a.Hull(Exact(number(r, spread)))
}

func TestArithmeticHoldsTheExactResult(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for trial := range 5 * *trials {
		spread := []int{1, 30, 1000}[trial%3] // the last underflows and overflows
		a, b, c := randomInterval(r, spread), randomInterval(r, spread), randomInterval(r, spread)
		for _, x := range []*big.Float{exact(a.Lo), exact(a.Hi)} {
			for _, y := range []*big.Float{exact(b.Lo), exact(b.Hi)} {
				for _, test := range []struct {
					name string
					got  Interval
					want *big.Float
				}{
					{"+", a.Add(b), add(x, y)}, {"−", a.Sub(b), sub(x, y)}, {"×", a.Mul(b), mul(x, y)}, {"÷", a.Div(b), quo(x, y)},
					{"× and +, which may be fused", a.Mul(b).Add(c), add(mul(x, y), exact(c.Lo))},
					{"middle and radius", Around(a.Mid(), a.Radius()), x},
				} {
					mayFail := spread > 30 || test.name == "÷" && b.Contains(0)
					if !holds(test.got, test.want) && (test.got.Known() || !mayFail) {
						t.Fatalf("%v %s %v gives %v, which lacks %v", a, test.name, b, test.got, test.want)
					}
				}
			}
		}
	}
}

// The proof assumes libraryError. This measures how much of it is used.
func TestLogAndExpKeepWellWithinTheAssumedError(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for _, f := range []struct {
		name     string
		draw     func() float64
		library  func(float64) float64
		enclosed func(Interval) Interval
		exact    func(*big.Float) *big.Float
	}{
		{"Log", func() float64 { return math.Abs(number(r, []int{1, 1000}[r.IntN(2)])) }, math.Log, Interval.Log, log},
		{"Log near 1", func() float64 { return 1 + number(r, 20)*0x1p-22 }, math.Log, Interval.Log, log},
		{"Exp", func() float64 { return (2*r.Float64() - 1) * []float64{1e-6, 1, 20, 700}[r.IntN(4)] }, math.Exp, Interval.Exp, exp},
		{"Sqrt", func() float64 { return math.Abs(number(r, 1000)) }, math.Sqrt, Interval.Sqrt, sqrt},
	} {
		var worst float64
		for range *trials {
			x := f.draw()
			want := f.exact(exact(x))
			if got := f.enclosed(Exact(x)); !holds(got, want) {
				t.Fatalf("%s(%v) gives %v, which lacks %v", f.name, x, got, want)
			}
			if want.Sign() != 0 {
				relative, _ := abs(quo(sub(exact(f.library(x)), want), want)).Float64()
				worst = max(worst, relative)
			}
		}
		if t.Logf("%s errs by at most %.2f·2⁻⁵³", f.name, worst/unit); worst > libraryError/3 {
			t.Errorf("%s errs by %g, too near the bound of %g", f.name, worst, libraryError)
		}
	}
}

func TestTheExactFunctionsOfTheseTestsAreRight(t *testing.T) {
	if got := exp(exact(1)).Text('f', 40); got != "2.7182818284590452353602874713526624977572" {
		t.Errorf("e = %s", got)
	}
	if got := log(exact(2)).Text('f', 40); got != "0.6931471805599453094172321214581765680755" {
		t.Errorf("ln 2 = %s", got)
	}
}

func TestWhatHasNoValueStaysUnknown(t *testing.T) {
	straddling, zero := Interval{-1, 2}, Exact(0)
	for i, a := range []Interval{straddling.Inv(), straddling.Log(), straddling.Sqrt(), zero.Log(), Exact(800).Exp(), Exact(1e200).Mul(Exact(-1e200))} {
		for _, b := range []Interval{a, a.Mul(zero), a.Inv(), a.Neg().Exp(), a.Add(Exact(1)), a.Hull(zero)} {
			if b.Known() || b.Nonzero() || b.Within(Interval{-1e300, 1e300}) || b.Apart(Exact(1e9)) {
				t.Errorf("case %d gives %v", i, b)
			}
		}
	}
	x := Variable(straddling, X)
	for i, f := range []Taylor{x.Inv(), x.Log(), x.Sqrt(), x.Shift(-9).Log(), x.Shift(-9).Sqrt(), x.Scale(900).Exp(), Taylor{}.Inv(), x.Scale(1e200).Mul(x)} {
		for _, g := range []Taylor{f, f.Mul(Taylor{}), f.Scale(0), f.Inv(), f.Scale(-1).Exp(), f.Hull(x), x.Hull(f), Combine(0, &f, 1, &x)} {
			if g.Known() || g.Range().Known() || g.Floor() > math.Inf(-1) || g.Slope() < math.Inf(1) {
				t.Errorf("case %d gives %v", i, g)
			}
		}
	}
}
