package thermo

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"critlab/internal/task"
	"critlab/thermo/internal/coexist"
)

// Pxy traces a binary's phases at T (K) over all compositions and up to 100 MPa,
// with no guess: its vapour–liquid and liquid–liquid regions, three-phase points,
// azeotropes and critical points. The mixture's own composition plays no part.
func (m *Mixture) Pxy(T float64) *XYDiagram { return m.PxyWithin(T, 0, 0) }

// PxyWithin is Pxy between two pressures in Pa. One left at 0 takes its default: 1e-6 Pa, or 100 MPa.
func (m *Mixture) PxyWithin(T, PMin, PMax float64) *XYDiagram {
	return m.xyDiagram(&XYDiagram{T: T, Min: PMin, Max: PMax}, (*XYDiagram).pxyLimits)
}

// Txy is like Pxy, at the pressure P (Pa). It reaches from below the lower boiling
// point, or 0.45 times the lower critical temperature, to above every critical point.
func (m *Mixture) Txy(P float64) *XYDiagram { return m.TxyWithin(P, 0, 0) }

// TxyWithin is Txy between two temperatures in K. One left at 0 takes its default.
func (m *Mixture) TxyWithin(P, TMin, TMax float64) *XYDiagram {
	return m.xyDiagram(&XYDiagram{P: P, Min: TMin, Max: TMax}, (*XYDiagram).txyLimits)
}

// Err returns the reason why the diagram could not be traced, or nil.
func (d *XYDiagram) Err() error {
	if d == nil || d.err == nil && d.Mixture.Err() != nil {
		return invalidMixture("the diagram is empty; make one with a mixture's Pxy or Txy method")
	}
	return d.err
}

// xyLimits checks the input, fills in the defaults, and finds the critical lines.
type xyLimits func(*XYDiagram) (coexist.Limits, [][]coexist.CriticalPoint, error)

func (m *Mixture) xyDiagram(d *XYDiagram, limits xyLimits) *XYDiagram {
	d.Mixture = m
	if err := d.fill(limits); err != nil {
		return &XYDiagram{Mixture: m, err: err}
	}
	return d
}

func (d *XYDiagram) fill(findLimits xyLimits) error {
	m := d.Mixture
	if err := m.Err(); err != nil {
		return err
	}
	if len(m.z) != 2 {
		return invalidMixture("a Pxy or Txy diagram needs exactly two components, and this mixture has %d; Envelope serves any mixture", len(m.z))
	}
	work := m.scope.Start("Tracing the phases", 0)
	defer work.Finish()
	limits, criticalLines, err := findLimits(d)
	if err != nil {
		return err
	}
	slice, err := coexist.Cut(m.model, limits, criticalLines, work.Err)
	if err != nil {
		return err
	}
	d.adopt(slice)
	d.Notes = append(d.Notes, m.WithZ(0.5, 0.5).notices()...)
	return nil
}

func (d *XYDiagram) pxyLimits() (limits coexist.Limits, lines [][]coexist.CriticalPoint, err error) {
	d.Min, d.Max = cmp.Or(d.Min, lowestFlashP), cmp.Or(d.Max, usualEnvelopePMax)
	even := d.Mixture.WithZ(0.5, 0.5)
	if err := even.checkConditions(d.T, usualEnvelopePMin); err != nil {
		return limits, nil, err
	}
	if !(lowestFlashP <= d.Min && d.Min < d.Max && d.Max <= highestFlashP) {
		return limits, nil, invalidState("the limits are P from %g to %g Pa; give the lower first, both in Pa (50 bar is 5e6) between %g and %g",
			d.Min, d.Max, lowestFlashP, highestFlashP)
	}
	if lowerTc, _ := d.Mixture.pureTcs(); d.T < lowerTc {
		d.Notes = even.conditionNotices(d.T, usualEnvelopePMin)
	}
	lines, err = d.criticalLines(d.Max)
	return coexist.Limits{TMin: d.T, TMax: d.T, PMin: d.Min, PMax: d.Max}, lines, err
}

func (d *XYDiagram) txyLimits() (limits coexist.Limits, lines [][]coexist.CriticalPoint, err error) {
	even := d.Mixture.WithZ(0.5, 0.5)
	_, higherTc := d.Mixture.pureTcs()
	if err := even.checkConditions(higherTc, d.P); err != nil {
		return limits, nil, err
	}
	d.Notes = even.conditionNotices(higherTc, d.P)
	if lines, err = d.criticalLines(d.P); err != nil {
		return limits, nil, err
	}
	coldest, hottest := d.Mixture.usualTxyRange(d.P, lines)
	if d.Min, d.Max = cmp.Or(d.Min, coldest), cmp.Or(d.Max, hottest); !(coldestWindow <= d.Min && d.Min < d.Max && d.Max <= hottestWindow) {
		return limits, nil, invalidState("the limits are T from %g to %g K; give the lower first, both in K between %g and %g", d.Min, d.Max, coldestWindow, hottestWindow)
	}
	return coexist.Limits{TMin: d.Min, TMax: d.Max, PMin: d.P, PMax: d.P}, lines, even.checkModelBetween(d.Min, d.Max)
}

func (m *Mixture) pureTcs() (lower, higher float64) {
	a, b := m.model.Pure(0).Tc, m.model.Pure(1).Tc
	return min(a, b), max(a, b)
}

// usualTxyRange holds both boiling points and every critical point at P, unless the heavier component would be frozen hard.
func (m *Mixture) usualTxyRange(P float64, lines [][]coexist.CriticalPoint) (coldest, hottest float64) {
	const liquid, belowBoiling, room = 0.45, 0.85, 1.05
	frozenHard := 0.15
	if m.model.Densest < 1 {
		frozenHard = 0.22 // below that, PC-SAFT gives long chains a false, denser liquid
	}
	lowerTc, higherTc := m.pureTcs()
	coldest, hottest = liquid*lowerTc, higherTc
	for i := range m.components {
		for _, s := range m.model.VapourPressures(i, frozenHard*higherTc) {
			if s.P < P {
				coldest = min(coldest, belowBoiling*s.T)
				break
			}
		}
	}
	for _, line := range lines {
		for k := 1; k < len(line); k++ {
			if a, b := line[k-1], line[k]; a.Stable && b.Stable && (a.P < P) != (b.P < P) {
				hottest = max(hottest, a.T, b.T)
			}
		}
	}
	return math.Ceil(max(coldest, frozenHard*higherTc)), math.Ceil(room * hottest)
}

// criticalLines leaves the diagram standing if they cannot be traced.
func (d *XYDiagram) criticalLines(highestP float64) ([][]coexist.CriticalPoint, error) {
	critical := d.Mixture.WithZ(0.5, 0.5).DiagramWithin(&DiagramSettings{PMax: max(highestUsualPressure, min(2*highestP, highestPMax))})
	if errors.Is(critical.err, task.ErrInterrupted) {
		return nil, critical.err
	}
	if critical.err != nil {
		d.Notes = append(d.Notes, fmt.Sprintf("A small region between two critical points may be missing, since the critical lines could not be traced: %v.", critical.err))
	}
	return critical.landmarkLines(), nil
}
