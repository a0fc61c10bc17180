// Package render decides how a value is shown: as a picture, a table or text.
package render

import (
	"fmt"
	"reflect"
	"slices"

	"gonum.org/v1/plot"

	"critlab/internal/figure"
	"critlab/internal/table"
	"critlab/kernel/internal/output"
)

// Values returns what to show for the values of one expression. A non-nil last
// error, or the Err of any value, is returned instead; a nil last value is dropped.
func Values(values []any) ([]output.Bundle, error) {
	return render(values, func(_ int, p *plot.Plot) ([]byte, error) { return figure.PNG(p) })
}

// Steady renders the successive results of one widget, and keeps their axes
// still for as long as that hides nothing. The zero value is ready for use.
type Steady struct{ pictures []figure.Steady }

// Values is like the function Values.
func (s *Steady) Values(values []any) ([]output.Bundle, error) {
	return render(values, func(i int, p *plot.Plot) ([]byte, error) {
		if i == len(s.pictures) {
			s.pictures = append(s.pictures, figure.Steady{})
		}
		return s.pictures[i].PNG(p)
	})
}

// renderer gathers the bundles of one expression.
type renderer struct {
	png      func(index int, p *plot.Plot) ([]byte, error)
	bundles  []output.Bundle
	pictures int
	inText   bool // the last bundle is a line of plain values
}

func render(values []any, png func(int, *plot.Plot) ([]byte, error)) ([]output.Bundle, error) {
	if last := len(values) - 1; last >= 0 {
		if err, ok := values[last].(error); ok && !isNilPointer(err) {
			return nil, err
		}
		if values[last] == nil {
			values = values[:last]
		}
	}
	r := renderer{png: png}
	for _, v := range spread(values) {
		if err := r.add(v); err != nil {
			return nil, err
		}
	}
	return r.bundles, nil
}

// maxListed is the longest list whose pictures and tables are shown one by one.
const maxListed = 50

// spread replaces each list that holds pictures or tables by its elements.
func spread(values []any) []any {
	var all []any
	for _, v := range values {
		var elements []any
		if list := reflect.ValueOf(v); list.Kind() == reflect.Slice && list.NumMethod() == 0 && list.Len() <= maxListed {
			for i := range list.Len() {
				elements = append(elements, list.Index(i).Interface())
			}
		}
		if !slices.ContainsFunc(elements, isRich) {
			elements = []any{v}
		}
		all = append(all, elements...)
	}
	return all
}

type tabular interface{ Table() table.Table }

func isRich(v any) bool {
	_, isTable := v.(tabular)
	return isTable || painter(v) != nil
}

func isNilPointer(v any) bool {
	value := reflect.ValueOf(v)
	return value.Kind() == reflect.Pointer && value.IsNil()
}

// failure returns the error that v carries in place of a result.
func failure(v any) error {
	if sticky, ok := v.(interface{ Err() error }); ok && !isNilPointer(v) {
		return sticky.Err()
	}
	return nil
}

func (r *renderer) add(v any) error {
	if err := failure(v); err != nil {
		return err
	}
	if isNilPointer(v) || !isRich(v) {
		r.addText(plainText(v))
		return nil
	}
	r.inText = false
	var rows *table.Table
	if t, ok := v.(tabular); ok {
		rows = new(t.Table())
	}
	if paint := painter(v); paint != nil {
		if err := r.addPicture(paint(), v); err != nil {
			return err
		}
		if rows != nil && len(rows.Rows) > maxRowsUnderPicture {
			rows.Notes = append(slices.Clip(rows.Notes), fmt.Sprintf("display.Table shows the %d rows behind this picture.", len(rows.Rows)))
			rows.Title, rows.Rows = "", nil
		}
	}
	if rows != nil {
		r.bundles = append(r.bundles, TableBundle(*rows))
	}
	return nil
}

// maxRowsUnderPicture is the longest table that adds to its picture rather than repeats it.
const maxRowsUnderPicture = 25

func (r *renderer) addText(text string) {
	if r.inText {
		r.bundles[len(r.bundles)-1].Text += " " + text
		return
	}
	r.bundles, r.inText = append(r.bundles, output.Bundle{Text: text}), true
}

func (r *renderer) addPicture(p *plot.Plot, source any) error {
	png, err := r.png(r.pictures, p)
	if err != nil {
		return err
	}
	r.pictures++
	size, text := figure.SizeOf(p), figure.Describe(p)
	if _, isTable := source.(tabular); !isTable {
		if s, ok := source.(fmt.Stringer); ok {
			text = s.String()
		}
	}
	r.bundles = append(r.bundles, output.Bundle{Text: text, PNG: png, Width: size.Width, Height: size.Height})
	return nil
}

// TableBundle returns t as HTML and plain text.
func TableBundle(t table.Table) output.Bundle {
	return output.Bundle{Text: t.String(), HTML: t.HTML()}
}

func nilResult(v any) error {
	return fmt.Errorf("the %T is nil; check the error of the call that made it", v)
}

// Picture returns the picture of v.
func Picture(v any) (*plot.Plot, error) {
	if err := failure(v); err != nil {
		return nil, err
	}
	paint := painter(v)
	if isNilPointer(v) {
		return nil, nilResult(v)
	}
	if paint == nil {
		return nil, fmt.Errorf("a value of type %T has no picture; give a plot, a stage of the method or a diagram", v)
	}
	return paint(), nil
}
