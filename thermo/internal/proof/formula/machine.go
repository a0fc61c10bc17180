package formula

import "critlab/thermo/internal/interval"

// Program is the operations that some groups of formulas need, in order.
type Program struct {
	graph *Graph
	// slots says where a machine keeps each formula's value.
	slots []int32
	size  int32
	// steps holds, for each group and stage, what no earlier group computes.
	steps [][Late + 1][]Expr
}

// Compile prepares the groups of formulas. The graph must not grow afterwards.
func (g *Graph) Compile(groups ...[]Expr) *Program {
	p := &Program{graph: g, slots: make([]int32, len(g.nodes)), size: 1, steps: make([][Late + 1][]Expr, len(groups))}
	for i, group := range groups {
		for _, e := range group {
			p.schedule(e, &p.steps[i])
		}
	}
	g.known = nil
	return p
}

// schedule leaves slot 0 to Zero, and to inputs that nothing uses.
func (p *Program) schedule(e Expr, steps *[Late + 1][]Expr) {
	if e == Zero || p.slots[e] != 0 {
		return
	}
	n := &p.graph.nodes[e]
	p.graph.cancel(n)
	for _, arg := range p.graph.args(n) {
		p.schedule(arg, steps)
	}
	if n.op == variable {
		p.slots[e] = p.slots[n.a]
		return
	}
	p.slots[e] = p.size
	p.size++
	if n.op != input {
		steps[n.stage] = append(steps[n.stage], e)
	}
}

// cancel turns B/(B·v) into 1/v. That is a packing fraction, and the excess
// width of the two B would be magnified where it nears 1.
func (g *Graph) cancel(n *node) {
	if n.op != multiply || g.nodes[n.a].op != invert {
		return
	}
	divisor := g.nodes[g.nodes[n.a].a]
	if divisor.op == variable {
		divisor = g.nodes[divisor.a]
	}
	switch {
	case divisor.op != multiply:
	case divisor.a == n.b:
		*n = node{op: invert, stage: n.stage, a: divisor.b}
	case divisor.b == n.b:
		*n = node{op: invert, stage: n.stage, a: divisor.a}
	}
}

func (g *Graph) args(n *node) []Expr {
	if n.op == unbonded {
		return g.sites[n.a]
	}
	return []Expr{n.a, n.b, n.c}
}

// Len returns the number of values that a machine holds.
func (p *Program) Len() int { return int(p.size) }

// Machine encloses a program's formulas. It is a workspace for one goroutine.
type Machine struct {
	*Program
	values []interval.Taylor
	// current counts the groups whose early formulas are up to date.
	current int
	// jumps says, for each stage, whether a value may be discontinuous.
	jumps [Late + 1]bool
	sites []massAction
}

// NewMachine returns a workspace.
func (p *Program) NewMachine() *Machine {
	m := &Machine{Program: p, values: make([]interval.Taylor, p.size), sites: make([]massAction, len(p.graph.sites))}
	for group := range p.steps {
		m.run(group, Fixed)
	}
	return m
}

// Set gives an input its value. Early formulas are kept while theirs is unchanged.
func (m *Machine) Set(in Expr, value interval.Taylor) {
	slot := m.slots[in]
	if slot == 0 || m.values[slot] == value {
		return
	}
	if m.values[slot] = value; m.graph.nodes[in].stage == Early {
		m.current, m.jumps[Early] = 0, false
	}
}

// Run computes a group. The groups before it must have run on the same box.
func (m *Machine) Run(group int) {
	if m.current == group {
		m.run(group, Early)
		m.current++
	}
	if group == 0 {
		m.jumps[Late] = false
	}
	m.run(group, Late)
}

// Value returns a formula of a group that has run.
func (m *Machine) Value(e Expr) *interval.Taylor { return &m.values[m.slots[e]] }

// Continuous reports whether all that has run is sure to have no jump in the
// box. The ranges of the values hold either way, but their slopes only then.
func (m *Machine) Continuous() bool { return m.jumps == [Late + 1]bool{} }

func (m *Machine) run(group int, stage Stage) {
	nodes := m.graph.nodes
	for _, e := range m.steps[group][stage] {
		n, dst := &nodes[e], m.Value(e)
		switch n.op {
		case literal:
			*dst = interval.Constant(interval.Exact(n.k[0]))
		case combine:
			dst.SetCombination(n.k[0], m.Value(n.a), n.k[1], m.Value(n.b))
		case multiply:
			dst.SetProduct(m.Value(n.a), m.Value(n.b))
		case invert:
			*dst = m.Value(n.a).Inv()
		case squareRoot:
			*dst = m.Value(n.a).Sqrt()
		case logarithm:
			*dst = m.Value(n.a).Log()
		case exponential:
			*dst = m.Value(n.a).Exp()
		case choose:
			*dst = m.choose(n)
		case unbonded:
			*dst = m.sites[n.a].fractions(m, m.graph.sites[n.a])[n.b]
		}
	}
}

// choose holds both branches where the box reaches both. A continuous function
// that switches among several has no steeper slope than they have.
func (m *Machine) choose(n *node) interval.Taylor {
	switch x := m.Value(n.a).Range(); {
	case !x.Known():
		return interval.Unknown()
	case x.Hi < n.k[0]:
		return *m.Value(n.b)
	case x.Lo >= n.k[0]:
		return *m.Value(n.c)
	}
	m.jumps[n.stage] = m.jumps[n.stage] || n.k[1] == 0
	return m.Value(n.b).Hull(*m.Value(n.c))
}
