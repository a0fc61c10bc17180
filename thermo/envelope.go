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

// Envelope traces the whole edge of the region in which the mixture is one phase,
// from 0.01 to 100 MPa, with no guess: dew, bubble and liquid–liquid lines, their
// critical points, the cricondenbar and the cricondentherm. Every point is tested
// for stability. Use EnvelopeWithin for other limits.
func (m *Mixture) Envelope() *Envelope { return m.EnvelopeWithin(nil) }

// EnvelopeWithin is Envelope with a choice of limits. Settings may be nil.
func (m *Mixture) EnvelopeWithin(settings *EnvelopeSettings) *Envelope {
	var given EnvelopeSettings
	if settings != nil {
		given = *settings
	}
	e := m.traceEnvelope(given)
	if len(e.Untraced) > 0 || e.err == nil && m.system.Model.HasEdge() {
		return e.withinModel(given)
	}
	return e
}

func (m *Mixture) traceEnvelope(settings EnvelopeSettings) *Envelope {
	e := &Envelope{Mixture: m}
	if err := e.fill(&settings); err != nil {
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
	if len(e.Untraced) > 0 && m.system.Model.HasEdge() {
		e.Notes = append(e.Notes, "At high pressure this mixing rule has false phases, which no line bounds. A lower PMax leaves them out.")
	}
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
