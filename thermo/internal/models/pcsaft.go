package models

import (
	"math"

	"critlab/internal/vec"
	"critlab/thermo/ad"
	"critlab/thermo/internal/eos"
)

// Chain is a component's PC-SAFT parameters.
type Chain struct {
	M        float64 // segments
	Sigma    float64 // their diameter, Å
	EpsilonK float64 // their energy, K
	// KappaAB and EpsilonKAB (K) give it two sites that bond (scheme 2B), unless KappaAB is 0.
	KappaAB, EpsilonKAB float64
}

// PCSAFT is the Equation of Gross and Sadowski (Ind. Eng. Chem. Res. 40, 2001,
// and 41, 2002), with σ³ in the strength of association.
type PCSAFT []Chain

// molarVolume turns a molecule's volume in Å³ into m³/mol.
const molarVolume = 6.02214076e23 * 1e-30

func cube(x float64) float64 { return x * x * x }

// densest is a hard-sphere packing of 0.55. Hard spheres have frozen by then,
// and beyond it the dispersion's polynomials give roots that no fluid has.
func (PCSAFT) densest() float64 { return 0.55 / (math.Pi / (3 * math.Sqrt2)) }

// Residual implements Equation.
func (p PCSAFT) Residual(indices []int, kij [][]float64) eos.Residual {
	return pcsaft{vec.Pick(p, indices), kij}
}

type pcsaft struct {
	chains []Chain
	kij    [][]float64
}

// Covolume is that of the segments in closest packing.
func (r pcsaft) Covolume(_ ad.Expr, n []ad.Expr) ad.Expr {
	return weighted(n, func(i int) ad.Expr {
		return ad.Const(molarVolume * r.chains[i].M * cube(r.chains[i].Sigma) / math.Sqrt2)
	})
}

// spheres is the fluid of unbonded segments. Its moments are Σ ni·mi·diᵏ. All
// that depends on the volume does so through eta, which keeps that part short.
type spheres struct {
	diameters []ad.Expr
	moments   [4]ad.Expr
	// eta is the packing ζ3, and crowding is η/(1 − η).
	eta, crowding ad.Expr
}

func (r pcsaft) Ar(T, V ad.Expr, n []ad.Expr) ad.Expr {
	s := spheres{diameters: vector(len(n), func(i int) ad.Expr {
		return ad.Exp(T.Pow(-1).Scale(-3 * r.chains[i].EpsilonK)).Scale(-0.12).Shift(1).Scale(r.chains[i].Sigma)
	})}
	for k := range s.moments {
		s.moments[k] = weighted(n, func(i int) ad.Expr { return s.diameters[i].Pow(float64(k)).Scale(r.chains[i].M) })
	}
	s.eta = s.moments[3].Scale(molarVolume * math.Pi / 6).Div(V)
	s.crowding = s.eta.Scale(-1).Shift(1).Pow(-1).Shift(-1)
	return ad.Sum(r.hardChains(n, &s), r.dispersion(T, n, &s), r.association(T, V, n, &s))
}

// crowdedContact returns (1 − η) times the radial distribution at contact.
func (s *spheres) crowdedContact(i, j int) ad.Expr {
	reach := s.diameters[i].Scale(0.5)
	if i != j {
		reach = s.diameters[i].Mul(s.diameters[j]).Div(s.diameters[i].Add(s.diameters[j]))
	}
	return ad.Polynomial(reach.Mul(s.moments[2].Div(s.moments[3])).Mul(s.crowding), 1, 3, 2)
}

func (r pcsaft) hardChains(n []ad.Expr, s *spheres) ad.Expr {
	m := &s.moments
	first, second := m[1].Mul(m[2].Div(m[3])).Scale(3), m[2].Mul(m[2].Div(m[3]).Pow(2))
	// The bonds' share of ln(1 − η) is taken in here.
	energy := second.Sub(ad.Sum(n...)).Mul(ad.Log(s.eta.Scale(-1).Shift(1)))
	energy = energy.Add(first.Add(second).Mul(s.crowding)).Add(second.Mul(s.crowding.Pow(2)))
	for i, c := range r.chains {
		energy = energy.Add(n[i].Scale(1 - c.M).Mul(ad.Log(s.crowdedContact(i, i))))
	}
	return energy
}

