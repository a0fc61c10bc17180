package eos

import "math"

// Blend is one mole of a binary at a temperature and a composition. It holds
// all that the mixing rule contributes, so that any volume is then cheap.
// Either fraction may be 0. It needs no allocation.
type Blend struct {
	Cubic     *Cubic
	T, Z1, Z2 float64
	// B is the covolume in m³/mol. Wong and Sandler's can be negative, and
	// then nothing else has a meaning.
	B float64

	terms     blendTerms[float64]
	perLnT    blendTerms[float64]
	lnBPerLnT float64
}

// blendTerms are the k-th derivatives in z1 of b over b (pk) and of a/(bRT) (dk).
type blendTerms[N number] struct{ p1, p2, p3, d0, d1, d2, d3 N }

// Set moves the blend to the binary m at T and the mole fractions z1 and z2.
// Both are given, as 1 − z1 would lose the digits of a trace.
func (b *Blend) Set(m *Model, T, z1, z2 float64) {
	b.Cubic, b.T, b.Z1, b.Z2 = m.Cubic, T, z1, z2
	if m.wongSandler != nil {
		b.mixWongSandler(m)
		return
	}
	tau := 1 / math.Sqrt(T)
	s1, slope1 := m.pures[0].strength(T, tau)
	s2, slope2 := m.pures[1].strength(T, tau)
	b.B = z1*m.pures[0].b + z2*m.pures[1].b
	perB, cross := 1/b.B, m.cross[1]
	p1 := (m.pures[0].b - m.pures[1].b) * perB
	b.terms.mixVanDerWaals(z1, z2, p1, s1*s1*perB, cross*s1*s2*perB, s2*s2*perB)
	b.perLnT.mixVanDerWaals(z1, z2, p1, 2*s1*slope1*perB, cross*(s1*slope2+s2*slope1)*perB, 2*s2*slope2*perB)
	b.perLnT.p1, b.lnBPerLnT = 0, 0
}

// mixVanDerWaals takes eij = aij/(bRT), in which d0 to d3 are linear.
func (t *blendTerms[N]) mixVanDerWaals(z1, z2, p1, e11, e12, e22 N) {
	row1, row2 := z1*e11+z2*e12, z1*e12+z2*e22
	t.p1, t.p2, t.p3 = p1, 0, 0
	t.d0 = z1*row1 + z2*row2
	t.d1 = 2*(row1-row2) - t.d0*p1
	t.d2 = 2 * (e11 - 2*e12 + e22 - t.d1*p1)
	t.d3 = -3 * t.d2 * p1
}

func (b *Blend) mixWongSandler(m *Model) {
	var pairs [4]wongSandlerPair
	var attractions [2]complex128
	m.wongSandlerTerms(b.T, pairs[:], attractions[:])
	B, D := wongSandlerAlong(pairs[:], attractions[:], []float64{b.Z1, b.Z2}, []float64{1, -1})
	p := B.scaled(reciprocal(B[0]))
	b.B, b.lnBPerLnT = real(B[0]), derivative(B[0])/real(B[0])
	b.terms = blendTerms[float64]{real(p[1]), real(p[2]), real(p[3]), real(D[0]), real(D[1]), real(D[2]), real(D[3])}
	b.perLnT = blendTerms[float64]{
		derivative(p[1]), derivative(p[2]), derivative(p[3]),
		derivative(D[0]), derivative(D[1]), derivative(D[2]), derivative(D[3]),
	}
}

// D returns a/(bRT).
func (b *Blend) D() float64 { return b.terms.d0 }

// Packing returns the packing terms at the molar volume V, which exceeds B.
func (b *Blend) Packing(V float64) Packing { return b.Cubic.Packing(b.B / V) }

// Pressure returns the pressure in Pa.
func (b *Blend) Pressure(p *Packing) float64 {
	return R * b.T * p.Eta / b.B * (1 + p.excess(b.terms.d0))
}

// LnVolatility returns ln[(f1/z1)/(f2/z2)].
func (b *Blend) LnVolatility(p *Packing) float64 {
	return p.excess(b.terms.d0)*b.terms.p1 - p.l0*b.terms.d1
}

// LnHenry returns ln(fi/zi) of both components, with the fugacities fi in Pa.
func (b *Blend) LnHenry(p *Packing) (first, second float64) {
	mean := math.Log(R*b.T*p.g1/b.B) + p.excess(b.terms.d0) - p.l0*b.terms.d0
	difference := b.LnVolatility(p)
	return mean + b.Z2*difference, mean - b.Z1*difference
}
