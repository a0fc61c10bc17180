package stability

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"critlab/internal/task"
	"critlab/thermo/internal/eos"
)

const (
	maxDescentSteps = 200
	// accelerateEvery is how many plain steps precede each extrapolation.
	accelerateEvery = 4
	// A descent ends when no ln(xi) moves by stationary, or when it is within
	// sameAsFeed of the tested phase, towards which it would only crawl.
	stationary, sameAsFeed = 1e-9, 0.02
)

type volumeRoot int

const (
	denseRoot volumeRoot = iota
	lightRoot
)

// descent minimises the tangent-plane distance from many starts by Michelsen's
// successive substitution, with dominant-eigenvalue extrapolation.
type descent struct {
	fluid    *eos.Fluid
	T, P     float64
	feed     Phase
	lnZ, lnF []float64

	x, lnHenry, step, previousStep, ahead []float64
	best                                  Phase
}

func generalRival(model *eos.Model, z []float64, T, V float64) (*Phase, error) {
	vector := func() []float64 { return make([]float64, len(z)) }
	d := descent{
		fluid: model.NewFluid(), T: T, feed: Phase{Z: z, V: V}, lnZ: vector(), lnF: vector(),
		x: vector(), lnHenry: vector(), step: vector(), previousStep: vector(), ahead: vector(),
	}
	d.fluid.Set(T, z)
	d.fluid.SetVolume(V)
	d.fluid.LnHenry(d.lnHenry)
	if d.P = d.fluid.Pressure(); d.P <= 0 {
		return cavity(model, z, d.lnHenry, T, d.P), nil
	}
	for i := range z {
		d.lnZ[i] = math.Log(z[i])
		d.lnF[i] = d.lnZ[i] + d.lnHenry[i]
	}
	softest := vector()
	d.fluid.Softest(softest)
	starts := d.starts(softest)
	if model.HasEdge() {
		starts = append(starts, d.scatteredStarts()...)
	}
	work := task.Start("Testing stability", len(starts))
	defer work.Finish()
	for _, start := range starts {
		if err := work.Step(); err != nil {
			return nil, err
		}
		if twoRoots := d.descend(slices.Clone(start), denseRoot); twoRoots {
			d.descend(start, lightRoot)
		}
	}
	if d.best.Distance > -Tolerance {
		return nil, nil
	}
	return &d.best, nil
}

// starts returns unnormalised ln(xi): the ideal gas, both ways along Wilson's
// K-values and along the critical direction, and each component nearly pure
// and half and half with the feed.
func (d *descent) starts(softest []float64) (starts [][]float64) {
	add := func(lnX func(i int) float64) {
		start := make([]float64, len(d.lnZ))
		for i := range start {
			start[i] = lnX(i)
		}
		starts = append(starts, start)
	}
	add(func(i int) float64 { return d.lnF[i] })
	for _, power := range []float64{-1, -1.0 / 3, 1.0 / 3, 1} {
		add(func(i int) float64 {
			pure := d.fluid.Model.Pure(i)
			return d.lnZ[i] + power*(math.Log(pure.Pc/d.P)+5.373*(1+pure.Omega)*(1-pure.Tc/d.T))
		})
	}
	var largest float64
	for i, z := range d.feed.Z {
		softest[i] /= math.Sqrt(z)
		largest = max(largest, math.Abs(softest[i]))
	}
	for _, length := range []float64{-3, -1.5, -0.7, -0.3, -0.1, 0.1, 0.3, 0.7, 1.5, 3} {
		add(func(i int) float64 { return d.lnZ[i] + length*softest[i]/largest })
	}
	for rich := range d.lnZ {
		for _, lnExcess := range []float64{0, 7} {
			add(func(i int) float64 {
				if i == rich {
					return lnExcess
				}
				return d.lnZ[i]
			})
		}
	}
	return starts
}

