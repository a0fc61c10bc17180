package tape

import "math"

// MaxOrder is the highest derivative that a Series or a Surface holds.
const MaxOrder = 4

// Series holds Taylor coefficients in one variable: the k-th derivative over k!.
type Series [MaxOrder + 1]float64

// At returns the value at x of a node that is a function of one argument.
func (n *Node) At(x float64) float64 {
	var f Series
	n.expand(&f, x, 0)
	return f[0]
}

// expand sets f, up to the given order at least, to the node's function around x.
func (n *Node) expand(f *Series, x float64, order int) {
	switch n.Op {
	case Log:
		r := 1 / x
		rr := r * r
		f[0], f[1], f[2], f[3], f[4] = math.Log(x), r, -0.5*rr, (1.0/3)*rr*r, -0.25*rr*rr
	case Exp:
		e := math.Exp(x)
		f[0], f[1], f[2], f[3], f[4] = e, e, 0.5*e, (1.0/6)*e, (1.0/24)*e
	case Pow:
		expandPower(f, x, n.Value, order)
	case Polynomial:
		var f0, f1, f2, f3, f4 float64
		if order <= 2 {
			for k := len(n.Coefficients) - 1; k >= 0; k-- {
				f2, f1, f0 = f2*x+f1, f1*x+f0, f0*x+n.Coefficients[k]
			}
		} else {
			for k := len(n.Coefficients) - 1; k >= 0; k-- {
				f4, f3, f2, f1, f0 = f4*x+f3, f3*x+f2, f2*x+f1, f1*x+f0, f0*x+n.Coefficients[k]
			}
		}
		f[0], f[1], f[2], f[3], f[4] = f0, f1, f2, f3, f4
	case Opaque:
		// A user's function cannot be differentiated exactly. Only its slope is
		// ever asked for, and that enters Jacobians, never a result.
		const step = 1e-5
		if *f = (Series{n.Func(x)}); order > 0 {
			f[1] = (n.Func(x*(1+step)) - n.Func(x*(1-step))) / (2 * step * x)
		}
	}
}

func expandPower(f *Series, x, p float64, order int) {
	switch p {
	case 2:
		*f = Series{x * x, 2 * x, 1}
		return
	case 3:
		*f = Series{x * x * x, 3 * x * x, 3 * x, 1}
		return
	}
	r := 1 / x
	switch p {
	case -1:
		rr := r * r
		f[0], f[1], f[2], f[3], f[4] = r, -rr, rr*r, -rr*rr, rr*rr*r
		return
	case -2:
		f[0] = r * r
	case 0.5:
		f[0] = math.Sqrt(x)
	case -0.5:
		f[0] = math.Sqrt(r)
	default:
		if x == 0 && p > 0 && p == math.Trunc(p) {
			if *f = (Series{}); p <= MaxOrder {
				f[int(p)] = 1
			}
			return
		}
		f[0] = math.Pow(x, p)
	}
	f[1] = f[0] * p * r
	if f[2] = f[1] * (p - 1) * 0.5 * r; order > 2 {
		f[3] = f[2] * (p - 2) * (1.0 / 3) * r
		f[4] = f[3] * (p - 3) * 0.25 * r
	}
}
