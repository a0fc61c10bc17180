package display

import (
	"fmt"
	"strings"

	"critlab/kernel/internal/output"
	"critlab/kernel/internal/render"
)

// Show shows values as a cell shows its last expression: each as a picture, a
// table or text. If the last is an error, or one has failed, Show shows nothing
// and returns that error, so display.Show(mix.CriticalPoints()) works.
func Show(values ...any) error {
	bundles, err := render.Values(values)
	for _, b := range bundles {
		show(b)
	}
	return err
}

func show(b output.Bundle) { output.Current().Display(b, "") }

// Markdown shows text as Markdown, with formulas between dollar signs.
func Markdown(text string) { show(markdown(text)) }

func markdown(text string) output.Bundle { return output.Bundle{Text: text, Markdown: text} }

// LaTeX shows a formula. Write it between backquotes, which keep its backslashes:
//
//	display.LaTeX(`P = \frac{RT}{V-b} - \frac{a}{V^2}`)
func LaTeX(formula string) {
	source := strings.TrimSpace(formula)
	delimited := false
	for _, opening := range []string{"$", `\[`, `\(`} {
		delimited = delimited || strings.HasPrefix(source, opening)
	}
	if !delimited {
		source = "$$" + source + "$$"
	}
	show(output.Bundle{Text: formula, LaTeX: source})
}

// HTML shows markup as it is. Pass any text of others' through html.EscapeString first.
func HTML(markup string) { show(output.Bundle{Text: markup, HTML: markup}) }

// Table shows a slice of structs with a column for each field, or a slice of
// slices with a row for each. Headings, if given, replace the columns' names:
//
//	display.Table([][]float64{{0.1, 361.2}, {0.2, 347.9}}, "z1", "T (K)")
//
// The first 200 rows are shown; Save writes them all.
func Table(rows any, headings ...string) error {
	t, err := render.Table(rows, headings...)
	if err != nil {
		return fmt.Errorf("display: %w", err)
	}
	show(render.TableBundle(t))
	return nil
}

// Clear erases what the cell has shown so far.
func Clear() { output.Current().Clear(false) }
