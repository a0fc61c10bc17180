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

// LineariseLine sets c to the conditions of the blend.
// Δn is the adjugate of Q times near, a neighbour's soft mode: so it neither
// vanishes nor changes sign along a critical line. A zero near takes either sign.
func (b *Blend) LineariseLine(c *LineConditions, near Direction) {
	e := b.expand()
	volumetric, compositional := e.diagonal()
	y := b.Z1 * b.Z2
	if near == (Direction{}) {
		if near.Sigma = 1; volumetric > compositional {
			near = Direction{Zeta: 1 / math.Sqrt(y)}
		}
	}
	inZ := b.steppedLine(near, Move{Z1: 1})
	inT := b.steppedLine(near, Move{LnT: 1})
	inEta := b.steppedLine(near, Move{LnEta: 1 - b.Eta})
	for i := range c.F {
		c.F[i] = real(inT[i])
		c.Gradient[i] = [3]float64{y * Derivative(inZ[i]), Derivative(inT[i]), Derivative(inEta[i])}
	}

	sigma, zeta := e.adjugate(near.Sigma, near.Zeta)
	perLength := 1 / math.Sqrt(sigma*sigma+y*zeta*zeta)
	sigma, zeta = sigma*perLength, zeta*perLength
	c.Mode, c.Stiffness = Direction{sigma, zeta}, volumetric+compositional
	c.Soft = [3]float64{zeta, 0, (sigma + b.LnBPerZ1*y*zeta) / (1 - b.Eta)}
	c.Quartic = (c.Gradient[1][0]*c.Soft[0] + c.Gradient[1][2]*c.Soft[2]) * perLength * perLength * perLength
}

func (b *Blend) steppedLine(near Direction, move Move) [2]complex128 {
	e := b.expandStepped(move)
	return [2]complex128{e.Det, e.cubic(e.adjugate(complex(near.Sigma, 0), complex(near.Zeta, 0)))}
}

// SmallestEigenvalue returns Softest's Eigenvalue, at less cost and to an
// absolute accuracy only. Signs has a bit for each element of Matrix that is
// negative, and three bits higher for each that is not.
func (b *Blend) SmallestEigenvalue() (value float64, signs uint8) {
	ww, sigmaXi, xiXi := b.binary.Quadratic()
	y := b.Z1 * b.Z2
	xiXi *= y
	half := (ww - xiXi) / 2
	signs = uint8(math.Float64bits(1+ww)>>63 | math.Float64bits(sigmaXi)>>63<<1 | math.Float64bits(1+xiXi)>>63<<2)
	return 1 + xiXi + half - math.Sqrt(half*half+y*sigmaXi*sigmaXi), signs | (7^signs)<<3
}

// Relax returns Newton's step, in ln(z1/z2) and ln η at constant T, that lowers
// ln f1 and ln f2 by the given amounts. It reports whether the blend is outside
// its spinodal.
func (b *Blend) Relax(excess1, excess2 float64) (logit, lnEta float64, convex bool) {
	e := b.expand()
	sigma, zeta := e.adjugate(b.Z1*excess1+b.Z2*excess2, excess1-excess2)
	perDet := -1 / e.Det
	return zeta * perDet, (sigma + b.LnBPerZ1*b.Z1*b.Z2*zeta) * perDet, e.Det > 0 && e.SigmaSigma > -1
}

// Matrix returns √(zi·zj)·qij in the basis of Mode's U: its two diagonal
// elements, and between them the off-diagonal one.
func (b *Blend) Matrix() [3]float64 {
	e := b.expand()
	volumetric, compositional := e.diagonal()
	return [3]float64{volumetric, math.Sqrt(b.Z1*b.Z2) * e.SigmaXi, compositional}
}

// CubicAlong returns the cubic form along u, which is in the basis of Mode's U.
func (b *Blend) CubicAlong(u [2]float64) float64 {
	e := b.expand()
	return e.cubic(u[0], u[1]/math.Sqrt(b.Z1*b.Z2))
}
