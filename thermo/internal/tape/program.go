package tape

// Program is a formula as a list of nodes, each after those it refers to.
//
// Each input belongs to a stage, and each node to the latest stage that it
// depends on. The nodes are sorted by stage, so a change to the inputs of one
// stage leaves the nodes of the earlier ones as they are.
type Program struct {
	Nodes []Node
	// Inputs and Outputs hold indices into Nodes.
	Inputs, Outputs []int32
	// Ends holds, for each stage, the index after its last node.
	Ends []int
}

// Node is one step of a Program. Op says which fields count.
type Node struct {
	Op Op
	// Stages has a bit for each stage whose inputs the node depends on.
	Stages       uint8
	Index        int
	Value        float64
	Terms        []Term
	Args         []int32
	Coefficients []float64
	Func         func(float64) float64
}

// Term is Weight times node B, and times node A unless that is None. A ≤ B.
type Term struct {
	Weight float64
	A, B   int32
}

// None is the missing factor of a linear Term.
const None = -1

// Replay returns the outputs as formulas in other inputs. Inputs that are
// constant are folded away.
func (p *Program) Replay(inputs []Expr) []Expr {
	values := make([]Expr, len(p.Nodes))
	gather := func(indices []int32) []Expr {
		picked := make([]Expr, len(indices))
		for k, i := range indices {
			picked[k] = values[i]
		}
		return picked
	}
	for i := range p.Nodes {
		switch n := &p.Nodes[i]; n.Op {
		case Input:
			values[i] = inputs[n.Index]
		case Sum:
			values[i] = Const(n.Value)
			for _, t := range n.Terms {
				term := values[t.B]
				if t.A != None {
					term = Product(values[t.A], term)
				}
				values[i] = Combine(1, values[i], t.Weight, term)
			}
		case IfBelow:
			values[i] = Select(values[n.Args[0]], n.Value, values[n.Args[1]], values[n.Args[2]])
		case Unbonded:
			values[i] = UnbondedFraction(gather(n.Args), n.Index)
		default:
			values[i] = Apply(*n, values[n.Args[0]])
		}
	}
	return gather(p.Outputs)
}

// Evaluate returns the outputs at the given inputs. It is for a few calls; a
// loop keeps a Taylor or an Adjoint.
func (p *Program) Evaluate(inputs ...float64) []float64 {
	t := NewTaylor(p)
	for i, value := range inputs {
		t.Set(i, Series{value})
	}
	t.Run(0, len(p.Nodes), 0)
	outputs := make([]float64, len(p.Outputs))
	for i := range outputs {
		outputs[i] = t.Output(i)[0]
	}
	return outputs
}
