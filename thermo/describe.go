package thermo

import (
	"cmp"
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

// Table returns the components with their fractions and constants, and the model.
func (m *Mixture) Table() table.Table {
	if err := m.Err(); err != nil {
		return table.Table{Notes: []string{err.Error()}}
	}
	t := table.Table{
		Title:   m.Name(),
		Columns: []table.Column{{Name: "Component"}, {Name: "z"}},
		Notes:   append([]string{"Model: " + m.describeModel() + "."}, m.notices()...),
	}
	for i, c := range m.components {
		t.Rows = append(t.Rows, []table.Cell{table.Text(c.Name), table.Number(m.z[i])})
	}
	if m.isPCSAFT() {
		m.addPCSAFTColumns(&t)
	}
	m.addConstantColumns(&t)
	if m.origin.byMass {
		m.addMassColumn(&t)
	}
	return t
}

// addColumn adds a column to a table that has a row for each component.
func addColumn(t *table.Table, column table.Column, cell func(i int) table.Cell) {
	t.Columns = append(t.Columns, column)
	for i := range t.Rows {
		t.Rows[i] = append(t.Rows[i], cell(i))
	}
}

// addConstantColumns gives a cubic's constants, or any other model's own critical points.
func (m *Mixture) addConstantColumns(t *table.Table) {
	whose := "Model's "
	if m.cubic != nil {
		whose = ""
	}
	addColumn(t, table.Column{Name: whose + "Tc", Unit: "K", Format: "%.2f"}, func(i int) table.Cell { return table.Number(m.family.Pure(i).Tc) })
	addColumn(t, table.Column{Name: whose + "Pc", Unit: "kPa", Format: "%.1f"}, func(i int) table.Cell { return table.Number(m.family.Pure(i).Pc / 1e3) })
	if m.cubic == nil {
		return
	}
	addColumn(t, table.Column{Name: "ω", Format: "%.4f"}, func(i int) table.Cell { return table.Number(m.components[i].Omega) })
	if m.cubic.UsesKappa1 {
		addColumn(t, table.Column{Name: "κ1"}, func(i int) table.Cell { return table.Number(m.components[i].Kappa1) })
	}
}

func (m *Mixture) addPCSAFTColumns(t *table.Table) {
	c := m.components
	addColumn(t, table.Column{Name: "m"}, func(i int) table.Cell { return table.Number(c[i].PCSAFT.M) })
	addColumn(t, table.Column{Name: "σ", Unit: "Å"}, func(i int) table.Cell { return table.Number(c[i].PCSAFT.Sigma) })
	addColumn(t, table.Column{Name: "ε/k", Unit: "K"}, func(i int) table.Cell { return table.Number(c[i].PCSAFT.EpsilonK) })
	if slices.ContainsFunc(c, func(c Component) bool { return c.PCSAFT.KappaAB != 0 }) {
		addColumn(t, table.Column{Name: "κAB"}, func(i int) table.Cell { return numberUnlessZero(c[i].PCSAFT.KappaAB) })
		addColumn(t, table.Column{Name: "εAB/k", Unit: "K"}, func(i int) table.Cell { return numberUnlessZero(c[i].PCSAFT.EpsilonKAB) })
	}
	addColumn(t, table.Column{Name: "Source"}, func(i int) table.Cell { return table.Text(cmp.Or(c[i].pcsaftSource(), "as given")) })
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
