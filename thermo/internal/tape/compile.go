package tape

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
)

// The largest formula that Compile takes.
const (
	MaxOperations = 2_000_000
	MaxDepth      = 200_000
)

// Errors of Compile.
var (
	ErrTooLarge = fmt.Errorf("the formula has more than %d operations, or more than %d in one chain", MaxOperations, MaxDepth)
	ErrForeign  = errors.New("the formula uses a variable that was kept from another call")
)

// step is a vertex whose arguments have been replaced by numbered steps, so
// that equal subexpressions compare equal.
type step struct {
	op      Op
	a, b    int32
	value   float64
	weights [2]float64
	// unique is set for the operations that are not compared.
	unique *vertex
}

type compiler struct {
	numbers map[*vertex]int32
	known   map[step]int32
	alike   map[step][]*vertex
	steps   []step
	stages  []uint8
	uses    []int32
	// nodeOf holds 1 + the index in nodes of each step that has one.
	nodeOf []int32
	nodes  []Node
	err    error
}

// Compile flattens the outputs. Its inputs are those of all stages, in order;
// there may be up to eight stages. Equal subexpressions are computed once.
func Compile(outputs []Expr, stages ...[]Expr) (*Program, error) {
	c := &compiler{numbers: make(map[*vertex]int32, 256), known: make(map[step]int32, 256), alike: map[step][]*vertex{}}
	p := &Program{}
	for stage, inputs := range stages {
		for _, input := range inputs {
			c.numbers[input.vertex] = c.add(step{op: Input, a: None, b: None, unique: input.vertex}, 1<<stage)
			p.Inputs = append(p.Inputs, int32(len(c.nodes)))
			c.nodes = append(c.nodes, Node{Op: Input, Index: len(c.nodes), Stages: 1 << stage})
		}
	}
	for _, output := range outputs {
		if output.Depth() > MaxDepth {
			return nil, ErrTooLarge
		}
		number := c.number(output)
		if c.err != nil {
			return nil, c.err
		}
		c.uses[number]++
		p.Outputs = append(p.Outputs, number)
	}
	c.nodeOf = make([]int32, len(c.steps))
	for i := range p.Inputs {
		c.nodeOf[i] = int32(i + 1)
	}
	for i, number := range p.Outputs {
		p.Outputs[i] = c.node(number)
	}
	p.sortByStage(c.nodes, max(len(stages), 1))
	return p, nil
}

func (c *compiler) add(s step, stages uint8) int32 {
	c.steps, c.stages, c.uses = append(c.steps, s), append(c.stages, stages), append(c.uses, 0)
	return int32(len(c.steps) - 1)
}

// number returns the step that computes e.
func (c *compiler) number(e Expr) int32 {
	v := e.vertex
	if number, seen := c.numbers[v]; seen || c.err != nil {
		return number
	}
	if v == nil {
		v = &vertex{op: constant}
	}
	if v.op == Input {
		c.err = ErrForeign
	} else if len(c.numbers) > MaxOperations {
		c.err = ErrTooLarge
	}
	s := step{op: v.op, a: None, b: None, value: v.value, weights: v.weights}
	for k, arg := range v.args {
		if number := c.number(arg); k == 0 {
			s.a = number
		} else {
			s.b = number
		}
	}
	if c.err != nil {
		return 0
	}
	switch v.op {
	case product:
		s.a, s.b = min(s.a, s.b), max(s.a, s.b)
	case Polynomial, IfBelow:
		s.unique = c.firstLike(s, v)
	case Opaque, Unbonded:
		s.unique = v
	}
	number, seen := c.known[s]
	if !seen {
		var stages uint8
		for _, arg := range v.args {
			stages |= c.stages[c.numbers[arg.vertex]]
			c.uses[c.numbers[arg.vertex]]++
		}
		number = c.add(s, stages)
		c.known[s] = number
	}
	c.numbers[e.vertex] = number
	return number
}

