package thermo

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"critlab/internal/table"
)

// Result holds the critical points that a search found.
type Result struct {
	Mixture *Mixture
	// Points holds the critical points, hottest first. It includes the unstable
	// ones, and those at negative or enormous pressure. Any artefacts of the
	// mixing rule come after them all.
	Points []Point
	// Method and Window say how and where the search looked.
	Method string
	Window Window
	// Iterations counts the method's steps, and Evaluations how often it
	// computed the critical conditions. Neither includes the stability test.
	Iterations, Evaluations int
	// Notes holds notices about the input and the search.
	Notes []string
	// Proof is what Prove, or the method "interval", has proved. It is nil
	// after any other method.
	Proof *Proof
	// Paths holds the curves that the method "homotopy" followed.
	Paths []HomotopyPath
}

// StablePoints returns the points that can be observed, hottest first.
func (r *Result) StablePoints() []Point {
	if r == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(r.Points), func(p Point) bool { return !p.Stable })
}

// tableRank puts stable points first, then unstable ones, and last those at
// pressures of no practical meaning and the artefacts.
func tableRank(p Point) int {
	switch {
	case p.Artefact:
		return 4
	case p.P <= 0:
		return 3
	case p.Stable && p.P <= highestUsualPressure:
		return 0
	case p.Stable:
		return 1
	}
	return 2
}

// Table returns the points with their units, stable ones first, and under them
// the model, the method and the window.
func (r *Result) Table() table.Table {
	if r == nil || r.Mixture.Err() != nil {
		return table.Table{Notes: []string{"No result."}}
	}
	t := table.Table{
		Title: "Critical points of " + r.Mixture.Name(),
		Columns: []table.Column{
			{Name: "T", Unit: "K", Format: "%.2f"}, {Name: "P", Unit: "kPa", Format: "%.1f"},
			{Name: "V", Unit: "cm³/mol", Format: "%.3f"}, {Name: "Stability"},
			{Name: "|λ|", Format: "%.0e"}, {Name: "|C|", Format: "%.0e"},
		},
	}
	if r.Proof != nil {
		t.Columns = append(t.Columns, table.Column{Name: "Proved"})
	}
	points := slices.Clone(r.Points)
	slices.SortStableFunc(points, func(a, b Point) int { return cmp.Compare(tableRank(a), tableRank(b)) })
	for _, p := range points {
		row := []table.Cell{
			table.Number(p.T), table.Number(p.P / 1e3), table.Number(p.V * 1e6), table.Text(p.verdict()),
			table.Number(math.Abs(p.Residuals[0])), table.Number(math.Abs(p.Residuals[1])),
		}
		if r.Proof != nil {
			row = append(row, table.Text(r.provedOf(p)))
		}
		t.Rows = append(t.Rows, row)
		if p.BeatenBy != nil {
			t.Notes = append(t.Notes, r.Mixture.describeRival(p))
		}
	}
	if r.Proof != nil {
		t.Notes = append(t.Notes, r.describeProof()...)
	} else if len(points) == 0 && len(r.Paths) > 0 {
		t.Notes = append(t.Notes, fmt.Sprintf("The paths met no critical point with %v (method %s).", r.Window, r.Method))
	} else if len(points) == 0 {
		t.Notes = append(t.Notes, fmt.Sprintf("No critical point with %v (method %s).", r.Window, r.Method))
	} else {
		t.Notes = append(t.Notes, fmt.Sprintf("Searched %v (method %s). λ and C are the residuals of the two critical conditions.", r.Window, r.Method))
	}
	t.Notes = append(append(t.Notes, "Model: "+r.Mixture.describeModel()+"."), r.Notes...)
	t.Notes = append(t.Notes, r.predictedKijNotes()...)
	if forecast := r.KijForecast(); forecast != "" {
		t.Notes = append(t.Notes, forecast)
	}
	return t
}

func (m *Mixture) describeRival(p Point) string {
	if p.P <= 0 {
		return fmt.Sprintf("At %.2f K the fluid is under tension, so a vapour would form.", p.T)
	}
	rival := p.BeatenBy
	return fmt.Sprintf("At %.2f K a %s would form: %s; V = %.4g cm³/mol, %.2g RT below the tangent plane.",
		p.T, rival.Kind, m.describeFractions(rival.Z, ", "), rival.V*1e6, -rival.Distance)
}

// String returns the result's table as text.
func (r *Result) String() string { return r.Table().String() }
