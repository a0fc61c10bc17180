package cubic

import (
	"math"

	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/tape"
)

// blend is all that the mixing rule contributes to a binary.
type blend struct {
	T, z1, z2, b, lnBPerLnT float64
	terms, perLnT           blendTerms[float64]
}

// blendTerms are the k-th derivatives in z1 of b over b (pk) and of a/(bRT) (dk).
type blendTerms[N eos.Number] struct{ p1, p2, p3, d0, d1, d2, d3 N }

// pair is a binary's two strengths and its 1 − kij, with their derivatives in ln T.
type pair struct{ s1, rate1, s2, rate2, cross, crossRate float64 }

func (p *pair) setSoave(m *Evaluator, T float64) {
	tau := 1 / math.Sqrt(T)
	p.s1, p.rate1 = m.Soave[0].strength(tau)
	p.s2, p.rate2 = m.Soave[1].strength(tau)
	p.cross = m.Cross[1]
}

func (b *blend) mixVanDerWaals(m *Evaluator, p *pair) {
	b1, b2 := m.Covolumes[0], m.Covolumes[1]
	b.b = b.z1*b1 + b.z2*b2
	perB := 1 / b.b
	b.terms.mixVanDerWaals(b.z1, b.z2, (b1-b2)*perB, p.s1*p.s1*perB, p.cross*p.s1*p.s2*perB, p.s2*p.s2*perB)
}

// heatVanDerWaals sets perLnT, which few callers of mixVanDerWaals need.
func (b *blend) heatVanDerWaals(p *pair) {
	perB := 1 / b.b
	crossRate := p.cross*(p.s1*p.rate2+p.s2*p.rate1) + p.crossRate*p.s1*p.s2
	b.perLnT.mixVanDerWaals(b.z1, b.z2, b.terms.p1, 2*p.s1*p.rate1*perB, crossRate*perB, 2*p.s2*p.rate2*perB)
	b.perLnT.p1 = 0
}

// mixVanDerWaals takes eij = aij/(bRT), in which d0 to d3 are linear.
func (t *blendTerms[N]) mixVanDerWaals(z1, z2, p1, e11, e12, e22 N) {
	row1, row2 := z1*e11+z2*e12, z1*e12+z2*e22
	t.p1 = p1
	t.d0 = z1*row1 + z2*row2
	t.d1 = 2*(row1-row2) - t.d0*p1
	t.d2 = 2 * (e11 - 2*e12 + e22 - t.d1*p1)
	t.d3 = -3 * t.d2 * p1
}

// binary is an eos.Binary.
type binary struct {
	model *Evaluator
	blend
	pair   pair
	curves *tape.Taylor
	// recent is kept since a lattice comes back to the same few packings.
	packing  packing
	recent   *[1 << recentBits]packing
	spinodal *quarticSpinodal
}

const recentBits = 5

func (b *binary) Fork() eos.Binary {
	return &binary{model: b.model, curves: b.curves, recent: b.recent}
}

func (b *binary) Mix(T, z1, z2 float64) eos.Mixing {
	m := b.model
	if T != b.T {
		b.setPair(T)
	}
	b.T, b.z1, b.z2 = T, z1, z2
	if m.WongSandler != nil {
		b.mixWongSandler(m, &b.pair)
		return eos.Mixing{B: b.b, LnBPerZ1: b.terms.p1, LnBPerLnT: b.lnBPerLnT, Clearance: b.terms.d0 - 1}
	}
	b.mixVanDerWaals(m, &b.pair)
	return eos.Mixing{B: b.b, LnBPerZ1: b.terms.p1, Clearance: math.Inf(1)}
}

func (b *binary) setPair(T float64) {
	m, p := b.model, &b.pair
	if b.curves == nil {
		p.setSoave(m, T)
		return
	}
	m.runCurves(b.curves, T)
	p.s1, p.rate1 = curve(b.curves, 0)
	p.s2, p.rate2 = curve(b.curves, 1)
	if m.Cross != nil {
		p.cross = m.Cross[1]
	} else {
		p.cross, p.crossRate = curve(b.curves, 3)
	}
}

func (b *binary) Pack(eta float64) {
	const fibonacciHash = 0x9e3779b97f4a7c15
	p := &b.recent[math.Float64bits(eta)*fibonacciHash>>(64-recentBits)]
	if p.eta != eta {
		p.set(b.model.Form, eta)
	}
	b.packing = *p
}

func (b *binary) Packings(pressure, near float64) (dense, light float64) {
	return b.model.packings(b.terms.d0, pressure, near)
}

func (b *binary) Excess() float64 { return b.packing.excess(b.terms.d0) }

func (b *binary) Potentials() (helmholtz, excess, perXi float64) {
	p, t := &b.packing, &b.terms
	excess = p.excess(t.d0)
	return math.Log(eos.R*b.T*p.g1/b.b) - p.l0*t.d0, excess, excess*t.p1 - p.l0*t.d1
}

