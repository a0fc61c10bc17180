package models

import (
	"math"

	"critlab/thermo/ad"
	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/eos/cubic"
	"critlab/thermo/internal/tape"
)

// CubicEquation is the Equation of a cubic with a mixing rule.
type CubicEquation struct {
	Cubic      *Cubic
	Components []CubicComponent
	// Mixing is nil for van der Waals' rule.
	Mixing Mixing
	// Predictor, if not nil, gives a kij(T) that is added to the constant one.
	Predictor Predictor
}

// CubicComponent is what a cubic needs to know of a component.
type CubicComponent struct {
	Tc, Pc, Omega float64
	Alpha         Alpha
}

// Alpha is an alpha function: a(T) = a(Tc)·α(T/Tc).
type Alpha interface {
	// Root returns √α, of either sign.
	Root(reducedT ad.Expr) ad.Expr
}

// SlopeAtTc returns about dα/dTr at the critical temperature.
func SlopeAtTc(alpha Alpha) float64 {
	const step = 1e-5
	return (AlphaAt(alpha, 1+step) - AlphaAt(alpha, 1-step)) / (2 * step)
}

// AlphaAt returns α at a reduced temperature.
func AlphaAt(alpha Alpha, reducedT float64) float64 {
	return valueOf(alpha.Root(ad.Const(reducedT)).Pow(2))
}

// Mixing is a mixing rule.
type Mixing interface {
	// Residual returns the energy of the parts under the rule.
	Residual(parts *CubicParts) eos.Residual
}

// Predictor returns the matrix kij(T) of the parts, whose strengths are given.
type Predictor func(T ad.Expr, parts *CubicParts, strengths []ad.Expr) [][]ad.Expr

func (e *CubicEquation) pure(i int) eos.Pure {
	c := &e.Components[i]
	_, nominal := c.Alpha.(OpaqueAlpha)
	return eos.Pure{
		Tc: c.Tc, Pc: c.Pc, Omega: c.Omega, Nominal: nominal,
		Covolume: e.Cubic.omegaB * eos.R * c.Tc / c.Pc, Packing: e.Cubic.criticalPacking(),
	}
}

// Residual implements Equation.
func (e *CubicEquation) Residual(indices []int, kij [][]float64) eos.Residual {
	parts := &CubicParts{Form: e.Cubic.Form, Indices: indices, Covolumes: make([]float64, len(indices)), equation: e, kij: kij}
	for k, i := range indices {
		parts.Covolumes[k] = e.pure(i).Covolume
	}
	// Every rule gives a pure fluid its own a and b, but some do so as 0/0 at one temperature.
	if e.Mixing == nil || len(indices) == 1 {
		return VanDerWaals{parts}
	}
	return e.Mixing.Residual(parts)
}

// CubicParts is what a mixing rule mixes.
type CubicParts struct {
	cubic.Form
	// Indices says which of the equation's components these are.
	Indices []int
	// Covolumes holds each b in m³/mol.
	Covolumes []float64

	equation *CubicEquation
	kij      [][]float64
}

// component returns one with its strength at Tc where α = 1.
func (p *CubicParts) component(k int) (c *CubicComponent, scale float64) {
	c = &p.equation.Components[p.Indices[k]]
	return c, math.Sqrt(p.equation.Cubic.omegaA * eos.R * c.Tc / c.Pc)
}

// Strengths returns each √(a/RT).
func (p *CubicParts) Strengths(T ad.Expr) []ad.Expr {
	strengths := make([]ad.Expr, len(p.Indices))
	for k := range strengths {
		c, scale := p.component(k)
		root := c.Alpha.Root(T.Scale(1 / c.Tc))
		strengths[k] = ad.IfBelow(root, 0, root.Scale(-1), root).Mul(T.Pow(-0.5)).Scale(scale * math.Sqrt(c.Tc))
	}
	return strengths
}

// Cross returns the matrix of 1 − kij.
func (p *CubicParts) Cross(T ad.Expr, strengths []ad.Expr) [][]ad.Expr {
	var predicted [][]ad.Expr
	if predict := p.equation.Predictor; predict != nil {
		predicted = predict(T, p, strengths)
	}
	return square(len(p.kij), func(i, j int) ad.Expr {
		if predicted == nil || i == j {
			return ad.Const(1 - p.kij[i][j])
		}
		return predicted[i][j].Scale(-1).Shift(1 - p.kij[i][j])
	})
}

// KijAt returns the matrix kij at T, predicted and constant together.
func (p *CubicParts) KijAt(T float64) [][]float64 {
	kij := make([][]float64, len(p.kij))
	for i, row := range p.Cross(ad.Const(T), p.Strengths(ad.Const(T))) {
		for _, cross := range row {
			kij[i] = append(kij[i], 1-valueOf(cross))
		}
	}
	return kij
}

// Energy returns Aʳ/RT, given the mixture's B = n·b and D = n·a/(bRT).
func (p *CubicParts) Energy(V ad.Expr, n []ad.Expr, B, D ad.Expr) ad.Expr {
	eta := B.Div(V)
	attraction := eta
	if p.Delta1 != p.Delta2 {
		attraction = ad.Log(eta.Scale(p.Delta1).Shift(1)).Sub(ad.Log(eta.Scale(p.Delta2).Shift(1))).Scale(1 / (p.Delta1 - p.Delta2))
	}
	return ad.Sum(n...).Mul(ad.Log(eta.Scale(-1).Shift(1))).Add(D.Mul(attraction)).Scale(-1)
}

// closedForms returns the fast path, for a rule to complete.
func (p *CubicParts) closedForms() *cubic.Evaluator {
	count := len(p.Indices)
	fast := &cubic.Evaluator{Form: p.Form, Covolumes: p.Covolumes, Soave: make([]cubic.Soave, 0, count)}
	for k := range count {
		c, scale := p.component(k)
		if kappa, ok := c.Alpha.(soave); ok {
			fast.Soave = append(fast.Soave, cubic.Soave{Slope: scale * float64(1+kappa) * math.Sqrt(c.Tc), Offset: scale * float64(kappa)})
		}
	}
	if p.equation.Predictor == nil {
		fast.Cross = make([]float64, 0, count*count)
		for _, row := range p.kij {
			for _, k := range row {
				fast.Cross = append(fast.Cross, 1-k)
			}
		}
	}
	if len(fast.Soave) == count && fast.Cross != nil {
		return fast
	}
	variable := tape.Variables(1)
	T := ad.Expr(variable[0])
	curves := p.Strengths(T)
	if fast.Cross == nil {
		for _, row := range p.Cross(T, curves) {
			curves = append(curves, row...)
		}
	}
	fast.Soave, fast.Curves = nil, must(tape.Compile(recorded(curves), variable))
	return fast
}
