package thermo

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"critlab/internal/table"
	"critlab/internal/vec"
	"critlab/thermo/internal/equilibrium"
	"critlab/thermo/internal/stability"
)

// ErrTooManyPhases is the error of a flash at which more than three phases would form.
var ErrTooManyPhases = errors.New("thermo: more than three phases")

// Flash is a mixture at equilibrium at one temperature and pressure.
type Flash struct {
	Mixture *Mixture
	T       float64 // temperature, K
	P       float64 // pressure, Pa
	// Phases holds one to three phases: the vapour, if there is one, and then the
	// liquids, the most closely packed (by b/V) last.
	Phases []FlashPhase
	// Notes holds notices about the input.
	Notes []string
}

// FlashPhase is one phase of a Flash.
type FlashPhase struct {
	// Kind is "vapour" or "liquid". Above a critical point, where nothing divides
	// the two, a phase is called a liquid only if it is both cold and dense.
	Kind     string
	Fraction float64   // its share of the mixture's moles
	X        []float64 // mole fractions
	V        float64   // molar volume, m³/mol
	// Density is in kg/m³. It is 0 if a component has no molar mass.
	Density float64
	// Compressibility is Z = PV/RT.
	Compressibility float64
}

const (
	mostFlashPhases             = 3
	lowestFlashP, highestFlashP = 1e-6, 1e10 // Pa
)

// Flash returns the phases that the mixture forms at T (K) and P (Pa), with no
// guess. The result has passed the stability test: no other phase would lower
// its Gibbs energy. If more than three phases form, the error is ErrTooManyPhases.
func (m *Mixture) Flash(T, P float64) (*Flash, error) {
	if err := m.checkConditions(T, P); err != nil {
		return nil, err
	}
	work := m.scope.Start("Flashing", 0)
	defer work.Finish()
	phases, err := equilibrium.Flash(m.system.Model, m.system.Z, T, P, work.Err)
	if err != nil || len(phases) > mostFlashPhases {
		return nil, m.flashError(T, P, len(phases), err)
	}
	f := &Flash{Mixture: m, T: T, P: P, Phases: make([]FlashPhase, len(phases)), Notes: append(m.conditionNotices(T, P), m.notices()...)}
	for k := range phases {
		phase := &phases[k]
		f.Phases[k] = FlashPhase{
			Kind: "liquid", Fraction: phase.Fraction, X: m.spread(phase.X), V: phase.V,
			Density: m.massOf(phase.X) / phase.V, Compressibility: P * phase.V / (R * T),
		}
	}
	if len(phases) > 1 && slices.ContainsFunc(f.Phases, func(p FlashPhase) bool { return m.isNearPole(T, p.X) }) {
		f.Notes = append(f.Notes, "Here "+nearPole)
	}
	if !phases[0].IsLiquid(m.system.Model, T, len(phases) == 1) {
		f.Phases[0].Kind = "vapour"
	}
	return f, nil
}

func (m *Mixture) checkConditions(T, P float64) error {
	switch err := m.Err(); {
	case err != nil:
		return err
	case !within(T, coldestWindow, hottestWindow):
		return invalidState("T is %g; give it in K (0 °C is 273.15), between %g and %g", T, coldestWindow, hottestWindow)
	case !within(P, lowestFlashP, highestFlashP):
		return invalidState("P is %g; give the absolute pressure in Pa (50 bar is 5e6), between %g and %g", P, lowestFlashP, highestFlashP)
	}
	return m.checkModelBetween(T, T)
}

// conditionNotices tells of a T or a P that looks like a number in other units.
func (m *Mixture) conditionNotices(T, P float64) (notes []string) {
	const lowPressure, frozen = 1000, 0.4 // Pa; of the mean Tc, near which most substances freeze
	if T < frozen*m.meanTc() {
		notes = append(notes, fmt.Sprintf("T is in K, and at %g K this mixture would likely be solid. %g °C is %.6g K.", T, T, T+273.15))
	}
	if coldest, name := m.coldestLiquid(); T < coldest {
		notes = append(notes, fmt.Sprintf("Below %.0f K the model has false liquids rich in %s, and can lack the true one.", coldest, name))
	}
	if P < lowPressure {
		notes = append(notes, fmt.Sprintf("P is in Pa, and %g Pa is a vacuum. %g bar is %g Pa.", P, P, P*1e5))
	}
	return notes
}

// meanTc returns the mole average of the critical temperatures.
func (m *Mixture) meanTc() (mean float64) {
	for i, z := range m.system.Z {
		mean += z * m.system.Model.Pure(i).Tc
	}
	return mean
}

