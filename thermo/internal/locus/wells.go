package locus

import (
	"math"

	"critlab/thermo/internal/eos"
)

// field is what a phase shares with any other that it is in equilibrium with.
type field struct{ T, P, lnF1, lnF2 float64 }

func (b *binary) fieldAt(x vector) field {
	b.moveTo(x)
	return b.field(x.param)
}

// field returns that of the blend and packing as they stand.
func (b *binary) field(logit float64) field {
	henry1, henry2 := b.blend.LnHenry()
	lnZ1, lnZ2 := logFractions(logit, b.blend.Z1, b.blend.Z2)
	return field{b.blend.T, b.blend.Pressure(), henry1 + lnZ1, henry2 + lnZ2}
}

// well is another phase, outside its own spinodal, with a critical phase's
// temperature and fugacities. Of the two, the one with the higher pressure is
// the more stable. This is the tangent-plane criterion in a form that stays
// smooth through P = 0 and at any dilution.
type well struct {
	// x has the critical phase's ln T.
	x vector
	V float64
	// height is the critical phase's pressure less the well's, in Pa, and slope
	// is its derivative along the line.
	height, slope float64
}

const (
	maxDescentSteps = 40
	// The height's error is of second order in lastDescentStep.
	lastDescentStep = 1e-7
	// A descent from afar that comes within farApart of the critical phase is
	// heading for that phase itself. No two phases are closer than closestApart.
	farApart, closestApart = 0.25, 2e-3
)

// descend runs Newton's method from start to the well of the critical phase at
// own, whose field is given. It gives up inside the spinodal, or within apart of own.
func (b *binary) descend(own vector, target field, start vector, apart float64) (w well, ok bool) {
	x := vector{start.param, own.lnT, start.packing}
	for range maxDescentSteps {
		if x.minus(own).norm() < apart {
			break
		}
		z1, z2 := fractions(x.param)
		b.blend.Set(target.T, z1, z2)
		b.blend.SetPacking(1 / (1 + math.Exp(-x.packing)))
		here := b.field(x.param)
		excess1, excess2 := here.lnF1-target.lnF1, here.lnF2-target.lnF2
		inLogit, inLnEta, convex := b.blend.Relax(excess1, excess2)
		if !convex || !(b.blend.B > 0) {
			break
		}
		step := vector{param: inLogit, packing: inLnEta / (1 - b.blend.Eta)}
		if step.norm() < lastDescentStep {
			// Gibbs and Duhem's equation carries the pressure over the last step.
			V := b.blend.Volume()
			pressure := here.P - eos.R*target.T/V*(z1*excess1+z2*excess2)
			return well{x: x.plus(1, step), V: V, height: target.P - pressure}, true
		}
		x.param = shortened(x.param, step.param, -4, 4, 1.5)
		x.packing = shortened(x.packing, step.packing, -3, math.Inf(1), 0.6)
	}
	return w, false
}

// shortened returns from + step, but goes no further than longest within the
// range from lo to hi. Outside it a phase is nearly ideal, and any step is safe.
func shortened(from, step, lo, hi, longest float64) float64 {
	if step > 0 && from < hi {
		return min(from+step, max(from, lo)+longest)
	}
	if step < 0 && from > lo {
		return max(from+step, min(from, hi)-longest)
	}
	return from + step
}

// idealGas returns a start for the vapour's well.
func (b *binary) idealGas(target field) vector {
	const densestGas = -2.5
	ratio := target.lnF1 - target.lnF2
	z1, z2 := fractions(ratio)
	lnPressure := max(target.lnF1, target.lnF2) - math.Log(max(z1, z2))
	covolume := z1*b.model.Covolume(0) + z2*b.model.Covolume(1)
	return vector{param: ratio, packing: min(densestGas, lnPressure+math.Log(covolume/(eos.R*target.T)))}
}

// heightUnder returns the height that a well would have under a field near its
// own. Being at a minimum, it need not move for that to be right to first order.
func (b *binary) heightUnder(w *well, target field) float64 {
	z1, z2 := fractions(w.x.param)
	b.blend.Set(target.T, z1, z2)
	b.blend.SetVolume(w.V)
	own := b.field(w.x.param)
	return target.P - own.P + eos.R*target.T/w.V*(z1*(own.lnF1-target.lnF1)+z2*(own.lnF2-target.lnF2))
}

// heightRate returns the derivative of a well's height as the critical phase
// moves from own along way.
func (b *binary) heightRate(w *well, own, way vector) float64 {
	const step = 1e-5
	return (b.heightUnder(w, b.fieldAt(own.plus(step, way))) - b.heightUnder(w, b.fieldAt(own.plus(-step, way)))) / (2 * step)
}
