package thermo

import (
	"slices"

	"critlab/internal/table"
)

// FullTable returns all that the diagram's picture is drawn from, a row for each
// point: the critical lines, numbered as in Lines, the end points, the critical
// points of the mixture's own composition, the two vapour-pressure curves, and the PhaseLines.
func (d *Diagram) FullTable() table.Table {
	t := d.LineTable()
	if d.Err() != nil {
		return t
	}
	t.Columns = slices.Insert(t.Columns, 0, table.Column{Name: "Kind"})
	for i, row := range t.Rows {
		t.Rows[i] = slices.Insert(row, 0, table.Text("critical line"))
	}
	add := func(kind string, z1, T, P, V float64, verdict string) {
		t.Rows = append(t.Rows, stateCells([]table.Cell{table.Text(kind), {}, table.Number(z1)}, T, P, V, table.Text(verdict)))
	}
	for _, e := range d.EndPoints {
		add(e.Kind+" ("+e.Phases+")", e.Z1, e.T, e.P, e.V, "")
		add("other phase at the "+e.Kind, e.OtherZ1, e.T, e.P, e.OtherV, "")
	}
	for _, p := range d.Points {
		add("this mixture", d.Mixture.z[0], p.T, p.P, p.V, p.verdict())
	}
	for i, curve := range d.VapourPressures {
		for _, s := range curve {
			add("vapour pressure of "+d.Mixture.components[i].Name, float64(1-i), s.T, s.P, s.V, "")
		}
	}
	lines, err := d.PhaseLines()
	if err != nil {
		return table.Table{Notes: []string{err.Error()}}
	}
	t.Rows, t.Notes = append(t.Rows, lines.fullRows()...), append(t.Notes, lines.Notes...)
	return t
}

// FullTable returns the full table of each diagram in turn, with its kij and type.
func (s *DiagramSweep) FullTable() table.Table {
	t := s.Table()
	if len(t.Rows) == 0 {
		return t
	}
	t.Rows = nil
	for i, d := range s.Diagrams {
		part := d.FullTable()
		t.Columns = append([]table.Column{{Name: "kij"}, {Name: "Type"}}, part.Columns...)
		for _, row := range part.Rows {
			t.Rows = append(t.Rows, append([]table.Cell{table.Number(s.Kij[i]), table.Text(d.Type)}, row...))
		}
	}
	return t
}

// FullTable returns every point of every branch, and then the merges, which
// belong to no one branch.
func (s *Sweep) FullTable() table.Table {
	t := s.Table()
	if len(t.Columns) == 0 {
		return t
	}
	t.Columns = slices.Insert(t.Columns, 0, table.Column{Name: "Kind"})
	for i, row := range t.Rows {
		t.Rows[i] = slices.Insert(row, 0, table.Text("critical point"))
	}
	for _, p := range s.Merges {
		start := []table.Cell{table.Text("merge"), {}, table.Number(p.Value)}
		verdict := Point{P: p.P, Stable: p.Stable, Artefact: p.Artefact}.verdict()
		t.Rows = append(t.Rows, stateCells(start, p.T, p.P, p.V, table.Text(verdict)))
	}
	return t
}

// FullTable returns a row for each guess, with the point that it leads to. A
// guess that leads to none has no point.
func (b *Basins) FullTable() table.Table {
	t := b.Table()
	if len(t.Rows) == 0 {
		return t
	}
	t.Rows, t.Columns = nil, slices.Concat([]table.Column{
		{Name: "Guess of T", Unit: "K"}, {Name: "Guess of V", Unit: "cm³/mol"}, {Name: "Iterations"}, {Name: "Point"},
	}, stateColumns(), []table.Column{{Name: "Stability"}})
	for i, outcomes := range b.Reached {
		for j, reached := range outcomes {
			row := []table.Cell{table.Number(b.T[i]), table.Number(b.V[j] * 1e6), table.Int(b.Iterations[i][j])}
			if reached != BasinFailed {
				p := b.Points[reached]
				row = stateCells(append(row, table.Int(reached+1)), p.T, p.P, p.V, table.Text(p.verdict()))
			}
			t.Rows = append(t.Rows, row)
		}
	}
	return t
}

// FullTable returns the distance at each composition.
func (t *TangentPlane) FullTable() table.Table {
	if t == nil || t.Mixture.Err() != nil {
		return table.Table{Notes: []string{"No result."}}
	}
	full := table.Table{
		Columns: []table.Column{{Name: "x of " + t.Mixture.components[0].Name}, {Name: "Tangent-plane distance", Unit: "RT"}},
		Notes:   []string{t.String()},
	}
	for i, x := range t.X {
		full.Rows = append(full.Rows, []table.Cell{table.Number(x), table.Number(t.Distance[i])})
	}
	return full
}
