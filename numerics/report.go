package numerics

import (
	"fmt"
	"slices"
	"strings"

	"critlab/internal/table"
)

// notes says in words whatever the rows of an inversion's table leave out.
func (v *inverter) notes() (notes []string) {
	add := func(format string, values ...any) { notes = append(notes, fmt.Sprintf(format, values...)) }
	r := v.result
	if len(r.PreImages) == 0 && len(v.doubts) > 0 {
		add("No pre-image where F is smooth, for %s.", v.window())
	} else if len(r.PreImages) == 0 {
		add("No pre-image for %s.", v.window())
	}
	for k, found := range r.PreImages {
		switch {
		case found.Multiple:
			add("Pre-image %d is multiple: it lies on a critical curve, where no path can end, and has fewer correct digits.", k+1)
		case len(found.Path.Domain) == 0:
			add("No L-shaped path reaches pre-image %d, since it is next to a critical curve, a pole or an edge, or F is noisy. Newton's method alone found it.", k+1)
		case found.Added:
			add("No path from the bank reaches pre-image %d, so new points were solved around it.", k+1)
		}
		if miss := found.Residual.vec(); miss.dot(miss) >= residualTolerance {
			add("At pre-image %d, F is so large or steep that rounding keeps the squared residual above %g.", k+1, residualTolerance)
		}
	}
	if len(r.Blocked) > 0 {
		var obstacles []string
		for _, path := range r.Blocked {
			obstacles = append(obstacles, path.Obstacle)
		}
		slices.Sort(obstacles)
		add("%s stopped at %s.", counted(len(r.Blocked), "trial path"), strings.Join(slices.Compact(obstacles), " or "))
	}
	if len(v.doubts) > 0 {
		more := ""
		if len(v.doubts) > 1 {
			more = "; see Undecided for the rest"
		}
		add("Left undecided: %s where F has a pole or is not smooth (%s%s).", counted(len(v.doubts), "point"), v.describe(v.doubts[0]), more)
	}
	if share := v.undefinedShare(); share > 0 {
		add("F is not defined on %.2g %% of the grid.", 100*share)
	}
	return notes
}

func (inv *Inversion) mapOf() Map {
	if inv.Curves == nil || inv.Curves.Signs == nil {
		return Map{}.named()
	}
	return inv.Curves.Signs.Map
}

// Table lists the pre-images with their residuals, sheets and paths.
func (inv *Inversion) Table() table.Table {
	if inv == nil {
		return table.Table{Notes: []string{"numerics: there is no inversion; look at the error that Invert or Solve returned"}}
	}
	m := inv.mapOf()
	t := table.Table{Title: fmt.Sprintf("%s of %v under %s", counted(len(inv.PreImages), "pre-image"), inv.Target, m.Name), Notes: inv.Notes}
	t.Columns = []table.Column{
		{Name: "No."}, {Name: m.X.Name, Unit: m.X.Unit, Format: "%.8g"}, {Name: m.Y.Name, Unit: m.Y.Unit, Format: "%.8g"},
		{Name: m.F1Name + " residual", Format: "%.1e"}, {Name: m.F2Name + " residual", Format: "%.1e"},
		{Name: "Sheet"}, {Name: "Path steps"},
	}
	for k, found := range inv.PreImages {
		sheet, steps := table.Text("–"), table.Text("–")
		if found.Sheet != 0 {
			sheet = table.Int(found.Sheet)
		}
		if n := len(found.Path.Domain); n > 0 {
			steps = table.Int(n - 1)
		}
		t.Rows = append(t.Rows, []table.Cell{
			table.Int(k + 1), table.Number(m.X.Shown(found.X)), table.Number(m.Y.Shown(found.Y)),
			table.Number(found.Residual.X), table.Number(found.Residual.Y), sheet, steps,
		})
	}
	return t
}

// String returns the inversion's table as text.
func (inv *Inversion) String() string { return inv.Table().String() }
