package eos

import (
	"math"

	"critlab/thermo/internal/scalar"
)

// quadratic holds the coefficients of 1, τ and τ², where τ = 1/√T.
type quadratic [3]float64

// QuarticSpinodal is the closed form of a binary's det Q under the van der
// Waals rule and Soave's alpha. Each aij/RT is then quadratic in 1/√T, so at a
// fixed volume det Q is a quartic whose roots are all its zeros in T.
type QuarticSpinodal struct {
	y, p1         float64
	d0, drift, d2 quadratic
}

// Set prepares the binary m at z1 and z2, and reports whether the closed form
// holds at all temperatures up to highestT.
func (s *QuarticSpinodal) Set(m *Model, z1, z2, highestT float64) bool {
	if m.wongSandler != nil || m.Len() != 2 {
		return false
	}
	first, second := &m.pures[0], &m.pures[1]
	for _, p := range [2]*pure{first, second} {
		if p.form != soaveAlpha || p.slope < 0 || p.slope < p.offset*math.Sqrt(highestT) {
			return false
		}
	}
	b := z1*first.b + z2*second.b
	s.y, s.p1 = z1*z2, (first.b-second.b)/b
	e11, e12, e22 := energy(first, first, 1/b), energy(first, second, m.cross[1]/b), energy(second, second, 1/b)
	for k := range s.d0 {
		var t blendTerms[float64]
		t.mixVanDerWaals(z1, z2, s.p1, e11[k], e12[k], e22[k])
		s.d0[k], s.drift[k], s.d2[k] = t.d0, t.d1-t.d0*s.p1, t.d2
	}
	return true
}

func energy(p, q *pure, scale float64) quadratic {
	return quadratic{scale * p.offset * q.offset, -scale * (p.slope*q.offset + p.offset*q.slope), scale * p.slope * q.slope}
}

// Stiffness returns the part of Q that a change of volume alone feels, at
// tau = 1/√T. The fluid is stable where both it and Det are positive.
func (s *QuarticSpinodal) Stiffness(p *Packing, tau float64) float64 {
	return 1 + p.g1*(p.g1+2) - (s.d0[0]+tau*(s.d0[1]+tau*s.d0[2]))*(p.l2+2*p.l1)
}

// Det returns z1·z2·det Q at the packing p as a polynomial in 1/√T.
func (s *QuarticSpinodal) Det(p *Packing) (det scalar.Quartic) {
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
