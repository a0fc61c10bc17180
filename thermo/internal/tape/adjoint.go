package tape

// Adjoint gives the gradient of a program's first output in one sweep back
// along it, and that gradient's change along any direction in two more, however
// many inputs there are. It is a workspace for one goroutine.
type Adjoint struct {
	program *Program
	cells   []cell
	sites   massAction
	// moving is the first node whose rate may not be 0.
	moving int
}

// cell is a node's value, the output's derivative in it, and the rates of both.
type cell struct {
	value, rate, adjoint, adjointRate float64
	// slope and bend are the first two derivatives of a function of one argument.
	slope, bend float64
}

// NewAdjoint returns a workspace.
func NewAdjoint(p *Program) *Adjoint {
	return &Adjoint{program: p, cells: make([]cell, len(p.Nodes)), moving: len(p.Nodes)}
}

func (a *Adjoint) input(i int) *cell { return &a.cells[a.program.Inputs[i]] }

// Set sets input i.
func (a *Adjoint) Set(i int, value float64) { a.input(i).value = value }

// SetRate sets the rate of input i for Turn.
func (a *Adjoint) SetRate(i int, rate float64) { a.input(i).rate = rate }

// Derivative returns the output's derivative in input i, after Backward.
func (a *Adjoint) Derivative(i int) float64 { return a.input(i).adjoint }

// DerivativeRate returns the rate of Derivative, after Turn.
func (a *Adjoint) DerivativeRate(i int) float64 { return a.input(i).adjointRate }

// Forward computes the values from node first on.
func (a *Adjoint) Forward(first int) {
	nodes, cells := a.program.Nodes, a.cells
	for i := first; i < len(nodes); i++ {
		switch n, c := &nodes[i], &cells[i]; n.Op {
		case Input:
		case Sum:
			sum := n.Value
			for _, t := range n.Terms {
				if t.A == None {
					sum += t.Weight * cells[t.B].value
				} else {
					sum += t.Weight * cells[t.A].value * cells[t.B].value
				}
			}
			c.value = sum
		case IfBelow:
			c.value = cells[n.choice(cells[n.Args[0]].value)].value
		case Unbonded:
			a.sites.K = a.sites.K[:0]
			for _, arg := range n.Args {
				a.sites.K = append(a.sites.K, cells[arg].value)
			}
			c.value = a.sites.fraction(n.Index)
		default:
			var f Series
			n.expand(&f, cells[n.Args[0]].value, 2)
			c.value, c.slope, c.bend = f[0], f[1], 2*f[2]
		}
	}
}

// Backward computes the derivatives in the inputs from node first on.
func (a *Adjoint) Backward(first int) {
	nodes, cells := a.program.Nodes, a.cells
	for i := first; i < len(cells); i++ {
		cells[i].adjoint = 0
	}
	cells[a.program.Outputs[0]].adjoint = 1
	for i := len(nodes) - 1; i >= first; i-- {
		n, c := &nodes[i], &cells[i]
		if c.adjoint == 0 {
			continue // which also keeps a NaN in a branch not taken from spreading
		}
		switch n.Op {
		case Input, Unbonded:
		case Sum:
			for _, t := range n.Terms {
				if w := t.Weight * c.adjoint; t.A == None {
					cells[t.B].adjoint += w
				} else {
					cells[t.A].adjoint += w * cells[t.B].value
					cells[t.B].adjoint += w * cells[t.A].value
				}
			}
		case IfBelow:
			cells[n.choice(cells[n.Args[0]].value)].adjoint += c.adjoint
		default:
			cells[n.Args[0]].adjoint += c.adjoint * c.slope
		}
	}
}

// Turn moves the inputs from node moved on at their rates, and computes the
// rates of the derivatives that Backward(first) gave.
func (a *Adjoint) Turn(moved, first int) {
	a.forwardRates(moved)
	nodes, cells := a.program.Nodes, a.cells
	for i := len(nodes) - 1; i >= first; i-- {
		n, c := &nodes[i], &cells[i]
		if c.adjoint == 0 && c.adjointRate == 0 {
			continue
		}
		switch n.Op {
		case Input, Unbonded:
		case Sum:
			for _, t := range n.Terms {
				w, rate, y := t.Weight*c.adjoint, t.Weight*c.adjointRate, &cells[t.B]
				if t.A == None {
					y.adjointRate += rate
					continue
				}
				x := &cells[t.A]
				x.adjointRate += rate*y.value + w*y.rate
				y.adjointRate += rate*x.value + w*x.rate
			}
		case IfBelow:
			cells[n.choice(cells[n.Args[0]].value)].adjointRate += c.adjointRate
		default:
			x := &cells[n.Args[0]]
			x.adjointRate += c.adjointRate*c.slope + c.adjoint*c.bend*x.rate
		}
	}
}

func (a *Adjoint) forwardRates(moved int) {
	nodes, cells := a.program.Nodes, a.cells
	for i := a.moving; i < moved; i++ {
		cells[i].rate = 0
	}
	a.moving = moved
	for i := moved; i < len(nodes); i++ {
		n, c := &nodes[i], &cells[i]
		switch c.adjointRate = 0; n.Op {
		case Input, Unbonded:
		case Sum:
			var sum float64
			for _, t := range n.Terms {
				if y := &cells[t.B]; t.A == None {
					sum += t.Weight * y.rate
				} else {
					x := &cells[t.A]
					sum += t.Weight * (x.rate*y.value + x.value*y.rate)
				}
			}
			c.rate = sum
		case IfBelow:
			c.rate = cells[n.choice(cells[n.Args[0]].value)].rate
		default:
			c.rate = c.slope * cells[n.Args[0]].rate
		}
	}
}