func (r pcsaft) dispersion(T ad.Expr, n []ad.Expr, s *spheres) ad.Expr {
	// pairs returns ΣΣ ni·nj·mi·mj·(εij/kT)ᵖ·σij³ over the third moment.
	pairs := func(power float64) ad.Expr {
		return quadratic(n, func(i, j int) ad.Expr {
			a, b := &r.chains[i], &r.chains[j]
			energy := math.Sqrt(a.EpsilonK*b.EpsilonK) * (1 - r.kij[i][j])
			return ad.Const(a.M * b.M * math.Pow(energy, power) * cube((a.Sigma+b.Sigma)/2))
		}).Mul(T.Pow(-power)).Div(s.moments[3])
	}
	perM := ad.Sum(n...).Div(s.moments[0])
	bonds := perM.Scale(-1).Shift(1)
	weights := [3]ad.Expr{ad.Const(1), bonds, bonds.Mul(perM.Scale(-2).Shift(1))}
	// integral returns scale·η·I1 or scale·η·I2.
	integral := func(scale ad.Expr, constants *[3][7]float64) (sum ad.Expr) {
		for k, weight := range weights {
			sum = sum.Add(scale.Mul(weight).Mul(ad.Polynomial(s.eta, append([]float64{0}, constants[k][:]...)...)))
		}
		return sum
	}
	// These are the two fractions in the paper's C1, rearranged.
	ofSpheres := ad.Polynomial(s.crowding, 0, 8, 22, 20, 6)
	ofBonds := ad.Polynomial(s.crowding, 1, 6, 3).Sub(s.eta.Shift(-2).Pow(-2).Scale(4))
	perMC1 := perM.Add(ofSpheres).Sub(bonds.Mul(ofBonds))
	return integral(pairs(1).Scale(-12), &dispersionA).Add(integral(pairs(2).Scale(-6), &dispersionB).Div(perMC1))
}

func (r pcsaft) association(T, V ad.Expr, n []ad.Expr, s *spheres) ad.Expr {
	var bonding []int
	for i, c := range r.chains {
		if c.KappaAB != 0 {
			bonding = append(bonding, i)
		}
	}
	strengths := square(len(bonding), func(k, l int) ad.Expr {
		i, j := bonding[min(k, l)], bonding[max(k, l)]
		a, b := &r.chains[i], &r.chains[j]
		volume := molarVolume * math.Sqrt(a.KappaAB*b.KappaAB*cube(a.Sigma*b.Sigma))
		bond := ad.Exp(T.Pow(-1).Scale((a.EpsilonKAB + b.EpsilonKAB) / 2)).Shift(-1).Scale(volume)
		return bond.Mul(s.crowdedContact(i, j).Mul(s.crowding.Shift(1).Div(V)))
	})
	// The two kinds of site are as many and as free, so one stands for both.
	return ad.Association(vec.Pick(n, bonding), strengths).Scale(2)
}

// The universal constants of Gross and Sadowski's table 1, to the digits of their program.
var (
	dispersionA = [3][7]float64{
		{0.91056314451539, 0.63612814494991, 2.68613478913903, -26.5473624914884, 97.7592087835073, -159.591540865600, 91.2977740839123},
		{-0.30840169182720, 0.18605311591713, -2.50300472586548, 21.4197936296668, -65.2558853303492, 83.3186804808856, -33.7469229297323},
		{-0.09061483509767, 0.45278428063920, 0.59627007280101, -1.72418291311787, -4.13021125311661, 13.7766318697211, -8.67284703679646},
	}
	dispersionB = [3][7]float64{
		{0.72409469413165, 2.23827918609380, -4.00258494846342, -21.00357681484648, 26.8556413626615, 206.5513384066188, -355.60235612207947},
		{-0.57554980753450, 0.69950955214436, 3.89256733895307, -17.21547164777212, 192.6722644652495, -161.8264616487648, -165.2076934555607},
		{0.09768831158356, -0.25575749816100, -9.15585615297321, 20.64207597439724, -38.80443005206285, 93.6267740770146, -29.66690558514725},
	}
)
