package thermo

import (
	"fmt"
	"math"
	"slices"

	"critlab/internal/table"
)

// shapeNotices tells of an envelope that is not the closed loop of the textbooks.
func (e *Envelope) shapeNotices() (notes []string) {
	m := e.Mixture
	if len(e.Lines) == 0 || !e.Lines[0].Stable {
		state := "is one phase everywhere"
		if f, err := m.Flash(math.Sqrt(e.Limits.TMin*e.Limits.TMax), math.Sqrt(e.Limits.PMin*e.Limits.PMax)); err != nil || len(f.Phases) > 1 {
			state = "is nowhere one phase"
		}
		if len(e.Untraced) > 0 {
			return nil
		}
		return []string{"Within the limits the mixture " + state + "."}
	}
	for _, line := range e.Lines {
		if k := slices.IndexFunc(line.Points, func(p SaturationPoint) bool { return p.Stable && m.isNearPole(p.T, p.X) }); k >= 0 {
			notes = append(notes, fmt.Sprintf("On the %s line, as at %.5g K and %.4g MPa, %s", line.Kind, line.Points[k].T, line.Points[k].P/1e6, nearPole))
		}
	}
	if e.Open {
		notes = append(notes, "The envelope is open: its pressure is still rising where it leaves the limits, so it has no cricondenbar.")
	}
	if e.Cricondentherm == nil {
		notes = append(notes, "Its temperature is still rising where the envelope leaves the limits, so it has no cricondentherm.")
	}
	return notes
}

// String returns the limits in words.
func (s EnvelopeSettings) String() string {
	return fmt.Sprintf("T from %.5g to %.5g K and P from %.5g to %.5g MPa", s.TMin, s.TMax, s.PMin/1e6, s.PMax/1e6)
}

// String returns the place in words.
func (g EnvelopeGap) String() string {
	if g.TMin == g.TMax && g.PMin == g.PMax {
		return fmt.Sprintf("beyond %.6g K and %.6g MPa", g.TMin, g.PMin/1e6)
	}
	return fmt.Sprintf("between %.6g K, %.6g MPa and %.6g K, %.6g MPa", g.TMin, g.PMin/1e6, g.TMax, g.PMax/1e6)
}

// remark says what appears at a point: its kind, and the component that it has most in excess.
func (m *Mixture) remark(p *SaturationPoint) string {
	if len(p.X) != len(m.z) || len(m.present) == 1 {
		return p.Kind
	}
	most := 0
	for i, x := range p.X {
		if x-m.z[i] > p.X[most]-m.z[most] {
			most = i
		}
	}
	return fmt.Sprintf("%s; the new phase is richer in %s (%.4g)", p.Kind, m.components[most].Name, p.X[most])
}

func (m *Mixture) saturationRow(name string, p *SaturationPoint) []table.Cell {
	return stateCells([]table.Cell{table.Text(name)}, p.T, p.P, p.V, table.Text(m.remark(p)))
}

func saturationColumns() []table.Column {
	return slices.Concat([]table.Column{{Name: "Point"}}, stateColumns(), []table.Column{{Name: "Remark"}})
}

func (m *Mixture) envelopeAssumptions(limits EnvelopeSettings) string {
	return fmt.Sprintf("Model: %s. Searched %v. %s", m.describeModel(), limits, m.leftOut())
}

// Table returns the critical points, the cricondenbar, the cricondentherm and the
// three-phase points, and under them the model and the limits. FullTable returns the lines.
func (e *Envelope) Table() table.Table {
	if err := e.Err(); err != nil {
		return table.Table{Notes: []string{err.Error()}}
	}
	m := e.Mixture
	t := table.Table{
		Title: "Phase envelope of " + m.Name(), Columns: saturationColumns(),
		Notes: append([]string{m.envelopeAssumptions(e.Limits)}, e.Notes...),
	}
	for _, p := range e.CriticalPoints {
		t.Rows = append(t.Rows, stateCells([]table.Cell{table.Text("critical point")}, p.T, p.P, p.V, table.Text(p.verdict())))
	}
	if e.Cricondenbar != nil {
		t.Rows = append(t.Rows, m.saturationRow("cricondenbar", e.Cricondenbar))
	}
	if e.Cricondentherm != nil {
		t.Rows = append(t.Rows, m.saturationRow("cricondentherm", e.Cricondentherm))
	}
	for k := range e.ThreePhasePoints {
		t.Rows = append(t.Rows, m.saturationRow("three-phase point", &e.ThreePhasePoints[k]))
	}
	return t
}

