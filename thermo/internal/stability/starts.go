package stability

import (
	"math"
	"math/rand/v2"
	"slices"

	"critlab/internal/vec"
	"critlab/thermo/internal/eos"
)

// A sequence of starts sets t.next.ln, up to a constant, and yields the volume
// root to descend on. It may set t.packing to a guess.

// WilsonLnK sets dst to the logarithms of Wilson's estimate of the K-values.
func (t *Test) WilsonLnK(dst []float64, T, P float64) {
	lnP := math.Log(P)
	for i := range dst {
		dst[i] = t.wilsonA[i] - t.wilsonB[i]/T - lnP
	}
}

// wilson returns A and B of the estimate ln(P/Pa) = A − B/T of a vapour pressure.
func wilson(pure eos.Pure) (a, b float64) {
	slope := 5.373 * (1 + pure.Omega)
	return math.Log(pure.Pc) + slope, slope * pure.Tc
}

// starts yields the trial phases from which every well of an ordinary mixture is reached.
func (t *Test) starts(yield func(volumeRoot) bool) {
	t.packing = t.lightest().Packing
	copy(t.next.ln, t.lnF) // the ideal gas
	_ = yield(lightRoot) && t.otherRoots(yield) && t.wilsonStarts(yield) && t.richStarts(yield) && t.middleStarts(yield)
}

// otherRoots starts from each touching phase's other volume, which is all that
// tells two phases apart at an azeotrope.
func (t *Test) otherRoots(yield func(volumeRoot) bool) bool {
	for _, w := range t.wells[:t.touching] {
		t.fluid.Set(t.T, w.Z)
		dense, light := t.fluid.PackingsNear(t.P, w.Packing)
		root := denseRoot
		if w.Packing*w.Packing > dense*light {
			root = lightRoot
		}
		if copy(t.next.ln, w.ln); dense != light && !yield(root) {
			return false
		}
	}
	return true
}

// wilsonStarts goes along Wilson's K-values, from the lightest touching phase
// towards a vapour, and from the densest towards a liquid.
func (t *Test) wilsonStarts(yield func(volumeRoot) bool) bool {
	t.WilsonLnK(t.lnK, t.T, t.P)
	lightest, densest := t.lightest(), slices.MaxFunc(t.wells[:t.touching], byPacking)
	for _, power := range [...]float64{-1, -1.0 / 3, 1.0 / 3} {
		from := densest
		if power > 0 {
			from = lightest
		}
		t.packing = from.Packing
		if vec.AddScaledTo(t.next.ln, from.ln, power, t.lnK); !yield(denseRoot) {
			return false
		}
	}
	return true
}

// A phase that is rich in a component gives it nearly the fugacity that it has
// when pure. So only components whose activity, the ratio of the two, reaches 0.02
// are tried pure, and from 0.3 on also half and half with the first touching phase.
const leastLnActivity, halfLnActivity = -4, -1.2

func (t *Test) richStarts(yield func(volumeRoot) bool) bool {
	for rich := range t.lnF {
		clear(t.here.x)
		if t.here.x[rich] = 1; !t.solveVolume(t.here.x, denseRoot, t.purePackings[rich]) {
			continue
		}
		t.purePackings[rich] = t.packing
		lnActivity := t.lnF[rich] - t.lnHenry[rich]
		if lnActivity < leastLnActivity || t.mixesInto(-lnActivity) != nil {
			continue
		}
		if vec.AddScaledTo(t.next.ln, t.lnF, -1, t.lnHenry); !yield(denseRoot) {
			return false
		}
		if t.enrich(rich, 0); lnActivity > halfLnActivity && t.wells[0].Z[rich] < 0.5 && !yield(denseRoot) {
			return false
		}
	}
	return true
}

// enrich starts from the first touching phase with exp(lnExcess) moles of one component.
func (t *Test) enrich(rich int, lnExcess float64) {
	copy(t.next.ln, t.wells[0].ln)
	t.next.ln[rich] = lnExcess
}

// middleStarts goes between each two wells known so far. They would shield a
// third there from every descent that comes from outside.
func (t *Test) middleStarts(yield func(volumeRoot) bool) bool {
	const mostWells = 5
	for k, a := range t.wells[:min(len(t.wells), mostWells)] {
		for _, b := range t.wells[:k] {
			for _, share := range [...]float64{1.0 / 3, 2.0 / 3} {
				for i := range t.next.ln {
					t.next.ln[i] = a.ln[i] + share*(b.ln[i]-a.ln[i])
				}
				if t.packing = a.Packing + share*(b.Packing-a.Packing); !yield(denseRoot) {
					return false
				}
			}
		}
	}
	return true
}

// criticalStarts goes both ways along the critical direction u, in which the
// distance is flat. For few components it also tries each nearly pure and half
// and half, whatever its activity.
func (t *Test) criticalStarts(u []float64, yield func(volumeRoot) bool) bool {
	const few = 15
	feed := t.wells[0]
	var largest float64
	for i := range u {
		u[i] /= feed.root[i]
		largest = max(largest, math.Abs(u[i]))
	}
	for _, length := range [...]float64{-3, -1.5, -0.7, -0.3, -0.1, 0.1, 0.3, 0.7, 1.5, 3} {
		if vec.AddScaledTo(t.next.ln, feed.ln, length/largest, u); !yield(denseRoot) {
			return false
		}
	}
	for rich := 0; rich < len(u) && len(u) <= few; rich++ {
		for _, lnExcess := range [...]float64{0, 7} {
			if t.enrich(rich, lnExcess); !yield(denseRoot) {
				return false
			}
		}
	}
	return true
}

// scatteredStarts yields the most promising of many seeded random compositions.
// Next to the edge of a mixing rule are wells that no rule of thumb leads to.
func (t *Test) scatteredStarts(yield func(volumeRoot) bool) bool {
	const groups, groupSize = 40, 25
	random := rand.New(rand.NewPCG(1, 1))
	for group := range groups {
		var best []float64
		lowest := math.Inf(1)
		for range groupSize {
			for i := range t.here.ln {
				// Even over all compositions in half the groups, and nearer the edges in the rest.
				t.here.ln[i] = math.Log(random.ExpFloat64()) * float64(1+2*(group%2))
			}
			t.here.normalise()
			if distance := t.evaluate(denseRoot); distance < lowest {
				best, lowest = slices.Clone(t.here.ln), distance
			}
		}
		if copy(t.next.ln, best); best != nil && !yield(denseRoot) {
			return false
		}
	}
	return true
}
