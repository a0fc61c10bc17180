package thermo

import (
	"fmt"
	"math"
	"strings"

	"critlab/internal/table"
	"critlab/thermo/internal/components"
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

func (m *Mixture) describeKij() string {
	if len(m.z) == 2 {
		return fmt.Sprintf("kij = %.6g", m.kij[0][1])
	}
	var set []string
	for i, row := range m.kij {
		for j := i + 1; j < len(row); j++ {
			if row[j] != 0 {
				set = append(set, fmt.Sprintf("%s–%s %.6g", m.components[i].Name, m.components[j].Name, row[j]))
			}
		}
	}
	switch unset := len(m.z)*(len(m.z)-1)/2 - len(set); {
	case len(set) == 0:
		return "every kij = 0"
	case unset > 0:
		return fmt.Sprintf("kij: %s; 0 for the other %d pairs", joinSome(set, ", "), unset)
	}
	return "kij: " + joinSome(set, ", ")
}

// notices tells of input that was accepted, but may not be what was meant.
func (m *Mixture) notices() (notes []string) {
	if math.Abs(m.givenSum-1) > 1e-9 {
		notes = append(notes, fmt.Sprintf("The mole fractions summed to %.10g, and were scaled to sum to 1.", m.givenSum))
	}
	return append(notes, m.componentNotices...)
}

func (m *Mixture) noticesAbout(c *Component) (notes []string) {
	if c.Alpha != nil {
		notes = append(notes, c.Name+" has an alpha function of its own.")
	} else if c.Omega == 0 && m.cubic.UsesOmega {
		notes = append(notes, "The acentric factor of "+c.Name+" is 0.")
	}
	// Published constants differ by a few per cent; more is likely a wrong unit.
	if known := components.Lookup(c.Name); len(known) == 1 && !(within(c.Tc/known[0].Tc, 0.9, 1.1) && within(c.Pc/known[0].Pc, 0.7, 1.3)) {
		notes = append(notes, fmt.Sprintf("%s has Tc = %g K and Pc = %g Pa here, far from the built-in %g K and %g Pa. Are the units right?",
			c.Name, c.Tc, c.Pc, known[0].Tc, known[0].Pc))
	}
	return notes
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
	return t
}

// String returns the mixture's table as text.
func (m *Mixture) String() string { return m.Table().String() }