func (m *Mixture) flashError(T, P float64, count int, err error) error {
	where := fmt.Sprintf("at %g K and %g Pa", T, P)
	switch {
	case err == nil:
		err = fmt.Errorf("%w: %d would form %s", ErrTooManyPhases, count, where)
	case errors.Is(err, equilibrium.ErrCrowded):
		err = fmt.Errorf("%w would form %s", ErrTooManyPhases, where)
	case errors.Is(err, equilibrium.ErrNoFluid):
		err = invalidState("%s, %v", where, err)
	case errors.Is(err, equilibrium.ErrUnsettled):
		err = fmt.Errorf("%w: %s, %w", ErrNotConverged, where, err)
	}
	if notes := m.conditionNotices(T, P); len(notes) > 0 {
		return fmt.Errorf("%w. %s", err, strings.Join(notes, " "))
	}
	return err
}

// massOf returns the molar mass of fractions of the present components, or 0 if one has none.
func (m *Mixture) massOf(x []float64) (mass float64) {
	for k, i := range m.present {
		if m.components[i].MolarMass == 0 {
			return 0
		}
		mass += x[k] * m.components[i].MolarMass
	}
	return mass
}

// VapourFraction returns the share of the moles that is vapour, from 0 to 1.
func (f *Flash) VapourFraction() float64 {
	if f == nil || len(f.Phases) == 0 || f.Phases[0].Kind != "vapour" {
		return 0
	}
	return f.Phases[0].Fraction
}

const nearPole = "a phase is close to a zero or a pole of the mixing rule's covolume, and may be an artefact of that rule."

// isNearPole reports whether the mixing rule is about to lose its meaning at T and the fractions x.
func (m *Mixture) isNearPole(T float64, x []float64) bool {
	const leastClearance = 0.25
	if !m.system.Model.HasEdge() {
		return false
	}
	fluid := m.system.Model.BorrowFluid()
	defer fluid.Release()
	x = vec.Pick(x, m.present)
	fluid.Set(T, x)
	return math.Abs(fluid.Clearance) < leastClearance || stability.IsAtEdge(fluid, x)
}

// leftOut tells which phases no envelope or flash looks for.
func (m *Mixture) leftOut() string {
	const noSolids = "Solids (ice, hydrates, wax, dry ice) are not modelled."
	if m.system.Model.HasEdge() {
		return noSolids + " A phase in which the mixing rule's covolume collapses is taken for an artefact, and left out."
	}
	return noSolids
}

// Table returns a column for the feed and for each phase, with its amount,
// volume, density, Z and mole fractions.
func (f *Flash) Table() table.Table {
	if f == nil || f.Mixture.Err() != nil || len(f.Phases) == 0 {
		return table.Table{Notes: []string{"No flash."}}
	}
	m := f.Mixture
	t := table.Table{
		Title:   fmt.Sprintf("%s at %.6g K and %.6g kPa: %s", m.Name(), f.T, f.P/1e3, f.phaseNames(" + ")),
		Columns: []table.Column{{Name: "Quantity"}, {Name: "feed"}},
		Notes:   append([]string{"Model: " + m.describeModel() + ". No other fluid phase would lower the Gibbs energy. " + m.leftOut()}, f.Notes...),
	}
	for k := range f.Phases {
		t.Columns = append(t.Columns, table.Column{Name: f.phaseName(k)})
	}
	addRow := func(name string, feed table.Cell, value func(p *FlashPhase) float64) {
		row := []table.Cell{table.Text(name), feed}
		for k := range f.Phases {
			row = append(row, table.Number(value(&f.Phases[k])))
		}
		t.Rows = append(t.Rows, row)
	}
	addRow("share of the moles", table.Number(1), func(p *FlashPhase) float64 { return p.Fraction })
	addRow("V (cm³/mol)", table.Cell{}, func(p *FlashPhase) float64 { return p.V * 1e6 })
	if f.Phases[0].Density > 0 {
		addRow("density (kg/m³)", table.Cell{}, func(p *FlashPhase) float64 { return p.Density })
	} else {
		t.Notes = append(t.Notes, "Densities need the molar mass of every component.")
	}
	addRow("Z", table.Cell{}, func(p *FlashPhase) float64 { return p.Compressibility })
	for i := range m.components {
		addRow("x of "+m.components[i].Name, table.Number(m.z[i]), func(p *FlashPhase) float64 { return p.X[i] })
	}
	return t
}

// phaseName numbers the liquids where there are several.
func (f *Flash) phaseName(k int) string {
	first := 0
	if f.Phases[0].Kind == "vapour" {
		first = 1
	}
	if k < first || len(f.Phases)-first == 1 {
		return f.Phases[k].Kind
	}
	return fmt.Sprint(f.Phases[k].Kind, " ", k-first+1)
}

func (f *Flash) phaseNames(separator string) string {
	names := make([]string, len(f.Phases))
	for k := range names {
		names[k] = f.phaseName(k)
	}
	return strings.Join(names, separator)
}

// String returns the flash's table as text.
func (f *Flash) String() string { return f.Table().String() }

// String returns the phase on one line, without its composition.
func (p FlashPhase) String() string {
	return fmt.Sprintf("%s: %.6g of the moles, V = %.6g cm³/mol, Z = %.5g", p.Kind, p.Fraction, p.V*1e6, p.Compressibility)
}
