package critical

import (
	"math"

	"critlab/internal/solve"
)

// zeros is the temperatures at which the eigenvalue vanishes at one packing.
type zeros struct {
	temperatures []float64 // rising
	// stableBelow says that the fluid is stable below the first of them.
	stableBelow bool
	// nearMiss is how close to zero the eigenvalue comes where it turns back
	// without crossing, or 0 if it never does.
	nearMiss float64
}

func (z *zeros) turnsAt(value float64) {
	if z.nearMiss == 0 || math.Abs(value) < z.nearMiss {
		z.nearMiss = math.Abs(value)
	}
}

// sampledZeros serves any model. It samples the eigenvalue at fixed
// temperatures, and halves each step until it plainly holds one zero or none.
type sampledZeros struct {
	field   field
	samples []sample
	// profiles, if not nil, spares the samples that are plainly far from the spinodal.
	profiles    map[float64]profile
	eta         float64
	found       zeros
	evaluations int
	// limit is the count of evaluations at which the present column is given up.
	limit int
	// behind is the start of the last step that was not halved.
	behind sample
}

type sample struct{ T, value float64 }

const (
	temperatureStep      = 0.125 // relative
	temperatureTolerance = 1e-13 // relative
	narrowestStep        = 1e-8  // relative
	// An eigenvalue that needs more evaluations, in one column or in all, is noise.
	maxInAColumn, maxEvaluations = 20_000, 5_000_000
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
	s.evaluations++
	return s.field.eigenvalue(T, s.eta, false)
}

// atRecurring is at for a temperature that other columns will ask for too.
func (s *sampledZeros) atRecurring(T float64) float64 {
	known := s.profiles[T]
	if value, ok := known.interpolate(s.eta); ok {
		return value
	}
	s.evaluations++
	value := s.field.eigenvalue(T, s.eta, true)
	if s.profiles != nil {
		s.profiles[T] = known.with(s.eta, value)
	}
	return value
}

// prime starts the profiles at the first columns, from coarse to fine, so that
// the finer ones can be interpolated.
func (s *sampledZeros) prime(w Window, coarsest int) {
	s.profiles = make(map[float64]profile, 2*len(s.samples))
	for _, at := range s.samples {
		for stride := coarsest; stride > 1; stride /= 2 {
			for i := 0; i <= firstStrips; i += stride {
				s.eta = w.firstColumn(i)
				s.atRecurring(at.T)
			}
		}
	}
}

// find returns the zeros at eta, which hold until the next call.
func (s *sampledZeros) find(eta float64) zeros {
	s.eta, s.found = eta, zeros{temperatures: s.found.temperatures[:0]}
	s.limit = min(s.evaluations+maxInAColumn, maxEvaluations)
	for i := range s.samples {
		s.samples[i].value = s.atRecurring(s.samples[i].T)
	}
	s.found.stableBelow, s.behind = s.samples[0].value >= 0, s.samples[0]
	last := len(s.samples) - 1
	bendAt := func(i int) float64 {
		i = max(1, min(i, last-1))
		return bend(s.samples[i-1], s.samples[i], s.samples[i+1])
	}
	for i := range last {
		s.step(s.samples[i], s.samples[i+1], max(bendAt(i), bendAt(i+1))/4)
	}
	return s.found
}

// exhausted reports whether the last column was given up, so that it may lack zeros.
func (s *sampledZeros) exhausted() bool { return s.evaluations > s.limit }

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
	case s.exhausted():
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
	case a.value > 0 && s.behind.value > a.value && b.value >= a.value:
		s.found.turnsAt(a.value)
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
			s.found.turnsAt(top.value)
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
