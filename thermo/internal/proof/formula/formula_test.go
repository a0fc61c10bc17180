package formula

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"critlab/thermo/ad"
	"critlab/thermo/internal/interval"
	"critlab/thermo/internal/tape"
)

func record(t *testing.T, f func(x, y ad.Expr) ad.Expr) *tape.Program {
	t.Helper()
	inputs := tape.Variables(2)
	program, err := tape.Compile([]tape.Expr{tape.Expr(f(ad.Expr(inputs[0]), ad.Expr(inputs[1])))}, inputs)
	if err != nil {
		t.Fatal(err)
	}
	return program
}

// derivatives encloses a tape's output and its first three derivatives in y over a box.
func derivatives(t *testing.T, program *tape.Program, xs, ys interval.Interval) (*Machine, []Expr) {
	t.Helper()
	g := NewGraph()
	x, y := g.Input(Early), g.Input(Late)
	moving := g.Variable(y)
	outputs, err := g.Replay(program, x, moving)
	if err != nil {
		t.Fatal(err)
	}
	along := g.Along([]Expr{moving}, []Expr{One})
	for k := range 3 {
		outputs = append(outputs, along.Of(outputs[k]))
	}
	m := g.Compile(outputs).NewMachine()
	m.Set(x, interval.Variable(xs, interval.X))
	m.Set(y, interval.Variable(ys, interval.Y))
	m.Run(0)
	return m, outputs
}

func polynomialAt(f *interval.Taylor, x, y float64) float64 {
	c := &f.C
	return c[0] + x*(c[1]+x*(c[3]+x*c[6]+y*c[7])+y*c[4]) + y*(c[2]+y*(c[5]+x*c[8]+y*c[9]))
}

// The tape's own Taylor series share no code with the symbolic derivatives.
func TestEnclosuresHoldTheTapesDerivatives(t *testing.T) {
	for name, f := range map[string]func(x, y ad.Expr) ad.Expr{
		"quotient": func(x, y ad.Expr) ad.Expr { return ad.Log(x.Add(y)).Div(x.Mul(y).Shift(0.3)) },
		"powers": func(x, y ad.Expr) ad.Expr {
			return ad.Sum(y.Pow(-2.5), y.Pow(7), x.Mul(y).Pow(0.37), ad.Sqrt(y.Add(x)))
		},
		"of exp": func(x, y ad.Expr) ad.Expr {
			e := ad.Exp(x.Mul(y))
			return ad.Sum(e.Scale(3).Pow(-0.3), ad.Log(e).Pow(3), e.Pow(-1), ad.Sqrt(e))
		},
		"polynomial": func(x, y ad.Expr) ad.Expr { return ad.Polynomial(y.Div(x), 1, -2, 0, 0.5, 3) },
		"cancelling": func(x, y ad.Expr) ad.Expr { return x.Div(x.Mul(y.Shift(1))) },
		"branches":   func(x, y ad.Expr) ad.Expr { return ad.IfBelow(x, 1.2, ad.Exp(y), y.Pow(4)) },
		"association": func(x, y ad.Expr) ad.Expr {
			cross := x.Mul(y).Scale(300)
			return ad.Association([]ad.Expr{y, x, ad.Const(0.2)}, [][]ad.Expr{{ad.Exp(x.Scale(5)), cross, y}, {cross, y.Scale(900), {}}, {y, {}, x}})
		},
	} {
		random, program := rand.New(rand.NewPCG(1, 1)), record(t, f)
		for trial := range 60 {
			x, y, radius := 1+0.4*random.Float64(), 0.5+random.Float64(), []float64{0.03, 1e-3, 1e-8}[trial%3]
			xs, ys := interval.Around(x, radius), interval.Around(y, radius)
			m, outputs := derivatives(t, program, xs, ys)
			u, v := math.Copysign(1, random.Float64()-0.5), 2*random.Float64()-1
			series := tape.NewTaylor(program)
			series.Set(0, tape.Series{xs.Mid() + u*xs.Radius()})
			series.Set(1, tape.Series{ys.Mid() + v*ys.Radius(), 1})
			series.Run(0, len(program.Nodes), 3)
			for k, factorial := range []float64{1, 1, 2, 6} {
				got, want := m.Value(outputs[k]), factorial*series.Output(0)[k]
				const tapesRounding = 1e-11
				if !(math.Abs(polynomialAt(got, u, v)-want) <= got.Remainder+tapesRounding*(1+math.Abs(want))) {
					t.Fatalf("%s: derivative %d at %v, %v is %v, outside %v", name, k, x, y, want, *got)
				}
				if radius < 1e-6 && got.Remainder > 1e-8*(1+math.Abs(want)) {
					t.Errorf("%s: derivative %d is %v, with the loose remainder %v", name, k, want, got.Remainder)
				}
			}
		}
	}
}

func TestOnlyBranchesThatMeetExactlyAreContinuous(t *testing.T) {
	for name, test := range map[string]struct {
		f    func(x ad.Expr) ad.Expr
		want bool
	}{
		"absolute value": {func(x ad.Expr) ad.Expr { r := x.Scale(0.3).Shift(-0.6); return ad.IfBelow(r, 0, r.Scale(-1), r) }, true},
		"Mathias–Copeman": {func(x ad.Expr) ad.Expr {
			s := ad.Sqrt(x.Scale(0.5)).Scale(-1).Shift(1)
			return ad.IfBelow(x.Scale(0.5), 1, ad.Polynomial(s, 1, 0.5, 0.2, 0.1), s.Scale(0.5).Shift(1))
		}, true},
		"a jump":               {func(x ad.Expr) ad.Expr { return ad.IfBelow(x, 2, x, x.Shift(1)) }, false},
		"a jump of a last bit": {func(x ad.Expr) ad.Expr { return ad.IfBelow(x, 2, x, x.Shift(1e-17)) }, false},
		"a jump elsewhere":     {func(x ad.Expr) ad.Expr { return ad.IfBelow(x, 3, x, x.Shift(1)) }, true},
	} {
		program := record(t, func(x, y ad.Expr) ad.Expr { return test.f(x).Mul(y) })
		if m, _ := derivatives(t, program, interval.Around(2, 0.01), interval.Exact(1)); m.Continuous() != test.want {
			t.Errorf("%s: continuous is %v", name, m.Continuous())
		}
	}
}

func TestAGoFunctionIsRefused(t *testing.T) {
	program := record(t, func(x, _ ad.Expr) ad.Expr {
		return ad.Expr(tape.Apply(tape.Node{Op: tape.Opaque, Func: math.Sin}, tape.Expr(x)))
	})
	if _, err := NewGraph().Replay(program, One, One); !errors.Is(err, ErrOpaque) {
		t.Errorf("got %v", err)
	}
}
