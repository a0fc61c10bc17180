// Package tape records a formula as a graph and flattens it into a program, so
// that compiled code can evaluate it with numbers, Taylor series or intervals.
// Package ad is its public face.
package tape

import "math"

// Op is what a node computes.
type Op uint8

// The operations. Log, Exp, Pow, Polynomial and Opaque are functions of Args[0].
const (
	// Input is input number Index.
	Input Op = iota
	// Sum is Value plus all Terms. A constant is a Sum without any.
	Sum
	Log
	Exp
	// Pow has the exponent Value. Quotients and square roots are powers.
	Pow
	// Polynomial has the Coefficients, constant term first.
	Polynomial
	// Opaque calls Func, of which nothing else is known.
	Opaque
	// IfBelow is Args[1] where Args[0] < Value, and Args[2] elsewhere.
	IfBelow
	// Unbonded is X[Index] of the positive solution of Xi·(1 + Σj Kij·Xj) = 1,
	// where Args holds K ≥ 0 row by row. Its derivatives count as 0: the formula
	// around it makes up for them to the fifth order. See ad.Association.
	Unbonded

	// Only a graph has these; Compile gathers them into sums.
	constant
	linear
	product
)

// Expr is an immutable formula. The zero value is the constant 0.
type Expr struct{ vertex *vertex }

// vertex is an operation of a graph. A linear one is value + Σ weights·args.
type vertex struct {
	op           Op
	depth, index int
	value        float64
	weights      [2]float64
	args         []Expr
	coefficients []float64
	opaque       func(float64) float64
}

func build(v vertex) Expr {
	for _, arg := range v.args {
		v.depth = max(v.depth, arg.Depth()+1)
	}
	return Expr{&v}
}

// Depth returns the length of the longest chain of operations in e.
func (e Expr) Depth() int {
	if e.vertex == nil {
		return 0
	}
	return e.vertex.depth
}

// Constant returns the value of an expression that has no variable in it.
func (e Expr) Constant() (value float64, ok bool) {
	if e.vertex == nil {
		return 0, true
	}
	return e.vertex.value, e.vertex.op == constant
}

// Const returns a constant.
func Const(value float64) Expr {
	if value == 0 {
		return Expr{}
	}
	return build(vertex{op: constant, value: value})
}

// Variables returns count new variables.
func Variables(count int) []Expr {
	variables := make([]Expr, count)
	for i := range variables {
		variables[i] = build(vertex{op: Input})
	}
	return variables
}

// Affine returns scale·x + shift.
func Affine(x Expr, scale, shift float64) Expr {
	switch value, isConstant := x.Constant(); {
	case isConstant:
		return Const(scale*value + shift)
	case scale == 0:
		return Const(shift)
	case scale == 1 && shift == 0:
		return x
	}
	return build(vertex{op: linear, value: shift, weights: [2]float64{scale}, args: []Expr{x}})
}

// Combine returns ofX·x + ofY·y.
func Combine(ofX float64, x Expr, ofY float64, y Expr) Expr {
	if value, ok := x.Constant(); ok {
		return Affine(y, ofY, ofX*value)
	}
	if value, ok := y.Constant(); ok {
		return Affine(x, ofX, ofY*value)
	}
	return build(vertex{op: linear, weights: [2]float64{ofX, ofY}, args: []Expr{x, y}})
}

// Product returns x·y.
func Product(x, y Expr) Expr {
	if value, ok := x.Constant(); ok {
		return Affine(y, value, 0)
	}
	if value, ok := y.Constant(); ok {
		return Affine(x, value, 0)
	}
	return build(vertex{op: product, args: []Expr{x, y}})
}

// Apply returns the function of x that a node's Op, Value, Coefficients and Func describe.
func Apply(f Node, x Expr) Expr {
	switch value, isConstant := x.Constant(); {
	case isConstant:
		return Const(f.At(value))
	case f.Op == Pow && f.Value == 0:
		return Const(1)
	case f.Op == Pow && f.Value == 1:
		return x
	}
	return build(vertex{op: f.Op, index: f.Index, value: f.Value, coefficients: f.Coefficients, opaque: f.Func, args: []Expr{x}})
}

// Select returns below where x < limit, and otherwise elsewhere.
func Select(x Expr, limit float64, below, otherwise Expr) Expr {
	switch value, isConstant := x.Constant(); {
	case !isConstant:
		return build(vertex{op: IfBelow, value: limit, args: []Expr{x, below, otherwise}})
	case math.IsNaN(value):
		return x
	case value < limit:
		return below
	}
	return otherwise
}

// UnbondedFraction returns an Unbonded node. It keeps K.
func UnbondedFraction(K []Expr, index int) Expr {
	return build(vertex{op: Unbonded, index: index, args: K})
}

// vanishing is the Index of the Polynomial that Vanishing makes.
const vanishing = 1

// Vanishing returns x, marked as the excess of an equation that Unbonded nodes
// solve. An evaluator that gives those their true derivatives may take it for 0.
func Vanishing(x Expr) Expr {
	return Apply(Node{Op: Polynomial, Index: vanishing, Coefficients: []float64{0, 1}}, x)
}

// Vanishes reports whether Vanishing made the node.
func (n *Node) Vanishes() bool { return n.Op == Polynomial && n.Index == vanishing }
