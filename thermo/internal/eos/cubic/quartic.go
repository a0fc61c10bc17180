package cubic

import (
	"math"

	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/scalar"
)

// quadratic holds the coefficients of 1, τ and τ², where τ = 1/√T.
type quadratic [3]float64

// quarticSpinodal is the closed form of a binary's det Q under the van der
// Waals rule and Soave's alpha. Each aij/RT is then quadratic in 1/√T, so at a
// fixed volume det Q is a quartic whose roots are all its zeros in T.
type quarticSpinodal struct {
	z1, z2, b, p1 float64
	d0, drift, d2 quadratic
	hot, cold     float64 // as 1/√T
	// lastRoot starts the next search.
	lastRoot float64
	points   [4]eos.SpinodalPoint
}

// isPlain reports whether the model is a binary with Soave's alpha, a constant
// kij and van der Waals mixing.
func (m *Evaluator) isPlain() bool {
	return m.WongSandler == nil && m.Curves == nil && len(m.Covolumes) == 2
}

// PrepareSpinodal implements eos.SpinodalSolver.
func (b *binary) PrepareSpinodal(z1, z2, coldest, hottest float64) bool {
	m := b.model
	if !m.isPlain() {
		return false
	}
	if b.spinodal == nil {
		b.spinodal = new(quarticSpinodal)
	}
	s := b.spinodal
	s.hot, s.cold = 1/math.Sqrt(hottest), 1/math.Sqrt(coldest)
	first, second := m.Soave[0], m.Soave[1]
	for _, p := range m.Soave {
		if p.Slope < 0 || p.Slope*s.hot < p.Offset {
			return false
		}
	}
	perB := 1 / (z1*m.Covolumes[0] + z2*m.Covolumes[1])
	s.z1, s.z2, s.b, s.lastRoot = z1, z2, 1/perB, 0
	s.p1 = (m.Covolumes[0] - m.Covolumes[1]) * perB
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
func (b *binary) Spinodal(eta float64) (points []eos.SpinodalPoint, stableBelow bool) {
	s := b.spinodal
	var p packing
	var det scalar.Quartic
	p.set(b.model.Form, eta)
	stiffness := s.setDet(&det, &p)
	cold := min(s.cold, stiffness.lastZero())
	roots, count := det.RootsNear(s.hot, cold, s.lastRoot)
	points = s.points[:0]
	for i := count - 1; i >= 0; i-- {
		tau := roots[i]
		terms := blendTerms[float64]{p1: s.p1, d0: s.d0.at(tau), d2: s.d2.at(tau)}
		terms.d1, terms.d3 = s.drift.at(tau)+terms.d0*s.p1, -3*terms.d2*s.p1
		var e eos.Expansion[float64]
		expand(&e, &p.packingTerms, &terms, s.z1, s.z2)
		point := &s.points[len(points)]
		if point.Mode.Set(&e); !(point.Mode.Other <= -point.Mode.Eigenvalue) {
			point.T, point.V, s.lastRoot = 1/(tau*tau), s.b/eta, tau
			points = points[:len(points)+1]
		}
	}
	return points, stiffness.at(s.cold) > 0 && det.At(s.cold) > 0
}

func (q *quadratic) at(tau float64) float64 { return q[0] + tau*(q[1]+tau*q[2]) }

// lastZero returns a τ beyond which the stiffness is negative, so that no zero of
// det Q there is of the smaller eigenvalue. It leaves room for rounding.
func (q *quadratic) lastZero() float64 {
	discriminant := q[1]*q[1] - 4*q[2]*q[0]
	if !(q[2] < 0 && q[1] >= 0 && discriminant > 0) {
		return math.Inf(1)
	}
	return -1.0001 * (q[1] + math.Sqrt(discriminant)) / (2 * q[2])
}

// setDet sets det to z1·z2·det Q at the packing p as a polynomial in 1/√T. It
// returns the part of Q that a change of volume alone feels: the fluid is stable
// where both are positive.
func (s *quarticSpinodal) setDet(det *scalar.Quartic, p *packing) (stiffness quadratic) {
	// det = stiffness·(1 + y·xx) + y·(p1²·ww + 2·p1·wx − wx²), with ww = stiffness − 1.
	y, p1, ofW, ofX := s.z1*s.z2, s.p1, -(p.l2 + 2*p.l1), -p.l0*s.z1*s.z2
	w0, w1, w2 := s.d0[0]*ofW+p.g1*(p.g1+2), s.d0[1]*ofW, s.d0[2]*ofW
	m0, m1, m2 := -s.drift[0]*p.l1-p1*p.g1, -s.drift[1]*p.l1, -s.drift[2]*p.l1
	x0, x1, x2, k0 := 1+s.d2[0]*ofX, s.d2[1]*ofX, s.d2[2]*ofX, 1+w0
	det[0] = k0*x0 + y*((w0*p1+2*m0)*p1-m0*m0)
	det[1] = k0*x1 + w1*x0 + y*((w1*p1+2*m1)*p1-2*m0*m1)
	det[2] = k0*x2 + w1*x1 + w2*x0 + y*((w2*p1+2*m2)*p1-2*m0*m2-m1*m1)
	det[3] = w1*x2 + w2*x1 - 2*y*m1*m2
	det[4] = w2*x2 - y*m2*m2
	return quadratic{k0, w1, w2}
}
