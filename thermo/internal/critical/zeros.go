package critical

import (
	"math"

	"critlab/internal/solve"
	"critlab/thermo/internal/eos"
)

// zeroFinder finds the temperatures at which an eigenvalue vanishes at one packing.
type zeroFinder interface {
	find(z *zeros, eta float64)
}

// zeros is what a zeroFinder found, and what that cost.
type zeros struct {
	temperatures []float64 // rising
	// stableBelow says that the fluid is stable below the first of them.
	stableBelow bool
	evaluations int
}

// exactZeros serves a binary whose model solves for its spinodal.
type exactZeros struct {
	blend  *eos.Blend
	solver eos.SpinodalSolver
}

func (e exactZeros) find(z *zeros, eta float64) {
	e.blend.SetPacking(eta)
	z.temperatures, z.stableBelow = e.solver.Spinodal(z.temperatures)
	z.evaluations++
}

// sampledZeros serves any model. It samples the eigenvalue at fixed
// temperatures, and halves each step until it plainly holds one zero or none.
type sampledZeros struct {
	field   field
	samples []sample
	eta     float64
	found   *zeros
	// behind is the start of the last step that was not halved.
	behind sample
}

type sample struct{ T, value float64 }

const (
	temperatureStep      = 0.125 // relative
	temperatureTolerance = 1e-13 // relative
	narrowestStep        = 1e-8  // relative
)

// newSampledZeros shortens its steps towards the temperature at which the
// mixing rule ends, since everything changes ever faster there.
func newSampledZeros(f field, coldest, hottest, endOfModel float64) *sampledZeros {
	s := &sampledZeros{field: f}
	longest := min(temperatureStep, math.Log(hottest/coldest)/8)
	for T := coldest; T*(1+longest/100) < hottest; T *= 1 + min(longest, (endOfModel/T-1)/5) {
		s.samples = append(s.samples, sample{T: T})
	}
	s.samples = append(s.samples, sample{T: hottest})
	return s
}

func (s *sampledZeros) at(T float64) float64 {
	s.found.evaluations++
	return s.field.eigenvalue(T, s.eta, false)
}

// atRecurring is at for a temperature that other columns will ask for too.
func (s *sampledZeros) atRecurring(T float64) float64 {
	s.found.evaluations++
	return s.field.eigenvalue(T, s.eta, true)
}

func (s *sampledZeros) find(z *zeros, eta float64) {
	s.eta, s.found = eta, z
	for i := range s.samples {
		s.samples[i].value = s.atRecurring(s.samples[i].T)
	}
	z.stableBelow, s.behind = s.samples[0].value >= 0, s.samples[0]
	last := len(s.samples) - 1
	bendAt := func(i int) float64 {
		i = max(1, min(i, last-1))
		return bend(s.samples[i-1], s.samples[i], s.samples[i+1])
	}
	for i := range last {
		s.step(s.samples[i], s.samples[i+1], max(bendAt(i), bendAt(i+1))/4)
	}
}

// bend returns how far middle lies off the line between its neighbours.
func bend(left, middle, right sample) float64 {
	return math.Abs(middle.value - left.value - (right.value-left.value)*(middle.T-left.T)/(right.T-left.T))
}

func opposite(a, b float64) bool { return (a < 0) != (b < 0) }

// step finds the zeros between a and b, given the bend to expect there.
func (s *sampledZeros) step(a, b sample, expectedBend float64) {
	crosses, clearance := opposite(a.value, b.value), safety*expectedBend
	doubtful := math.Abs(b.value-a.value) < 2*clearance && (crosses || min(math.Abs(a.value), math.Abs(b.value)) < clearance)
	switch {
	case doubtful && b.T-a.T > narrowestStep*a.T:
		middle := sample{T: (a.T + b.T) / 2}
		middle.value = s.atRecurring(middle.T)
		expectedBend = max(expectedBend, bend(a, middle, b)) / 4
		s.step(a, middle, expectedBend)
		s.step(middle, b, expectedBend)
		return
	case crosses:
		s.addZero(a, b)
	case a.value < 0 && s.behind.value < a.value && b.value <= a.value:
		s.climb(s.behind, a, b)
	}
	s.behind = a
}

func (s *sampledZeros) addZero(a, b sample) {
	if T, ok := solve.Root(s.at, a.T, b.T, a.value, b.value, temperatureTolerance*a.T); ok {
		s.found.temperatures = append(s.found.temperatures, T)
	}
}

// climb finds the two zeros of a peak that pokes above zero between samples.
// Where two eigenvalues cross, the smaller has a sharp ridge, which the bends
// of a smooth curve underrate.
func (s *sampledZeros) climb(left, top, right sample) {
	for right.T-left.T > narrowestStep*top.T {
		// A concave peak stays below the two chords, drawn on past the top.
		before, after := top.T-left.T, right.T-top.T
		headroom := max((top.value-left.value)*after/before, (top.value-right.value)*before/after)
		if top.value+2*headroom < 0 {
			return
		}
		first, second := top, top
		if before > after {
			first.T -= before / 2
			first.value = s.at(first.T)
		} else {
			second.T += after / 2
			second.value = s.at(second.T)
		}
		if first.value > second.value {
			top, right = first, second
		} else {
			left, top = first, second
		}
		if top.value >= 0 {
			s.addZero(left, top)
			s.addZero(top, right)
			return
		}
	}
}
