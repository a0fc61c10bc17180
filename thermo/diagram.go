package thermo

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"critlab/internal/task"
	"critlab/thermo/internal/critical"
	"critlab/thermo/internal/locus"
)

// The widest limits of a diagram.
const lowestPMax, highestPMax = 1e5, 1e10 // Pa

// Diagram traces every critical line of a binary up to 200 MPa, with no guess.
// It finds where they are stable, their end points, and the diagram's type.
// Use DiagramWithin for other limits.
func (m *Mixture) Diagram() *Diagram { return m.DiagramWithin(nil) }

// DiagramWithin is Diagram with a choice of limits. Settings may be nil.
func (m *Mixture) DiagramWithin(settings *DiagramSettings) *Diagram {
	work := m.taskScope().Start("Tracing critical lines", 0)
	defer work.Finish()
	d := &Diagram{Mixture: m}
	if err := d.fill(settings, work); err != nil {
		return &Diagram{Mixture: m, err: err}
	}
	return d
}

// Err returns the reason why the diagram could not be traced, or nil.
func (d *Diagram) Err() error {
	if d == nil || d.err == nil && d.Mixture == nil {
		return invalidMixture("the diagram is empty; make one with a mixture's Diagram method")
	}
	return d.err
}

func (d *Diagram) fill(settings *DiagramSettings, work *task.Task) (err error) {
	m := d.Mixture
	if d.Limits, err = m.diagramLimits(settings); err != nil {
		return err
	}
	if err := d.findOwnPoints(); err != nil {
		return err
	}
	order := m.byVolatility()
	var known []locus.State
	for _, p := range d.Points {
		if len(m.present) == 2 {
			known = append(known, locus.State{Value: m.z[order[0]], Rest: m.z[order[1]], T: p.T, V: p.V})
		}
	}
	traced, err := locus.Trace(m.modelOf(order[:]), locus.Limits(d.Limits), known, work.Err)
	if err != nil {
		return traceError(err)
	}
	d.adopt(traced, order)
	for i := range d.VapourPressures {
		curve := m.model.VapourPressures(i, d.Limits.TMin)
		d.VapourPressures[i] = make([]State, 0, len(curve))
		for _, s := range slices.Backward(curve) {
			if s.P <= d.Limits.PMax {
				d.VapourPressures[i] = append(d.VapourPressures[i], State{T: s.T, V: s.V, P: s.P})
			}
		}
	}
	return nil
}

func traceError(err error) error {
	switch {
	case errors.Is(err, critical.ErrDegenerate):
		return fmt.Errorf("%w: %w", ErrNotConverged, err)
	case errors.Is(err, locus.ErrLost):
		return fmt.Errorf("%w: %w; check the constants, kij and any alpha function", ErrNotConverged, err)
	case errors.Is(err, locus.ErrNoPureCriticalPoint):
		return fmt.Errorf("%w: %w", ErrInvalidMixture, err)
	}
	return err
}

// diagramLimits checks that the mixture is a binary, and fills in the defaults.
func (m *Mixture) diagramLimits(settings *DiagramSettings) (limits DiagramSettings, err error) {
	if err := m.Err(); err != nil {
		return limits, err
	}
	if len(m.z) != 2 {
		return limits, invalidMixture("a diagram needs exactly two components, and this mixture has %d; SweepZ follows the critical points of any mixture", len(m.z))
	}
	if settings != nil {
		limits = *settings
	}
	lowerTc, higherTc := min(m.model.Pure(0).Tc, m.model.Pure(1).Tc), max(m.model.Pure(0).Tc, m.model.Pure(1).Tc)
	limits = DiagramSettings{PMax: cmp.Or(limits.PMax, highestUsualPressure), TMin: cmp.Or(limits.TMin, 0.25*lowerTc)}
	switch {
	case !within(limits.PMax, lowestPMax, highestPMax):
		return limits, invalidState("PMax is %g; give it in Pa (50 MPa is 50e6), between %g and %g", limits.PMax, lowestPMax, highestPMax)
	case !within(limits.TMin, max(coldestWindow, lowerTc/50), lowerTc):
		return limits, invalidState("TMin is %g; give it in K, between %.4g and the lower critical temperature, %.6g",
			limits.TMin, max(coldestWindow, lowerTc/50), lowerTc)
	}
	for i := range m.components {
		if err := checkAlpha(&m.components[i], limits.TMin, 1.5*higherTc); err != nil {
			return limits, err
		}
	}
	return limits, m.checkModelBetween(limits.TMin, 1.5*higherTc)
}

// byVolatility returns the indices of a binary's components, the one with the
// lower Tc first. Tracing in that order makes the given order irrelevant.
func (m *Mixture) byVolatility() [2]int {
	a, b := m.model.Pure(0), m.model.Pure(1)
	if cmp.Or(cmp.Compare(a.Tc, b.Tc), cmp.Compare(b.Pc, a.Pc), cmp.Compare(a.Omega, b.Omega)) > 0 {
		return [2]int{1, 0}
	}
	return [2]int{0, 1}
}

// findOwnPoints leaves the diagram standing if only this composition is at fault.
func (d *Diagram) findOwnPoints() error {
	result, err := d.Mixture.Search(&SearchSettings{Window: Window{TMin: d.Limits.TMin}})
	switch {
	case errors.Is(err, task.ErrInterrupted):
		return err
	case err != nil:
		d.Notes = append(d.Mixture.notices(), fmt.Sprintf("The critical points of this composition are not marked (%v).", err))
	default:
		d.Points = slices.DeleteFunc(result.Points, func(p Point) bool { return p.P > d.Limits.PMax || p.Artefact })
		d.Notes = result.Notes
	}
	return nil
}

// adopt turns what was traced in the given order into the mixture's own terms.
func (d *Diagram) adopt(traced *locus.Diagram, order [2]int) {
	z1 := func(s *locus.State) float64 { return [2]float64{s.Value, s.Rest}[order[0]] }
	words := diagramWords{[2]string{d.Mixture.components[order[0]].Name, d.Mixture.components[order[1]].Name}}
	d.Lines = make([]CriticalLine, len(traced.Lines))
	for i, line := range traced.Lines {
		points := make([]LinePoint, len(line.States))
		for k := range points {
			s := &line.States[k]
			points[k] = LinePoint{Z1: z1(s), T: s.T, P: s.P, V: s.V, Stable: s.Stable}
		}
		d.Lines[i] = CriticalLine{Points: points, From: words.end(line.Ends[0]), To: words.end(line.Ends[1]), Artefact: line.Spurious}
		d.Mixture.disownArtefacts(&d.Lines[i])
	}
	for _, end := range traced.EndPoints {
		d.EndPoints = append(d.EndPoints, EndPoint{
			Kind: words.end(end.Kind), Phases: phasesAt(&end, d.Mixture.model.CriticalPacking()),
			Z1: z1(&end.Critical), T: end.Critical.T, P: end.Critical.P, V: end.Critical.V,
			OtherZ1: z1(&end.Other), OtherV: end.Other.V,
		})
	}
	slices.SortFunc(d.EndPoints, func(a, b EndPoint) int { return cmp.Compare(a.T, b.T) })
	d.Type, d.Reason = traced.Type(), words.reason(traced)
	d.Notes = append(d.Notes, words.notes(traced, d.Limits)...)
}
