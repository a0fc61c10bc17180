package thermo

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"critlab/internal/task"
	"critlab/thermo/internal/critical"
	"critlab/thermo/internal/equilibrium"
)

// The default limits of an envelope. Its temperatures are multiples of the mean
// and of the highest Tc.
const (
	usualEnvelopePMin, usualEnvelopePMax = 1e4, 100e6 // Pa
	usualEnvelopeTMin, usualEnvelopeTMax = 0.5, 1.3
)

// Envelope traces the whole edge of the region in which the mixture is one phase,
// from 0.01 to 100 MPa, with no guess: dew, bubble and liquid–liquid lines, their
// critical points, the cricondenbar and the cricondentherm. Every point is tested
// for stability. Use EnvelopeWithin for other limits.
func (m *Mixture) Envelope() *Envelope { return m.EnvelopeWithin(nil) }

// EnvelopeWithin is Envelope with a choice of limits. Settings may be nil.
func (m *Mixture) EnvelopeWithin(settings *EnvelopeSettings) *Envelope {
	e := &Envelope{Mixture: m}
	if err := e.fill(settings); err != nil {
		return &Envelope{Mixture: m, err: err}
	}
	return e
}

// Err returns the reason why the envelope could not be traced, or nil.
func (e *Envelope) Err() error {
	if e == nil || e.err == nil && (e.Mixture == nil || e.traced == nil) {
		return invalidMixture("the envelope is empty; make one with a mixture's Envelope method")
	}
	return e.err
}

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

func (e *Envelope) fill(settings *EnvelopeSettings) (err error) {
	m := e.Mixture
	if e.Limits, err = m.envelopeLimits(settings); err != nil {
		return err
	}
	work := m.scope.Start("Tracing the envelope", 0)
	defer work.Finish()
	e.Notes = m.notices()
	if e.traced, err = equilibrium.Trace(m.system, equilibrium.Limits(e.Limits), e.anchors, work.Err); err != nil {
		return err
	}
	for _, line := range e.traced.Lines {
		if err := e.adopt(line); err != nil {
			return err
		}
	}
	slices.SortFunc(e.CriticalPoints, func(a, b Point) int { return cmp.Compare(b.T, a.T) })
	slices.SortFunc(e.ThreePhasePoints, func(a, b SaturationPoint) int { return cmp.Compare(a.T, b.T) })
	e.Cricondenbar, e.Cricondentherm = m.extremeOf(e.traced.Highest), m.extremeOf(e.traced.Hottest)
	e.Open = len(e.Lines) > 0 && e.Cricondenbar == nil
	e.addGaps("The edge of the one-phase region", e.traced.Gaps)
	e.Notes = append(e.Notes, e.shapeNotices()...)
	return nil
}

// anchors returns every critical point within the limits of T that is no artefact.
func (e *Envelope) anchors() (roots []critical.Root) {
	m := e.Mixture
	w := m.system.DefaultWindow()
	w.TMin, w.TMax = e.Limits.TMin, e.Limits.TMax
	w, err := m.system.Trim(w)
	var found critical.Findings
	if err == nil {
		found, err = m.system.FindAll(w)
	}
	if err != nil && !errors.Is(err, task.ErrInterrupted) {
		e.Notes = append(e.Notes, fmt.Sprintf("Lines were not started from critical points, since the search for those failed: %v.", err))
	}
	return slices.DeleteFunc(found.Roots, func(root critical.Root) bool { return m.isArtefactAt(root.T, root.V) })
}

// sameEnd is the relative distance within which two lines end at one point.
const sameEnd = 1e-5

func isSamePoint(T1, P1, T2, P2 float64) bool {
	return math.Abs(T1/T2-1) < sameEnd && math.Abs(P1/P2-1) < samePoint
}

