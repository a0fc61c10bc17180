package locus

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"critlab/internal/task"
	"critlab/thermo/internal/critical"
	"critlab/thermo/internal/eos"
)

// Problem is a mixture with one free parameter.
type Problem struct {
	// At returns the mixture at a value, which may be a little outside the
	// range. It is called from several goroutines.
	At func(value float64) critical.System
	// From is below To. If IsFraction, both are strictly between 0 and 1.
	From, To   float64
	IsFraction bool
	Window     critical.Window
	PMax       float64
	Scope      task.Scope
}

// parameterScale makes a change of kij count about as much as what it does to ln T.
const parameterScale = 10

func (p *Problem) coordinate(value float64) float64 {
	if p.IsFraction {
		return logit(value)
	}
	return value * parameterScale
}

func (p *Problem) value(coordinate float64) float64 {
	if p.IsFraction {
		fraction, _ := fractions(coordinate)
		return fraction
	}
	return coordinate / parameterScale
}

// general is the family of a Problem. Its conditions are the smallest eigenvalue
// and the cubic form along its eigenvector, and their gradients are differences,
// which limit the speed of Newton's method but not its accuracy.
type general struct {
	*Problem
	pressureScale float64

	param   float64
	system  critical.System
	fluid   *eos.Fluid
	linear  linearisation
	shifted []float64
}

func newGeneral(p *Problem) *general {
	g := &general{Problem: p, param: math.NaN()}
	model := p.At(p.From).Model
	for i := range model.Len() {
		g.pressureScale = max(g.pressureScale, model.Pure(i).Pc)
	}
	g.shifted = make([]float64, model.Len())
	return g
}

func (g *general) moveTo(x vector) bool {
	if x.param != g.param {
		g.param, g.system = x.param, g.At(g.value(x.param))
		if g.fluid == nil || g.fluid.Model != g.system.Model {
			g.fluid = g.system.Model.NewFluid()
		}
	}
	g.fluid.Set(math.Exp(x.lnT), g.system.Z)
	eta, _ := fractions(x.packing)
	g.fluid.SetPacking(eta)
	return g.fluid.Holds()
}

// conditions sets u to the soft mode, turned the way of near if there is one.
func (g *general) conditions(x vector, u, near []float64) (f [2]float64, ok bool) {
	if !g.moveTo(x) {
		return f, false
	}
	f[0] = g.fluid.Softest(u)
	if near != nil && floats.Dot(u, near) < 0 {
		floats.Scale(-1, u)
	}
	f[1] = g.fluid.CubicFormAlong(u)
	return f, true
}

// linearise leaves the quartic term at 0, as it is not known.
func (g *general) linearise(x vector, near mode) *linearisation {
	const step = 2e-7
	l, u := &g.linear, make([]float64, len(g.shifted))
	var ok bool
	if l.f, ok = g.conditions(x, u, near.general); !ok {
		return nil
	}
	l.mode.general, l.gradient = u, [2]vector{}
	var turn float64
	for _, axis := range [3]vector{{packing: 1}, {lnT: 1}, {param: 1}} {
		f, ok := g.conditions(x.plus(step, axis), g.shifted, u)
		if !ok {
			return nil
		}
		for i := range f {
			l.gradient[i] = l.gradient[i].plus((f[i]-l.f[i])/step, axis)
		}
		turn += floats.Distance(u, g.shifted, 2) / step
	}
	// An eigenvector turns in inverse proportion to the gap to the next eigenvalue.
	l.stiffness = min(1, l.gradient[0].norm()/turn)
	return l
}

func (g *general) state(x vector) State {
	g.moveTo(x)
	return State{Value: g.value(x.param), T: g.fluid.T, P: g.fluid.Pressure(), V: g.fluid.Volume()}
}

// margin is positive inside the range, the window and the limit of pressure.
func (g *general) margin(n *node) float64 {
	w := g.Window
	return min(
		n.x.param-g.coordinate(g.From), g.coordinate(g.To)-n.x.param,
		n.T/w.TMin-1, 1-n.T/w.TMax, 1-n.P/g.PMax,
		n.x.packing-logit(1/w.VMaxOverB), logit(1/w.VMinOverB)-n.x.packing,
	)
}

func (g *general) beyond(n *node) (End, bool) {
	// The stiffness is only an estimate here, and the gradients are less exact.
	if n.stiffness < 30*apexStiffness {
		return Apex, true
	}
	g.moveTo(n.x)
	return Edge, g.margin(n) < 0 || nearsPole(g.system.Model, g.fluid.B, g.fluid.Clearance)
}

func (g *general) sag(n *node, value, T, P float64) float64 {
	return pictureSag(n, value/(g.To-g.From), T, P, g.pressureScale)
}

// longestStep keeps a narrow range from being crossed in a few strokes.
func (g *general) longestStep(n *node) float64 {
	const fewestStrokes = 50
	rate := math.Abs(n.tangent.param) / parameterScale
	if g.IsFraction {
		rate = math.Abs(n.tangent.param) * n.Value * (1 - n.Value)
	}
	return max((g.To-g.From)/fewestStrokes/rate, 10*cornerStep)
}
