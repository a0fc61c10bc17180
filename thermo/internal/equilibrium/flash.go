package equilibrium

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"sync"

	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/stability"
)

// Why a flash has no result.
var (
	ErrNoFluid   = errors.New("the model gives the feed no volume at this temperature and pressure")
	ErrUnsettled = errors.New("no set of phases was found that passes the stability test")
	ErrCrowded   = errors.New("too many phases")
)

const (
	// mostPhases is how many phases a flash can hold.
	mostPhases = 6
	// mostRounds bounds how often a phase is added, to stay or to displace another.
	mostRounds = 16
	// leastMoles keeps a trace, and the product of two square roots of it, from underflowing.
	leastMoles = 1e-280
	// wilsonSteps is how many substitutions Wilson's K-values get to lower the Gibbs energy.
	wilsonSteps = 3
)

// flash minimises the Gibbs energy of one mole of feed. It is a workspace.
type flash struct {
	model *eos.Model
	z     []float64
	T, P  float64
	// parts holds the phases. Its spare capacity keeps those that have vanished.
	parts []*part
	// gibbs is G/RT, and imbalance the widest difference in a ln fi between phases.
	gibbs, imbalance float64

	test    *stability.Test
	amounts amounts
	newton  gibbsNewton
	// saved holds the moles of each part, one after another.
	saved []float64
}

// flashes keeps workspaces, since making one takes as long as using it.
var flashes sync.Pool

func newFlash(model *eos.Model) *flash {
	return &flash{model: model, test: stability.NewTest(model), parts: make([]*part, 0, mostPhases)}
}

// Flash returns the phases of the feed z, least packed first. No trial phase
// lies below their common tangent plane. stop is polled, and its error returned.
func Flash(model *eos.Model, z []float64, T, P float64, stop func() error) ([]Phase, error) {
	f, _ := flashes.Get().(*flash)
	if f == nil || f.model != model {
		f = newFlash(model)
	}
	defer flashes.Put(f)
	if err := f.run(z, T, P, stop); err != nil {
		return nil, err
	}
	phases := make([]Phase, len(f.parts))
	for k, p := range f.parts {
		phases[k] = p.Phase
		phases[k].X = slices.Clone(p.X)
	}
	if len(phases) == 1 {
		phases[0].Fraction = 1
		copy(phases[0].X, z)
	}
	slices.SortFunc(phases, func(a, b Phase) int { return cmp.Compare(a.Packing, b.Packing) })
	return phases, nil
}

func (f *flash) run(z []float64, T, P float64, stop func() error) error {
	f.z, f.T, f.P = z, T, P
	f.test.Forget()
	if !f.unsplit() {
		return ErrNoFluid
	}
	if len(z) == 1 {
		return nil
	}
	if !f.splitByWilson() {
		f.unsplit()
	}
	for range mostRounds {
		if err := stop(); err != nil {
			return err
		}
		converged := f.converge()
		rival := f.rival()
		switch {
		case rival == nil && converged:
			return nil
		case rival == nil:
			// The phases are not in balance, and nothing else is in sight.
		case len(f.parts) == mostPhases:
			return ErrCrowded
		case !f.admit(rival):
			return ErrUnsettled
		}
	}
	return ErrUnsettled
}

func (f *flash) unsplit() bool {
	f.parts = f.parts[:0]
	copy(f.addPart().moles, f.z)
	return f.evaluate()
}

func (f *flash) addPart() *part {
	last := len(f.parts)
	if f.parts = f.parts[:last+1]; f.parts[last] == nil {
		f.parts[last] = newPart(f.model)
	}
	f.parts[last].Packing = 0
	return f.parts[last]
}

func (f *flash) dropPart(k int) {
	last := len(f.parts) - 1
	f.parts[k], f.parts[last] = f.parts[last], f.parts[k]
	f.parts = f.parts[:last]
}

