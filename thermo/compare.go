package thermo

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"critlab/internal/table"
	"critlab/internal/task"
)

// Comparison holds what each method makes of one mixture.
type Comparison struct {
	Mixture *Mixture
	// Runs has one entry for each method, "auto" first.
	Runs []MethodRun
}

// MethodRun is a method's result, or its error.
type MethodRun struct {
	Method string
	Result *Result
	Err    error
}

// CompareMethods runs every method on the mixture. One that fails has its error
// in its run, and does not stop the others. Settings may be nil; their Method plays no part.
func (m *Mixture) CompareMethods(settings *SearchSettings) (*Comparison, error) {
	var each SearchSettings
	if settings != nil {
		each = *settings
	}
	comparison := &Comparison{Mixture: m}
	for i, method := range methods {
		each.Method = method.name
		result, err := m.Search(&each)
		// The others are judged by the first, which also meets any bad input.
		if err != nil && (i == 0 || errors.Is(err, task.ErrInterrupted)) {
			return nil, err
		}
		comparison.Runs = append(comparison.Runs, MethodRun{method.name, result, err})
	}
	return comparison, nil
}

// Table returns one row for each point of each method, with the method's cost
// and how many of the points of "auto" it found, artefacts aside.
func (c *Comparison) Table() table.Table {
	if c == nil || len(c.Runs) == 0 || c.Runs[0].Result == nil || c.Mixture.Err() != nil {
		return table.Table{Notes: []string{"No result."}}
	}
	t := table.Table{
		Title: "Methods compared on " + c.Mixture.Name(),
		Columns: []table.Column{
			{Name: "Method"}, {Name: "Found"}, {Name: "Iterations"}, {Name: "Evaluations"},
			{Name: "T", Unit: "K", Format: "%.4f"}, {Name: "P", Unit: "kPa", Format: "%.2f"},
			{Name: "V", Unit: "cm³/mol", Format: "%.4f"}, {Name: "Stability"}, {Name: "Residual", Format: "%.0e"},
		},
	}
	for _, run := range c.Runs {
		if run.Result == nil {
			t.Rows = append(t.Rows, []table.Cell{table.Text(run.Method), table.Text("failed")})
			t.Notes = append(t.Notes, run.Method+": "+strings.TrimPrefix(fmt.Sprint(run.Err), "thermo: ")+".")
			continue
		}
		t.Rows = append(t.Rows, comparisonRows(run.Result, c.Runs[0].Result.Points)...)
		if proof := run.Result.Proof; proof != nil && proof.Complete {
			t.Notes = append(t.Notes, run.Method+": proved that the window holds no other point.")
		} else if proof != nil && len(proof.Undecided) > 0 {
			t.Notes = append(t.Notes, run.Method+": the proof is NOT complete: "+proof.Undecided[0].Why+".")
		}
	}
	t.Notes = append(t.Notes, "An iteration and an evaluation cost more in some methods than in others.", "Model: "+c.Mixture.describeModel()+".")
	t.Notes = append(t.Notes, c.Mixture.notices()...)
	return t
}

func comparisonRows(r *Result, all []Point) (rows [][]table.Cell) {
	all = slices.DeleteFunc(slices.Clone(all), func(p Point) bool { return p.Artefact })
	found := 0
	for _, p := range all {
		if indexOfPoint(r.Points, p.T, p.V) >= 0 {
			found++
		}
	}
	summary := []table.Cell{table.Text(r.Method), table.Text(fmt.Sprintf("%d of %d", found, len(all))), table.Int(r.Iterations), table.Int(r.Evaluations)}
	if len(r.Points) == 0 {
		return [][]table.Cell{summary}
	}
	for _, p := range r.Points {
		rows = append(rows, slices.Concat(summary, []table.Cell{
			table.Number(p.T), table.Number(p.P / 1e3), table.Number(p.V * 1e6), table.Text(p.verdict()),
			table.Number(max(math.Abs(p.Residuals[0]), math.Abs(p.Residuals[1]))),
		}))
		summary = make([]table.Cell, len(summary))
	}
	return rows
}

// String returns the comparison's table as text.
func (c *Comparison) String() string { return c.Table().String() }
