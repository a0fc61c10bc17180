package thermo

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"critlab/thermo/internal/critical"
	"critlab/thermo/internal/fit"
)

// FitSettings adjusts FitKij. The zero value is the default.
type FitSettings struct {
	// Min and Max bound kij. If both are 0, they are −0.5 and 1.
	Min, Max float64
	// PressureWeight multiplies the relative deviations in P, where those in T
	// have the weight 1. The default is 1; give 0.1 if your pressures are ten
	// times less certain than your temperatures.
	PressureWeight float64
	// ExcludeOutliers fits once more without the rows that are suspect.
	ExcludeOutliers bool
	// Window is where to look for the model's critical points.
	Window Window
}

// Fit is a fitted kij, and how well the model then matches the data.
type Fit struct {
	// Mixture is the given mixture with the fitted kij.
	Mixture *Mixture
	// Kij is the fitted value. Under E-PPR78 it is the offset to the predicted kij(T).
	Kij float64
	// StdErr is the standard error of Kij. It is +Inf where it cannot be
	// estimated, and Notes then says why.
	StdErr float64
	// MeanDevT and MeanDevP are the mean absolute relative deviations (0.01 is
	// 1 %) over the rows that are Used.
	MeanDevT, MeanDevP float64
	Rows               []FitRow
	Notes              []string
}

// FitRow is a row of the data beside the model's nearest critical point.
type FitRow struct {
	Z    float64 // mole fraction of the mixture's first component
	T, P float64 // as given, in K and Pa; 0 if not given
	// ModelT and ModelP are 0 if the model has no critical point at positive pressure.
	ModelT, ModelP float64
	Used           bool // the row counts in the fit
	Outlier        bool // the row deviates far more than the others
	Stable         bool // the model's point is stable
	Line           int  // the row's line in its file, or 0
}

// FitKij finds the kij at which a binary's critical points best match the data,
// by least squares on the relative deviations in T and P. It needs no starting
// guess: the mixture's own kij and composition play no part. Where the model
// has several points at one composition, the nearest counts. Settings may be nil.
func (m *Mixture) FitKij(data *CriticalData, settings *FitSettings) (*Fit, error) {
	if err := m.Err(); err != nil {
		return nil, err
	}
	if len(m.z) != 2 {
		return nil, invalidMixture("a fit needs a binary, and this mixture has %d components", len(m.z))
	}
	if err := m.checkUsesKij(); err != nil {
		return nil, err
	}
	if settings == nil {
		settings = &FitSettings{}
	}
	rows, err := data.rowsOf(m.componentNames())
	if err != nil {
		return nil, err
	}
	f := fitter{mixture: m, rows: rows}
	if err := f.takeByMole(); err != nil {
		return nil, err
	}
	if f.problem, err = m.fitProblem(rows, settings); err != nil {
		return nil, err
	}
	if err := f.solve(); err != nil {
		return nil, err
	}
	if others := len(data.Rows) - len(rows); others > 0 {
		f.note("Left out, as they are of other mixtures: %d of the data's %d rows.", others, len(data.Rows))
	}
	if err := f.weighSuspects(settings.ExcludeOutliers); err != nil {
		return nil, err
	}
	f.notes = slices.Concat(f.notes, data.Notes, m.componentNotices)
	return f.result()
}

// fitter carries one fit from its rows to its result.
type fitter struct {
	mixture  *Mixture
	rows     []DataRow
	mirrored []float64 // each row's Z, were it given for the other component
	problem  fit.Problem
	solution *fit.Solution
	excluded []int // indices of the rows that were left out as suspect
	notes    []string
}

func (f *fitter) note(format string, args ...any) {
	f.notes = append(f.notes, fmt.Sprintf(format, args...))
}

func (f *fitter) takeByMole() error {
	z, mirrored, err := f.mixture.moleFractionsOf(f.rows)
	if err != nil {
		return err
	}
	if slices.ContainsFunc(f.rows, func(r DataRow) bool { return r.ByMass }) {
		f.note("The data gives mass fractions. The table has them as mole fractions.")
	}
	for i := range f.rows {
		f.rows[i].Z, f.rows[i].ByMass = z[i], false
	}
	f.mirrored = mirrored
	return nil
}