func (b *binary) Quadratic() (sigmaSigma, sigmaXi, xiXi float64) {
	p, t := &b.packing, &b.terms
	h1 := p.excess(t.d0)
	sigmaSigma = p.g1*p.g1 - t.d0*p.l2 + 2*h1
	wx := -(t.p1*p.g1 + (t.d1-t.d0*t.p1)*p.l1)
	sigmaXi = sigmaSigma*t.p1 + wx
	return sigmaSigma, sigmaXi, (sigmaXi+wx)*t.p1 + h1*t.p2 - t.d2*p.l0
}

func (b *binary) Expand(e *eos.Expansion[float64]) {
	expand(e, &b.packing.packingTerms, &b.terms, b.z1, b.z2)
}

func (b *binary) ExpandStepped(e *eos.Expansion[complex128], move eos.Move) {
	p, t, lnEta := &b.packing, &b.terms, move.LnEta
	packing := packingTerms[complex128]{
		g1: eos.Stepped(p.g1, lnEta*p.g1*(1+p.g1)),
		l0: eos.Stepped(p.l0, lnEta*p.l1),
		l1: eos.Stepped(p.l1, lnEta*(p.l1+p.l2)),
		l2: eos.Stepped(p.l2, lnEta*(2*p.l2+p.l3)),
		l3: eos.Stepped(p.l3, lnEta*(3*p.l3+p.l4)),
	}
	var rate blendTerms[float64]
	if move.Z1 != 0 {
		b.setPerZ1(&rate, move.Z1)
	}
	if move.LnT != 0 && b.model.WongSandler == nil {
		b.heatVanDerWaals(&b.pair)
	}
	r, lnT := &b.perLnT, move.LnT
	terms := blendTerms[complex128]{
		eos.Stepped(t.p1, rate.p1+lnT*r.p1), eos.Stepped(t.p2, rate.p2+lnT*r.p2), eos.Stepped(t.p3, rate.p3+lnT*r.p3),
		eos.Stepped(t.d0, rate.d0+lnT*r.d0), eos.Stepped(t.d1, rate.d1+lnT*r.d1),
		eos.Stepped(t.d2, rate.d2+lnT*r.d2), eos.Stepped(t.d3, rate.d3+lnT*r.d3),
	}
	expand(e, &packing, &terms, eos.Stepped(b.z1, move.Z1), eos.Stepped(b.z2, -move.Z1))
}

// setPerZ1 sets rate to scale times the derivatives of the blend's terms in z1.
func (b *binary) setPerZ1(rate *blendTerms[float64], scale float64) {
	t := &b.terms
	p4, d4 := 0.0, -4*t.d3*t.p1
	if rule := b.model.WongSandler; rule != nil {
		// Only NRTL's two fractions have a fourth derivative, and b·(1 − D),
		// being quadratic, has none.
		d4 = (rule.fourthDerivative(1, 0, b.z1, b.z2, b.T) + rule.fourthDerivative(0, 1, b.z2, b.z1, b.T)) / rule.C
		p4 = (4*t.p3*t.d1 + 6*t.p2*t.d2 + 4*t.p1*t.d3 + d4) / (1 - t.d0)
	}
	rate.p1, rate.p2, rate.p3 = scale*(t.p2-t.p1*t.p1), scale*(t.p3-t.p2*t.p1), scale*(p4-t.p3*t.p1)
	rate.d0, rate.d1, rate.d2, rate.d3 = scale*t.d1, scale*t.d2, scale*t.d3, scale*d4
}

// expand takes w = ΔB/B, in which the residual part is short.
func expand[N eos.Number](e *eos.Expansion[N], p *packingTerms[N], t *blendTerms[N], z1, z2 N) {
	g2 := p.g1 * p.g1
	h1, h2, h3 := p.g1-t.d0*p.l1, g2-t.d0*p.l2, 2*g2*p.g1-t.d0*p.l3
	drift := t.d1 - t.d0*t.p1
	ww, wx, xx := h2+2*h1, -(t.p1*p.g1 + drift*p.l1), h1*t.p2-t.d2*p.l0

	e.Z1, e.Z2, e.Skew = z1, z2, t.p1
	e.SigmaSigma, e.SigmaXi = ww, ww*t.p1+wx
	e.XiXi = (e.SigmaXi+wx)*t.p1 + xx
	e.Det = 1 + ww + z1*z2*(e.XiXi+ww*xx-wx*wx)
	e.WWW = h3 + 3*h2
	e.WWX = -3 * (t.p1*g2 + drift*p.l2)
	e.WXX = 3 * (h2*t.p2 + t.d2*(p.l0-p.l1))
	e.XXX = h1*(t.p3+3*t.p1*t.p2) + 3*t.p2*wx - p.l0*(t.d3+3*t.d2*t.p1)
}