// firstLike returns the first vertex that computes what v does, which has more
// to it than its step s can hold.
func (c *compiler) firstLike(s step, v *vertex) *vertex {
	sameArg := func(a, b Expr) bool { return c.numbers[a.vertex] == c.numbers[b.vertex] }
	for _, other := range c.alike[s] {
		if other.index == v.index && slices.Equal(other.coefficients, v.coefficients) && slices.EqualFunc(other.args, v.args, sameArg) {
			return other
		}
	}
	const mostCompared = 16 // keeps the time linear
	if len(c.alike[s]) < mostCompared {
		c.alike[s] = append(c.alike[s], v)
	}
	return v
}

func stageOf(stages uint8) int { return max(bits.Len8(stages)-1, 0) }

// node returns the index of the node that computes a step.
func (c *compiler) node(number int32) int32 {
	if known := c.nodeOf[number]; known > 0 {
		return known - 1
	}
	s := &c.steps[number]
	n := Node{Op: s.op, Value: s.value, Stages: c.stages[number]}
	switch {
	case s.op >= constant:
		n.Op, n.Value = Sum, 0
		c.expand(&n, number, 1)
	case s.unique != nil:
		n.Index, n.Coefficients, n.Func = s.unique.index, s.unique.coefficients, s.unique.opaque
		for _, arg := range s.unique.args {
			n.Args = append(n.Args, c.node(c.numbers[arg.vertex]))
		}
	default:
		n.Args = []int32{c.node(s.a)}
	}
	c.nodes = append(c.nodes, n)
	c.nodeOf[number] = int32(len(c.nodes))
	return int32(len(c.nodes) - 1)
}

// expand adds weight times a constant, linear or product step to a sum.
func (c *compiler) expand(sum *Node, number int32, weight float64) {
	s := &c.steps[number]
	if s.op == product {
		a, ofA := c.unscaled(s.a)
		b, ofB := c.unscaled(s.b)
		term := Term{weight * ofA * ofB, c.node(a), c.node(b)}
		sum.Terms = append(sum.Terms, term)
		return
	}
	sum.Value += weight * s.value
	for k, arg := range [2]int32{s.a, s.b} {
		if arg == None {
			break
		}
		// A part that is used elsewhere, or changes less often, keeps its own node.
		if c.steps[arg].op > constant && c.uses[arg] == 1 && stageOf(c.stages[arg]) == stageOf(sum.Stages) {
			c.expand(sum, arg, weight*s.weights[k])
			continue
		}
		inner, scale := c.unscaled(arg)
		term := Term{weight * s.weights[k] * scale, None, c.node(inner)}
		sum.Terms = append(sum.Terms, term)
	}
}

// unscaled splits a step into another and a constant factor.
func (c *compiler) unscaled(number int32) (inner int32, scale float64) {
	for scale = 1; ; {
		s := &c.steps[number]
		if s.op != linear || s.b != None || s.value != 0 {
			return number, scale
		}
		// The inner step is now used from here, whatever its count says.
		c.uses[s.a]++
		number, scale = s.a, scale*s.weights[0]
	}
}

func (p *Program) sortByStage(nodes []Node, stages int) {
	moved := make([]int32, len(nodes))
	p.Nodes = make([]Node, 0, len(nodes))
	for stage := range stages {
		for i := range nodes {
			if stageOf(nodes[i].Stages) == stage {
				moved[i] = int32(len(p.Nodes))
				p.Nodes = append(p.Nodes, nodes[i])
			}
		}
		p.Ends = append(p.Ends, len(p.Nodes))
	}
	renumber := func(indices []int32) {
		for k, i := range indices {
			indices[k] = moved[i]
		}
	}
	renumber(p.Inputs)
	renumber(p.Outputs)
	for i := range p.Nodes {
		renumber(p.Nodes[i].Args)
		for k := range p.Nodes[i].Terms {
			t := &p.Nodes[i].Terms[k]
			if t.B = moved[t.B]; t.A != None {
				t.A, t.B = min(moved[t.A], t.B), max(moved[t.A], t.B)
			}
		}
	}
}
