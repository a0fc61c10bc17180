package render

import (
	"fmt"
	"reflect"
	"strings"

	"gonum.org/v1/gonum/mat"

	"critlab/kernel/internal/snapshot"
)

// Limits on the plain text of one value.
const (
	maxElements  = 1000
	maxTextBytes = 100_000
	maxNesting   = 200
	maxParts     = 2_000_000
	matrixMargin = 10 // rows and columns shown at each edge of a large matrix
)

var shown = snapshot.Printing{Depth: maxNesting, Parts: maxParts}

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
	safe, err := shown.Of(v)
	if err != nil {
		return fmt.Sprintf("(a %T that contains itself or is too large to show; look at a part of it)", v)
	}
	text := fmt.Sprint(safe)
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
