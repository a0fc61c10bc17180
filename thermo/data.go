package thermo

import (
	"errors"
	"fmt"
	"slices"

	"critlab/internal/table"
	"critlab/internal/textfile"
	"critlab/internal/units"
	"critlab/thermo/internal/components"
	"critlab/thermo/internal/measured"
)

// ErrInvalidData is the error of critical points that cannot serve a fit.
var ErrInvalidData = errors.New("thermo: invalid data")

func invalidData(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrInvalidData, fmt.Sprintf(format, args...))
}

// DataRow is a known critical point of a binary, with T, P or both.
type DataRow struct {
	Z float64 // mole fraction of the component Of, unless ByMass
	T float64 // K; 0 if not known
	P float64 // Pa; 0 if not known
	// Of names the component whose fraction Z is; "" means the mixture's first.
	// With names the other one, if the data holds several mixtures.
	Of, With string
	// ByMass says that Z is a mass fraction. The fit converts it.
	ByMass bool
	// Line is the row's line in its file, or 0.
	Line int
}

// CriticalData holds known critical points, such as measured ones, for FitKij.
type CriticalData struct {
	Rows []DataRow
	// Notes says what the reader left out or inferred.
	Notes []string
}

// ReadCriticalData reads a CSV or .xlsx file with a column for the composition and one
// for T, P or both, with their units in the header:
//
//	x_methane, Tc (K), Pc (MPa)
//	0.10, 299.2, 5.31
//
// It takes the encodings, separators and decimal marks that spreadsheets save,
// and mass fractions where a heading, a title or a comment says so.
// A file that can be read in two ways is refused with the line and the cause.
func ReadCriticalData(path string) (*CriticalData, error) {
	sheets, err := readSheets(path)
	if err != nil {
		return nil, err
	}
	var all *CriticalData
	var firstSheet string
	for _, sheet := range sheets {
		data, err := parseCriticalData(sheet.Text)
		switch {
		case errors.Is(err, measured.ErrNoHeader) && len(sheets) > 1:
		case err != nil:
			return nil, &fileError{path, sheet.locate(err, len(sheets))}
		case all == nil:
			all, firstSheet = data, sheet.Name
		default:
			all.Rows, all.Notes = append(all.Rows, data.Rows...), append(all.Notes, data.Notes...)
			if slices.ContainsFunc(all.Rows, func(r DataRow) bool { return r.With == "" }) {
				return nil, &fileError{path, fmt.Errorf(`the sheets %.40q and %.40q both hold critical points; hide one, or name both components on each, as in a title "methane (1) + ethane (2)"`, firstSheet, sheet.Name)}
			}
		}
	}
	if all == nil {
		return nil, &fileError{path, measured.ErrNoHeader}
	}
	return all, nil
}

// ParseCriticalData is ReadCriticalData for a table that is typed or pasted
// into a cell, between back quotes.
func ParseCriticalData(text string) (*CriticalData, error) {
	text, err := textfile.Decode([]byte(text))
	if err != nil {
		return nil, &fileError{cause: err}
	}
	data, err := parseCriticalData(text)
	if err != nil {
		return nil, &fileError{cause: err}
	}
	return data, nil
}

func parseCriticalData(text string) (*CriticalData, error) {
	parsed, err := measured.Parse(text)
	if err != nil {
		return nil, err
	}
	data := &CriticalData{Notes: parsed.Notes}
	for _, row := range parsed.Rows {
		data.Rows = append(data.Rows, DataRow{Z: row.Z, T: row.T, P: row.P, Of: row.Of, With: row.With, ByMass: row.ByMass, Line: row.Line})
	}
	return data, nil
}

// numberUnlessZero leaves the cell of a value that is not known empty.
func numberUnlessZero(value float64) table.Cell {
	if value == 0 {
		return table.Cell{}
	}
	return table.Number(value)
}

// Table returns the rows as they were understood.
func (d *CriticalData) Table() table.Table {
	if d == nil {
		return table.Table{Notes: []string{"No data."}}
	}
	t := table.Table{
		Title:   "Critical points given",
		Columns: []table.Column{{Name: "z1"}, {Name: "T", Unit: "K", Format: "%.2f"}, {Name: "P", Unit: "kPa", Format: "%.1f"}},
		Notes:   d.Notes,
	}
	for i, name := range []func(DataRow) string{func(r DataRow) string { return r.Of }, func(r DataRow) string { return r.With }} {
		if slices.ContainsFunc(d.Rows, func(r DataRow) bool { return name(r) != "" }) {
			t.Columns = append(t.Columns[:3], []table.Column{{Name: "Component 1"}, {Name: "Component 2"}}[:i+1]...)
		}
	}
	for _, r := range d.Rows {
		row := []table.Cell{table.Number(r.Z), numberUnlessZero(r.T), numberUnlessZero(r.P / 1e3), table.Text(r.Of), table.Text(r.With)}
		t.Rows = append(t.Rows, row[:len(t.Columns)])
	}
	if slices.ContainsFunc(d.Rows, func(r DataRow) bool { return r.ByMass }) {
		t.Columns = append(t.Columns, table.Column{Name: "Basis"})
		for i, r := range d.Rows {
			t.Rows[i] = append(t.Rows[i], table.Text(map[bool]string{true: "mass", false: "mole"}[r.ByMass]))
		}
	}
	return t
}

// String returns the data's table as text.
func (d *CriticalData) String() string { return d.Table().String() }

func (r *DataRow) check() error {
	switch {
	case !within(r.Z, 0, 1):
		return fmt.Errorf("its Z is %g; give a mole fraction from 0 to 1, or a mass fraction with ByMass", r.Z)
	case r.T == 0 && r.P == 0:
		return errors.New("it has neither T nor P; give T in K, P in Pa or both")
	}
	var errT, errP error
	if r.T != 0 {
		errT = measured.CheckState(r.T, units.Temperature)
	}
	if r.P != 0 {
		errP = measured.CheckState(r.P, units.Pressure)
	}
	return errors.Join(errT, errP)
}

// rowsOf returns the rows that belong to the binary of the given names, with Z
// as the fraction of the first.
func (d *CriticalData) rowsOf(names []string) ([]DataRow, error) {
	if d == nil || len(d.Rows) == 0 {
		return nil, invalidData("there are no rows; read some with thermo.ReadCriticalData")
	}
	is := func(name string, index int) bool { return name == "" || components.Same(name, names[index]) }
	var rows []DataRow
	var others []string
	for i, row := range d.Rows {
		if err := row.check(); err != nil {
			return nil, invalidData("Rows[%d]: %v", i, err)
		}
		switch {
		case is(row.Of, 0) && is(row.With, 1):
			rows = append(rows, row)
		case is(row.Of, 1) && is(row.With, 0):
			row.Z = 1 - row.Z
			rows = append(rows, row)
		case len(others) < longestList && !slices.Contains(others, row.system()):
			others = append(others, row.system())
		}
	}
	if len(rows) == 0 {
		return nil, invalidData("no row is of %s + %s: the data names %s; make the mixture of those components, or mend the header",
			names[0], names[1], joinSome(others, ", "))
	}
	return rows, nil
}

func (r *DataRow) system() string {
	if r.Of == "" || r.With == "" {
		return r.Of + r.With
	}
	return r.Of + " + " + r.With
}
