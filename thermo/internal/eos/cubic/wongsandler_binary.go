package cubic

import (
	"math"

	"critlab/thermo/internal/eos"
)

// mixWongSandler takes B and D as series in z1, with a complex step in ln T.
func (b *blend) mixWongSandler(m *Evaluator, p *pair) {
	rule, b1, b2 := m.WongSandler, complex(m.Covolumes[0], 0), complex(m.Covolumes[1], 0)
	s1, s2, cross := eos.Stepped(p.s1, p.rate1), eos.Stepped(p.s2, p.rate2), eos.Stepped(p.cross, p.crossRate)
	own1, own2 := b1-s1*s1, b2-s2*s2
	shared := 0.5*(b1+b2) - s1*s2*cross
	if rule.Original {
		shared = 0.5 * cross * (own1 + own2)
	}
	n1, n2 := line(b.z1, 1), line(b.z2, -1)
	virial := n1.times(n1.scaled(own1).plus(n2.scaled(2 * shared))).plus(n2.times(n2.scaled(own2)))
	local1, local2 := rule.local(rule.G[1][0], b.T, n1, n2), rule.local(rule.G[0][1], b.T, n2, n1)
	local1[0] += s1 * s1 * reciprocal(b1)
	local2[0] += s2 * s2 * reciprocal(b2)
	D := n1.times(local1).plus(n2.times(local2))
	B := virial.over(line(b.z1+b.z2, 0).plus(D.scaled(-1)))

	q := B.scaled(reciprocal(B[0]))
	b.b, b.lnBPerLnT = real(B[0]), eos.Derivative(B[0])/real(B[0])
	b.terms = blendTerms[float64]{real(q[1]), real(q[2]), real(q[3]), real(D[0]), real(D[1]), real(D[2]), real(D[3])}
	b.perLnT = blendTerms[float64]{
		eos.Derivative(q[1]), eos.Derivative(q[2]), eos.Derivative(q[3]),
		eos.Derivative(D[0]), eos.Derivative(D[1]), eos.Derivative(D[2]), eos.Derivative(D[3]),
	}
}

// local returns NRTL's nj·Gji·τji/(ni + nj·Gji) over C, where g is gji.
func (w *WongSandler) local(g, T float64, ni, nj series) series {
	tau := g / T
	weight := math.Exp(-w.Alpha * tau)
	others := nj.scaled(eos.Stepped(weight, weight*w.Alpha*tau))
	return others.scaled(eos.Stepped(tau/w.C, -tau/w.C)).over(ni.plus(others))
}

// fourthDerivative is that in zi of NRTL's zi·zj·Gji·τji/(zi + zj·Gji).
func (w *WongSandler) fourthDerivative(j, i int, zi, zj, T float64) float64 {
	tau := w.G[j][i] / T
	weight := math.Exp(-w.Alpha * tau)
	perSum := 1 / (zi + zj*weight)
	root := weight * (1 - weight) * perSum * perSum
	return -24 * tau * root * root * perSum
}
