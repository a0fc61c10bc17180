package critical

import (
	"math"

	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/scalar"
)

// zeroFinder finds the temperatures at which an eigenvalue vanishes at one packing.
type zeroFinder interface {
	// appendZeros appends them in rising order, and returns what they cost.
	appendZeros(zeros []float64, p *eos.Packing) (extended []float64, evaluations int)
}

// quarticZeros is exact, for the binaries that have a closed form.
type quarticZeros struct {
	spinodal      eos.QuarticSpinodal
	hottest, cold float64 // as 1/√T
}

func (q *quarticZeros) appendZeros(zeros []float64, p *eos.Packing) (extended []float64, evaluations int) {
	det := q.spinodal.Det(p)
	roots, count := det.Roots(q.hottest, q.cold)
	for i := count - 1; i >= 0; i-- {
		zeros = append(zeros, 1/(roots[i]*roots[i]))
	}
	return zeros, 1
}

// sampledZeros serves any model. It looks for changes of sign between fixed
// temperatures, and follows each dip towards zero for a pair inside one step.
type sampledZeros struct {
	field       field
	packing     *eos.Packing
	samples     []sample
	evaluations int
}

type sample struct{ T, value float64 }

const (
	temperatureStep      = 0.125 // relative
	temperatureTolerance = 1e-13 // relative
	narrowestDip         = 1e-8  // relative, in T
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
	return s.field.eigenvalue(T, s.packing)
}

func (s *sampledZeros) appendZeros(zeros []float64, p *eos.Packing) (extended []float64, evaluations int) {
	s.packing, s.evaluations = p, 0
	for i := range s.samples {
		s.samples[i].value = s.at(s.samples[i].T)
	}
	for i := 1; i < len(s.samples); i++ {
		left, middle := s.samples[i-1], s.samples[i]
		if opposite(left.value, middle.value) {
			zeros = append(zeros, s.zeroBetween(left, middle))
		} else if i+1 < len(s.samples) {
			if beyond, found := s.followDip(left, middle, s.samples[i+1]); found {
				zeros = append(zeros, s.zeroBetween(left, beyond), s.zeroBetween(beyond, s.samples[i+1]))
			}
		}
	}
	return zeros, s.evaluations
}

func opposite(a, b float64) bool { return (a < 0) != (b < 0) }

func (s *sampledZeros) zeroBetween(a, b sample) float64 {
	return scalar.Root(s.at, a.T, b.T, a.value, b.value, temperatureTolerance*a.T)
}

// followDip narrows a dip by golden sections until it crosses zero, or is
// plainly too shallow to.
func (s *sampledZeros) followDip(left, middle, right sample) (beyond sample, found bool) {
	depth := func(p sample) float64 { return math.Copysign(1, middle.value) * p.value }
	for depth(middle) < depth(left) && depth(middle) <= depth(right) && right.T-left.T > narrowestDip*middle.T {
		if depth(middle) > 2*(max(depth(left), depth(right))-depth(middle)) {
			break
		}
		near, far := &left, &right
		if middle.T-left.T > right.T-middle.T {
			near, far = far, near
		}
		trial := sample{T: middle.T + (2-math.Phi)*(far.T-middle.T)}
		switch trial.value = s.at(trial.T); {
		case opposite(trial.value, middle.value):
			return trial, true
		case depth(trial) < depth(middle):
			*near, middle = middle, trial
		default:
			*far = trial
		}
	}
	return sample{}, false
}
