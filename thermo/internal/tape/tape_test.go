package tape_test

import (
	"errors"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"critlab/thermo/ad"
	"critlab/thermo/internal/tape"
)

// formula uses every operation but the opaque one. exact is the same in complex
// numbers, from which Cauchy's integral gives derivatives of any order.
func formula(t, x, y ad.Expr) ad.Expr {
	shared := x.Mul(y).Scale(0.5).Add(t)
	sum := ad.Log(shared).Mul(ad.Exp(x.Scale(-0.3))).Add(ad.Sqrt(y.Add(x)).Div(shared)).Add(t.Mul(y).Pow(1.7))
	sum = sum.Add(ad.Polynomial(shared, 1, -2, 0.5, 0.1, 0.02, 0.003)).Add(x.Pow(3).Mul(y.Pow(-2))).Sub(x.Mul(t).Pow(2))
	sum = sum.Add(ad.IfBelow(t, 5, shared.Mul(shared), ad.Log(y.Scale(-1))))
	sum = sum.Add(ad.Association([]ad.Expr{x}, [][]ad.Expr{{y.Scale(3)}}))
	return sum.Add(ad.Association([]ad.Expr{x, t}, [][]ad.Expr{{y.Scale(3), x.Mul(y)}, {x.Mul(y), y.Pow(2)}}))
}

func exact(t, x, y complex128) complex128 {
	shared := x*y/2 + t
	sum := cmplx.Log(shared)*cmplx.Exp(-0.3*x) + cmplx.Sqrt(y+x)/shared + cmplx.Pow(t*y, 1.7)
	sum += 1 + shared*(-2+shared*(0.5+shared*(0.1+shared*(0.02+0.003*shared)))) + x*x*x/(y*y) - x*t*x*t + shared*shared
	alone, first, second := complex128(0.5), complex128(0.5), complex128(0.5)
	for range 150 {
		alone = (alone + 1/(1+3*x*y*alone)) / 2
		first = (first + 1/(1+3*x*y*first+t*x*y*second)) / 2
		second = (second + 1/(1+x*x*y*first+t*y*y*second)) / 2
	}
	energy := func(X complex128) complex128 { return cmplx.Log(X) - X/2 + 0.5 }
	return sum + x*(energy(alone)+energy(first)) + t*energy(second)
}

// cauchy returns the coefficient of uⁱ·vʲ of f around 0.
func cauchy(f func(u, v complex128) complex128, i, j int) float64 {
	const points, radius = 12, 0.1
	var sum complex128
	for a := range points {
		for b := range points {
			u, v := cmplx.Rect(radius, 2*math.Pi*float64(a)/points), cmplx.Rect(radius, 2*math.Pi*float64(b)/points)
			sum += f(u, v) / (cmplx.Pow(u, complex(float64(i), 0)) * cmplx.Pow(v, complex(float64(j), 0)))
		}
	}
	return real(sum) / (points * points)
}

func compile(t *testing.T, f func(t, x, y ad.Expr) ad.Expr) *tape.Program {
	t.Helper()
	v := tape.Variables(3)
	p, err := tape.Compile([]tape.Expr{tape.Expr(f(ad.Expr(v[0]), ad.Expr(v[1]), ad.Expr(v[2])))}, v[:1], v[1:2], v[2:])
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func expect(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) < 1e-8*(1+math.Abs(want))) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

