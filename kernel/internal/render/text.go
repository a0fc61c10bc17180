package render

import (
	"fmt"
	"reflect"
	"strings"

	"gonum.org/v1/gonum/mat"
)

// Limits on the plain text of one value.
const (
	maxElements  = 1000
	maxTextBytes = 100_000
	maxNesting   = 200
	maxParts     = 2_000_000
	matrixMargin = 10 // rows and columns shown at each edge of a large matrix
)

// plainText returns v as fmt.Print would write it, within the limits.
func plainText(v any) string {
	if m, ok := v.(mat.Matrix); ok && !isNilPointer(v) {
		return fmt.Sprintf("%.6g", mat.Formatted(m, mat.Excerpt(matrixMargin), mat.Squeeze()))
	}
	value, notice := reflect.ValueOf(v), ""
	switch {
	case value.Kind() == reflect.Func && value.NumMethod() == 0:
		return value.Type().String()
	case value.Kind() == reflect.Slice && value.Len() > maxElements && !printsItself(value):
		notice = fmt.Sprintf("\n(the first %d of %d elements)", maxElements, value.Len())
		value = value.Slice(0, maxElements)
		v = value.Interface()
	}
	if budget := maxParts; !printable(value, 0, &budget) {
		return fmt.Sprintf("(a %T that contains itself or is too large to show; look at a part of it)", v)
	}
	text := fmt.Sprint(v)
	if isSentences(value) {
		lines := make([]string, value.Len())
		for i := range lines {
			lines[i] = fmt.Sprint(value.Index(i))
		}
		text = strings.Join(lines, "\n")
	}
	if len(text) > maxTextBytes {
		notice = fmt.Sprintf("\n(the first %d of %d bytes)", maxTextBytes, len(text))
		text = strings.ToValidUTF8(text[:maxTextBytes], "")
	}
	return text + notice
}

// isSentences reports whether v is a list of thermo's results, whose texts
// would run together on one line.
func isSentences(v reflect.Value) bool {
	return v.Kind() == reflect.Slice && v.Len() > 0 && !printsItself(v) && printsItself(v.Index(0)) &&
		strings.HasPrefix(v.Type().Elem().PkgPath(), "critlab/thermo")
}

func printsItself(v reflect.Value) bool {
	if !v.IsValid() || !v.CanInterface() || v.NumMethod() == 0 {
		return false
	}
	switch v.Interface().(type) {
	case fmt.Formatter, fmt.Stringer, error:
		return true
	}
	return false
}

// printable walks v as fmt would. A map or slice that contains itself would
// overflow the stack there, which no recover can catch.
func printable(v reflect.Value, depth int, budget *int) bool {
	if *budget--; *budget < 0 || depth > maxNesting {
		return false
	}
	if printsItself(v) {
		return true
	}
	ok := true
	switch v.Kind() {
	case reflect.Pointer:
		return depth > 0 || printable(v.Elem(), depth+1, budget)
	case reflect.Interface:
		return printable(v.Elem(), depth+1, budget)
	case reflect.Slice, reflect.Array:
		for i := 0; ok && i < v.Len(); i++ {
			ok = printable(v.Index(i), depth+1, budget)
		}
	case reflect.Struct:
		for i := 0; ok && i < v.NumField(); i++ {
			ok = printable(v.Field(i), depth+1, budget)
		}
	case reflect.Map:
		for entries := v.MapRange(); ok && entries.Next(); {
			ok = printable(entries.Value(), depth+1, budget)
		}
	}
	return ok
}
