package measured

import (
	"encoding/csv"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// record is a row of trimmed cells that ends in one that is not empty.
type record struct {
	line  int
	cells []string
}

func (r record) cell(i int) string {
	if i < len(r.cells) {
		return r.cells[i]
	}
	return ""
}

// spreadsheetError matches cells such as #DIV/0!, which only look like comments.
var spreadsheetError = regexp.MustCompile(`^#(?:[\pL/0]+[!?]|N/A|#+)$`)

func (r record) isComment() bool {
	return strings.HasPrefix(r.cells[0], "#") && (len(r.cells) == 1 || !spreadsheetError.MatchString(r.cells[0]))
}

var summaryLabel = pattern(`^(?:(?:grand |sub)?totals?|sum|mean|average|avg|median|min|max)\W*$`)

// isSummary reports whether r is a row of totals or averages.
func (r record) isSummary() bool { return slices.ContainsFunc(r.cells, summaryLabel().MatchString) }

// sheet is a file cut into its title, its header and the records below.
type sheet struct {
	delimiter rune // ' ' stands for any run of spaces
	title     []string
	prose     []record // the title, comments and other text
	header    record
	headings  []string // the header's cells, each joined to its unit if a second row holds those
	width     int
	records   []record
}

// findSheet cuts text at the delimiter that gives the most convincing header.
func findSheet(text string) (*sheet, error) {
	if err := checkSize(text); err != nil {
		return nil, err
	}
	best, bestScore, bestAt := ',', 0, 0
	for _, delimiter := range ",;\t| " {
		records, _ := split(text, delimiter, maxPreamble)
		for i, rec := range records {
			// A title can read like a header, but the real one comes nearer the numbers.
			if score := headerScore(records, i); score > bestScore || score == bestScore && delimiter == best {
				best, bestScore, bestAt = delimiter, score, i
			}
			if bestScore > 0 && delimiter == best && countNumbers(rec) >= 2 {
				break
			}
		}
	}
	if bestScore == 0 {
		return nil, fmt.Errorf("line %d: %w", 1+strings.Count(text[:len(text)-len(strings.TrimLeft(text, " \t\n"))], "\n"), ErrNoHeader)
	}
	records, err := split(text, best, maxLines)
	if err != nil {
		return nil, err
	}
	s := &sheet{delimiter: best, header: records[bestAt], records: records[bestAt+1:], prose: slices.Clone(records[:bestAt])}
	for _, rec := range records[:bestAt] {
		s.title = append(s.title, strings.Join(rec.cells, " "))
	}
	s.headings = slices.Clone(s.header.cells)
	if len(s.records) > 0 && isUnitRow(s.records[0]) {
		for i, heading := range s.headings {
			s.headings[i] = strings.TrimSpace(heading + " " + bracket(s.records[0].cell(i)))
		}
		s.records = s.records[1:]
	}
	s.width = len(s.headings)
	return s, nil
}

func bracket(unit string) string {
	if unit = strings.Trim(unit, "()[] "); unit == "" {
		return ""
	}
	return "(" + unit + ")"
}

func checkSize(text string) error {
	number := 0
	for line := range strings.Lines(text) {
		if number++; number > maxLines {
			return errorAt(number, "the table is longer than the limit of %d lines", maxLines)
		}
		if len(line) > maxLineLength {
			return errorAt(number, "the line is longer than the limit of %d characters", maxLineLength)
		}
	}
	return nil
}

// headerScore is 0 unless records[i] names a composition, a temperature or a
// pressure. It rises with the kinds named, and above all if numbers follow.
func headerScore(records []record, i int) int {
	roles := map[role]bool{}
	for _, cell := range records[i].cells {
		switch role := classify(cell).role; role {
		case roleComposition, roleSubstance:
			roles[roleComposition] = true
		case roleT, roleP:
			roles[role] = true
		}
	}
	if len(roles) == 0 || len(records[i].cells) < 2 || countNumbers(records[i]) >= 2 {
		return 0
	}
	const lookAhead, bonus = 4, 4
	for _, below := range records[i+1 : min(i+1+lookAhead, len(records))] {
		if countNumbers(below) >= 2 {
			return len(roles) + bonus
		}
	}
	return len(roles)
}

// spacedCell matches a word together with a bracketed unit that follows it.
var spacedCell = regexp.MustCompile(`"[^"]*"|100 [xyzw]\S*|\S+(?:\s+[/±]\s+\S+|\s+[(\[][^)\]]*[)\]])?`)

// split returns up to limit records, leaving out the empty ones.
func split(text string, delimiter rune, limit int) ([]record, error) {
	var records []record
	total := 0
	add := func(line int, cells []string) error {
		for i, cell := range cells {
			cells[i] = trimCell(cell)
		}
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		if len(cells) > maxColumns {
			return errorAt(line, "the table is wider than the limit of %d columns", maxColumns)
		}
		if total += len(cells); total > maxCells {
			return errorAt(line, "the table has more cells than the limit of %d", maxCells)
		}
		if len(cells) > 0 {
			records = append(records, record{line, slices.Clone(cells)})
		}
		return nil
	}
	if delimiter == ' ' {
		for i, line := range strings.Split(text, "\n") {
			cells := spacedCell.FindAllString(line, -1)
			if len(cells) > 1 && cells[0] == "#" {
				cells = append([]string{"#" + cells[1]}, cells[2:]...)
			}
			if err := add(i+1, cells); err != nil || len(records) == limit {
				return records, err
			}
		}
		return records, nil
	}

	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.ReuseRecord = delimiter, -1, true, true
	reader.TrimLeadingSpace = delimiter != '\t'
	for len(records) < limit {
		cells, err := reader.Read()
		if err != nil {
			if parseErr, ok := errors.AsType[*csv.ParseError](err); ok {
				return records, parseErr
			}
			break
		}
		line, _ := reader.FieldPos(0)
		if slices.ContainsFunc(cells, swallowedRow.MatchString) {
			return records, errorAt(line, "a quotation mark opens here and takes in the rows below; close it")
		}
		if err := add(line, cells); err != nil {
			return records, err
		}
	}
	return records, nil
}

// swallowedRow matches a line within a cell that has two numbers side by side.
var swallowedRow = regexp.MustCompile(`\n[^\n]*\d"?[,;\t|][,;\t| "]*-?\d`)

func trimCell(cell string) string {
	cell = strings.TrimFunc(cell, func(r rune) bool {
		return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) || r == '"' || r == '\''
	})
	// Exporters write ="0.5" to keep a spreadsheet from reformatting it.
	return strings.ReplaceAll(strings.TrimPrefix(cell, `="`), "\n", " ")
}
