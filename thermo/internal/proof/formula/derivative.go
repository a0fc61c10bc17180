package formula

import "math"

// Direction takes derivatives along a straight line in the variables.
type Direction struct {
	graph *Graph
	rates map[Expr]Expr
}

// Along returns the direction in which each variable changes at its rate, and
// all others stand still. A rate must be constant along any direction that is
// later applied to the derivative: wrap it in a Variable to make it so.
func (g *Graph) Along(variables, rates []Expr) Direction {
	d := Direction{g, make(map[Expr]Expr)}
	for i, v := range variables {
		d.rates[v] = rates[i]
	}
	return d
}

// Of returns the derivative of e.
func (d Direction) Of(e Expr) Expr {
	rate, seen := d.rates[e]
	if !seen {
		rate = d.derive(e)
		d.rates[e] = rate
	}
	return rate
}

func (d Direction) derive(e Expr) Expr {
	g := d.graph
	n := g.nodes[e]
	switch n.op {
	case literal, input, variable:
		return Zero
	case unbonded:
		return g.Mul(e, d.ofLnUnbonded(g.sites[n.a])[n.b])
	case combine:
		return g.Combine(n.k[0], d.Of(n.a), n.k[1], d.Of(n.b))
	case multiply:
		return g.Sum(g.Mul(d.Of(n.a), n.b), g.Mul(n.a, d.Of(n.b)))
	case choose:
		return g.choose(n.a, n.k[0], d.Of(n.b), d.Of(n.c), false)
	}
	inner := d.Of(n.a)
	if inner == Zero {
		return Zero
	}
	switch n.op {
	case invert:
		return g.Mul(g.Scale(-1, g.Mul(e, e)), inner)
	case squareRoot:
		return g.Mul(g.Scale(0.5, g.Inv(e)), inner)
	case logarithm:
		return g.Mul(g.Inv(n.a), inner)
	}
	return g.Mul(e, inner)
}

// ofLnUnbonded returns the derivatives r of ln X, which solve
// ri + Σj Xi·Kij·Xj·rj = −Σj Xi·K′ij·Xj. The matrix's diagonal dominates.
func (d Direction) ofLnUnbonded(K []Expr) []Expr {
	g, n := d.graph, int(math.Sqrt(float64(len(K))))
	rows := make([][]Expr, n)
	for i := range rows {
		rows[i] = make([]Expr, n+1)
		for j := range n {
			pair := g.Mul(g.unbonded(K, i), g.unbonded(K, j))
			rows[i][j], rows[i][n] = g.Mul(pair, K[i*n+j]), g.Sub(rows[i][n], g.Mul(pair, d.Of(K[i*n+j])))
		}
		rows[i][i] = g.Sum(One, rows[i][i])
	}
	for i, pivot := range rows {
		for _, row := range rows[i+1:] {
			factor := g.Mul(row[i], g.Inv(pivot[i]))
			for j := i + 1; j <= n; j++ {
				row[j] = g.Sub(row[j], g.Mul(factor, pivot[j]))
			}
		}
	}
	rates := make([]Expr, n)
	for i := n - 1; i >= 0; i-- {
		rates[i] = g.Mul(g.Sub(rows[i][n], g.Dot(rows[i][i+1:n], rates[i+1:])), g.Inv(rows[i][i]))
	}
	return rates
}