func TestDerivativesMatchCauchysIntegral(t *testing.T) {
	p, random := compile(t, formula), rand.New(rand.NewPCG(1, 2))
	for range 4 {
		T, x, y := 1+random.Float64(), 1+random.Float64(), 1+random.Float64()
		cT, cx, cy := complex(T, 0), complex(x, 0), complex(y, 0)
		inPlane := func(u, v complex128) complex128 { return exact(cT, cx+u, cy+v) }
		for order := 2; order <= tape.MaxOrder; order++ {
			b := tape.NewBivariate(p).Fork()
			b.Early.Set(0, tape.Series{T})
			b.Early.Set(1, tape.Series{x, 1})
			b.Early.Run(0, p.Ends[0], 0)
			b.Early.Run(p.Ends[0], p.Ends[1], order)
			*b.Input(2) = tape.Surface{y, 0, 1}
			b.Run(order)
			var surface tape.Surface
			b.Output(&surface, 0)
			line := tape.NewTaylor(p)
			line.Set(0, tape.Series{T, 0.3})
			line.Set(1, tape.Series{x, 1})
			line.Set(2, tape.Series{y, -0.5, 0.2})
			line.Run(0, len(p.Nodes), order)
			for i := range order + 1 {
				expect(t, "a surface's coefficient", surface[tape.Coefficient(i, order-i)], cauchy(inPlane, i, order-i))
				expect(t, "a series' coefficient", line.Output(0)[i],
					cauchy(func(u, _ complex128) complex128 { return exact(cT+0.3*u, cx+u, cy-0.5*u+0.2*u*u) }, i, 0))
			}
		}

		a := tape.NewAdjoint(p)
		for i, value := range []float64{T, x, y} {
			a.Set(i, value)
		}
		a.Forward(0)
		a.Backward(p.Ends[0])
		expect(t, "∂/∂x", a.Derivative(1), cauchy(inPlane, 1, 0))
		expect(t, "∂/∂y", a.Derivative(2), cauchy(inPlane, 0, 1))
		a.SetRate(0, 1)
		a.Turn(0, p.Ends[0])
		expect(t, "∂²/∂t∂y", a.DerivativeRate(2), cauchy(func(u, v complex128) complex128 { return exact(cT+u, cx, cy+v) }, 1, 1))
		a.SetRate(1, 1)
		a.Turn(p.Ends[0], p.Ends[0])
		expect(t, "∂²/∂x²", a.DerivativeRate(1), 2*cauchy(inPlane, 2, 0))
		expect(t, "∂²/∂x∂y", a.DerivativeRate(2), cauchy(inPlane, 1, 1))
	}
}

func TestReplayFoldsConstantInputs(t *testing.T) {
	p := compile(t, formula)
	replayed := compile(t, func(_, x, y ad.Expr) ad.Expr {
		return ad.Expr(p.Replay([]tape.Expr{tape.Const(1.5), tape.Expr(y), tape.Expr(x)})[0])
	})
	expect(t, "the value", replayed.Evaluate(99, 1.1, 1.3)[0], real(exact(1.5, 1.3, 1.1)))
}

func TestEqualPartsAreComputedOnce(t *testing.T) {
	p := compile(t, func(_, x, y ad.Expr) ad.Expr { return ad.Log(x.Mul(y)).Add(ad.Log(y.Mul(x))) })
	if len(p.Nodes) != 6 {
		t.Errorf("got %d nodes, want three inputs, a product, a logarithm and a sum", len(p.Nodes))
	}
}

func TestStrongAssociationConverges(t *testing.T) {
	p := compile(t, func(strength, x, y ad.Expr) ad.Expr {
		return ad.Association([]ad.Expr{x, y}, [][]ad.Expr{{{}, strength}, {strength, {}}})
	})
	for strength := 1e-6; strength < 1e14; strength *= 10 {
		X := 2 / (1 + math.Sqrt(1+4*strength))
		expect(t, "the energy", p.Evaluate(strength, 1, 1)[0], 2*math.Log(X)-X+1)
	}
}

func TestCompileRefusesWhatItCannotRun(t *testing.T) {
	v := tape.Variables(2)
	if _, err := tape.Compile(v[1:], v[:1]); !errors.Is(err, tape.ErrForeign) {
		t.Errorf("a foreign variable: got %v", err)
	}
	chain := v[0]
	for range tape.MaxDepth + 1 {
		chain = tape.Affine(chain, 1, 1)
	}
	if _, err := tape.Compile([]tape.Expr{chain}, v); !errors.Is(err, tape.ErrTooLarge) {
		t.Errorf("a long chain: got %v", err)
	}
}
