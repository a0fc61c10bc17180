package eos

// expansion is a binary's Helmholtz energy to third order in a change Δn of the
// mole numbers, at constant T and total volume.
//
// It uses the coordinates σ = Δn1 + Δn2 (more of the same mixture) and
// ξ = z2·Δn1 − z1·Δn2 (a change of composition), in which the ideal part is
// diagonal and the residual part is short in w = ΔB/B = σ + p1·ξ.
type expansion[N number] struct {
	z1, z2, p1 N
	// The residual quadratic form is σσ·σ² + 2·σξ·σ·ξ + ξξ·ξ².
	sigmaSigma, sigmaXi, xiXi N
	// det is z1·z2·det Q, the determinant of √(zi·zj)·qij.
	det N
	// The residual cubic form is www·w³ + wwx·w²·ξ + wxx·w·ξ² + xxx·ξ³.
	www, wwx, wxx, xxx N
}

func (e *expansion[N]) set(p *packingTerms[N], t *blendTerms[N], z1, z2 N) {
	g2 := p.g1 * p.g1
	h1, h2, h3 := p.g1-t.d0*p.l1, g2-t.d0*p.l2, 2*g2*p.g1-t.d0*p.l3
	drift := t.d1 - t.d0*t.p1
	ww, wx, xx := h2+2*h1, -(t.p1*p.g1 + drift*p.l1), h1*t.p2-t.d2*p.l0

	e.z1, e.z2, e.p1 = z1, z2, t.p1
	e.sigmaSigma, e.sigmaXi = ww, ww*t.p1+wx
	e.xiXi = (e.sigmaXi+wx)*t.p1 + xx
	e.det = 1 + ww + z1*z2*(e.xiXi+ww*xx-wx*wx)
	e.www = h3 + 3*h2
	e.wwx = -3 * (t.p1*g2 + drift*p.l2)
	e.wxx = 3 * (h2*t.p2 + t.d2*(p.l0-p.l1))
	e.xxx = h1*(t.p3+3*t.p1*t.p2) + 3*t.p2*wx - p.l0*(t.d3+3*t.d2*t.p1)
}

// diagonal returns the diagonal of √(zi·zj)·qij rotated to (σ, ξ/√(z1·z2)).
// Its off-diagonal element is √(z1·z2)·sigmaXi.
func (e *expansion[N]) diagonal() (volumetric, compositional N) {
	return 1 + e.sigmaSigma, 1 + e.z1*e.z2*e.xiXi
}

// q returns qij less its ideal part δij/zi, given the ξ of both components.
func (e *expansion[N]) q(xiI, xiJ N) N { return e.sigmaSigma + e.sigmaXi*(xiI+xiJ) + e.xiXi*xiI*xiJ }

// cubic returns the cubic form along σ and ξ = z1·z2·ζ. In ζ it stays finite
// for a pure fluid.
func (e *expansion[N]) cubic(sigma, zeta N) N {
	xi := e.z1 * e.z2 * zeta
	ideal := sigma*sigma*sigma + xi*zeta*(3*sigma+zeta*(e.z2-e.z1))
	return e.residualCubic(sigma, xi) - ideal
}

func (e *expansion[N]) residualCubic(sigma, xi N) N {
	w := sigma + e.p1*xi
	return w*w*(e.www*w+e.wwx*xi) + xi*xi*(e.wxx*w+e.xxx*xi)
}

// conditions returns the two critical conditions with Δn chosen by rule.
func (e *expansion[N]) conditions(rule Normalisation) (det, cubic N) {
	volumetric, compositional := e.diagonal()
	switch rule {
	case Volumetric:
		return e.det, e.cubic(compositional, -e.sigmaXi)
	case Compositional:
		return e.det, e.cubic(-e.z1*e.z2*e.sigmaXi, volumetric)
	case Adjugate:
		return e.det, e.adjugateCubic()
	default:
		perY := 1 / (e.z1 * e.z2)
		perZ1, perZ2 := e.z2*perY, e.z1*perY
		dn2 := -(perZ1 + e.q(e.z2, e.z2)) / e.q(e.z2, -e.z1)
		return e.det * perY, e.residualCubic(1+dn2, e.z2-e.z1*dn2) - perZ1*perZ1 - dn2*dn2*dn2*perZ2*perZ2
	}
}