// splitByWilson reports whether a few steps from Wilson's K-values lower the
// Gibbs energy, which proves that the feed splits and saves testing it.
func (f *flash) splitByWilson() bool {
	unsplit := f.gibbs
	liquid, vapour := f.parts[0], f.addPart()
	f.test.WilsonLnK(liquid.lnHenry, f.T, f.P)
	clear(vapour.lnHenry)
	liquid.Fraction, vapour.Fraction = 0.5, 0.5
	for range wilsonSteps {
		if !f.substitute() || len(f.parts) == 1 {
			return false
		}
		if f.gibbs < unsplit-stability.Tolerance {
			return true
		}
	}
	return false
}

// evaluate brings everything up to date with the parts' moles.
func (f *flash) evaluate() bool {
	f.gibbs, f.imbalance = 0, 0
	for _, p := range f.parts {
		if !p.settle(f.T, f.P) {
			f.gibbs, f.imbalance = math.Inf(1), math.Inf(1)
			return false
		}
		f.gibbs += p.Fraction * p.gibbs
	}
	for i := range f.z {
		richest := f.parts[f.richestIn(i)]
		for _, p := range f.parts {
			// A trace that has underflowed cannot fall any further.
			if excess := p.lnF[i] - richest.lnF[i]; excess < 0 || p.moles[i] > 2*leastMoles {
				f.imbalance = atLeast(f.imbalance, math.Abs(excess))
			}
		}
	}
	return true
}

// richestIn returns the part that holds most of component i.
func (f *flash) richestIn(i int) (richest int) {
	for k, p := range f.parts {
		if p.moles[i] > f.parts[richest].moles[i] {
			richest = k
		}
	}
	return richest
}

// rival tests the parts' common tangent plane.
func (f *flash) rival() *stability.Phase {
	plane := f.parts[0].spare
	for i := range plane {
		plane[i] = f.parts[f.richestIn(i)].lnF[i]
	}
	f.test.Reset(f.T, f.P, plane)
	for _, p := range f.parts {
		f.test.Touches(p.X, p.lnX, p.V, p.Packing)
	}
	search := (*stability.Test).Search
	if len(f.parts) == 1 {
		search = (*stability.Test).SearchClosely
	}
	if lowest := search(f.test); lowest != nil && lowest.Distance < -max(stability.Tolerance, min(f.imbalance, roughBalance)) {
		return lowest
	}
	return nil
}

// admit adds a phase that lies below the plane, so that the Gibbs energy falls.
func (f *flash) admit(rival *stability.Phase) bool {
	before, count := f.gibbs, len(f.parts)
	f.save()
	added := f.addPart()
	copy(added.X, rival.Z)
	added.Fraction = 0
	// A new phase may be too small to show in the Gibbs energy. One that displaces another must show.
	if added.hold(f.T, f.P, rival.V) && f.substitute() &&
		(f.gibbs < before-gibbsNoise || f.gibbs <= before+gibbsNoise && len(f.parts) > count) {
		return true
	}
	// Substitution overshoots in very unlike phases. A small enough amount cannot.
	share := 1.0
	for i, x := range rival.Z {
		share = min(share, f.z[i]/x)
	}
	for range mostHalvings {
		share /= 4
		f.restore()
		added = f.addPart()
		for i, x := range rival.Z {
			for _, p := range f.parts {
				p.moles[i] *= 1 - share*x/f.z[i]
			}
			added.moles[i] = max(share*x, leastMoles)
		}
		if f.evaluate() && f.gibbs <= before+gibbsNoise {
			return true
		}
	}
	return false
}

func (f *flash) save() {
	f.saved = f.saved[:0]
	for _, p := range f.parts {
		f.saved = append(f.saved, p.moles...)
	}
}

// restore puts back the saved moles, but does not evaluate them.
func (f *flash) restore() {
	f.parts = f.parts[:len(f.saved)/len(f.z)]
	for k, p := range f.parts {
		copy(p.moles, f.saved[k*len(f.z):])
	}
}
