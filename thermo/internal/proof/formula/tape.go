package formula

import (
	"errors"
	"math/big"
	"slices"

	"critlab/thermo/internal/tape"
)

// ErrOpaque means that a tape calls a Go function, whose values between any two
// arguments are anyone's guess.
var ErrOpaque = errors.New("the model calls a Go function")

// Replay returns a tape's outputs as formulas in the given inputs.
func (g *Graph) Replay(p *tape.Program, inputs ...Expr) ([]Expr, error) {
	values := make([]Expr, len(p.Nodes))
	gather := func(indices []int32) []Expr {
		picked := make([]Expr, len(indices))
		for k, i := range indices {
			picked[k] = values[i]
		}
		return picked
	}
	for i := range p.Nodes {
		n := &p.Nodes[i]
		switch args := gather(n.Args); n.Op {
		case tape.Input:
			values[i] = inputs[n.Index]
		case tape.Sum:
			values[i] = g.Const(n.Value)
			for _, t := range n.Terms {
				term := values[t.B]
				if t.A != tape.None {
					term = g.Mul(values[t.A], term)
				}
				values[i] = g.Combine(1, values[i], t.Weight, term)
			}
		case tape.Log:
			values[i] = g.Log(args[0])
		case tape.Exp:
			values[i] = g.Exp(args[0])
		case tape.Pow:
			values[i] = g.Pow(args[0], n.Value)
		case tape.Polynomial:
			if n.Vanishes() {
				break
			}
			for _, c := range slices.Backward(n.Coefficients) {
				values[i] = g.Sum(g.Mul(values[i], args[0]), g.Const(c))
			}
		case tape.IfBelow:
			values[i] = g.choose(args[0], n.Value, args[1], args[2], branchesMeet(p, n))
		case tape.Unbonded:
			values[i] = g.unbonded(args, n.Index)
		default:
			return nil, ErrOpaque
		}
	}
	return gather(p.Outputs), nil
}

func (g *Graph) choose(x Expr, limit float64, below, otherwise Expr, meet bool) Expr {
	if below == otherwise {
		return below
	}
	n := node{op: choose, a: x, b: below, c: otherwise, k: [2]float64{limit}}
	if meet {
		n.k[1] = 1
	}
	return g.intern(n)
}

func (g *Graph) unbonded(K []Expr, index int) Expr {
	system := slices.IndexFunc(g.sites, func(other []Expr) bool { return slices.Equal(K, other) })
	if system < 0 {
		system, g.sites = len(g.sites), append(g.sites, K)
	}
	n := node{op: unbonded, a: Expr(system), b: Expr(index)}
	for _, k := range K {
		n.stage = max(n.stage, g.nodes[k].stage)
	}
	return g.intern(n)
}

// branchesMeet reports whether exact arithmetic shows that both branches of an
// IfBelow have one value at its limit. A change of sign across a jump is no root.
func branchesMeet(p *tape.Program, n *tape.Node) bool {
	at, value := n.Args[0], rational(n.Value)
	e := exactTape{p, map[int32]*big.Rat{at: value}}
	// The tape may have moved a constant factor from the condition to its users.
	for value != nil {
		sum := &p.Nodes[at]
		if sum.Op != tape.Sum || len(sum.Terms) != 1 || sum.Terms[0].A != tape.None {
			break
		}
		shift, weight := rational(sum.Value), rational(sum.Terms[0].Weight)
		if shift == nil || weight == nil || weight.Sign() == 0 {
			break
		}
		at, value = sum.Terms[0].B, shift.Quo(shift.Sub(value, shift), weight)
		e.values[at] = value
	}
	below, otherwise := e.value(n.Args[1]), e.value(n.Args[2])
	return below != nil && otherwise != nil && below.Cmp(otherwise) == 0
}

// exactTape evaluates what it can of a tape in rational numbers; nil is unknown.
type exactTape struct {
	*tape.Program
	values map[int32]*big.Rat
}

func rational(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

func (e exactTape) value(i int32) *big.Rat {
	if i == tape.None {
		return rational(1)
	}
	value, seen := e.values[i]
	if !seen {
		value = e.compute(&e.Nodes[i])
		e.values[i] = value
	}
	return value
}

func (e exactTape) compute(n *tape.Node) (value *big.Rat) {
	switch n.Op {
	case tape.Sum:
		value = rational(n.Value)
		for _, t := range n.Terms {
			value = plus(value, times(rational(t.Weight), times(e.value(t.A), e.value(t.B))))
		}
	case tape.Polynomial:
		value = rational(0)
		for _, c := range slices.Backward(n.Coefficients) {
			value = plus(times(value, e.value(n.Args[0])), rational(c))
		}
	case tape.Pow:
		if x := e.value(n.Args[0]); x != nil && (x.Cmp(rational(1)) == 0 || x.Sign() == 0 && n.Value > 0) {
			value = x
		}
	}
	return value
}

func plus(a, b *big.Rat) *big.Rat {
	if a == nil || b == nil {
		return nil
	}
	return new(big.Rat).Add(a, b)
}

func times(a, b *big.Rat) *big.Rat {
	const mostBits = 4096 // repeated squaring would fill the memory
	switch {
	case a != nil && a.Sign() == 0 || b != nil && b.Sign() == 0:
		return rational(0)
	case a == nil || b == nil || a.Num().BitLen()+a.Denom().BitLen() > mostBits:
		return nil
	}
	return new(big.Rat).Mul(a, b)
}
