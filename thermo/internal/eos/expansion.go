package eos

// Number lets one formula give a value, or by a complex step its exact
// derivative (Squire and Trapp, SIAM Review 40, 1998).
type Number interface{ float64 | complex128 }

// complexStep is so small that its square vanishes beside any value, and is a
// power of two so that scaling by it is exact.
const complexStep = 0x1p-100

// Stepped returns a value that carries its derivative.
func Stepped(value, derivative float64) complex128 { return complex(value, complexStep*derivative) }

// Derivative returns what a stepped value carries.
func Derivative(c complex128) float64 { return imag(c) / complexStep }

// Expansion is a binary's Helmholtz energy to third order in a change Δn of the
// mole numbers, at constant T and total volume.
//
// It uses the coordinates σ = Δn1 + Δn2 (more of the same mixture) and
// ξ = z2·Δn1 − z1·Δn2 (a change of composition), in which the ideal part is diagonal.
type Expansion[N Number] struct {
	Z1, Z2 N
	// The residual quadratic form is σσ·σ² + 2·σξ·σ·ξ + ξξ·ξ².
	SigmaSigma, SigmaXi, XiXi N
	// Det is z1·z2·det Q, the determinant of √(zi·zj)·qij.
	Det N
	// The residual cubic form is WWW·w³ + WWX·w²·ξ + WXX·w·ξ² + XXX·ξ³, where
	// w = σ + Skew·ξ. A model picks the Skew that makes its terms short.
	Skew, WWW, WWX, WXX, XXX N
}

// diagonal returns the diagonal of √(zi·zj)·qij rotated to (σ, ξ/√(z1·z2)).
// Its off-diagonal element is √(z1·z2)·SigmaXi.
func (e *Expansion[N]) diagonal() (volumetric, compositional N) {
	return 1 + e.SigmaSigma, 1 + e.Z1*e.Z2*e.XiXi
}

// q returns qij less its ideal part δij/zi, given the ξ of both components.
func (e *Expansion[N]) q(xiI, xiJ N) N { return e.SigmaSigma + e.SigmaXi*(xiI+xiJ) + e.XiXi*xiI*xiJ }

// cubic returns the cubic form along σ and ξ = z1·z2·ζ. In ζ it stays finite
// for a pure fluid.
func (e *Expansion[N]) cubic(sigma, zeta N) N {
	xi := e.Z1 * e.Z2 * zeta
	ideal := sigma*sigma*sigma + xi*zeta*(3*sigma+zeta*(e.Z2-e.Z1))
	return e.residualCubic(sigma, xi) - ideal
}

func (e *Expansion[N]) residualCubic(sigma, xi N) N {
	w := sigma + e.Skew*xi
	return w*w*(e.WWW*w+e.WWX*xi) + xi*xi*(e.WXX*w+e.XXX*xi)
}

// Conditions returns the two critical conditions with Δn chosen by rule.
func (e *Expansion[N]) Conditions(rule Normalisation) (det, cubic N) {
	volumetric, compositional := e.diagonal()
	switch rule {
	case Volumetric:
		return e.Det, e.cubic(compositional, -e.SigmaXi)
	case Compositional:
		return e.Det, e.cubic(-e.Z1*e.Z2*e.SigmaXi, volumetric)
	case Adjugate:
		return e.Det, e.adjugateCubic()
	default:
		perY := 1 / (e.Z1 * e.Z2)
		perZ1, perZ2 := e.Z2*perY, e.Z1*perY
		dn2 := -(perZ1 + e.q(e.Z2, e.Z2)) / e.q(e.Z2, -e.Z1)
		return e.Det * perY, e.residualCubic(1+dn2, e.Z2-e.Z1*dn2) - perZ1*perZ1 - dn2*dn2*dn2*perZ2*perZ2
	}
}

// adjugateCubic returns Σ Cijk·Aij·Akl·wl, where C holds the third derivatives,
// A is the adjugate of √(zi·zj)·qij and w·Δn = σ + ξ. On the spinodal that is
// the cubic form along the unit Δn, times σ + ξ and the other eigenvalue squared.
func (e *Expansion[N]) adjugateCubic() N {
	y, p := e.Z1*e.Z2, e.Skew
	volumetric, compositional := e.diagonal()
	// The cubic form is sss·σ³ + 3y·ssz·σ²ζ + 3y·szz·σζ² + y·zzz·ζ³.
	sss := e.WWW - 1
	ssz := e.WWW*p + e.WWX*(1.0/3)
	szz := y*((ssz+e.WWX*(1.0/3))*p+e.WXX*(1.0/3)) - 1
	zzz := y*y*(((e.WWW*p+e.WWX)*p+e.WXX)*p+e.XXX) - (e.Z2 - e.Z1)
	perSigma := sss*compositional - 2*y*ssz*e.SigmaXi + szz*volumetric
	perZeta := y*(ssz*compositional-2*szz*e.SigmaXi) + zzz*volumetric
	return perSigma*(compositional-y*e.SigmaXi) + perZeta*(volumetric-e.SigmaXi)
}

// adjugate applies the adjugate of √(zi·zj)·qij to a Direction.
func (e *Expansion[N]) adjugate(sigma, zeta N) (N, N) {
	volumetric, compositional := e.diagonal()
	return compositional*sigma - e.Z1*e.Z2*e.SigmaXi*zeta, volumetric*zeta - e.SigmaXi*sigma
}