// adopt adds a line, and the critical and three-phase points at its ends.
func (e *Envelope) adopt(traced equilibrium.Line) error {
	m := e.Mixture
	line := EnvelopeLine{Stable: traced.Stable, Points: make([]SaturationPoint, len(traced.Points))}
	for k := range traced.Points {
		p := &traced.Points[k]
		line.Points[k] = m.saturationPoint(p, traced.Stable || p.Junction)
		switch {
		case p.Junction && !slices.ContainsFunc(e.ThreePhasePoints, func(o SaturationPoint) bool { return isSamePoint(o.T, o.P, p.T, p.P) }):
			e.ThreePhasePoints = append(e.ThreePhasePoints, line.Points[k])
		case p.Critical && !slices.ContainsFunc(e.CriticalPoints, func(o Point) bool { return isSamePoint(o.T, o.P, p.T, p.P) }):
			point, err := m.pointAt(critical.Root{T: p.T, V: p.Phases[0].V})
			if err != nil {
				return err
			}
			e.CriticalPoints = append(e.CriticalPoints, point)
		}
	}
	line.Kind = line.Points[0].Kind
	e.Lines = append(e.Lines, line)
	return nil
}

var kindNames = [...]string{
	equilibrium.Dew: "dew", equilibrium.Bubble: "bubble", equilibrium.LiquidLiquid: "liquid-liquid", equilibrium.Saturation: "saturation",
}

func (m *Mixture) saturationPoint(p *equilibrium.Point, stable bool) SaturationPoint {
	return SaturationPoint{
		Kind: kindNames[p.Kind], T: p.T, P: p.P, V: p.Phases[0].V, X: m.spread(p.Phases[1].X), OtherV: p.Phases[1].V, Stable: stable,
	}
}

func (m *Mixture) extremeOf(p *equilibrium.Point) *SaturationPoint {
	if p == nil {
		return nil
	}
	point := m.saturationPoint(p, true)
	return &point
}

func (e *Envelope) addGaps(what string, gaps []equilibrium.Gap) {
	for _, gap := range gaps {
		e.Untraced = append(e.Untraced, EnvelopeGap(gap))
		e.Notes = append(e.Notes, fmt.Sprintf("%s could not be traced %v, so it is not whole. Flash tells the phases there.", what, EnvelopeGap(gap)))
	}
}

// WithQuality returns a copy of the envelope with the lines on which the given
// shares of the moles are vapour, and the rest one liquid. With no arguments the
// shares are 0.1, 0.3, 0.5, 0.7 and 0.9. A line ends where a third phase appears.
func (e *Envelope) WithQuality(vapourFractions ...float64) *Envelope {
	const mostLines = 200
	if err := e.Err(); err != nil {
		return &Envelope{err: err}
	}
	if len(vapourFractions) == 0 {
		vapourFractions = []float64{0.1, 0.3, 0.5, 0.7, 0.9}
	}
	failed := func(err error) *Envelope { return &Envelope{Mixture: e.Mixture, err: err} }
	if len(vapourFractions) > mostLines {
		return failed(invalidState("%d quality lines were asked for; give at most %d", len(vapourFractions), mostLines))
	}
	work := e.Mixture.scope.Start("Tracing quality lines", len(vapourFractions))
	defer work.Finish()
	with := *e
	with.QualityLines, with.Untraced, with.Notes = slices.Clip(e.QualityLines), slices.Clip(e.Untraced), slices.Clip(e.Notes)
	for _, fraction := range vapourFractions {
		if !(fraction > 0 && fraction < 1) {
			return failed(invalidState("a vapour fraction is %g; give a share of the moles above 0 and below 1 (10 %% is 0.1)", fraction))
		}
		if err := cmp.Or(with.addQuality(fraction, work), work.Step()); err != nil {
			return failed(err)
		}
	}
	return &with
}

func (e *Envelope) addQuality(fraction float64, work *task.Task) error {
	if slices.ContainsFunc(e.QualityLines, func(line QualityLine) bool { return line.VapourFraction == fraction }) {
		return nil
	}
	lines, gaps, err := e.traced.Quality(fraction, work.Err)
	for _, traced := range lines {
		line := QualityLine{VapourFraction: fraction, Points: make([]State, len(traced.Points))}
		for k, p := range traced.Points {
			line.Points[k] = State{T: p.T, P: p.P, V: (1-fraction)*p.Phases[0].V + fraction*p.Phases[1].V}
		}
		e.QualityLines = append(e.QualityLines, line)
	}
	e.addGaps(fmt.Sprintf("The line of vapour fraction %g", fraction), gaps)
	if len(lines) == 0 && len(e.Mixture.present) > 1 {
		e.Notes = append(e.Notes, fmt.Sprintf("No line of vapour fraction %g was found on which there is only one liquid.", fraction))
	}
	return err
}
