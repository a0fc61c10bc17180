// Package formula differentiates a model's tape symbolically, and encloses the
// resulting formulas over a box of two variables.
//
// The tape's own evaluators round as they go, and so does the folding of
// constants when it is replayed. Here nothing is folded: a formula means exactly
// what its operations say, and only [Machine] computes, with bounds.
package formula

// Expr is a formula in a Graph. The zero value is the constant 0.
type Expr int32

// The constants that every graph starts with.
const (
	Zero Expr = iota
	One
)

type op uint8

const (
	literal  op = iota // k[0]
	input              // set by the caller
	variable           // has a's value, and is differentiated as if free
	combine            // k[0]·a + k[1]·b
	multiply
	invert
	squareRoot
	logarithm
	exponential
	choose   // b where a < k[0], else c; k[1] is 1 if they are known to meet
	unbonded // number b of the solution of Graph.sites[a]
)

// Stage says how often a formula's value changes.
type Stage uint8

// The stages: a formula has the latest of its parts'.
const (
	Fixed Stage = iota
	Early       // changes with the box's first side alone
	Late
)

type node struct {
	op      op
	stage   Stage
	a, b, c Expr
	k       [2]float64
}

// Graph holds formulas, each distinct one once.
type Graph struct {
	nodes []node
	known map[node]Expr
	// sites holds the matrix K of each system of association sites.
	sites [][]Expr
}

// NewGraph returns an empty graph.
func NewGraph() *Graph {
	g := &Graph{known: make(map[node]Expr, 256), nodes: make([]node, 0, 256)}
	g.Const(0)
	g.Const(1)
	return g
}

// Len returns the number of operations in the graph.
func (g *Graph) Len() int { return len(g.nodes) }

func (g *Graph) fresh(n node) Expr {
	g.nodes = append(g.nodes, n)
	return Expr(len(g.nodes) - 1)
}

func (g *Graph) intern(n node) Expr {
	if n.op != literal && n.op != unbonded {
		n.stage = max(g.nodes[n.a].stage, g.nodes[n.b].stage, g.nodes[n.c].stage)
	}
	e, seen := g.known[n]
	if !seen {
		e = g.fresh(n)
		g.known[n] = e
	}
	return e
}

// Const returns the number c.
func (g *Graph) Const(c float64) Expr { return g.intern(node{op: literal, k: [2]float64{c}}) }

// Input returns a new formula whose value Machine.Set gives.
func (g *Graph) Input(stage Stage) Expr { return g.fresh(node{op: input, stage: stage}) }

// Variable returns a new formula with the value of a, in which one can
// differentiate. Derivatives do not look through it at a.
func (g *Graph) Variable(a Expr) Expr {
	return g.fresh(node{op: variable, stage: g.nodes[a].stage, a: a})
}

// Combine returns ofA·a + ofB·b.
func (g *Graph) Combine(ofA float64, a Expr, ofB float64, b Expr) Expr {
	if a < b {
		ofA, a, ofB, b = ofB, b, ofA, a
	}
	switch {
	case a == Zero || b == Zero && ofA == 1:
		return a
	case b == Zero:
		ofB = 0
	}
	return g.intern(node{op: combine, a: a, b: b, k: [2]float64{ofA, ofB}})
}

// Sum returns the sum of the terms.
func (g *Graph) Sum(terms ...Expr) (sum Expr) {
	for _, term := range terms {
		sum = g.Combine(1, sum, 1, term)
	}
	return sum
}

// Sub returns a − b.
func (g *Graph) Sub(a, b Expr) Expr { return g.Combine(1, a, -1, b) }

// Scale returns k·a.
func (g *Graph) Scale(k float64, a Expr) Expr { return g.Combine(k, a, 0, Zero) }

// Mul returns the product of the factors.
func (g *Graph) Mul(factors ...Expr) Expr {
	product := One
	for _, factor := range factors {
		switch a, b := max(product, factor), min(product, factor); b {
		case Zero:
			return Zero
		case One:
			product = a
		default:
			product = g.intern(node{op: multiply, a: a, b: b})
		}
	}
	return product
}

// Dot returns Σ a[i]·b[i].
func (g *Graph) Dot(a, b []Expr) (sum Expr) {
	for i := range a {
		sum = g.Sum(sum, g.Mul(a[i], b[i]))
	}
	return sum
}

// Inv returns 1/a. Like Sqrt and Log, it undoes an exponential exactly, whose
// series converges much faster than its own.
func (g *Graph) Inv(a Expr) Expr {
	if n := g.nodes[a]; n.op == exponential {
		return g.Exp(g.Scale(-1, n.a))
	}
	return g.intern(node{op: invert, a: a})
}

// Sqrt returns √a.
func (g *Graph) Sqrt(a Expr) Expr {
	if n := g.nodes[a]; n.op == exponential {
		return g.Exp(g.Scale(0.5, n.a))
	}
	return g.intern(node{op: squareRoot, a: a})
}

// Log returns the natural logarithm of a.
func (g *Graph) Log(a Expr) Expr {
	if n := g.nodes[a]; n.op == exponential {
		return n.a
	}
	return g.intern(node{op: logarithm, a: a})
}

// Exp returns e to the power a.
func (g *Graph) Exp(a Expr) Expr { return g.intern(node{op: exponential, a: a}) }

// Pow returns a to the power p.
func (g *Graph) Pow(a Expr, p float64) Expr {
	const highestByProducts = 64
	switch n := g.nodes[a]; {
	case p == 0:
		return One
	case p == 1:
		return a
	case n.op == exponential:
		return g.Exp(g.Scale(p, n.a))
	case n.op == combine && n.b == Zero && n.k[0] > 0 && g.nodes[n.a].op == exponential: // a reduced temperature
		return g.Mul(g.Pow(g.Const(n.k[0]), p), g.Pow(n.a, p))
	case p < -highestByProducts || p > highestByProducts || 2*p != float64(int(2*p)):
		return g.Exp(g.Scale(p, g.Log(a)))
	case p != float64(int(p)):
		return g.Pow(g.Sqrt(a), 2*p)
	case p < 0:
		return g.Pow(g.Inv(a), -p)
	}
	half := g.Pow(a, float64(int(p)/2))
	return g.Mul(half, half, g.Pow(a, float64(int(p)%2)))
}
