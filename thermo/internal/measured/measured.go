// Package measured reads tables of measurements as people save them: critical
// points of binary mixtures, and gas analyses. Where a table can be read in two
// ways, it is refused with the line and the cause.
package measured

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"critlab/internal/units"
)

// Limits on a table's size.
const (
	maxLines      = 100_000
	maxLineLength = 10_000
	maxColumns    = 200
	maxCells      = 500_000
	maxPreamble   = 200 // rows above the header
)

// Row is one critical point.
type Row struct {
	Z        float64 // fraction of Of
	ByMass   bool    // Z is a mass fraction, not a mole fraction
	T, P     float64 // K and Pa; 0 where not given
	Of, With string  // the components, where the file names them
	Line     int
}

// Data is what a file holds.
type Data struct {
	Rows  []Row
	Notes []string // what was left out or inferred
}

func errorAt(line int, format string, args ...any) error {
	return fmt.Errorf("line %d: %w", line, fmt.Errorf(format, args...))
}

// Parse reads a table with a composition column and a T column, a P column or both.
func Parse(text string) (Data, error) {
	s, err := findSheet(text)
	if err != nil {
		return Data{}, err
	}
	layout, err := s.layout()
	if err != nil {
		return Data{}, err
	}
	r := reader{sheet: s, layout: layout}
	for _, step := range []func() error{r.selectRecords, r.readCompositions, r.readBasis, r.readStates, r.nameComponents} {
		if err := step(); err != nil {
			return Data{}, err
		}
	}
	if len(layout.ignored) > 0 {
		r.note("Columns left out: %s.", strings.Join(layout.ignored, ", "))
	}
	return r.Data, nil
}

// reader turns the records of a sheet into Rows, one for each.
type reader struct {
	Data
	*sheet
	layout  layout
	decimal decimalMark
}

func (r *reader) note(format string, args ...any) {
	r.Notes = append(r.Notes, fmt.Sprintf(format, args...))
}

// selectRecords keeps the records that hold a point. Text may follow the table
// but not interrupt it, where it could announce another mixture.
func (r *reader) selectRecords() error {
	var kept []record
	var interruption *record
	var incomplete []int
	for _, rec := range r.records {
		if rec.isComment() || !r.layout.holdsData(rec) && !slices.Equal(rec.cells, r.header.cells) {
			r.prose = append(r.prose, rec)
		}
		switch {
		case rec.isComment() || slices.Equal(rec.cells, r.header.cells) && interruption == nil:
			continue
		case !r.layout.holdsData(rec) || rec.isSummary():
			if interruption == nil && !rec.isBlank() {
				interruption = &rec
			}
			continue
		case interruption != nil && len(kept) > 0:
			return errorAt(interruption.line, "the text %.40q interrupts the table; remove it or begin it with #, and give each mixture a file of its own", strings.Join(interruption.cells, " "))
		case interruption != nil && len(interruption.cells) > 1 && !r.layout.isBlankState(*interruption):
			return errorAt(interruption.line, "%.40q holds no numbers; mend the line or begin it with #", strings.Join(interruption.cells, " "))
		case len(rec.cells) > r.width:
			return errorAt(rec.line, "there are %d cells under %d headings; name every column, and with decimal commas separate the cells by semicolons", len(rec.cells), r.width)
		case r.delimiter == ' ' && len(rec.cells) < r.width:
			return errorAt(rec.line, "a cell is missing, and spaces do not show which; write - in its place")
		case r.layout.isBlankState(rec) || slices.ContainsFunc(r.layout.z, func(c *column) bool { return isMissing(rec.cell(c.index)) }):
			incomplete = append(incomplete, rec.line)
		default:
			kept = append(kept, rec)
			r.Rows = append(r.Rows, Row{Line: rec.line})
		}
		interruption = nil
	}
	if len(kept) == 0 {
		return errorAt(r.header.line, "no row under this header has a composition with a temperature or a pressure")
	}
	if len(incomplete) > 0 {
		r.note("Left out for want of a composition, or of both T and P: %s.", describeLines(incomplete))
	}
	if interruption != nil {
		r.note("The text from line %d on is left out.", interruption.line)
	}
	r.records = kept
	r.decimal = findDecimalMark(kept, r.layout.numeric())
	return nil
}

// describeLines words a list of line numbers, and cuts a long one short.
func describeLines(lines []int) string {
	const shown = 10
	if len(lines) == 1 {
		return fmt.Sprintf("line %d", lines[0])
	}
	text := "lines " + strings.ReplaceAll(strings.Trim(fmt.Sprint(lines[:min(len(lines), shown)]), "[]"), " ", ", ")
	if len(lines) > shown {
		text += fmt.Sprintf(" and %d more", len(lines)-shown)
	}
	return text
}

func (r *reader) readStates() error {
	for i, rec := range r.records {
		row := &r.Rows[i]
		var errT, errP error
		row.T, errT = r.state(rec, r.layout.t, units.Temperature)
		row.P, errP = r.state(rec, r.layout.p, units.Pressure)
		if errT != nil {
			return errT
		}
		if errP != nil {
			return errP
		}
	}
	return nil
}

// state returns the temperature or pressure in a column, or 0 if there is none.
func (r *reader) state(rec record, c *column, quantity *units.Quantity) (float64, error) {
	if c == nil || isMissing(rec.cell(c.index)) {
		return 0, nil
	}
	value, suffix, err := r.decimal.parse(rec, c)
	if err != nil {
		return 0, err
	}
	unit := c.unit
	// What is left of a relative uncertainty, as in "9.59 ± 2 %", is no unit.
	if isRelative := suffix == "%" && plusMinus().MatchString(rec.cell(c.index)); suffix != "" && !isRelative {
		var ok bool
		if unit, ok = quantity.Parse(suffix); !ok {
			return 0, notANumber(rec, c)
		}
	}
	if unit == (units.Unit{}) {
		return 0, errorAt(r.header.line, "the %s column %q has no unit; add %s, as in \"Tc (K)\" and \"Pc (MPa)\"", quantity.Name, c.heading, quantity.Choices)
	}
	value = unit.SI(value)
	if err := CheckState(value, quantity); err != nil {
		return 0, errorAt(rec.line, "%q under %q: %w; check the number and its unit, or leave the cell empty", rec.cell(c.index), c.heading, err)
	}
	return value, nil
}

// CheckState refuses a temperature or a pressure that no fluid has at a critical
// point, which is how a wrong unit shows.
func CheckState(value float64, quantity *units.Quantity) error {
	switch {
	case quantity == units.Temperature && !(1 <= value && value <= 5000):
		return fmt.Errorf("%g K is no critical temperature (1 to 5000 K)", value)
	case quantity == units.Pressure && !(3e4 <= value && value <= 2e9):
		return fmt.Errorf("%g Pa is no critical pressure (30 kPa to 2 GPa)", value)
	}
	return nil
}

// ErrNoHeader is the error of a text that holds no table of critical points at all.
var ErrNoHeader = errors.New(`no header found; begin the table with a line such as "z1, Tc (K), Pc (MPa)"`)
