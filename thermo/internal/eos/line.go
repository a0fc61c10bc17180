package eos

import "math"

// Direction is a change of a binary's mole numbers: σ, and ξ = z1·z2·ζ.
type Direction struct{ Sigma, Zeta float64 }

// LineConditions holds a binary's critical conditions for a solver that also
// moves the composition. Its vectors are in the coordinates ln(z1/z2), ln T and
// ln[η/(1 − η)].
type LineConditions struct {
	F        [2]float64
	Gradient [2][3]float64
	// Mode is the soft mode at unit length, and Soft the move that it makes.
	Mode Direction
	Soft [3]float64
	// Stiffness is the eigenvalue that does not vanish.
	Stiffness float64
	// Quartic is the fourth-order term of the Helmholtz energy along Mode. A
	// critical point with a negative one is unstable against its own neighbours.
	Quartic float64
}

// LineariseLine sets c to the conditions of the blend, which is of the model m.
// Δn is the adjugate of Q times near, a neighbour's soft mode: so it neither
// vanishes nor changes sign along a critical line. A zero near takes either sign.
func (b *Blend) LineariseLine(c *LineConditions, m *Model, p *Packing, near Direction) {
	var e expansion[float64]
	b.expand(&e, p)
	volumetric, compositional := e.diagonal()
	y := b.Z1 * b.Z2
	if near == (Direction{}) {
		if near.Sigma = 1; volumetric > compositional {
			near = Direction{Zeta: 1 / math.Sqrt(y)}
		}
	}
	perZ1 := b.perZ1(m)
	inZ := b.steppedLine(p, near, 1, 0, &perZ1)
	inT := b.steppedLine(p, near, 0, 0, &b.perLnT)
	inEta := b.steppedLine(p, near, 0, 1-p.Eta, &blendTerms[float64]{})
	for i := range c.F {
		c.F[i] = real(inT[i])
		c.Gradient[i] = [3]float64{y * derivative(inZ[i]), derivative(inT[i]), derivative(inEta[i])}
	}

	sigma, zeta := e.adjugate(near.Sigma, near.Zeta)
	perLength := 1 / math.Sqrt(sigma*sigma+y*zeta*zeta)
	sigma, zeta = sigma*perLength, zeta*perLength
	c.Mode, c.Stiffness = Direction{sigma, zeta}, volumetric+compositional
	c.Soft = [3]float64{zeta, 0, (sigma + b.terms.p1*y*zeta) * (1 + p.g1)}
	c.Quartic = (c.Gradient[1][0]*c.Soft[0] + c.Gradient[1][2]*c.Soft[2]) * perLength * perLength * perLength
}

// adjugate applies the adjugate of √(zi·zj)·qij to a Direction.
func (e *expansion[N]) adjugate(sigma, zeta N) (N, N) {
	volumetric, compositional := e.diagonal()
	return compositional*sigma - e.z1*e.z2*e.sigmaXi*zeta, volumetric*zeta - e.sigmaXi*sigma
}

func (b *Blend) steppedLine(p *Packing, near Direction, z1, lnEta float64, rate *blendTerms[float64]) [2]complex128 {
	var e expansion[complex128]
	b.expandStepped(&e, p, z1, lnEta, rate)
	return [2]complex128{e.det, e.cubic(e.adjugate(complex(near.Sigma, 0), complex(near.Zeta, 0)))}
}

// perZ1 returns the derivatives of the blend's terms in z1.
func (b *Blend) perZ1(m *Model) blendTerms[float64] {
	t := &b.terms
	p4, d4 := 0.0, -4*t.d3*t.p1
	if rule := m.wongSandler; rule != nil {
		// Only NRTL's two fractions have a fourth derivative, and b·(1 − D),
		// being quadratic, has none.
		d4 = (rule.fourthDerivative(1, 0, b.Z1, b.Z2, b.T) + rule.fourthDerivative(0, 1, b.Z2, b.Z1, b.T)) / -m.Cubic.attraction(1)
		p4 = (4*t.p3*t.d1 + 6*t.p2*t.d2 + 4*t.p1*t.d3 + d4) / (1 - t.d0)
	}
	return blendTerms[float64]{t.p2 - t.p1*t.p1, t.p3 - t.p2*t.p1, p4 - t.p3*t.p1, t.d1, t.d2, t.d3, d4}
}

// fourthDerivative is that in zi of NRTL's zi·zj·Gji·τji/(zi + zj·Gji).
func (w *WongSandler) fourthDerivative(j, i int, zi, zj, T float64) float64 {
	tau := w.G[j][i] / T
	weight := math.Exp(-w.Alpha * tau)
	perSum := 1 / (zi + zj*weight)
	root := weight * (1 - weight) * perSum * perSum
	return -24 * tau * root * root * perSum
}

// SmallestEigenvalue returns Softest's Eigenvalue, at less cost and to an
// absolute accuracy only. Signs has a bit for each element of Matrix that is
// negative, and three bits higher for each that is not.
func (b *Blend) SmallestEigenvalue(p *Packing) (value float64, signs uint8) {
	t := &b.terms
	y, h1 := b.Z1*b.Z2, p.excess(t.d0)
	ww := p.g1*p.g1 - t.d0*p.l2 + 2*h1
	wx := -(t.p1*p.g1 + (t.d1-t.d0*t.p1)*p.l1)
	sigmaXi := ww*t.p1 + wx
	xiXi := y * ((sigmaXi+wx)*t.p1 + h1*t.p2 - t.d2*p.l0)
	half := (ww - xiXi) / 2
	signs = uint8(math.Float64bits(1+ww)>>63 | math.Float64bits(sigmaXi)>>63<<1 | math.Float64bits(1+xiXi)>>63<<2)
	return 1 + xiXi + half - math.Sqrt(half*half+y*sigmaXi*sigmaXi), signs | (7^signs)<<3
}

// Relax returns Newton's step, in ln(z1/z2) and ln η at constant T, that lowers
// ln f1 and ln f2 by the given amounts. It reports whether the blend is outside
// its spinodal.
func (b *Blend) Relax(p *Packing, excess1, excess2 float64) (logit, lnEta float64, convex bool) {
	var e expansion[float64]
	b.expand(&e, p)
	sigma, zeta := e.adjugate(b.Z1*excess1+b.Z2*excess2, excess1-excess2)
	perDet := -1 / e.det
	return zeta * perDet, (sigma + e.p1*b.Z1*b.Z2*zeta) * perDet, e.det > 0 && e.sigmaSigma > -1
}

// Matrix returns √(zi·zj)·qij in the basis of Mode's U: its two diagonal
// elements, and between them the off-diagonal one.
func (b *Blend) Matrix(p *Packing) [3]float64 {
	var e expansion[float64]
	b.expand(&e, p)
	volumetric, compositional := e.diagonal()
	return [3]float64{volumetric, math.Sqrt(b.Z1*b.Z2) * e.sigmaXi, compositional}
}

// CubicAlong returns the cubic form along u, which is in the basis of Mode's U.
func (b *Blend) CubicAlong(p *Packing, u [2]float64) float64 {
	var e expansion[float64]
	b.expand(&e, p)
	return e.cubic(u[0], u[1]/math.Sqrt(b.Z1*b.Z2))
}
