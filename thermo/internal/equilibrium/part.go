package equilibrium

import (
	"math"

	"critlab/internal/vec"
	"critlab/thermo/internal/eos"
)

// part is a phase at a given T and P while it is being solved for.
type part struct {
	Phase
	fluid *eos.Fluid
	// moles holds its share of each component of one mole of feed.
	moles, lnX, lnHenry, lnF []float64
	// gibbs is Σ xi·ln fi, which is G/RT per mole but for a term linear in x.
	gibbs float64

	spare, curvature []float64
}

func newPart(model *eos.Model) *part {
	p := &part{fluid: model.NewFluid()}
	vec.Allocate(model.Len(), &p.X, &p.moles, &p.lnX, &p.lnHenry, &p.lnF, &p.spare)
	return p
}

// settle evaluates the moles on the volume root with the lower Gibbs energy.
func (p *part) settle(T, P float64) bool {
	p.Fraction = 0
	for _, moles := range p.moles {
		p.Fraction += moles
	}
	copy(p.X, p.moles)
	vec.Scale(p.X, 1/p.Fraction)
	dense, light, ok := p.packings(T, P)
	if !ok {
		return false
	}
	p.fluid.SetPacking(dense)
	p.fluid.LnHenry(p.lnHenry)
	if p.Packing = dense; light != dense {
		p.fluid.SetPacking(light)
		p.fluid.LnHenry(p.spare)
		var gain float64
		for i, x := range p.X {
			gain += x * (p.lnHenry[i] - p.spare[i])
		}
		if gain > 0 {
			p.Packing, p.lnHenry, p.spare = light, p.spare, p.lnHenry
		}
	}
	p.finish()
	return isFinite(p.gibbs)
}

// hold evaluates X on the volume root that is nearest to V.
func (p *part) hold(T, P, V float64) bool {
	dense, light, ok := p.packings(T, P)
	if !ok {
		return false
	}
	if p.Packing = dense; p.fluid.B < V*math.Sqrt(dense*light) {
		p.Packing = light
	}
	p.fluid.SetPacking(p.Packing)
	p.fluid.LnHenry(p.lnHenry)
	p.finish()
	return isFinite(p.gibbs)
}

func (p *part) packings(T, P float64) (dense, light float64, ok bool) {
	if p.fluid.Set(T, p.X); !(p.fluid.B > 0) {
		return 0, 0, false
	}
	dense, light = p.fluid.PackingsNear(P, p.Packing)
	return dense, light, dense > 0
}

func (p *part) finish() {
	for i, x := range p.X {
		p.lnX[i] = math.Log(atLeast(x, leastMoles))
	}
	vec.AddScaledTo(p.lnF, p.lnX, 1, p.lnHenry)
	p.V, p.gibbs = p.fluid.B/p.Packing, vec.Dot(p.X, p.lnF)
}

// heightOver returns the part's distance from the tangent plane of another.
func (p *part) heightOver(plane *part) float64 {
	height := p.gibbs
	for i, x := range p.X {
		height -= x * plane.lnF[i]
	}
	return height
}
