package numerics

import (
	"slices"

	"critlab/internal/table"
)

func (m Map) domainColumns() []table.Column {
	return []table.Column{{Name: m.X.Name, Unit: m.X.Unit}, {Name: m.Y.Name, Unit: m.Y.Unit}}
}

// bothColumns are the columns of a point and of its image.
func (m Map) bothColumns() []table.Column {
	return append(m.domainColumns(), table.Column{Name: m.F1Name}, table.Column{Name: m.F2Name})
}

func (m Map) domainCells(p Point) []table.Cell {
	return []table.Cell{table.Number(m.X.Shown(p.X)), table.Number(m.Y.Shown(p.Y))}
}

func (m Map) bothCells(p, image Point) []table.Cell {
	return append(m.domainCells(p), table.Number(image.X), table.Number(image.Y))
}

// kindTable starts a table whose rows say what they are points of.
func kindTable(columns []table.Column) table.Table {
	return table.Table{Columns: append([]table.Column{{Name: "Kind"}, {Name: "No."}}, columns...)}
}

func addKindRow(t *table.Table, kind string, index int, cells []table.Cell) {
	t.Rows = append(t.Rows, append([]table.Cell{table.Text(kind), table.Int(index + 1)}, cells...))
}

func failedTable(err error) table.Table { return table.Table{Notes: []string{err.Error()}} }

// FullTable returns a row for each point of the grid.
func (s *Signs) FullTable() table.Table {
	if err := s.Err(); err != nil {
		return failedTable(err)
	}
	t := table.Table{Columns: append(s.Map.bothColumns(), table.Column{Name: "Sign of det J"}, table.Column{Name: "Sheet"})}
	for j, y := range s.Y {
		for i, x := range s.X {
			row := s.Map.bothCells(Point{X: x, Y: y}, Point{X: s.F1[j][i], Y: s.F2[j][i]})
			t.Rows = append(t.Rows, append(row, table.Int(int(s.Sign[j][i])), table.Int(int(s.Sheet[j][i]))))
		}
	}
	return t
}

func curveKind(c Curve, p Point) string {
	if slices.Contains(c.Cusps, p) {
		return "cusp"
	}
	return "critical curve"
}

// FullTable returns every point of every critical curve and pole.
func (c *Curves) FullTable() table.Table {
	if err := c.Err(); err != nil {
		return failedTable(err)
	}
	m := c.Signs.Map
	t := kindTable(m.domainColumns())
	for k, fold := range c.Folds {
		for _, p := range fold.Points {
			addKindRow(&t, curveKind(fold, p), k, m.domainCells(p))
		}
	}
	for k, pole := range c.Poles {
		for _, p := range pole.Points {
			addKindRow(&t, "pole", k, m.domainCells(p))
		}
	}
	for k, p := range c.Untraced {
		addKindRow(&t, "untraced", k, m.domainCells(p))
	}
	return t
}

// FullTable returns every point of every critical curve beside its image.
func (im *Images) FullTable() table.Table {
	if err := im.Err(); err != nil {
		return failedTable(err)
	}
	m := im.Curves.Signs.Map
	t := kindTable(m.bothColumns())
	for k, fold := range im.Curves.Folds {
		for i, p := range fold.Points {
			addKindRow(&t, curveKind(fold, p), k, m.bothCells(p, im.Folds[k].Points[i]))
		}
	}
	return t
}

// FullTable returns every solved point beside its image.
func (b *Bank) FullTable() table.Table {
	t := b.Table()
	if b == nil {
		return t
	}
	m := b.Map.named()
	t.Rows, t.Columns = nil, append([]table.Column{{Name: "Group"}, {Name: "Sheet"}}, m.bothColumns()...)
	for _, p := range b.Points {
		t.Rows = append(t.Rows, append([]table.Cell{table.Int(p.Group), table.Int(p.Sheet)}, m.bothCells(p.Point, p.Image)...))
	}
	return t
}

// FullTable returns the pre-images, and then every step of the path to each and
// of the paths that were given up.
func (inv *Inversion) FullTable() table.Table {
	if inv == nil {
		return inv.Table()
	}
	m := inv.mapOf()
	t := kindTable(append(m.bothColumns(), table.Column{Name: "Sheet"}))
	addPath := func(kind string, k int, path Path) {
		for i, p := range path.Domain {
			addKindRow(&t, kind, k, m.bothCells(p, path.Image[i]))
		}
	}
	for k, found := range inv.PreImages {
		image := Point{X: inv.Target.X + found.Residual.X, Y: inv.Target.Y + found.Residual.Y}
		addKindRow(&t, "pre-image", k, append(m.bothCells(found.Point, image), table.Int(found.Sheet)))
	}
	for k, found := range inv.PreImages {
		addPath("path", k, found.Path)
	}
	for k, path := range inv.Blocked {
		addPath("blocked path", k, path)
	}
	for k, p := range inv.Undecided {
		addKindRow(&t, "undecided", k, m.domainCells(p))
	}
	return t
}
