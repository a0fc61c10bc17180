package thermo

import (
	"fmt"
	"slices"
	"strings"

	"critlab/internal/table"
	"critlab/thermo/internal/locus"
)

// diagramWords describes what was traced. Its names are in the traced order.
type diagramWords struct{ names [2]string }

func (w diagramWords) end(end locus.End) string {
	if end == locus.First || end == locus.Second {
		return "critical point of " + w.names[end]
	}
	return [...]string{
		locus.Closed:          "closed loop",
		locus.HighPressure:    "pressure limit",
		locus.LowTemperature:  "lowest temperature",
		locus.HighTemperature: "highest temperature",
		locus.Apex:            "apex of the spinodal",
		locus.Edge:            "edge of the model",
		locus.Densest:         "densest packing",
		locus.Singular:        "singular point",
		locus.Artefact:        "onset of a false phase",
		locus.Upper:           "UCEP",
		locus.Lower:           "LCEP",
	}[end]
}

func (w diagramWords) place(s *locus.Stretch, side int) string {
	switch end := s.Ends[side]; end {
	case locus.HighPressure:
		return "high pressure"
	case locus.First, locus.Second:
		return "the " + w.end(end)
	case locus.Upper, locus.Lower:
		return fmt.Sprintf("the %s at %.2f K", w.end(end), s.States[side].T)
	default:
		return fmt.Sprintf("the %s (%.4g K, %.4g MPa)", w.end(end), s.States[side].T, s.States[side].P/1e6)
	}
}

// reason lists what the stable lines join, since that decides the type.
func (w diagramWords) reason(traced *locus.Diagram) string {
	parts := make([]string, len(traced.Stretches))
	for i := range traced.Stretches {
		s, from := &traced.Stretches[i], 0
		if s.Ends[1] == locus.First || s.Ends[1] == locus.Second && s.Ends[0] != locus.First {
			from = 1
		}
		if parts[i] = "from " + w.place(s, from) + " to " + w.place(s, 1-from); s.Ends[0] == locus.Closed {
			parts[i] = "in a closed loop"
		}
	}
	if len(parts) == 1 {
		return "One stable critical line runs " + parts[0] + "."
	}
	return "Stable critical lines run " + strings.Join(parts[:len(parts)-1], ", ") + ", and " + parts[len(parts)-1] + "."
}

// notes tells of what counts towards the type but is not to be seen.
func (w diagramWords) notes(traced *locus.Diagram, limits DiagramSettings) (notes []string) {
	for _, s := range traced.Stretches {
		for side, end := range s.Ends {
			if at := s.States[side]; end >= locus.Upper && (at.T < limits.TMin || at.P > limits.PMax) {
				notes = append(notes, fmt.Sprintf("The %s at %.2f K and %.4g MPa is outside the limits.", w.end(end), at.T, at.P/1e6))
			}
		}
		if s.Highest > limits.PMax && max(s.States[0].P, s.States[1].P) <= limits.PMax {
			notes = append(notes, fmt.Sprintf("A stable line rises to about %.4g MPa, past the limit, and comes down again.", s.Highest/1e6))
		}
	}
	if slices.ContainsFunc(traced.Lines, func(line locus.Line) bool { return line.Spurious }) {
		notes = append(notes, "The Wong–Sandler rule also has hot lines near the pole of its covolume. They are marked as artefacts, are not drawn, and do not count towards the type.")
	}
	for _, line := range traced.Lines {
		for side, at := range [2]locus.State{line.States[0], line.States[len(line.States)-1]} {
			if line.Ends[side] == locus.Singular {
				notes = append(notes, fmt.Sprintf("An unstable line could not be followed beyond %.4g K and %.4g MPa.", at.T, at.P/1e6))
			}
		}
	}
	return notes
}

// phasesAt calls a phase a liquid beyond doubt if it is twice as dense, by b/V,
// as a pure fluid at its critical point.
func phasesAt(end *locus.EndPoint, criticalPacking float64) string {
	switch {
	case min(end.Packing, end.OtherPacking) > 2*criticalPacking:
		return "L=L+L"
	case end.OtherPacking < end.Packing || end.OtherPacking == end.Packing && end.Kind == locus.Lower:
		return "L=L+V"
	}
	return "L=V+L"
}

