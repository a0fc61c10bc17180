package equilibrium

import (
	"cmp"
	"math"
	"slices"

	"critlab/internal/solve"
	"critlab/internal/vec"
	"critlab/thermo/internal/stability"
)

const (
	// Phases are in balance once no ln fi differs by more than fineBalance, or by
	// more than roughBalance where rounding lets it fall no further.
	fineBalance, roughBalance = 1e-11, 1e-8
	// gibbsNoise is what rounding may add to G/RT.
	gibbsNoise = 2e-13
	// Substitution goes on while each step cuts the imbalance to briskRatio.
	briskRatio = 0.3
	// From nearBalance on, two steps of Newton's method finish.
	nearBalance = 0.02
	// sameParts is the difference in ln xi and ln V within which two parts are one phase.
	sameParts = 1e-6

	mostBalanceSteps, mostHalvings = 200, 24
)

// gibbsNewton is the memory of second-order steps on the Gibbs energy. The
// unknowns are the moles in each part but that richest in the component, which
// takes up the change and so loses no digits.
type gibbsNewton struct {
	unknowns      []transfer
	hessian, step []float64
	downhill      solve.Downhill
}

// transfer moves a component from one part to another, in units of scale.
type transfer struct {
	component, from, to int
	scale               float64
}

// converge brings the parts into balance, by steps that all lower the Gibbs
// energy. Parts may vanish on the way.
func (f *flash) converge() bool {
	substitutes := true
	for range mostBalanceSteps {
		if f.mergeParts(); len(f.parts) == 1 || f.imbalance < fineBalance {
			return true
		}
		gibbs, imbalance := f.gibbs, f.imbalance
		f.save()
		if substitutes {
			if !f.substitute() || f.gibbs > gibbs+gibbsNoise {
				f.restore()
				f.evaluate()
			}
			substitutes = f.imbalance < briskRatio*imbalance && f.imbalance > nearBalance
			continue
		}
		// Where Newton's method struggles, a part is vanishing or a trace is far off.
		if substitutes = !f.newtonStep(); substitutes {
			f.dissolveSmallest()
		}
		if f.imbalance < roughBalance && f.imbalance > imbalance/2 {
			return true
		}
	}
	return false
}

func (f *flash) mergeParts() {
	for k, p := range f.parts {
		for _, other := range f.parts[:k] {
			same := math.Abs(p.V/other.V-1) < sameParts
			for i := 0; same && i < len(p.X); i++ {
				same = math.Abs(p.X[i]/other.X[i]-1) < sameParts
			}
			if same {
				vec.AddScaledTo(other.moles, other.moles, 1, p.moles)
				f.dropPart(k)
				f.evaluate()
				return
			}
		}
	}
}

// dissolveSmallest shares the smallest part out among the others, unless that raises the Gibbs energy.
func (f *flash) dissolveSmallest() {
	smallest := slices.MinFunc(f.parts, func(a, b *part) int { return cmp.Compare(a.Fraction, b.Fraction) })
	before, height := f.gibbs, smallest.gibbs
	f.save()
	f.dropPart(slices.Index(f.parts, smallest))
	for i, z := range f.z {
		var rest float64
		for _, p := range f.parts {
			rest += p.moles[i]
		}
		for _, p := range f.parts {
			p.moles[i] = p.moles[i] / rest * z
		}
		height -= smallest.X[i] * f.parts[f.richestIn(i)].lnF[i]
	}
	// A part too small to show in the Gibbs energy goes if it lies above the plane.
	if !f.evaluate() || f.gibbs > before+gibbsNoise || f.gibbs > before-gibbsNoise && height < 0 {
		f.restore()
		f.evaluate()
	}
}

// newtonStep moves from the saved moles, and reports whether the step was a
// full and moderate one.
func (f *flash) newtonStep() (plain bool) {
	f.linearise()
	n, before := &f.newton, f.gibbs
	convex := n.downhill.Solve(n.hessian, n.step)
	for length, halvings := 1.0, 0; halvings < mostHalvings; length, halvings = length/2, halvings+1 {
		moderate := f.move(length)
		if !f.evaluate() || f.gibbs > before+gibbsNoise {
			continue
		}
		// On a ridge, as next to a critical point, the step says only which way to go.
		for !convex && moderate && halvings == 0 && f.gibbs < before {
			before, length = f.gibbs, 2*length
			if moderate = f.move(length); !f.evaluate() || !(f.gibbs < before) {
				f.move(length / 2)
				f.evaluate()
				break
			}
		}
		return moderate && halvings == 0
	}
	f.restore()
	f.evaluate()
	return false
}

func (f *flash) linearise() {
	n, components := &f.newton, len(f.z)
	n.unknowns, n.step = n.unknowns[:0], n.step[:0]
	for i := range f.z {
		from := f.richestIn(i)
		for to, p := range f.parts {
			if source := f.parts[from]; to != from {
				scale := math.Sqrt(p.moles[i] / (1 + p.moles[i]/source.moles[i]))
				n.unknowns = append(n.unknowns, transfer{i, from, to, scale})
				n.step = append(n.step, scale*(source.lnF[i]-p.lnF[i]))
			}
		}
	}
	for _, p := range f.parts {
		if p.curvature == nil {
			p.curvature = make([]float64, components*components)
		}
		p.fluid.SetPacking(p.Packing)
		stability.Curvature(p.curvature, p.spare, p.fluid, p.X)
	}
	size := len(n.unknowns)
	if cap(n.hessian) < size*size {
		n.hessian = make([]float64, size*size)
	}
	n.hessian = n.hessian[:size*size]
	for r, row := range n.unknowns {
		to, from := f.parts[row.to], f.parts[row.from]
		// gains holds what each part's ln fi counts for in the row's equation.
		var gains [mostPhases]float64
		gains[row.to], gains[row.from] = row.scale/to.Fraction, -row.scale/from.Fraction
		at, entries := row.component*components, n.hessian[r*size:][:r+1]
		for c := range entries {
			column := &n.unknowns[c]
			k := at + column.component
			entries[c] = column.scale * (gains[column.to]*(f.parts[column.to].curvature[k]-1) - gains[column.from]*(f.parts[column.from].curvature[k]-1))
			if column.component == row.component && c < r {
				entries[c] += row.scale * column.scale / from.moles[row.component]
			}
		}
		entries[r]++ // the ideal mixture's part, which the scale makes 1
	}
}

// move sets the moles to the saved ones plus a multiple of the step. A fall by
// more than half is bent so as to leave something, and is not moderate.
func (f *flash) move(length float64) (moderate bool) {
	f.restore()
	for r, t := range f.newton.unknowns {
		moved := length * t.scale * f.newton.step[r]
		f.parts[t.to].moles[t.component] += moved
		f.parts[t.from].moles[t.component] -= moved
	}
	moderate = true
	for i, z := range f.z {
		var sum float64
		for k, p := range f.parts {
			if before := f.saved[k*len(f.z)+i]; p.moles[i] < before/2 {
				p.moles[i] = max(before/2*math.Exp(p.moles[i]/before-0.5), leastMoles)
				moderate = moderate && p.moles[i] == leastMoles && before <= 2*leastMoles
			}
			sum += p.moles[i]
		}
		for _, p := range f.parts {
			p.moles[i] *= z / sum
		}
	}
	return moderate
}