// scatteredStarts returns the most promising of many seeded random
// compositions. A model with an edge has wells that no rule of thumb leads to.
func (d *descent) scatteredStarts() (starts [][]float64) {
	const groups, groupSize = 40, 25
	random := rand.New(rand.NewPCG(1, 1))
	for group := range groups {
		var best []float64
		lowest := math.Inf(1)
		for range groupSize {
			lnX := make([]float64, len(d.lnZ))
			for i := range lnX {
				// Even over all compositions in half the groups, and nearer the edges in the rest.
				lnX[i] = math.Log(random.ExpFloat64()) * float64(1+2*(group%2))
			}
			if distance, _ := d.evaluate(lnX, denseRoot); distance < lowest {
				best, lowest = lnX, distance
			}
		}
		if best != nil {
			starts = append(starts, best)
		}
	}
	return starts
}

// descend follows one volume root downhill from lnX, and reports whether the
// isotherm had another root on the way.
func (d *descent) descend(lnX []float64, root volumeRoot) (twoRoots bool) {
	previous := math.Inf(1)
	for count := 1; count <= maxDescentSteps; count++ {
		distance, another := d.evaluate(lnX, root)
		twoRoots = twoRoots || another
		if distance > previous+Tolerance && floats.Norm(d.step, math.Inf(1)) > sameAsFeed {
			// A well that is steeper than an ideal solution's was overshot.
			floats.Scale(0.5, d.step)
			floats.Sub(lnX, d.step)
			continue
		}
		previous = distance
		if math.IsInf(distance, 1) || distance >= 0 && d.nearFeed(lnX) {
			break
		}
		d.step, d.previousStep = d.previousStep, d.step
		for i := range lnX {
			d.step[i] = d.lnF[i] - d.lnHenry[i] - lnX[i] + distance
		}
		if floats.Norm(d.step, math.Inf(1)) < stationary {
			break
		}
		if count%accelerateEvery != 0 || !d.extrapolate(lnX, root, distance) {
			floats.Add(lnX, d.step)
		}
	}
	return twoRoots
}

// extrapolate sums the geometric series that the last two steps begin, and
// keeps the jump if it leads downhill.
func (d *descent) extrapolate(lnX []float64, root volumeRoot, distance float64) bool {
	const longestJump = 1 // in ln(xi)
	ratio := floats.Dot(d.step, d.previousStep) / floats.Dot(d.previousStep, d.previousStep)
	factor := longestJump / floats.Norm(d.step, math.Inf(1))
	if ratio < 1 {
		factor = min(factor, 1/(1-ratio))
	}
	for range 3 {
		floats.AddScaledTo(d.ahead, lnX, factor, d.step)
		if lower, _ := d.evaluate(d.ahead, root); lower < distance {
			copy(lnX, d.ahead)
			return true
		}
		factor /= 4
	}
	return false
}

// evaluate normalises lnX, returns its distance, and remembers the lowest.
func (d *descent) evaluate(lnX []float64, root volumeRoot) (distance float64, twoRoots bool) {
	highest := floats.Max(lnX)
	for i := range lnX {
		d.x[i] = math.Exp(lnX[i] - highest)
	}
	sum := floats.Sum(d.x)
	floats.Scale(1/sum, d.x)
	floats.AddConst(-highest-math.Log(sum), lnX)
	if d.fluid.Set(d.T, d.x); !(d.fluid.B > 0) {
		return math.Inf(1), false
	}
	dense, light := d.fluid.Packings(d.P)
	if math.IsNaN(dense) {
		return math.Inf(1), false
	}
	d.fluid.SetPacking([...]float64{denseRoot: dense, lightRoot: light}[root])
	d.fluid.LnHenry(d.lnHenry)
	for i, x := range d.x {
		distance += x * (lnX[i] + d.lnHenry[i] - d.lnF[i])
	}
	if distance < d.best.Distance {
		d.best = Phase{Z: append(d.best.Z[:0], d.x...), V: d.fluid.Volume(), Packing: d.fluid.Eta, Distance: distance}
	}
	return distance, dense != light
}

func (d *descent) nearFeed(lnX []float64) bool {
	return floats.Distance(lnX, d.lnZ, math.Inf(1)) < sameAsFeed &&
		math.Abs(d.fluid.Volume()/d.feed.V-1) < sameAsFeed
}
