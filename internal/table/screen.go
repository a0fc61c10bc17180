package table

import (
	"fmt"
	"html"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// Limits on what is shown. CSV has none.
const (
	maxRows      = 200
	maxColumns   = 40
	maxCellRunes = 300
)

// screen is a table cut to the limits, with every cell formatted.
type screen struct {
	headings []string
	numeric  []bool
	rows     [][]string
	notes    []string
}

func (t Table) screen() screen {
	columns := t.Columns[:min(len(t.Columns), maxColumns)]
	s := screen{numeric: make([]bool, len(columns)), notes: slices.Clone(t.Notes)}
	for _, column := range columns {
		s.headings = append(s.headings, shorten(column.heading()))
	}
	for _, row := range t.Rows[:min(len(t.Rows), maxRows)] {
		texts := make([]string, len(columns))
		for j, column := range columns {
			cell := cellAt(row, j)
			texts[j] = shorten(column.format(cell))
			s.numeric[j] = s.numeric[j] || cell.isNumber
		}
		s.rows = append(s.rows, texts)
	}
	s.noteCut("rows", maxRows, len(t.Rows))
	s.noteCut("columns", maxColumns, len(t.Columns))
	return s
}

func (s *screen) noteCut(what string, shown, all int) {
	if all > shown {
		s.notes = append(s.notes,
			fmt.Sprintf("Showing the first %d of %d %s. Save the table as CSV to get them all.", shown, all, what))
	}
}

func shorten(s string) string {
	count := 0
	for i := range s {
		if count++; count > maxCellRunes {
			return printable(s[:i]) + "…"
		}
	}
	return printable(s)
}

// printable keeps line breaks and terminal escapes in a user's text from
// rearranging the table.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}

// String returns the table as aligned plain text.
func (t Table) String() string {
	s := t.screen()
	var lines []string
	if t.Title != "" {
		lines = append(lines, printable(t.Title))
	}
	if len(s.rows) > 0 {
		lines = append(lines, s.alignedRows()...)
	}
	for _, note := range s.notes {
		lines = append(lines, printable(note))
	}
	if len(lines) == 0 {
		return noRows
	}
	return strings.Join(lines, "\n")
}

const noRows = "(no rows)"

func (s screen) alignedRows() []string {
	rows := append([][]string{s.headings}, s.rows...)
	widths := make([]int, len(s.headings))
	for _, row := range rows {
		for j, text := range row {
			widths[j] = max(widths[j], terminalWidth(text))
		}
	}
	lines := make([]string, len(rows))
	for i, row := range rows {
		padded := make([]string, len(row))
		for j, text := range row {
			padding := strings.Repeat(" ", widths[j]-terminalWidth(text))
			padded[j] = text + padding
			if s.numeric[j] {
				padded[j] = padding + text
			}
		}
		lines[i] = strings.TrimRight(strings.Join(padded, "  "), " ")
	}
	return lines
}

func terminalWidth(s string) int {
	n := 0
	for _, r := range s {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.Is(unicode.Mn, r):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}

// HTML returns the table as an HTML fragment. It sets no colours, so it follows
// the notebook's theme, and its classes tell MathJax 2 and 3 to leave $ alone.
func (t Table) HTML() string {
	s := t.screen()
	var b strings.Builder
	b.WriteString(`<div class="tex2jax_ignore mathjax_ignore">`)
	if t.Title != "" {
		fmt.Fprintf(&b, `<div style="font-weight:600;margin:4px 0">%s</div>`, html.EscapeString(t.Title))
	}
	switch {
	case len(s.rows) > 0:
		b.WriteString(`<table style="margin:4px 0;font-variant-numeric:tabular-nums"><thead>`)
		s.writeHTMLRow(&b, "th", s.headings)
		b.WriteString("</thead><tbody>")
		for _, row := range s.rows {
			s.writeHTMLRow(&b, "td", row)
		}
		b.WriteString("</tbody></table>")
	case t.Title == "" && len(s.notes) == 0:
		b.WriteString(noRows)
	}
	for _, note := range s.notes {
		fmt.Fprintf(&b, `<div style="font-size:90%%;opacity:0.8;margin:2px 0">%s</div>`, html.EscapeString(note))
	}
	b.WriteString("</div>")
	return b.String()
}

func (s screen) writeHTMLRow(b *strings.Builder, tag string, texts []string) {
	b.WriteString("<tr>")
	for j, text := range texts {
		style := ` style="text-align:left"`
		if s.numeric[j] {
			style = ` style="text-align:right"`
		}
		fmt.Fprintf(b, "<%s%s>%s</%[1]s>", tag, style, html.EscapeString(text))
	}
	b.WriteString("</tr>\n")
}
