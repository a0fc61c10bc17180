package thermo

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"critlab/internal/table"
	"critlab/internal/task"
	"critlab/thermo/internal/fit"
)

// ifInterrupted drops the error of a side calculation, unless the user stopped it.
func ifInterrupted(err error) error {
	if errors.Is(err, task.ErrInterrupted) {
		return err
	}
	return nil
}

func (m *Mixture) describeFitted(kij, stdErr float64) string {
	if math.IsInf(stdErr, 1) {
		return fmt.Sprintf("%s = %.4f (standard error unknown)", m.kijLabel(), kij)
	}
	// Two digits of the error, and as many decimals of kij.
	decimals := int(max(3, min(6, 1-math.Floor(math.Log10(stdErr)))))
	return fmt.Sprintf("%s = %.*f ± %.*f", m.kijLabel(), decimals, kij, decimals, stdErr)
}

// name words rows by their lines or, if they come from no file, by their compositions.
func (f *fitter) name(indices []int) string {
	parts := make([]string, len(indices))
	lead := "line"
	for k, i := range indices {
		if parts[k] = strconv.Itoa(f.rows[i].Line); f.rows[indices[0]].Line == 0 {
			lead, parts[k] = "the row", fmt.Sprintf("at z = %.4g", f.rows[i].Z)
		}
	}
	if len(indices) > 1 {
		lead += "s"
	}
	return lead + " " + joinSome(parts, ", ")
}

// rowNotes tells of every row that is not a plain match.
func (f *fitter) rowNotes(rows []FitRow) (notes []string) {
	tell := func(format string, applies func(FitRow, fit.Outcome) bool) bool {
		var indices []int
		for i, row := range rows {
			if applies(row, f.solution.Rows[i]) {
				indices = append(indices, i)
			}
		}
		if len(indices) > 0 {
			notes = append(notes, fmt.Sprintf(format, f.name(indices)))
		}
		return len(indices) > 0
	}
	tell("Not fitted, as the model has no critical point there at this kij: %s.",
		func(_ FitRow, o fit.Outcome) bool { return o.Candidates == 0 })
	tell("Not fitted, as the model's nearest point is about 50 %% away or more: %s.",
		func(_ FitRow, o fit.Outcome) bool { return o.Candidates > 0 && !o.Near })
	tell("Suspect outliers: %s.", func(_ FitRow, o fit.Outcome) bool { return o.Near && o.Outlier })
	pinned := tell("The fit stops where the model is about to lose the critical point of %s, so kij has no standard error.",
		func(_ FitRow, o fit.Outcome) bool { return o.Pins })
	tell("The model has several critical points, of which the nearest counts, for %s.",
		func(_ FitRow, o fit.Outcome) bool { return o.Candidates > 1 })
	tell("The model's point is unstable, and could not be observed, for %s.",
		func(r FitRow, _ fit.Outcome) bool { return r.Used && !r.Stable })
	const fewValues = 5
	_, temperatures := meanDeviation(rows, FitRow.temperatures)
	_, pressures := meanDeviation(rows, FitRow.pressures)
	switch {
	case pinned:
	case math.IsInf(f.solution.StdErr, 1):
		notes = append(notes, "The data is too little for a standard error.")
	case temperatures+pressures < fewValues:
		notes = append(notes, fmt.Sprintf("From only %d values, the standard error may be several times too small.", temperatures+pressures))
	}
	for _, kij := range f.solution.Alternatives {
		notes = append(notes, fmt.Sprintf("kij = %.4f fits about as well; more data would tell them apart.", kij))
	}
	return notes
}

func (r FitRow) temperatures() (given, model float64) { return r.T, r.ModelT }
func (r FitRow) pressures() (given, model float64)    { return r.P, r.ModelP }

func meanDeviation(rows []FitRow, values func(FitRow) (given, model float64)) (mean float64, count int) {
	for _, row := range rows {
		if given, model := values(row); row.Used && given != 0 {
			mean, count = mean+math.Abs(model/given-1), count+1
		}
	}
	return mean / float64(max(count, 1)), count
}

func (r FitRow) remark() string {
	switch {
	case r.ModelT == 0:
		return "no critical point"
	case !r.Used:
		return "outlier, not fitted"
	case r.Outlier:
		return "suspect outlier"
	case !r.Stable:
		return "unstable"
	}
	return ""
}

// Table returns each row of the data beside the model, under the fitted kij.
func (f *Fit) Table() table.Table {
	if f == nil || f.Mixture.Err() != nil || len(f.Mixture.z) != 2 {
		return table.Table{Notes: []string{"No result."}}
	}
	names := f.Mixture.componentNames()
	t := table.Table{
		Title: fmt.Sprintf("Fit for %s + %s: %s", names[0], names[1], f.Mixture.describeFitted(f.Kij, f.StdErr)),
		Columns: []table.Column{
			{Name: "z of " + names[0], Format: "%.4f"},
			{Name: "T", Unit: "K", Format: "%.2f"}, {Name: "Model T", Unit: "K", Format: "%.2f"}, {Name: "ΔT", Unit: "%", Format: "%+.2f"},
			{Name: "P", Unit: "kPa", Format: "%.1f"}, {Name: "Model P", Unit: "kPa", Format: "%.1f"}, {Name: "ΔP", Unit: "%", Format: "%+.2f"},
			{Name: "Remark"},
		},
	}
	beside := func(given, model float64) []table.Cell {
		cells := []table.Cell{numberUnlessZero(given), numberUnlessZero(model), {}}
		if given != 0 && model != 0 {
			cells[2] = table.Number(100 * (model/given - 1))
		}
		return cells
	}
	for _, row := range f.Rows {
		cells := append([]table.Cell{table.Number(row.Z)}, beside(row.T, row.ModelT)...)
		cells = append(cells, beside(row.P/1e3, row.ModelP/1e3)...)
		t.Rows = append(t.Rows, append(cells, table.Text(row.remark())))
	}
	var means []string
	if mean, count := meanDeviation(f.Rows, FitRow.temperatures); count > 0 {
		means = append(means, fmt.Sprintf("%.2f %% in T (n = %d)", 100*mean, count))
	}
	if mean, count := meanDeviation(f.Rows, FitRow.pressures); count > 0 {
		means = append(means, fmt.Sprintf("%.2f %% in P (n = %d)", 100*mean, count))
	}
	t.Notes = append([]string{
		"Mean absolute deviation: " + joinSome(means, ", ") + ". Δ is model less data; ± is one standard error.",
		"Model: " + f.Mixture.describeModel() + ".",
	}, f.Notes...)
	return t
}

// String returns the fit's table as text.
func (f *Fit) String() string { return f.Table().String() }
