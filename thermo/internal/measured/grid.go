package measured

import (
	"errors"
	"slices"
	"strings"
	"unicode"

	"critlab/thermo/internal/components"
)

// ErrNoAnalysis is the error of a text that holds no analysis at all.
var ErrNoAnalysis = errors.New(`no composition found; give a column of component names and one of mol% or wt%, as in "methane, 85.2"`)

// grid is an analysis with one component in each record, however the sheet had it.
type grid struct {
	records    []record
	nameColumn int
	// lines holds the line of each column, if the sheet had a sample in each row.
	lines []int
	title []record // of such a sheet
}

func (g *grid) lineOf(rec record, column int) int {
	if column < len(g.lines) {
		return g.lines[column]
	}
	return rec.line
}

// findGrid cuts text at the delimiter that puts the most names beside amounts.
func findGrid(text string) (*grid, error) {
	if err := checkSize(text); err != nil {
		return nil, err
	}
	const sampled = maxPreamble + 200 // records
	var best *grid
	bestScore, bestText, bestDelimiter := 0, "", ' '
	// A comma comes late, as it also parts "methane;85,2" into a name and numbers.
	for _, delimiter := range "\t;|, " {
		text := text
		if delimiter == ' ' {
			text, delimiter = tabulate(text), '\t'
		}
		records, _ := split(text, delimiter, sampled)
		if g, score := orient(records); score > bestScore {
			best, bestScore, bestText, bestDelimiter = g, score, text, delimiter
		}
	}
	if best == nil {
		return nil, ErrNoAnalysis
	}
	records, err := split(bestText, bestDelimiter, maxLines)
	if err != nil {
		return nil, err
	}
	if len(records) > maxAnalysisRows {
		return nil, errorAt(records[maxAnalysisRows].line, "the analysis is longer than the limit of %d rows", maxAnalysisRows)
	}
	if best, _ = orient(records); best == nil {
		return nil, ErrNoAnalysis
	}
	return best, nil
}

var (
	wideGap = pattern(`\s{2,}`)
	// numberAfterGap has no end, which would take the next number's gap.
	numberAfterGap = pattern(`[:=]?[ \t]((?:<\s?)?[\d.,]+[^\s]*)`)
)

// tabulate puts tabs between the columns of a table that is laid out with spaces.
func tabulate(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		line = wideGap().ReplaceAllString(strings.TrimSpace(line), "\t")
		// A number in a heading, as in "Well 2", begins no column.
		if name, _, _ := strings.Cut(line, "\t"); name == line || !headerLabel().MatchString(name) {
			line = numberAfterGap().ReplaceAllString(line, "\t$1")
		}
		lines[i] = line
	}
	return strings.Join(lines, "\n")
}

// orient finds the column or the row that has the most names, and counts them.
func orient(records []record) (*grid, int) {
	var count, length [maxColumns]int
	across, acrossCount := 0, 0
	for i := range records {
		rec := &records[i]
		rec.rejoinLocants()
		names, amounts := 0, countAmounts(*rec)
		for j, cell := range rec.cells {
			if !isSubstance(cell) {
				continue
			}
			if names++; amounts > 0 && !rec.isComment() {
				count[j], length[j] = count[j]+1, length[j]+len(cell)
			}
		}
		hasRoom := func(below record) bool { return countAmounts(below) >= names }
		if names > max(acrossCount, 1) && amounts == 0 && slices.ContainsFunc(records[i+1:min(i+3, len(records))], hasRoom) {
			across, acrossCount = i, names
		}
	}
	// Of a column of names and one of symbols, the names say more.
	column := 0
	for j := range count {
		if count[j] > count[column] || count[j] == count[column] && length[j] > length[column] {
			column = j
		}
	}
	switch {
	case acrossCount > count[column]:
		return transposed(records, across), acrossCount
	case count[column] == 0:
		return nil, 0
	}
	return &grid{records: records, nameColumn: column}, count[column]
}

// withNamesFirst moves the names to the left of the amounts.
func (g *grid) withNamesFirst() *grid {
	moved := &grid{records: slices.Clone(g.records)}
	for i, rec := range moved.records {
		if at := g.nameColumn; len(rec.cells) > at {
			moved.records[i].cells = slices.Concat(rec.cells[at:at+1], rec.cells[:at], rec.cells[at+1:])
		}
	}
	return moved
}

// transposed turns a table whose header holds the names.
func transposed(records []record, header int) *grid {
	g := &grid{title: slices.Clone(records[:header])}
	width := 0
	var rows []record
	for i, rec := range records[header:] {
		if i > 0 && (rec.isComment() || len(rec.cells) == 1) {
			g.title = append(g.title, rec)
			continue
		}
		rows, g.lines, width = append(rows, rec), append(g.lines, rec.line), max(width, len(rec.cells))
	}
	for j := range width {
		turned := record{line: records[header].line, cells: make([]string, len(rows))}
		for i, rec := range rows {
			turned.cells[i] = rec.cell(j)
		}
		g.records = append(g.records, turned)
	}
	return g
}

// rejoinLocants mends a name such as 2,2-dimethylbutane that commas have parted.
func (r *record) rejoinLocants() {
	const mostParts = 5
	isLocant := func(cell string) bool { return len(cell) == 1 && cell[0] >= '1' && cell[0] <= '9' }
	for start := 0; start < len(r.cells); start++ {
		for end := start + 1; end < min(start+mostParts, len(r.cells)) && isLocant(r.cells[end-1]); end++ {
			if name := strings.Join(r.cells[start:end+1], ","); strings.Contains(r.cells[end], "-") && isComponent(name) {
				r.cells = slices.Replace(r.cells, start, end+1, name)
				break
			}
		}
	}
}

// isSubstance reports whether a cell names a component, a blend or a plus fraction.
func isSubstance(cell string) bool {
	const longest = 100
	if len(cell) > longest || !strings.ContainsFunc(cell, unicode.IsLetter) {
		return false
	}
	name, _ := cutUnit(cell)
	if _, isProperty := propertyIn(name); isProperty && !hasInlineProperties(name) {
		return false
	}
	return isComponent(name) || name == "NO" || components.IsPlusFraction(name) || components.LookupBlend(name) != nil
}

func countAmounts(rec record) (count int) {
	for _, cell := range rec.cells {
		if isAmount(cell) {
			count++
		}
	}
	return count
}
