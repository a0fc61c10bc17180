package thermo

import (
	"fmt"
	"slices"
	"strings"

	"critlab/internal/table"
)

// longestList is how many components or pairs a sentence spells out.
const longestList = 12

// Name returns the Spec's name or, where it had none, the components with
// their fractions, as in "methane 0.51 + hydrogen sulfide 0.49".
func (m *Mixture) Name() string {
	switch {
	case m.Err() != nil:
		return "invalid mixture"
	case m.name != "":
		return m.name
	case m.origin.label != "":
		return m.origin.label
	case len(m.z) == 1:
		return m.components[0].Name
	case len(m.z) > 4:
		return fmt.Sprintf("mixture of %d components", len(m.z))
	}
	return m.describeFractions(m.z, " + ")
}

func (m *Mixture) describeFractions(z []float64, separator string) string {
	parts := make([]string, len(z))
	for i, fraction := range z {
		digits := 4
		if fraction > 0.999 && fraction < 1 {
			digits = 8
		}
		parts[i] = fmt.Sprintf("%s %.*g", m.components[i].Name, digits, fraction)
	}
	return joinSome(parts, separator)
}

func joinSome(parts []string, separator string) string {
	if len(parts) <= longestList {
		return strings.Join(parts, separator)
	}
	return fmt.Sprintf("%s and %d more", strings.Join(parts[:longestList], separator), len(parts)-longestList)
}

// describeModel names the equation of state, the mixing rule and every kij.
func (m *Mixture) describeModel() string {
	if len(m.z) == 1 {
		return m.cubic.Name
	}
	rule := "van der Waals mixing"
	if ws := m.wongSandler; ws != nil {
		rule = fmt.Sprintf("Wong–Sandler mixing (%s cross term, NRTL α = %g)", ws.Cross, ws.Alpha)
	}
	return m.cubic.Name + ", " + rule + ", " + m.describeKij()
}

// Table returns the components with their fractions and constants, and the model.
func (m *Mixture) Table() table.Table {
	if err := m.Err(); err != nil {
		return table.Table{Notes: []string{err.Error()}}
	}
	t := table.Table{
		Title: m.Name(),
		Columns: []table.Column{
			{Name: "Component"}, {Name: "z"},
			{Name: "Tc", Unit: "K", Format: "%.2f"}, {Name: "Pc", Unit: "kPa", Format: "%.1f"}, {Name: "ω", Format: "%.4f"},
		},
		Notes: append([]string{"Model: " + m.describeModel() + "."}, m.notices()...),
	}
	if m.cubic.UsesKappa1 {
		t.Columns = append(t.Columns, table.Column{Name: "κ1"})
	}
	for i, c := range m.components {
		row := []table.Cell{
			table.Text(c.Name), table.Number(m.z[i]),
			table.Number(c.Tc), table.Number(c.Pc / 1e3), table.Number(c.Omega), table.Number(c.Kappa1),
		}
		t.Rows = append(t.Rows, row[:len(t.Columns)])
	}
	if m.origin.byMass {
		m.addMassColumn(&t)
	}
	return t
}

// addMassColumn puts the mass fractions after the mole fractions.
func (m *Mixture) addMassColumn(t *table.Table) {
	const column = 2
	masses, total := make([]float64, len(m.z)), 0.0
	for _, i := range m.present {
		molarMass, _ := molarMassOf(&m.components[i]) // the mixture was made with it
		masses[i] = m.z[i] * molarMass
		total += masses[i]
	}
	t.Columns = slices.Insert(t.Columns, column, table.Column{Name: "Mass fraction"})
	for i := range t.Rows {
		t.Rows[i] = slices.Insert(t.Rows[i], column, table.Number(masses[i]/total))
	}
}

// String returns the mixture's table as text.
func (m *Mixture) String() string { return m.Table().String() }
