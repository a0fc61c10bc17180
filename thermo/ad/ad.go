// Package ad holds the expressions in which a model states its Helmholtz energy.
//
// An [Expr] stands for a number that is not known yet, such as the temperature.
// Go has no + or * for it, so a·x + 1 is written x.Scale(a).Shift(1), and x·y/z
// is x.Mul(y).Div(z). The formula is recorded once. All its derivatives then
// follow by automatic differentiation, in compiled code.
package ad

import (
	"math"
	"slices"
	"strconv"

	"critlab/thermo/internal/tape"
)

// Expr is a formula. It never changes: each method returns a new one. The zero
// value is the constant 0, so a sum can start from "var sum ad.Expr".
type Expr tape.Expr

// Const returns the number c as an expression.
func Const(c float64) Expr { return Expr(tape.Const(c)) }

// Add returns x + y.
func (x Expr) Add(y Expr) Expr { return Expr(tape.Combine(1, tape.Expr(x), 1, tape.Expr(y))) }

// Sub returns x − y.
func (x Expr) Sub(y Expr) Expr { return Expr(tape.Combine(1, tape.Expr(x), -1, tape.Expr(y))) }

// Mul returns x·y.
func (x Expr) Mul(y Expr) Expr { return Expr(tape.Product(tape.Expr(x), tape.Expr(y))) }

// Div returns x/y.
func (x Expr) Div(y Expr) Expr { return x.Mul(y.Pow(-1)) }

// Scale returns x times the number c.
func (x Expr) Scale(c float64) Expr { return Expr(tape.Affine(tape.Expr(x), c, 0)) }

// Shift returns x plus the number c.
func (x Expr) Shift(c float64) Expr { return Expr(tape.Affine(tape.Expr(x), 1, c)) }

// Pow returns x to the power p.
func (x Expr) Pow(p float64) Expr { return apply(tape.Node{Op: tape.Pow, Value: p}, x) }

// String returns a constant's value. Any other expression has none yet.
func (x Expr) String() string {
	if value, ok := tape.Expr(x).Constant(); ok {
		return strconv.FormatFloat(value, 'g', -1, 64)
	}
	return "(a formula, which has no value until a solver evaluates it)"
}

func apply(f tape.Node, x Expr) Expr { return Expr(tape.Apply(f, tape.Expr(x))) }

// Log returns the natural logarithm of x.
func Log(x Expr) Expr { return apply(tape.Node{Op: tape.Log}, x) }

// Exp returns e to the power x.
func Exp(x Expr) Expr { return apply(tape.Node{Op: tape.Exp}, x) }

// Sqrt returns the square root of x.
func Sqrt(x Expr) Expr { return x.Pow(0.5) }

// Polynomial returns c[0] + c[1]·x + c[2]·x² + ….
func Polynomial(x Expr, c ...float64) Expr {
	return apply(tape.Node{Op: tape.Polynomial, Coefficients: slices.Clone(c)}, x)
}

// Sum returns the sum of the terms, as in ad.Sum(n...).
func Sum(terms ...Expr) (sum Expr) {
	for _, term := range terms {
		sum = sum.Add(term)
	}
	return sum
}

// Dot returns Σ weights[i]·x[i]. It is NaN if their lengths differ.
func Dot(weights []float64, x []Expr) (sum Expr) {
	if len(weights) != len(x) {
		return Const(math.NaN())
	}
	for i, w := range weights {
		sum = sum.Add(x[i].Scale(w))
	}
	return sum
}

// IfBelow returns below where x < limit, and otherwise elsewhere. It stands in
// for Go's if, which cannot look at a value that is not known yet.
func IfBelow(x Expr, limit float64, below, otherwise Expr) Expr {
	return Expr(tape.Select(tape.Expr(x), limit, tape.Expr(below), tape.Expr(otherwise)))
}
