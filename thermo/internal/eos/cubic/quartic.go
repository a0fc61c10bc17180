package cubic

import (
	"math"

	"critlab/thermo/internal/scalar"
)

// quadratic holds the coefficients of 1, τ and τ², where τ = 1/√T.
type quadratic [3]float64

// quarticSpinodal is the closed form of a binary's det Q under the van der
// Waals rule and Soave's alpha. Each aij/RT is then quadratic in 1/√T, so at a
// fixed volume det Q is a quartic whose roots are all its zeros in T.
type quarticSpinodal struct {
	y, p1         float64
	d0, drift, d2 quadratic
	hot, cold     float64 // as 1/√T
}

// isPlain reports whether the model is a binary with Soave's alpha, a constant
// kij and van der Waals mixing.
func (m *Evaluator) isPlain() bool {
	return m.WongSandler == nil && m.Curves == nil && len(m.Covolumes) == 2
}

// PrepareSpinodal implements eos.SpinodalSolver.
func (b *binary) PrepareSpinodal(z1, z2, coldest, hottest float64) bool {
	m, s := b.model, &b.spinodal
	if !m.isPlain() {
		return false
	}
	s.hot, s.cold = 1/math.Sqrt(hottest), 1/math.Sqrt(coldest)
	first, second := m.Soave[0], m.Soave[1]
	for _, p := range m.Soave {
		if p.Slope < 0 || p.Slope*s.hot < p.Offset {
			return false
		}
	}
	perB := 1 / (z1*m.Covolumes[0] + z2*m.Covolumes[1])
	s.y, s.p1 = z1*z2, (m.Covolumes[0]-m.Covolumes[1])*perB
	e11, e12, e22 := energy(first, first, perB), energy(first, second, m.Cross[1]*perB), energy(second, second, perB)
	for k := range s.d0 {
		var t blendTerms[float64]
		t.mixVanDerWaals(z1, z2, s.p1, e11[k], e12[k], e22[k])
		s.d0[k], s.drift[k], s.d2[k] = t.d0, t.d1-t.d0*s.p1, t.d2
	}
	return true
}

func energy(p, q Soave, scale float64) quadratic {
	return quadratic{scale * p.Offset * q.Offset, -scale * (p.Slope*q.Offset + p.Offset*q.Slope), scale * p.Slope * q.Slope}
}

// Spinodal implements eos.SpinodalSolver.
func (b *binary) Spinodal(temperatures []float64) (_ []float64, stableBelow bool) {
	s := &b.spinodal
	det := s.det(&b.packing)
	roots, count := det.Roots(s.hot, s.cold)
	for i := count - 1; i >= 0; i-- {
		temperatures = append(temperatures, 1/(roots[i]*roots[i]))
	}
	return temperatures, det.At(s.cold) > 0 && s.stiffness(&b.packing, s.cold) > 0
}

// stiffness returns the part of Q that a change of volume alone feels, at
// tau = 1/√T. The fluid is stable where both it and det are positive.
func (s *quarticSpinodal) stiffness(p *packing, tau float64) float64 {
	return 1 + p.g1*(p.g1+2) - (s.d0[0]+tau*(s.d0[1]+tau*s.d0[2]))*(p.l2+2*p.l1)
}

// det returns z1·z2·det Q at the packing p as a polynomial in 1/√T.
func (s *quarticSpinodal) det(p *packing) (det scalar.Quartic) {
	var ww, wx, xx quadratic
	for k := range ww {
		ww[k], wx[k], xx[k] = -s.d0[k]*(p.l2+2*p.l1), -s.drift[k]*p.l1, -s.d2[k]*p.l0
	}
	ww[0] += p.g1 * (p.g1 + 2)
	wx[0] -= s.p1 * p.g1
	det[0] = 1
	for i := range ww {
		det[i] += ww[i] + s.y*((ww[i]*s.p1+2*wx[i])*s.p1+xx[i])
		for j := range ww {
			det[i+j] += s.y * (ww[i]*xx[j] - wx[i]*wx[j])
		}
	}
	return det
}
