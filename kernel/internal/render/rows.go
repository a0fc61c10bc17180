package render

import (
	"fmt"
	"reflect"
	"strconv"

	"critlab/internal/table"
	"critlab/kernel/internal/snapshot"
)

// columnName is no bare number, which a reader of the CSV would take for data.
func columnName(index int) string { return "Column " + strconv.Itoa(index+1) }

func isList(v reflect.Value) bool { return v.Kind() == reflect.Slice || v.Kind() == reflect.Array }

// concrete looks through an interface and one pointer.
func concrete(v reflect.Value) reflect.Value {
	if v.Kind() == reflect.Interface {
		v = v.Elem()
	}
	if v.Kind() == reflect.Pointer && !printsItself(v) {
		v = v.Elem()
	}
	return v
}

// tabulator matches cells to columns by name, so rows may differ in type.
type tabulator struct {
	table   table.Table
	columns map[string]int
}

func tabulate(rows reflect.Value) table.Table {
	t := tabulator{columns: map[string]int{}}
	for i := range rows.Len() {
		t.table.Rows = append(t.table.Rows, nil)
		t.addRow(rows.Index(i))
	}
	return t.table
}

func (t *tabulator) addRow(element reflect.Value) {
	switch row := reflect.Indirect(concrete(element)); {
	case !row.IsValid():
	case row.Kind() == reflect.Struct && len(shownFields(row)) > 0:
		copied := reflect.New(row.Type()).Elem()
		copied.Set(row)
		for _, field := range shownFields(row) {
			cell, err := copied.FieldByIndexErr(field.Index) // empty behind a nil embedded pointer
			if err == nil {
				cell = snapshot.Field(cell)
			}
			t.set(field.Name, cell)
		}
	case isList(row):
		for j := range row.Len() {
			t.set(columnName(j), row.Index(j))
		}
	default:
		t.set("Value", element)
	}
}

// shownFields returns the fields that a user can name: a library's hidden
// fields are left out, and embedded structs give their own.
func shownFields(row reflect.Value) []reflect.StructField {
	var fields []reflect.StructField
	for _, field := range reflect.VisibleFields(row.Type()) {
		own := field.IsExported() || field.PkgPath == "main" || row.Type().PkgPath() == ""
		embedded := field.Anonymous && field.Type.Kind() == reflect.Struct &&
			len(shownFields(reflect.Zero(field.Type))) > 0
		if own && !embedded && field.Type.Kind() != reflect.Func {
			fields = append(fields, field)
		}
	}
	return fields
}

func (t *tabulator) set(name string, v reflect.Value) {
	column, ok := t.columns[name]
	if !ok {
		column = len(t.table.Columns)
		t.columns[name] = column
		t.table.Columns = append(t.table.Columns, table.Column{Name: name})
	}
	row := &t.table.Rows[len(t.table.Rows)-1]
	for len(*row) <= column {
		*row = append(*row, table.Cell{})
	}
	(*row)[column] = cellOf(concrete(v))
}

var tooLarge = table.Text("(too large to show)")

func cellOf(v reflect.Value) table.Cell {
	switch {
	case !v.IsValid():
		return table.Cell{}
	case printsItself(v):
		return table.Text(fmt.Sprint(v.Interface()))
	case v.Kind() == reflect.Float32:
		// Widening alone would turn 0.1 into 0.10000000149.
		wide, _ := strconv.ParseFloat(strconv.FormatFloat(v.Float(), 'g', -1, 32), 64)
		return table.Number(wide)
	case v.CanFloat():
		return table.Number(v.Float())
	case v.CanInt():
		return table.Int(int(v.Int()))
	case v.CanUint() && int(v.Uint()) >= 0:
		return table.Int(int(v.Uint()))
	}
	safe, err := shown.Of(v.Interface())
	if err != nil {
		return tooLarge
	}
	return table.Text(fmt.Sprint(safe))
}
