package units

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"critlab/internal/table"
)

// FromSI returns an SI value in this unit.
func (u Unit) FromSI(value float64) float64 { return (value - u.offset) / u.factor }

// Named is a unit with the symbol that an axis or a column shows.
type Named struct {
	Unit
	Symbol string
}

// System is a choice of units for temperature and pressure.
type System struct{ T, P Named }

// The systems that nobody has to choose: the API's, the pictures' and the tables'.
var (
	SI          = System{Named{kelvin, "K"}, Named{Unit{1, 0}, "Pa"}}
	ForPictures = System{SI.T, Named{Unit{1e6, 0}, "MPa"}}
	ForTables   = System{SI.T, Named{Unit{1e3, 0}, "kPa"}}
)

var symbols = map[*Quantity][]string{
	Temperature: {"K", "°C", "°F", "°R"},
	Pressure:    {"Pa", "kPa", "MPa", "GPa", "bar", "barg", "atm", "psia", "psig"},
}

func (q *Quantity) named(text string) (Named, bool) {
	if unit, ok := q.Parse(text); ok {
		for _, symbol := range symbols[q] {
			if known, _ := q.Parse(symbol); known == unit {
				return Named{unit, symbol}, true
			}
		}
	}
	return Named{}, false
}

var (
	degreeWord = regexp.MustCompile(`(?i)(\bdeg(rees?)?|°)\s+`)
	gaugeMark  = regexp.MustCompile(`(?i)\s+(\(?[ag]\)?)(\s|,|$)`)
)

// With returns s with the units that text names, as in "°C, bar" or "psia".
func (s System) With(text string) (System, error) {
	joined := gaugeMark.ReplaceAllString(degreeWord.ReplaceAllString(text, "°"), "$1$2")
	var temperatures, pressures int
	for word := range strings.FieldsFuncSeq(joined, func(r rune) bool { return strings.ContainsRune(" ,;/", r) }) {
		if unit, ok := Temperature.named(word); ok {
			s.T, temperatures = unit, temperatures+1
		} else if unit, ok := Pressure.named(word); ok {
			s.P, pressures = unit, pressures+1
		} else {
			return s, fmt.Errorf(`unknown unit %.40q: use %s, and %s, as in "C,bar"`, word, Temperature.Choices, Pressure.Choices)
		}
	}
	if temperatures > 1 || pressures > 1 {
		return s, fmt.Errorf("the units %.40q name two for one quantity: give one of temperature and one of pressure", text)
	}
	return s, nil
}

// Read returns the SI value of text such as "50 bar". A bare number is in SI units.
func (q *Quantity) Read(text string) (float64, error) {
	number, rest := Split(text)
	value, err := strconv.ParseFloat(number, 64)
	if err != nil {
		return 0, fmt.Errorf("%.40q is no %s: give one number, with a point for decimals, and if you like %s", text, q.Name, q.Choices)
	}
	if rest == "" {
		return value, nil
	}
	unit, ok := q.Parse(rest)
	if !ok {
		return 0, fmt.Errorf("%.40q is no unit of %s: use %s", rest, q.Name, q.Choices)
	}
	if value = unit.SI(value); math.IsInf(value, 0) {
		return 0, fmt.Errorf("the %s %.40q is too large", q.Name, text)
	}
	return value, nil
}

// Convert returns t, whose columns are in ForTables' units, in these.
func (s System) Convert(t table.Table) table.Table {
	t.Columns, t.Rows = slices.Clone(t.Columns), slices.Clone(t.Rows)
	for k, row := range t.Rows {
		t.Rows[k] = slices.Clone(row)
	}
	for _, pair := range [2][2]Named{{ForTables.T, s.T}, {ForTables.P, s.P}} {
		for i := range t.Columns {
			if from, to := pair[0], pair[1]; from != to && t.Columns[i].Unit == from.Symbol {
				convertColumn(&t, i, from, to)
			}
		}
	}
	return t
}

func convertColumn(t *table.Table, i int, from, to Named) {
	if t.Columns[i].Unit = to.Symbol; from == ForTables.P {
		t.Columns[i].Format = ""
	}
	for _, row := range t.Rows {
		if i >= len(row) {
			continue
		}
		if value, ok := row[i].Float(); ok {
			row[i] = table.Number(to.FromSI(from.SI(value)))
		}
	}
}
