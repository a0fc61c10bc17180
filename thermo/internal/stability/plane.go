package stability

import (
	"math"

	"critlab/thermo/internal/eos"
)

// Plane is the tangent to a binary's Gibbs energy at one state.
type Plane struct {
	// P is the state's pressure in Pa. Trials need it to be positive.
	P float64

	T float64
	// lnF1 and lnF2 are ln fi.
	lnF1, lnF2 float64
	blend      *eos.Blend
}

// Height is how far one volume root of a trial composition lies above a Plane.
type Height struct {
	// Distance is in units of RT, and Slope is its derivative in x1. Distance
	// is +Inf where the model has no such phase.
	Distance, Slope float64
	V, Packing      float64
}

// Trial is a composition's densest and lightest root, which may be the same.
type Trial struct {
	X1, X2       float64
	Dense, Light Height
}

// Lowest returns the root with the lower Gibbs energy.
func (t *Trial) Lowest() Height {
	if t.Light.Distance < t.Dense.Distance {
		return t.Light
	}
	return t.Dense
}

// Set makes the plane touch the binary at the positive fractions z1 and z2, T and V.
func (p *Plane) Set(model *eos.Model, z1, z2, T, V float64) {
	p.blend, p.T = model.Borrow(), T
	p.blend.Set(T, z1, z2)
	p.blend.SetVolume(V)
	p.P = p.blend.Pressure()
	first, second := p.blend.LnHenry()
	p.lnF1, p.lnF2 = first+math.Log(z1), second+math.Log(z2)
}

// composition is a pair of fractions with their logarithms.
type composition struct{ x1, x2, ln1, ln2 float64 }

func fromLogit(logit float64) composition {
	odds := math.Exp(-math.Abs(logit))
	major, lnMajor := 1/(1+odds), -math.Log1p(odds)
	if logit < 0 {
		return composition{odds * major, major, lnMajor + logit, lnMajor}
	}
	return composition{major, odds * major, lnMajor, lnMajor - logit}
}

// At returns the trial phases whose ln(x1/x2) is logit.
func (p *Plane) At(logit float64) (t Trial) {
	c := fromLogit(logit)
	p.try(&t, &c, 0)
	return t
}

// try sets t, given a packing fraction near its own or 0.
func (p *Plane) try(t *Trial, c *composition, near float64) {
	t.X1, t.X2 = c.x1, c.x2
	p.blend.Set(p.T, c.x1, c.x2)
	dense, light := math.NaN(), math.NaN()
	if p.blend.B > 0 {
		dense, light = p.blend.PackingsNear(p.P, near)
	}
	if math.IsNaN(dense) {
		t.Dense = Height{Distance: math.Inf(1)}
		t.Light = t.Dense
		return
	}
	t.Dense = p.height(c, dense)
	t.Light = t.Dense
	if light != dense {
		t.Light = p.height(c, light)
	}
}

func (p *Plane) height(c *composition, eta float64) Height {
	p.blend.SetPacking(eta)
	mean, lnVolatility := p.blend.Gibbs(p.P)
	first, second := c.ln1-p.lnF1, c.ln2-p.lnF2
	return Height{
		Distance: c.x1*first + c.x2*second + mean,
		Slope:    first - second + lnVolatility,
		V:        p.blend.B / eta, Packing: eta,
	}
}