func (m *Mixture) pairName() string {
	if m.name != "" {
		return m.name
	}
	return m.components[0].Name + " + " + m.components[1].Name
}

func stabilityCell(stable bool, P float64) table.Cell {
	return table.Text(Point{P: P, Stable: stable}.verdict())
}

// stateColumns are the columns of stateCells.
func stateColumns() []table.Column {
	return []table.Column{
		{Name: "T", Unit: "K", Format: "%.2f"}, {Name: "P", Unit: "kPa", Format: "%.1f"}, {Name: "V", Unit: "cm³/mol", Format: "%.3f"},
	}
}

func stateCells(row []table.Cell, T, P, V float64, last table.Cell) []table.Cell {
	return append(row, table.Number(T), table.Number(P/1e3), table.Number(V*1e6), last)
}

func (d *Diagram) columns(first, last string) []table.Column {
	columns := []table.Column{{Name: first}, {Name: "z of " + d.Mixture.components[0].Name}}
	return append(append(columns, stateColumns()...), table.Column{Name: last})
}

// Table returns the end points and the critical points of the mixture's own
// composition, and under them the type, the model and the limits. LineTable
// returns the lines.
func (d *Diagram) Table() table.Table {
	if err := d.Err(); err != nil {
		return table.Table{Notes: []string{err.Error()}}
	}
	verdict := "type " + d.Type
	if d.Type == locus.NoType {
		verdict = "none of the types I to V"
	}
	t := table.Table{Title: "Critical diagram of " + d.Mixture.pairName() + ": " + verdict, Columns: d.columns("Point", "Remark")}
	for _, e := range d.EndPoints {
		remark := fmt.Sprintf("%s, other phase at z = %.6g", e.Phases, e.OtherZ1)
		t.Rows = append(t.Rows, stateCells([]table.Cell{table.Text(e.Kind), table.Number(e.Z1)}, e.T, e.P, e.V, table.Text(remark)))
	}
	for _, p := range d.Points {
		t.Rows = append(t.Rows, stateCells([]table.Cell{table.Text("this mixture"), table.Number(d.Mixture.z[0])}, p.T, p.P, p.V, table.Text(p.verdict())))
	}
	t.Notes = append([]string{
		d.Reason,
		fmt.Sprintf("Model: %s. Shown above %.4g K and up to %.4g MPa.", d.Mixture.describeModel(), d.Limits.TMin, d.Limits.PMax/1e6),
	}, d.Notes...)
	return t
}

// LineTable returns every point of every critical line, for saving as CSV.
// The lines are numbered from 0, as in Lines.
func (d *Diagram) LineTable() table.Table {
	if err := d.Err(); err != nil {
		return table.Table{Notes: []string{err.Error()}}
	}
	t := table.Table{
		Title: "Critical lines of " + d.Mixture.pairName(), Columns: d.columns("Line", "Stability"),
		Notes: []string{"Model: " + d.Mixture.describeModel() + "."},
	}
	for i, line := range d.Lines {
		for _, p := range line.Points {
			verdict := stabilityCell(p.Stable, p.P)
			if line.Artefact {
				verdict = table.Text("artefact of the mixing rule")
			}
			t.Rows = append(t.Rows, stateCells([]table.Cell{table.Int(i), table.Number(p.Z1)}, p.T, p.P, p.V, verdict))
		}
	}
	return t
}

// String returns the diagram's table as text.
func (d *Diagram) String() string { return d.Table().String() }

// String returns the line's ends and its number of points.
func (l CriticalLine) String() string {
	return fmt.Sprintf("critical line of %d points: %s to %s", len(l.Points), l.From, l.To)
}

// String returns the point on one line.
func (p LinePoint) String() string {
	return fmt.Sprintf("z1 = %.6g, %v", p.Z1, Point{T: p.T, V: p.V, P: p.P, Stable: p.Stable})
}

// String returns the end point on one line.
func (e EndPoint) String() string {
	return fmt.Sprintf("%s (%s): z1 = %.6g, %v", e.Kind, e.Phases, e.Z1, State{T: e.T, V: e.V, P: e.P})
}