// FullTable returns every point of every line, for saving as CSV. The lines are
// numbered from 0 as in Lines, and then on through QualityLines.
func (e *Envelope) FullTable() table.Table {
	if err := e.Err(); err != nil {
		return table.Table{Notes: []string{err.Error()}}
	}
	m := e.Mixture
	t := e.Table()
	t.Rows, t.Columns = nil, slices.Concat([]table.Column{{Name: "Line"}, {Name: "Kind"}}, stateColumns(), []table.Column{{Name: "Stability"}})
	t.Columns = append(t.Columns, table.Column{Name: "V of the new phase", Unit: "cm³/mol", Format: "%.3f"})
	for i := range m.components {
		t.Columns = append(t.Columns, table.Column{Name: "x of " + m.components[i].Name})
	}
	stability := map[bool]table.Cell{true: table.Text("stable"), false: table.Text("unstable")}
	for k, line := range e.Lines {
		for _, p := range line.Points {
			row := stateCells([]table.Cell{table.Int(k), table.Text(line.Kind)}, p.T, p.P, p.V, stability[p.Stable])
			row = append(row, table.Number(p.OtherV*1e6))
			for _, x := range p.X {
				row = append(row, table.Number(x))
			}
			t.Rows = append(t.Rows, row)
		}
	}
	for k, line := range e.QualityLines {
		kind := table.Text(fmt.Sprint("vapour fraction ", line.VapourFraction))
		for _, p := range line.Points {
			t.Rows = append(t.Rows, stateCells([]table.Cell{table.Int(len(e.Lines) + k), kind}, p.T, p.P, p.V, stability[true]))
		}
	}
	return t
}

// String returns the envelope's table as text.
func (e *Envelope) String() string { return e.Table().String() }

func (c *Crossings) place() string {
	if c.T != 0 {
		return fmt.Sprintf("%.6g K", c.T)
	}
	return fmt.Sprintf("%.6g kPa", c.P/1e3)
}

// Table returns the crossings, and under them the model and the limits.
func (c *Crossings) Table() table.Table {
	if c == nil || c.Mixture.Err() != nil {
		return table.Table{Notes: []string{"No crossings."}}
	}
	m := c.Mixture
	t := table.Table{Title: fmt.Sprintf("Saturation points of %s at %s", m.Name(), c.place()), Columns: saturationColumns()}
	for k := range c.Points {
		t.Rows = append(t.Rows, m.saturationRow(fmt.Sprint(k), &c.Points[k]))
	}
	if len(c.Points) == 0 {
		t.Notes = []string{"None: the mixture is one phase all along, or nowhere. Flash tells which."}
	}
	t.Notes = append(append(t.Notes, m.envelopeAssumptions(c.Limits)), c.Notes...)
	return t
}

// String returns the crossings' table as text.
func (c *Crossings) String() string { return c.Table().String() }

// String returns the point on one line, without the new phase's composition.
func (p SaturationPoint) String() string {
	text := fmt.Sprintf("%s point: %v", p.Kind, State{T: p.T, V: p.V, P: p.P})
	if !p.Stable {
		text += ", unstable"
	}
	return text
}

// String returns the line's kind, its ends and its number of points.
func (l EnvelopeLine) String() string {
	if len(l.Points) == 0 {
		return "empty line"
	}
	first, last, kind := l.Points[0], l.Points[len(l.Points)-1], l.Kind
	if !l.Stable {
		kind = "unstable " + kind
	}
	return fmt.Sprintf("%s line of %d points: %.2f K, %.1f kPa to %.2f K, %.1f kPa", kind, len(l.Points), first.T, first.P/1e3, last.T, last.P/1e3)
}

// String returns the line's vapour fraction and its number of points.
func (l QualityLine) String() string {
	return fmt.Sprintf("line of vapour fraction %g, of %d points", l.VapourFraction, len(l.Points))
}
