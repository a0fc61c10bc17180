package numerics

import (
	"fmt"
	"math"
)

// probe returns the k-th of a sequence of places spread evenly over the
// window and on no grid (Roberts' R2 sequence).
func probe(k int) vec {
	_, x := math.Modf(0.5 + float64(k+1)*0.7548776662466927)
	_, y := math.Modf(0.5 + float64(k+1)*0.5698402909980532)
	return vec{x, y}
}

const probes = 16

// checkAgreement catches a slip in a hand-written Jacobian, which would move
// the critical curves and could hide a pre-image.
func (p *plane) checkAgreement() error {
	if !p.hasJacobian() {
		return nil
	}
	var compared, wrong int
	var first error
	for k := range probes {
		s := p.at(probe(k))
		if !s.isDefined {
			continue
		}
		if f := p.value(s.u); !(f.distance(s.f) <= 1e-6*f.length()) {
			return fmt.Errorf("%w: at %s, F gives %v and Evaluate %v; after changing F, set Evaluate, Jacobian and Pole to match it, or to nil",
				ErrMap, p.describe(s.u), f.point(), s.f.point())
		}
		compared++
		if err := p.checkJacobian(&s); err != nil {
			if wrong++; first == nil {
				first = err
			}
		}
	}
	// Differences are poor beside a pole or a kink, so a few may disagree.
	if 4*wrong > compared {
		return first
	}
	return nil
}

func (p *plane) checkJacobian(s *sample) error {
	const tolerance = 1e-3
	estimate, at := p.differences(s, differenceStep, true), p.point(s.u)
	for i, name := range [2]string{p.F1Name, p.F2Name} {
		allowed := tolerance*estimate[i].length() + 1e-8*math.Abs(s.f[i])
		for axis := range 2 {
			if math.Abs(estimate[i][axis]-s.jacobian[i][axis]) > allowed {
				slope := p.rulers[axis].slope(at.vec()[axis])
				return fmt.Errorf("%w: at %s the Jacobian gives ∂%s/∂%s = %.6g, but F's own slope is %.6g; mend it or leave it out",
					ErrMap, p.describe(s.u), name, [2]string{p.X.Name, p.Y.Name}[axis], s.jacobian[i][axis]/slope, estimate[i][axis]/slope)
			}
		}
	}
	return nil
}
