package locus

import (
	"math"

	"critlab/internal/task"
	"critlab/internal/vec"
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
	follower      *follower

	param   float64
	system  critical.System
	fluid   *eos.Fluid
	linear  linearisation
	shifted []float64
}

func newGeneral(p *Problem) *general {
	g := &general{Problem: p, param: math.NaN()}
	g.follower = newFollower(g)
	model := p.At(p.From).Model
	for i := range model.Len() {
		g.pressureScale = max(g.pressureScale, model.Pure(i).Pc)
	}
	g.shifted = make([]float64, model.Len())
	return g
}

func (g *general) moveTo(x coordinates) bool {
	if x[param] != g.param {
		g.param, g.system = x[param], g.At(g.value(x[param]))
		if g.fluid == nil || g.fluid.Model != g.system.Model {
			g.fluid = g.system.Model.NewFluid()
		}
	}
	g.fluid.Set(math.Exp(x[lnT]), g.system.Z)
	eta, _ := fractions(x[packing])
	g.fluid.SetPacking(eta)
	return g.fluid.Holds()
}

// conditions sets u to the soft mode, turned the way of near if there is one.
func (g *general) conditions(x coordinates, u, near []float64) (f [2]float64, ok bool) {
	if !g.moveTo(x) {
		return f, false
	}
	f[0] = g.fluid.Softest(u)
	if near != nil && vec.Dot(u, near) < 0 {
		vec.Scale(u, -1)
	}
	f[1] = g.fluid.CubicFormAlong(u)
	return f, true
}

// linearise leaves the quartic term at 0, as it is not known.
func (g *general) linearise(x coordinates, near mode) *linearisation {
	const step = 2e-7
	l, u := &g.linear, make([]float64, len(g.shifted))
	var ok bool
	if l.f, ok = g.conditions(x, u, near.general); !ok {
		return nil
	}
	l.mode.general = u
	var turn float64
	for axis := packing; axis >= param; axis-- { // the parameter last, as it makes a new model
		beside := x
		beside[axis] += step
		f, ok := g.conditions(beside, g.shifted, u)
		if !ok {
			return nil
		}
		for i := range f {
			l.gradient[i][axis] = (f[i] - l.f[i]) / step
		}
		turn += vec.Distance(u, g.shifted) / step
	}
	// An eigenvector turns in inverse proportion to the gap to the next eigenvalue.
	l.stiffness = min(1, vec.Norm(l.gradient[0][:])/turn)
	return l
}

func (g *general) state(x coordinates) State {
	g.moveTo(x)
	return State{Value: g.value(x[param]), T: g.fluid.T, P: g.fluid.Pressure(), V: g.fluid.Volume()}
}

// margin is positive inside the range, the window and the limit of pressure.
func (g *general) margin(n *node) float64 {
	w := g.Window
	return min(
		n.x[param]-g.coordinate(g.From), g.coordinate(g.To)-n.x[param],
		n.T/w.TMin-1, 1-n.T/w.TMax, 1-n.P/g.PMax,
		n.x[packing]-logit(1/w.VMaxOverB), logit(1/w.VMinOverB)-n.x[packing],
	)
}

func (g *general) beyond(n *node) (End, bool) {
	// The stiffness is only an estimate here, and the gradients are less exact.
	const roughApexStiffness = 30 * apexStiffness
	if n.stiffness < roughApexStiffness {
		return Apex, true
	}
	g.moveTo(n.x)
	return Edge, g.margin(n) < 0 || nearsPole(g.system.Model, g.fluid.B, g.fluid.Clearance)
}

func (g *general) chordError(n *node, value, T, P float64) float64 {
	return pictureError(n, value/(g.To-g.From), T, P, g.pressureScale)
}

// longestStep keeps a narrow range from being crossed in a few chords.
func (g *general) longestStep(n *node) float64 {
	const fewestChords = 50
	rate := math.Abs(n.tangent[param]) / parameterScale
	if g.IsFraction {
		rate = math.Abs(n.tangent[param]) * n.Value * (1 - n.Value)
	}
	return max((g.To-g.From)/fewestChords/rate, 10*stride.Shortest)
}