func (f *fitter) solve() error {
	var err error
	f.solution, err = f.problem.Solve()
	if err == nil || errors.Is(err, fit.ErrNoMatch) {
		if err := f.checkOrder(); err != nil {
			return err
		}
	}
	switch {
	case errors.Is(err, fit.ErrNoMatch):
		return invalidData("for kij from %g to %g, %v; check the components and the units", f.problem.Min, f.problem.Max, err)
	case errors.Is(err, fit.ErrNotSettled):
		return fmt.Errorf("%w: %w", ErrNotConverged, err)
	case err == nil && f.solution.AtLimit:
		return fmt.Errorf("%w: the fit still improves at kij = %.4g, the end of its range; check the data and the components, or widen Min and Max in FitSettings",
			ErrNotConverged, f.solution.Kij)
	}
	return err
}

// checkOrder catches compositions that belong to the other component. Where the
// data does not name its component, that is an error rather than a note.
func (f *fitter) checkOrder() error {
	const goodFit, farBetter = 0.003, 4 // a relative deviation; a ratio of sums of squares
	cost := math.Inf(1)
	if f.solution != nil {
		cost = f.solution.Cost
	}
	if cost < goodFit*goodFit*float64(len(f.rows)) {
		return nil
	}
	mirror := f.problem
	mirror.Rows = slices.Clone(mirror.Rows)
	for i := range mirror.Rows {
		mirror.Rows[i].Z = f.mirrored[i]
	}
	if may, err := mirror.MayBeat(cost); !may {
		return ifInterrupted(err)
	}
	mirrored, err := mirror.Solve()
	if err != nil || mirrored.AtLimit || mirrored.Cost >= cost {
		return ifInterrupted(err)
	}
	names := f.mixture.componentNames()
	if mirrored.Cost*farBetter < cost && slices.ContainsFunc(f.rows, func(r DataRow) bool { return r.system() == "" }) {
		return invalidData(`it does not say whose fraction it gives, and fits far better as that of %[2]s than of %[1]s, the mixture's first component; `+
			`head the column with the name, as in "x_%[2]s" or "%[1]s (wt%%)", or set Of in its rows`, names[0], names[1])
	}
	f.note("Check the compositions: the data would fit better (kij = %.4f) with those of the two components exchanged.", mirrored.Kij)
	return nil
}

// weighSuspects fits again without the outliers and the rows that pin kij, to
// tell what they change or to leave them out.
func (f *fitter) weighSuspects(exclude bool) error {
	without := f.problem
	without.Rows = nil
	var suspects []int
	for i, row := range f.solution.Rows {
		if row.Near && (row.Outlier || row.Pins) {
			suspects = append(suspects, i)
		} else {
			without.Rows = append(without.Rows, f.problem.Rows[i])
		}
	}
	if len(suspects) == 0 {
		return nil
	}
	second, err := without.Solve()
	switch {
	case err != nil || second.AtLimit:
		f.note("Without %s the data gives no kij.", f.name(suspects))
		return ifInterrupted(err)
	case !exclude:
		f.note("Without %s, %s; ExcludeOutliers in FitSettings gives that fit.", f.name(suspects), f.mixture.describeFitted(second.Kij, second.StdErr))
		return nil
	}
	for _, i := range suspects {
		match, err := f.problem.Match(second.Kij, f.problem.Rows[i])
		if err != nil {
			return err
		}
		second.Rows = slices.Insert(second.Rows, i, fit.Outcome{Match: match, Outlier: true})
	}
	f.note("With %s, %s.", f.name(suspects), f.mixture.describeFitted(f.solution.Kij, f.solution.StdErr))
	f.solution, f.excluded = second, suspects
	return nil
}

func (f *fitter) result() (*Fit, error) {
	s := f.solution
	result := &Fit{Mixture: f.mixture.WithKij(0, 1, s.Kij), Kij: s.Kij, StdErr: s.StdErr}
	for i, outcome := range s.Rows {
		given := f.rows[i]
		row := FitRow{
			Z: given.Z, T: given.T, P: given.P, ModelT: outcome.T, ModelP: outcome.P, Line: given.Line,
			Used: outcome.Near && !slices.Contains(f.excluded, i), Outlier: outcome.Outlier,
		}
		if outcome.Candidates > 0 {
			point, err := result.Mixture.WithZ(row.Z, 1-row.Z).pointAt(critical.Root{T: outcome.T, V: outcome.V})
			if err != nil {
				return nil, err
			}
			row.Stable = point.Stable
		}
		result.Rows = append(result.Rows, row)
	}
	result.MeanDevT, _ = meanDeviation(result.Rows, FitRow.temperatures)
	result.MeanDevP, _ = meanDeviation(result.Rows, FitRow.pressures)
	result.Notes = slices.Concat(f.rowNotes(result.Rows), f.notes, result.Mixture.modelNotices())
	return result, nil
}
