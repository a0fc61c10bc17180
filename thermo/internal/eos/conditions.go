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

// Conditions returns the two functions that vanish at a critical point.
func (b *Blend) Conditions(rule Normalisation) (det, cubic float64) {
	return b.expand().Conditions(rule)
}

// Linearise returns Conditions and their derivatives: jacobian[i] holds
// those of f[i] in ln V and in ln T.
func (b *Blend) Linearise(rule Normalisation) (f [2]float64, jacobian [2][2]float64) {
	det, cubic := b.expandStepped(Move{LnEta: -1}).Conditions(rule)
	jacobian[0][0], jacobian[1][0] = Derivative(det), Derivative(cubic)
	det, cubic = b.expandStepped(Move{LnT: 1, LnEta: b.LnBPerLnT}).Conditions(rule)
	jacobian[0][1], jacobian[1][1] = Derivative(det), Derivative(cubic)
	return [2]float64{real(det), real(cubic)}, jacobian
}

// Q12 returns q12, whose zeros are the poles of the paper's map.
func (b *Blend) Q12() float64 {
	return b.expand().q(b.Z2, -b.Z1)
}

// SafeNormalisation returns the normalisation whose Δn is far from vanishing
// near this state.
func (b *Blend) SafeNormalisation() Normalisation {
	if volumetric, compositional := b.expand().diagonal(); volumetric > compositional {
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
func (b *Blend) Softest() (mode Mode) {
	mode.Set(b.expand())
	return mode
}

// Set makes it the softest mode of an expansion.
func (mode *Mode) Set(e *Expansion[float64]) {
	y := e.Z1 * e.Z2
	volumetric, compositional := e.diagonal()
	mean, half := (volumetric+compositional)/2, (volumetric-compositional)/2
	radius := math.Sqrt(half*half + y*e.SigmaXi*e.SigmaXi)
	mode.Eigenvalue, mode.Other = mean-radius, mean+radius
	if mean > 0 {
		mode.Eigenvalue = e.Det / mode.Other // free of cancellation
	}
	sigma, zeta := radius-half, -e.SigmaXi
	if half > 0 && y > 0 {
		sigma, zeta = -y*e.SigmaXi, radius+half
	}
	perLength := 1 / math.Sqrt(sigma*sigma+y*zeta*zeta)
	sigma, zeta = sigma*perLength, zeta*perLength
	mode.U, mode.Cubic = [2]float64{sigma, math.Sqrt(y) * zeta}, e.cubic(sigma, zeta)
}
