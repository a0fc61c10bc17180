package locus

import (
	"math"

	"critlab/internal/solve"
	"critlab/thermo/internal/eos"
)

// potentials is what a phase shares with any other that it is in equilibrium with.
type potentials struct{ T, P, lnF1, lnF2 float64 }

func (b *binary) potentialsAt(x coordinates) potentials {
	b.moveTo(x)
	return b.potentials(x[param])
}

// potentials returns those of the blend as it stands.
func (b *binary) potentials(logit float64) potentials {
	henry1, henry2 := b.blend.LnHenry()
	lnZ1, lnZ2 := logFractions(logit, b.blend.Z1, b.blend.Z2)
	return potentials{b.blend.T, b.blend.Pressure(), henry1 + lnZ1, henry2 + lnZ2}
}

// trialPhase is a local minimum of a critical phase's tangent-plane distance: a
// phase outside its own spinodal, with the same temperature and fugacities. Of
// the two, the one with the higher pressure is the more stable. In this form the
// criterion stays smooth through P = 0 and at any dilution.
type trialPhase struct {
	// x has the critical phase's ln T.
	x coordinates
	V float64
	// tpd is the tangent-plane distance for unit volume, in Pa: the critical
	// phase's pressure less this one's. slope is its derivative along the line.
	tpd, slope float64
}

const (
	maxTrialSteps = 40
	// The error of tpd is of second order in trialTolerance.
	trialTolerance = 1e-7
	// A search from afar that comes within farApart of the critical phase is
	// heading for that phase itself. No two phases are closer than closestApart.
	farApart, closestApart = 0.25, 2e-3
)

// trialSearch is Newton's method for equal fugacities, in the logits of z1 and η.
type trialSearch struct {
	b      *binary
	newton solve.Newton
	x      [2]float64

	own    coordinates
	target potentials
	apart  float64
	// pressure is the last iterate's, carried to the target's fugacities.
	pressure float64
}

func (s *trialSearch) setUp(b *binary) {
	s.b, s.newton = b, solve.Newton{Correction: s.correction, Limit: limitTrialStep, MaxSteps: maxTrialSteps, Tolerance: trialTolerance}
}

// findTrialPhase goes from start to a trial phase of the critical phase at own,
// whose potentials are given. It gives up inside the spinodal, or within apart of own.
func (b *binary) findTrialPhase(own coordinates, target potentials, start coordinates, apart float64) (trialPhase, bool) {
	s := &b.trial
	s.own, s.target, s.apart, s.x = own, target, apart, [2]float64{start[param], start[packing]}
	if _, err := s.newton.Solve(s.x[:]); err != nil {
		return trialPhase{}, false
	}
	return trialPhase{x: coordinates{s.x[0], own[lnT], s.x[1]}, V: b.blend.Volume(), tpd: target.P - s.pressure}, true
}

func (s *trialSearch) correction(x, step []float64) bool {
	if inZ, inEta := x[0]-s.own[param], x[1]-s.own[packing]; inZ*inZ+inEta*inEta < s.apart*s.apart {
		return false
	}
	blend := s.b.blend
	z1, z2 := fractions(x[0])
	blend.Set(s.target.T, z1, z2)
	s.b.pack(x[1])
	here := s.b.potentials(x[0])
	excess1, excess2 := here.lnF1-s.target.lnF1, here.lnF2-s.target.lnF2
	inLogit, inLnEta, convex := blend.Relax(excess1, excess2)
	step[0], step[1] = inLogit, inLnEta/(1-blend.Eta)
	s.pressure = here.P - eos.R*here.T/blend.Volume()*(z1*excess1+z2*excess2) // by Gibbs and Duhem's equation
	return convex && blend.B > 0
}

func limitTrialStep(x, step []float64) {
	const dilute, longestInZ = 4, 1.5
	const gasLike, longestInEta = -3, 0.6
	step[0] = shortened(x[0], step[0], -dilute, dilute, longestInZ)
	step[1] = shortened(x[1], step[1], gasLike, math.Inf(1), longestInEta)
}

// shortened returns a step that goes no further than longest within the range
// from lo to hi. Outside it a phase is nearly ideal, and any step is safe.
func shortened(from, step, lo, hi, longest float64) float64 {
	if step > longest && from < hi {
		return min(step, max(0, lo-from)+longest)
	}
	if step < -longest && from > lo {
		return max(step, min(0, hi-from)-longest)
	}
	return step
}

// idealGas returns a start for a vapour.
func (b *binary) idealGas(target potentials) coordinates {
	const densestGas = -2.5
	ratio := target.lnF1 - target.lnF2
	z1, z2 := fractions(ratio)
	lnPressure := max(target.lnF1, target.lnF2) - math.Log(max(z1, z2))
	covolume := z1*b.model.Covolume(0) + z2*b.model.Covolume(1)
	return coordinates{param: ratio, packing: min(densestGas, lnPressure+math.Log(covolume/(eos.R*target.T)))}
}

// tpdUnder returns a trial phase's tpd under potentials near its own. Being at a
// minimum, it need not move for that to be right to first order.
func (b *binary) tpdUnder(trial *trialPhase, target potentials) float64 {
	z1, z2 := fractions(trial.x[param])
	b.blend.Set(target.T, z1, z2)
	b.blend.SetVolume(trial.V)
	own := b.potentials(trial.x[param])
	return target.P - own.P + eos.R*target.T/trial.V*(z1*(own.lnF1-target.lnF1)+z2*(own.lnF2-target.lnF2))
}

// tpdRate returns the derivative of a trial phase's tpd as the critical phase
// moves from own along way.
func (b *binary) tpdRate(trial *trialPhase, own, way coordinates) float64 {
	const step = 1e-5
	return (b.tpdUnder(trial, b.potentialsAt(own.plus(step, way))) - b.tpdUnder(trial, b.potentialsAt(own.plus(-step, way)))) / (2 * step)
}
