package tape

// Taylor evaluates a program along a curve in its inputs. It is a workspace for
// one goroutine.
type Taylor struct {
	program *Program
	values  []Series
	sites   massAction
}

// NewTaylor returns a workspace for the whole program.
func NewTaylor(p *Program) *Taylor { return newTaylor(p, len(p.Nodes)) }

func newTaylor(p *Program, nodes int) *Taylor {
	return &Taylor{program: p, values: make([]Series, nodes)}
}

// Set sets input i.
func (t *Taylor) Set(i int, value Series) { t.values[t.program.Inputs[i]] = value }

// Output returns output i, which holds up to the order that Run was given.
func (t *Taylor) Output(i int) *Series { return &t.values[t.program.Outputs[i]] }

// Run computes the nodes from first up to end, to the given order at least.
// With order 0 their derivatives are set to 0, so that they count as constants
// in a later run.
func (t *Taylor) Run(first, end, order int) {
	nodes, values := t.program.Nodes[:end], t.values
	for i := first; i < len(nodes); i++ {
		n, dst := &nodes[i], &values[i]
		switch n.Op {
		case Input:
		case Sum:
			switch {
			case order == 0:
				*dst = Series{t.sumValue(n)}
			case order <= 2:
				t.sumToSecond(dst, n)
			default:
				t.sumToFourth(dst, n)
			}
		case IfBelow:
			*dst = values[n.choice(values[n.Args[0]][0])]
		case Unbonded:
			t.sites.K = t.sites.K[:0]
			for _, arg := range n.Args {
				t.sites.K = append(t.sites.K, values[arg][0])
			}
			*dst = Series{t.sites.fraction(n.Index)}
		default:
			var f Series
			x := &values[n.Args[0]]
			n.expand(&f, x[0], order)
			dst.compose(&f, x, order)
		}
	}
}

// choice returns the node that an IfBelow takes at x. NaN is passed on.
func (n *Node) choice(x float64) int32 {
	switch {
	case x < n.Value:
		return n.Args[1]
	case x >= n.Value:
		return n.Args[2]
	}
	return n.Args[0]
}

func (t *Taylor) sumValue(n *Node) float64 {
	sum := n.Value
	for _, term := range n.Terms {
		value := term.Weight * t.values[term.B][0]
		if term.A != None {
			value *= t.values[term.A][0]
		}
		sum += value
	}
	return sum
}

func (t *Taylor) sumToSecond(dst *Series, n *Node) {
	s0, s1, s2 := n.Value, 0.0, 0.0
	for _, term := range n.Terms {
		w, b := term.Weight, &t.values[term.B]
		if term.A == None {
			s0, s1, s2 = s0+w*b[0], s1+w*b[1], s2+w*b[2]
			continue
		}
		a := &t.values[term.A]
		s0 += w * (a[0] * b[0])
		s1 += w * (a[0]*b[1] + a[1]*b[0])
		s2 += w * (a[0]*b[2] + a[1]*b[1] + a[2]*b[0])
	}
	dst[0], dst[1], dst[2] = s0, s1, s2
}

func (t *Taylor) sumToFourth(dst *Series, n *Node) {
	s0, s1, s2, s3, s4 := n.Value, 0.0, 0.0, 0.0, 0.0
	for _, term := range n.Terms {
		w, b := term.Weight, &t.values[term.B]
		if term.A == None {
			s0, s1, s2, s3, s4 = s0+w*b[0], s1+w*b[1], s2+w*b[2], s3+w*b[3], s4+w*b[4]
			continue
		}
		a := &t.values[term.A]
		s0 += w * (a[0] * b[0])
		s1 += w * (a[0]*b[1] + a[1]*b[0])
		s2 += w * (a[0]*b[2] + a[1]*b[1] + a[2]*b[0])
		s3 += w * (a[0]*b[3] + a[1]*b[2] + a[2]*b[1] + a[3]*b[0])
		s4 += w * (a[0]*b[4] + a[1]*b[3] + a[2]*b[2] + a[3]*b[1] + a[4]*b[0])
	}
	dst[0], dst[1], dst[2], dst[3], dst[4] = s0, s1, s2, s3, s4
}

// compose sets s to f(x), where f is expanded around x[0].
func (s *Series) compose(f, x *Series, order int) {
	if order == 0 {
		*s = Series{f[0]}
		return
	}
	square := x[1] * x[1]
	s[0], s[1], s[2] = f[0], f[1]*x[1], f[1]*x[2]+f[2]*square
	if order > 2 {
		s[3] = f[1]*x[3] + x[1]*(2*f[2]*x[2]+f[3]*square)
		s[4] = f[1]*x[4] + f[2]*(2*x[1]*x[3]+x[2]*x[2]) + square*(3*f[3]*x[2]+f[4]*square)
	}
}

// Freeze copies the values of another workspace's first nodes, as constants.
func (t *Taylor) Freeze(from *Taylor, end int) {
	for i := range from.values[:end] {
		t.values[i] = Series{from.values[i][0]}
	}
}
