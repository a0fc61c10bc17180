package thermo

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"critlab/thermo/internal/critical"
	"critlab/thermo/internal/equilibrium"
)

// The default limits of an envelope. Its temperatures are multiples of the mean
// and of the highest Tc.
const (
	usualEnvelopePMin, usualEnvelopePMax = 1e4, 100e6 // Pa
	usualEnvelopeTMin, usualEnvelopeTMax = 0.5, 1.3
)

// envelopeLimits fills in the defaults, and checks what the user gave.
func (m *Mixture) envelopeLimits(settings *EnvelopeSettings) (limits EnvelopeSettings, err error) {
	if err := m.Err(); err != nil {
		return limits, err
	}
	if settings != nil {
		limits = *settings
	}
	usual := critical.Window{TMin: usualEnvelopeTMin * m.meanTc()}
	if usual.TMin > 1 {
		usual.TMin = math.Floor(usual.TMin)
	}
	for i := range m.system.Z {
		usual.TMax = max(usual.TMax, math.Ceil(usualEnvelopeTMax*m.system.Model.Pure(i).Tc))
	}
	// A feed that is past the pole of its mixing rule all along has no pole to stop at.
	if trimmed, err := m.system.Trim(usual); err == nil {
		usual = trimmed
	}
	limits = EnvelopeSettings{
		TMin: cmp.Or(limits.TMin, usual.TMin), TMax: cmp.Or(limits.TMax, usual.TMax),
		PMin: cmp.Or(limits.PMin, usualEnvelopePMin), PMax: cmp.Or(limits.PMax, usualEnvelopePMax),
	}
	switch {
	case !(coldestWindow <= limits.TMin && limits.TMin < limits.TMax && limits.TMax <= hottestWindow):
		return limits, invalidState("the envelope's limits are T from %g to %g K; give TMin below TMax, both in K between %g and %g",
			limits.TMin, limits.TMax, coldestWindow, hottestWindow)
	case !(lowestFlashP <= limits.PMin && limits.PMin < limits.PMax && limits.PMax <= highestFlashP):
		return limits, invalidState("the envelope's limits are P from %g to %g Pa; give PMin below PMax, both in Pa (50 bar is 5e6) between %g and %g",
			limits.PMin, limits.PMax, lowestFlashP, highestFlashP)
	}
	return limits, m.checkModelBetween(limits.TMin, limits.TMax)
}

// withinModel traces an envelope again where a limit that the user left open has
// taken in states at which the model means nothing, and says so.
func (e *Envelope) withinModel(given EnvelopeSettings) *Envelope {
	const room = 1.01
	m, model := e.Mixture, e.Mixture.system.Model
	var note string
	coldest, name := m.coldestLiquid()
	switch {
	case given.TMin == 0 && coldest > e.Limits.TMin && coldest < e.Limits.TMax:
		given.TMin = math.Ceil(coldest)
		note = fmt.Sprintf("TMin was raised to %g K, below which the model has false liquids rich in %s.", given.TMin, name)
	case given.TMax == 0 && model.HasEdge():
		work := m.scope.Start("Tracing the dew line", 0)
		defer work.Finish()
		given.TMax = math.Ceil(room * equilibrium.DewLimit(m.system, equilibrium.Limits(e.Limits), work.Err))
		if given.TMax == 0 || given.TMax >= e.Limits.TMax || e.endsBelow(given.TMax) {
			return e
		}
		note = fmt.Sprintf("TMax was lowered to %g K, just above the dew line. Hotter than that, the mixing rule has false phases at high pressure.", given.TMax)
	default:
		return e
	}
	if e = m.traceEnvelope(given); e.err == nil {
		e.Notes = append(e.Notes, note)
	}
	return e
}

// endsBelow reports whether an envelope has neither a line nor a gap hotter than T.
func (e *Envelope) endsBelow(T float64) bool {
	return e.Cricondentherm != nil && e.Cricondentherm.T < T && !slices.ContainsFunc(e.Untraced, func(g EnvelopeGap) bool { return g.TMax >= T })
}

// coldestLiquid returns the temperature below which a model that ends at a
// density, as PC-SAFT does, has further volume roots for its heaviest component,
// and that component's name. It is 0 for any other model.
func (m *Mixture) coldestLiquid() (T float64, name string) {
	const share = 0.2 // of Tc
	model := m.system.Model
	for k, i := range m.present {
		if cold := share * model.Pure(k).Tc; cold > T && model.Densest < 1 {
			T, name = cold, m.components[i].Name
		}
	}
	return T, name
}
