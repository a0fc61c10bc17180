package thermo

import (
	"fmt"
	"slices"

	"critlab/internal/table"
)

func (m *Mixture) xyColumns(first ...table.Column) []table.Column {
	name := m.components[0].Name
	return append(first, table.Column{Name: "T", Unit: "K", Format: "%.2f"}, table.Column{Name: "P", Unit: "kPa"},
		table.Column{Name: "x of " + name}, table.Column{Name: "y of " + name}, table.Column{Name: "x in a second liquid"})
}

func xyCells(row []table.Cell, T, P float64, fractions ...float64) []table.Cell {
	row = append(row, table.Number(T), table.Number(P/1e3))
	for _, z1 := range fractions {
		row = append(row, table.Number(z1))
	}
	return row
}

// tieCells puts a second liquid into its own column.
func (r *XYRegion) tieCells(row []table.Cell, tie TieLine) []table.Cell {
	if r.Kind == "liquid-liquid" {
		return append(xyCells(row, tie.T, tie.P, tie.X), table.Cell{}, table.Number(tie.Y))
	}
	return xyCells(row, tie.T, tie.P, tie.X, tie.Y)
}

// Table returns the pure components' saturation points, the azeotropes, the
// three-phase points and the critical points, and under them the regions, the
// model and the limits. FullTable returns the tie lines.
func (d *XYDiagram) Table() table.Table {
	if err := d.Err(); err != nil {
		return table.Table{Notes: []string{err.Error()}}
	}
	m := d.Mixture
	t := table.Table{Title: fmt.Sprintf("Pxy diagram of %s at %.6g K", m.pairName(), d.T), Columns: m.xyColumns(table.Column{Name: "Point"})}
	limits := fmt.Sprintf("P from %.5g Pa to %.5g MPa", d.Min, d.Max/1e6)
	if d.T == 0 {
		t.Title, limits = fmt.Sprintf("Txy diagram of %s at %.6g kPa", m.pairName(), d.P/1e3), fmt.Sprintf("T from %.5g to %.5g K", d.Min, d.Max)
	}
	add := func(name string, T, P float64, fractions ...float64) {
		t.Rows = append(t.Rows, xyCells([]table.Cell{table.Text(name)}, T, P, fractions...))
	}
	for _, r := range d.Regions {
		for k, tie := range r.Ties {
			if (k == 0 || k == len(r.Ties)-1) && tie.X == tie.Y && (tie.X == 0 || tie.X == 1) {
				add("pure "+m.components[1-int(tie.X)].Name, tie.T, tie.P, tie.X, tie.Y)
			}
		}
		t.Notes = append(t.Notes, fmt.Sprintf("A %v.", r))
	}
	for _, p := range d.Azeotropes {
		add("azeotrope", p.T, p.P, p.X, p.Y)
	}
	for _, p := range d.ThreePhasePoints {
		add("three-phase point", p.T, p.P, p.Z1[0], p.Z1[2], p.Z1[1])
	}
	for _, p := range d.CriticalPoints {
		add("critical point", p.T, p.P, p.Z1)
	}
	t.Notes = slices.Concat(t.Notes, []string{fmt.Sprintf("Model: %s. Searched %s. %s", m.describeModel(), limits, m.leftOut())}, d.Notes)
	return t
}

// FullTable returns every tie line of every region, for saving as CSV. The regions are numbered from 0, as in Regions.
func (d *XYDiagram) FullTable() table.Table {
	t := d.Table()
	if d.Err() != nil {
		return t
	}
	t.Rows, t.Columns = nil, append(d.Mixture.xyColumns(table.Column{Name: "Region"}, table.Column{Name: "Kind"}),
		table.Column{Name: "V of x", Unit: "cm³/mol"}, table.Column{Name: "V of the other phase", Unit: "cm³/mol"})
	for k, r := range d.Regions {
		for _, tie := range r.Ties {
			row := make([]table.Cell, len(t.Columns)-2, len(t.Columns))
			copy(row, r.tieCells([]table.Cell{table.Int(k), table.Text(r.Kind)}, tie))
			t.Rows = append(t.Rows, append(row, table.Number(tie.VX*1e6), table.Number(tie.VY*1e6)))
		}
	}
	return t
}

// Table returns every point of the lines, which are numbered from 0 within their kind.
func (l *PhaseLines) Table() table.Table {
	if l == nil || l.Mixture.Err() != nil {
		return table.Table{Notes: []string{"No lines."}}
	}
	m := l.Mixture
	t := table.Table{
		Title: "Three-phase and azeotropic lines of " + m.pairName(), Columns: m.xyColumns(table.Column{Name: "Kind"}, table.Column{Name: "Line"}),
		Notes: append([]string{"Model: " + m.describeModel() + ". " + m.leftOut()}, l.Notes...),
	}
	for k, line := range l.ThreePhase {
		for _, p := range line.Points {
			t.Rows = append(t.Rows, xyCells([]table.Cell{table.Text("three-phase"), table.Int(k)}, p.T, p.P, p.Z1[0], p.Z1[2], p.Z1[1]))
		}
	}
	for k, line := range l.Azeotropic {
		for _, p := range line.Points {
			t.Rows = append(t.Rows, xyCells([]table.Cell{table.Text("azeotropic"), table.Int(k)}, p.T, p.P, p.X, p.Y))
		}
	}
	if len(t.Rows) == 0 {
		t.Notes = slices.Insert(t.Notes, 0, "None within the diagram's limits.")
	}
	return t
}

// fullRows returns the lines as rows of a Diagram's FullTable: one for each phase.
func (l *PhaseLines) fullRows() (rows [][]table.Cell) {
	add := func(kind string, line int, z1, T, P, V float64) {
		rows = append(rows, stateCells([]table.Cell{table.Text(kind), table.Int(line), table.Number(z1)}, T, P, V, table.Text("stable")))
	}
	for k, line := range l.ThreePhase {
		for phase := range 3 {
			for _, p := range line.Points {
				add(fmt.Sprint("three-phase line: phase ", phase+1), k, p.Z1[phase], p.T, p.P, p.V[phase])
			}
		}
	}
	for k, line := range l.Azeotropic {
		for _, p := range line.Points {
			add("azeotropic line", k, p.X, p.T, p.P, p.VX)
		}
	}
	return rows
}

// String returns the diagram's table as text.
func (d *XYDiagram) String() string { return d.Table().String() }

// String returns the lines' table as text.
func (l *PhaseLines) String() string { return l.Table().String() }

// String returns the region's kind and its ends.
func (r XYRegion) String() string {
	return fmt.Sprintf("%s region of %d tie lines: %s to %s", r.Kind, len(r.Ties), r.From, r.To)
}

// String returns the line's ends and its number of points.
func (l ThreePhaseLine) String() string {
	return fmt.Sprintf("three-phase line of %d points: %s to %s", len(l.Points), l.From, l.To)
}

// String returns the line's ends and its number of points.
func (l AzeotropicLine) String() string {
	return fmt.Sprintf("azeotropic line of %d points: %s to %s", len(l.Points), l.From, l.To)
}

// String returns the tie line on one line, without its volumes.
func (t TieLine) String() string {
	return fmt.Sprintf("T = %.2f K, P = %.6g kPa, x = %.6g, y = %.6g", t.T, t.P/1e3, t.X, t.Y)
}

// String returns the point on one line, without its volumes.
func (p ThreePhasePoint) String() string {
	return fmt.Sprintf("T = %.2f K, P = %.6g kPa, z1 = %.6g, %.6g and %.6g", p.T, p.P/1e3, p.Z1[0], p.Z1[1], p.Z1[2])
}
