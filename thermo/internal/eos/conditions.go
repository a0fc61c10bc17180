package eos

import "math"

// Normalisation says which row of Q·Δn = 0 gives Δn, and at what length. All
// give the same direction on the spinodal, but each fails somewhere on it.
type Normalisation int

const (
	// Paper is F = (det Q, cubic form) with Δn = (1, −q11/q12). It has a pole
	// where q12 = 0, and needs both fractions positive.
	Paper Normalisation = iota
	// Volumetric has no pole and serves a pure fluid too, but its Δn vanishes
	// (a false root) where the soft mode keeps the number of moles constant.
	// Its first condition is z1·z2·det Q.
	Volumetric
	// Compositional is like Volumetric, but its Δn vanishes where the soft
	// mode keeps the composition constant, as in a pure fluid.
	Compositional
	// Adjugate contracts the cubic form with the adjugate of Q, which on the
	// spinodal is a multiple of Δn·Δnᵀ. It has no pole and serves a pure fluid
	// too. Its false roots, where σ + ξ = 0, are simple and easily told apart.
	Adjugate
)

func (b *Blend) expand(e *expansion[float64], p *Packing) {
	e.set(&p.packingTerms, &b.terms, b.Z1, b.Z2)
}

// Conditions returns the two functions that vanish at a critical point.
func (b *Blend) Conditions(p *Packing, rule Normalisation) (det, cubic float64) {
	var e expansion[float64]
	b.expand(&e, p)
	return e.conditions(rule)
}

// Linearise returns Conditions and their exact derivatives: jacobian[i] holds
// those of f[i] in ln V and in ln T.
func (b *Blend) Linearise(p *Packing, rule Normalisation) (f [2]float64, jacobian [2][2]float64) {
	var e expansion[complex128]
	b.expandStepped(&e, p, 0, -1, &blendTerms[float64]{})
	det, cubic := e.conditions(rule)
	jacobian[0][0], jacobian[1][0] = derivative(det), derivative(cubic)
	b.expandStepped(&e, p, 0, b.lnBPerLnT, &b.perLnT)
	det, cubic = e.conditions(rule)
	jacobian[0][1], jacobian[1][1] = derivative(det), derivative(cubic)
	return [2]float64{real(det), real(cubic)}, jacobian
}

// expandStepped takes a complex step that changes z1, ln η and the blend's
// terms at the given rates.
func (b *Blend) expandStepped(e *expansion[complex128], p *Packing, z1, lnEta float64, rate *blendTerms[float64]) {
	packing := packingTerms[complex128]{
		g1: stepped(p.g1, lnEta*p.g1*(1+p.g1)),
		l0: stepped(p.l0, lnEta*p.l1),
		l1: stepped(p.l1, lnEta*(p.l1+p.l2)),
		l2: stepped(p.l2, lnEta*(2*p.l2+p.l3)),
		l3: stepped(p.l3, lnEta*(3*p.l3+p.l4)),
	}
	t := &b.terms
	terms := blendTerms[complex128]{
		stepped(t.p1, rate.p1), stepped(t.p2, rate.p2), stepped(t.p3, rate.p3),
		stepped(t.d0, rate.d0), stepped(t.d1, rate.d1), stepped(t.d2, rate.d2), stepped(t.d3, rate.d3),
	}
	e.set(&packing, &terms, stepped(b.Z1, z1), stepped(b.Z2, -z1))
}

// Q12 returns q12, whose zeros are the poles of the paper's map.
func (b *Blend) Q12(p *Packing) float64 {
	var e expansion[float64]
	b.expand(&e, p)
	return e.q(b.Z2, -b.Z1)
}

// SafeNormalisation returns the normalisation whose Δn is far from vanishing
// near this state.
func (b *Blend) SafeNormalisation(p *Packing) Normalisation {
	var e expansion[float64]
	b.expand(&e, p)
	if volumetric, compositional := e.diagonal(); volumetric > compositional {
		return Compositional
	}
	return Volumetric
}

// Mode is a binary's softest way to change its mole numbers.
type Mode struct {
	// Eigenvalue is the smaller one of √(zi·zj)·qij, and Other the larger.
	Eigenvalue, Other float64
	// U is the unit eigenvector, of either sign, in a basis that is rotated to
	// (amount, composition). Its dot product with a neighbour's orients it.
	U [2]float64
	// Cubic is the cubic form along U.
	Cubic float64
}

// Softest returns the mode whose eigenvalue is 0 on the spinodal.
func (b *Blend) Softest(p *Packing) Mode {
	var e expansion[float64]
	b.expand(&e, p)
	y := b.Z1 * b.Z2
	volumetric, compositional := e.diagonal()
	mean, half := (volumetric+compositional)/2, (volumetric-compositional)/2
	radius := math.Sqrt(half*half + y*e.sigmaXi*e.sigmaXi)
	mode := Mode{Eigenvalue: mean - radius, Other: mean + radius}
	if mean > 0 {
		mode.Eigenvalue = e.det / mode.Other // free of cancellation
	}
	sigma, zeta := radius-half, -e.sigmaXi
	if half > 0 && y > 0 {
		sigma, zeta = -y*e.sigmaXi, radius+half
	}
	perLength := 1 / math.Sqrt(sigma*sigma+y*zeta*zeta)
	sigma, zeta = sigma*perLength, zeta*perLength
	mode.U, mode.Cubic = [2]float64{sigma, math.Sqrt(y) * zeta}, e.cubic(sigma, zeta)
	return mode
}

// adjugateCubic returns Σ Cijk·Aij·Akl·wl, where C holds the third derivatives,
// A is the adjugate of √(zi·zj)·qij and w·Δn = σ + ξ. On the spinodal that is
// the cubic form along the unit Δn, times σ + ξ and the other eigenvalue squared.
func (e *expansion[N]) adjugateCubic() N {
	y, p := e.z1*e.z2, e.p1
	volumetric, compositional := e.diagonal()
	// The cubic form is sss·σ³ + 3y·ssz·σ²ζ + 3y·szz·σζ² + y·zzz·ζ³.
	sss := e.www - 1
	ssz := e.www*p + e.wwx*(1.0/3)
	szz := y*((ssz+e.wwx*(1.0/3))*p+e.wxx*(1.0/3)) - 1
	zzz := y*y*(((e.www*p+e.wwx)*p+e.wxx)*p+e.xxx) - (e.z2 - e.z1)
	perSigma := sss*compositional - 2*y*ssz*e.sigmaXi + szz*volumetric
	perZeta := y*(ssz*compositional-2*szz*e.sigmaXi) + zzz*volumetric
	return perSigma*(compositional-y*e.sigmaXi) + perZeta*(volumetric-e.sigmaXi)
}

// LnBPerLnT returns d ln b / d ln T, which is 0 under van der Waals mixing.
func (b *Blend) LnBPerLnT() float64 { return b.lnBPerLnT }
