package numerics

import (
	"cmp"
	"slices"
)

// run is a stretch of a row, columns from to to−1, that lies on one sheet.
type run struct{ from, to, id int }

func (row *gridRow) findRuns() {
	from := 0
	for i, class := range row.class {
		if i+1 < len(row.class) && row.class[i+1] == class && row.barriers[i]&nodePoleRight == 0 {
			continue
		}
		if class != 0 {
			row.runs = append(row.runs, run{from: from, to: i + 1})
		}
		from = i + 1
	}
}

// forest is a union–find structure over runs.
type forest []int

func (f forest) root(id int) int {
	for f[id] != id {
		f[id] = f[f[id]]
		id = f[id]
	}
	return id
}

// numberSheets labels the connected regions of one class, largest first, and
// returns their count.
func (g *grid) numberSheets() int {
	var sheets forest
	for j := range g.rows {
		for k := range g.rows[j].runs {
			g.rows[j].runs[k].id = len(sheets)
			sheets = append(sheets, len(sheets))
		}
		if j > 0 {
			sheets.join(&g.rows[j-1], &g.rows[j])
		}
	}
	area := make([]int, len(sheets))
	var roots []int
	for j := range g.rows {
		for _, r := range g.rows[j].runs {
			root := sheets.root(r.id)
			if area[root] == 0 {
				roots = append(roots, root)
			}
			area[root] += r.to - r.from
		}
	}
	slices.SortStableFunc(roots, func(a, b int) int { return cmp.Compare(area[b], area[a]) })
	number := make([]int32, len(sheets))
	for rank, root := range roots {
		number[root] = int32(rank + 1)
	}
	for j := range g.rows {
		for _, r := range g.rows[j].runs {
			nodes, sheet := g.rows[j].sheet[r.from:r.to], number[sheets.root(r.id)]
			for i := range nodes {
				nodes[i] = sheet
			}
		}
	}
	return len(roots)
}

// join unites the runs of two neighbouring rows that touch with no pole between.
func (f forest) join(below, above *gridRow) {
	for lower, upper := below.runs, above.runs; len(lower) > 0 && len(upper) > 0; {
		a, b := lower[0], upper[0]
		from, to := max(a.from, b.from), min(a.to, b.to)
		if from < to && below.class[from] == above.class[from] &&
			slices.ContainsFunc(below.barriers[from:to], func(bits uint8) bool { return bits&nodePoleAbove == 0 }) {
			f[f.root(b.id)] = f.root(a.id)
		}
		if a.to < b.to {
			lower = lower[1:]
		} else {
			upper = upper[1:]
		}
	}
}

// sheetOf returns the sheet of the nearest node of s's class, or 0 if there is
// none in the cells around it.
func (g *grid) sheetOf(s *sample) int {
	column, row := g.cellOf(s.u)
	sheet, nearest := 0, 2.0
	for j := max(row-1, 0); j < min(row+3, g.size.Rows); j++ {
		for i := max(column-1, 0); i < min(column+3, g.size.Columns); i++ {
			if d := g.place(i, j).minus(s.u); g.rows[j].class[i] == s.class() && d.dot(d) < nearest {
				sheet, nearest = int(g.rows[j].sheet[i]), d.dot(d)
			}
		}
	}
	return sheet
}
