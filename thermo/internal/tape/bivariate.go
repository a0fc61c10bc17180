package tape

// Bivariate evaluates a program of three stages in two variables. The first
// stage is constant, the second is a function of x, and the last of x and y. It
// is a workspace for one goroutine.
type Bivariate struct {
	// Early holds the first two stages. The caller runs them before Run.
	Early *Taylor
	late  []Surface
}

// NewBivariate returns a workspace.
func NewBivariate(p *Program) *Bivariate {
	return &Bivariate{newTaylor(p, p.Ends[1]), make([]Surface, p.Ends[2]-p.Ends[1])}
}

// Fork returns a workspace with early stages of its own. The two share the
// storage of the last, so a result holds only until either runs again.
func (b *Bivariate) Fork() *Bivariate {
	return &Bivariate{newTaylor(b.Early.program, len(b.Early.values)), b.late}
}

// Input returns input i of the last stage, for the caller to set.
func (b *Bivariate) Input(i int) *Surface {
	return &b.late[int(b.Early.program.Inputs[i])-len(b.Early.values)]
}

// Output sets dst to output i.
func (b *Bivariate) Output(dst *Surface, i int) { b.load(dst, b.Early.program.Outputs[i]) }

func (b *Bivariate) load(dst *Surface, node int32) {
	if early := b.Early.values; int(node) < len(early) {
		*dst = Surface{}
		dst.addSeries(1, &early[node])
	} else {
		*dst = b.late[int(node)-len(early)]
	}
}

func (b *Bivariate) value(node int32) float64 {
	if early := b.Early.values; int(node) < len(early) {
		return early[node][0]
	}
	return b.late[int(node)-len(b.Early.values)][0]
}

// Run computes the last stage to an order of 2 to 4.
func (b *Bivariate) Run(order int) {
	p, early, late := b.Early.program, b.Early.values, b.late
	constants, first := int32(p.Ends[0]), int32(len(early))
	nodes := p.Nodes[first:]
	for i := range nodes {
		n, dst := &nodes[i], &late[i]
		switch n.Op {
		case Input:
		case Sum:
			*dst = Surface{n.Value}
			for _, t := range n.Terms {
				switch {
				case t.B < first:
					dst.addSeries(t.Weight, &early[t.B])
				case t.A == None:
					dst.addScaled(t.Weight, &late[t.B-first], order)
				case t.A < constants:
					dst.addScaled(t.Weight*early[t.A][0], &late[t.B-first], order)
				case t.A < first:
					dst.addMixed(t.Weight, &early[t.A], &late[t.B-first], order)
				default:
					dst.addProduct(t.Weight, &late[t.A-first], &late[t.B-first], order)
				}
			}
		case IfBelow:
			b.load(dst, n.choice(b.value(n.Args[0])))
		case Unbonded:
			sites := &b.Early.sites
			sites.K = sites.K[:0]
			for _, arg := range n.Args {
				sites.K = append(sites.K, b.value(arg))
			}
			*dst = Surface{sites.fraction(n.Index)}
		default:
			var f Series
			x := &late[n.Args[0]-first]
			n.expand(&f, x[0], order)
			dst.compose(&f, x, order)
		}
	}
}
