package taped

import (
	"math"

	"critlab/thermo/internal/tape"
)

// isotherm is the reduced pressure bP/RT as a function of the packing fraction.
// Its workspace holds the earlier stages as constants.
type isotherm struct {
	model *Evaluator
	line  *tape.Taylor
	b     float64
}

// energy returns Aʳ/RT of one mole as a series in the relative change of η.
func (s *isotherm) energy(eta float64, order int) *tape.Series {
	V, ends := s.b/eta, s.model.Energy.Ends
	s.line.Set(s.model.volumeInput(), tape.Series{V, -V, V, -V, V})
	s.line.Run(ends[ofComposition], ends[ofVolume], order)
	return s.line.Output(0)
}

func (s *isotherm) at(eta float64) (pressure, slope float64) {
	a := s.energy(eta, 2)
	return eta * (1 + a[1]), 1 + 2*(a[1]+a[2])
}

const (
	maxRootSteps = 100
	// lastRootStep leaves an error of about its square.
	lastRootStep = 2e-8
)

// packings takes the isotherm to be concave on the vapour's side and convex on
// the liquid's, so that Newton's method closes in on each root from outside,
// or passes the turning point if there is none.
func (s *isotherm) packings(pressure, near float64) (dense, light float64) {
	critical := s.model.critical
	start := min(0.9, 3.3*critical)
	if near > 0 {
		// Beyond twice the critical packing an isotherm is convex.
		start = min(start, max(near, 2*critical))
	}
	dense = s.root(pressure, start, true)
	// No isotherm has a loop above the critical pressure, and a vapour is denser than an ideal gas.
	if dense < critical/2 || pressure > critical && !math.IsNaN(dense) {
		return dense, dense
	}
	light = s.root(pressure, min(pressure, critical), false)
	switch {
	case math.IsNaN(dense) && math.IsNaN(light):
		dense = s.bisect(pressure)
		return dense, dense
	case math.IsNaN(dense):
		return light, light
	case !(light < dense*(1-1e-6)):
		return dense, dense
	}
	return dense, light
}

// root returns NaN if the branch of the isotherm that holds eta does not reach the pressure.
func (s *isotherm) root(pressure, eta float64, isDense bool) float64 {
	below, above := 0.0, 1.0
	for range maxRootSteps {
		p, slope := s.at(eta)
		if p < pressure {
			below = eta
		} else {
			above = eta
		}
		step := (pressure - p) / slope
		switch {
		case slope > 0 && math.Abs(step) < lastRootStep*min(eta, 1-eta):
			return eta + step
		case slope > 0 && eta+step > below && eta+step < above:
			eta += max(-eta/2, min(step, (1-eta)/2))
		case slope > 0 || below > 0 && above < 1 || isDense && above == 1:
			eta = (below + above) / 2
		default:
			return math.NaN()
		}
		if !isDense && above == 1 && eta > 2*s.model.critical {
			break
		}
	}
	return math.NaN()
}

// bisect is the last resort for an isotherm of another shape: its lightest root on a grid.
func (s *isotherm) bisect(pressure float64) float64 {
	const cells, halvings = 64, 60
	below := 0.0
	for k := 1; k < cells; k++ {
		above := float64(k) / cells
		if p, _ := s.at(above); !(p >= pressure) {
			below = above
			continue
		}
		for range halvings {
			if p, _ := s.at((below + above) / 2); p < pressure {
				below = (below + above) / 2
			} else {
				above = (below + above) / 2
			}
		}
		return above
	}
	return math.NaN()
}
