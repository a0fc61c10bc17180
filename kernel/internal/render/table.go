package render

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	"gonum.org/v1/gonum/mat"

	"critlab/internal/table"
)

// detailed is a result whose Table, if it has one, leaves out some of its data.
type detailed interface{ FullTable() table.Table }

// Table returns the table of a result, or makes one of a matrix or a slice: a
// column for each field of a struct, or for each element of an inner slice.
// Headings replace the columns' names.
func Table(v any, headings ...string) (table.Table, error) { return headed(v, false, headings) }

// FullTable is like Table, but has all of a result's data, or fails.
func FullTable(v any, headings ...string) (table.Table, error) {
	t, err := headed(v, true, headings)
	if err == nil && len(t.Columns) == 0 && len(t.Notes) > 0 {
		err = errors.New(t.Notes[0])
	}
	for i, row := range t.Rows {
		if slices.Contains(row, tooLarge) {
			return t, fmt.Errorf("row %d holds a value that contains itself or is too large for one cell", i+1)
		}
	}
	return t, err
}

func headed(v any, full bool, headings []string) (table.Table, error) {
	t, err := tableOf(v, full)
	switch {
	case err != nil:
		return t, err
	case len(headings) > 1 && len(headings) == len(t.Rows) && len(headings) != len(t.Columns) &&
		len(t.Columns) > 0 && t.Columns[0].Name == columnName(0):
		return t, fmt.Errorf("%d headings for %[1]d lists of %d values, but each inner list is a row; "+
			"to make each list a column, write display.Columns(xs, ys)", len(headings), len(t.Columns))
	case len(headings) > len(t.Columns) && len(t.Rows) > 0:
		return t, fmt.Errorf("%d headings for a table of %d columns; give one for each column", len(headings), len(t.Columns))
	}
	t.Columns = slices.Clone(t.Columns)
	for i, heading := range headings {
		if i == len(t.Columns) {
			t.Columns = append(t.Columns, table.Column{}) // a list with no rows has only these
		}
		t.Columns[i].Name, t.Columns[i].Unit = heading, ""
	}
	return t, nil
}

func tableOf(v any, full bool) (table.Table, error) {
	if err := failure(v); err != nil {
		return table.Table{}, err
	}
	if isNilPointer(v) {
		return table.Table{}, nilResult(v)
	}
	summary, hasSummary := v.(tabular)
	if result, ok := v.(detailed); ok && (full || !hasSummary) {
		return result.FullTable(), nil
	}
	if hasSummary {
		return summary.Table(), nil
	}
	if m, ok := v.(mat.Matrix); ok {
		return tabulate(reflect.ValueOf(matrixRows(m))), nil
	}
	rows := reflect.Indirect(reflect.ValueOf(v))
	switch {
	case !isList(rows):
		return table.Table{}, fmt.Errorf("a value of type %T is not a table; give a result, a slice of structs or a slice of slices", v)
	case holdsResults(rows):
		return joinResults(rows, full)
	}
	return tabulate(rows), nil
}

func matrixRows(m mat.Matrix) [][]float64 {
	count, _ := m.Dims()
	rows := make([][]float64, count)
	for i := range rows {
		rows[i] = mat.Row(nil, i, m)
	}
	return rows
}

// holdsResults reports whether every element is a pointer with a table of its own.
func holdsResults(list reflect.Value) bool {
	for _, element := range list.Seq2() {
		v := element.Interface()
		_, hasSummary := v.(tabular)
		_, hasDetail := v.(detailed)
		if !hasSummary && !hasDetail || reflect.TypeOf(v).Kind() != reflect.Pointer {
			return false
		}
	}
	return list.Len() > 0
}

// joinResults stacks the tables of a list of results, and matches their columns
// by name and unit. A result without rows keeps an empty one.
func joinResults(list reflect.Value, full bool) (table.Table, error) {
	joined := table.Table{Columns: []table.Column{{Name: "Item"}}}
	for i := range list.Len() {
		part, err := tableOf(list.Index(i).Interface(), full)
		if err != nil {
			return joined, fmt.Errorf("item %d: %w", i, err)
		}
		places := make([]int, len(part.Columns))
		for j, column := range part.Columns {
			if places[j] = slices.Index(joined.Columns, column); places[j] < 0 || slices.Contains(places[:j], places[j]) {
				places[j], joined.Columns = len(joined.Columns), append(joined.Columns, column)
			}
		}
		if len(part.Rows) == 0 {
			part.Rows = [][]table.Cell{nil}
		}
		for _, row := range part.Rows {
			cells := make([]table.Cell, len(joined.Columns))
			cells[0] = table.Int(i)
			for j := range min(len(row), len(places)) {
				cells[places[j]] = row[j]
			}
			joined.Rows = append(joined.Rows, cells)
		}
		for _, note := range part.Notes {
			if i < maxListed {
				joined.Notes = append(joined.Notes, fmt.Sprintf("Item %d: %s", i, note))
			}
		}
	}
	return joined, nil
}

// Columns returns a table with a column for each list.
func Columns(lists [][]float64) table.Table {
	var t table.Table
	for j, list := range lists {
		t.Columns = append(t.Columns, table.Column{Name: columnName(j)})
		for i, v := range list {
			if i == len(t.Rows) {
				t.Rows = append(t.Rows, make([]table.Cell, len(lists)))
			}
			t.Rows[i][j] = table.Number(v)
		}
	}
	return t
}
