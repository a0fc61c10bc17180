package engine

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"

	"critlab/internal/table"
	"critlab/kernel/internal/output"
	"critlab/kernel/internal/render"
)

const (
	maxSummaryRunes = 60
	maxSummaryItems = 6
)

func (e *Engine) who() output.Bundle {
	list := table.Table{Columns: []table.Column{{Name: "Name"}, {Name: "Type"}, {Name: "Value"}}}
	for _, v := range e.session.Variables() {
		value := summary(reflect.ValueOf(v.Value))
		list.Rows = append(list.Rows, []table.Cell{table.Text(v.Name), table.Text(v.Type), table.Text(value)})
	}
	if len(list.Rows) == 0 {
		list.Notes = []string{"No variables yet."}
	}
	return render.TableBundle(list)
}

// summary words a value in a few characters. It calls none of the value's
// methods and follows no pointer, so a huge or cyclic value costs nothing.
func summary(v reflect.Value) string {
	switch v.Kind() {
	case reflect.Invalid:
		return "nil"
	case reflect.Map:
		return fmt.Sprint("length ", v.Len())
	case reflect.Slice, reflect.Array:
		if v.Len() > maxSummaryItems || !isScalar(v.Type().Elem().Kind()) {
			return fmt.Sprint("length ", v.Len())
		}
		items := make([]string, v.Len())
		for i := range items {
			items[i] = summary(v.Index(i))
		}
		return "[" + strings.Join(items, " ") + "]"
	}
	return scalar(v)
}

func isScalar(kind reflect.Kind) bool { return kind <= reflect.Complex128 || kind == reflect.String }

// scalar returns "" for a value that is no number, bool or string.
func scalar(v reflect.Value) string {
	switch {
	case v.Kind() == reflect.String && v.Len() > maxSummaryRunes:
		return fmt.Sprintf("%.*q…", maxSummaryRunes, v.String())
	case v.Kind() == reflect.String:
		return fmt.Sprintf("%q", v.String())
	case v.Kind() == reflect.Bool:
		return fmt.Sprint(v.Bool())
	case v.CanInt():
		return fmt.Sprint(v.Int())
	case v.CanUint():
		return fmt.Sprint(v.Uint())
	case v.CanFloat():
		return strconv.FormatFloat(v.Float(), 'g', -1, v.Type().Bits())
	case v.CanComplex():
		return fmt.Sprint(v.Complex())
	}
	return ""
}
