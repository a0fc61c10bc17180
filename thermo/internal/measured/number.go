package measured

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"critlab/internal/units"
)

var placeholders = []string{"", "na", "n/a", "#n/a", "n.a", "nd", "n.d", "nan", "null", "none", "nil", "?", `\n`, "missing"}

// isMissing reports whether a cell is empty or says that it is.
func isMissing(cell string) bool {
	return slices.Contains(placeholders, strings.ToLower(strings.Trim(cell, "-–—−.…=: ")))
}

func isNumber(cell string) bool {
	number, _ := units.Split(withoutUncertainty(cell))
	return number != ""
}

func countNumbers(rec record) int {
	count := 0
	for _, cell := range rec.cells {
		if number, rest := units.Split(withoutUncertainty(cell)); number != "" && !isComponent(cell) && !strings.HasPrefix(rest, "-") {
			count++
		}
	}
	return count
}

// decimalMark is '.' or ',' where a file's numbers show which it uses, and 0
// where they show both.
type decimalMark byte

var (
	// twoWays matches a number such as 5,322, whose mark may be of either kind.
	twoWays = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}[.,]\d{3}$`)
	grouped = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(?:(?:,\d{3})+|(?:\.\d{3})+|(?: \d{3})+|(?:'\d{3})+)$`)
)

// ownMark returns the decimal mark that number shows by itself, or 0.
func ownMark(number string) decimalMark {
	at := strings.LastIndexAny(number, ".,")
	if at < 0 || grouped.MatchString(number) {
		return 0
	}
	return decimalMark(number[at])
}

func findDecimalMark(records []record, columns []*column) decimalMark {
	seen := map[decimalMark]bool{}
	doubtfulComma := false
	for _, rec := range records {
		for _, c := range columns {
			number, _ := units.Split(withoutUncertainty(rec.cell(c.index)))
			seen[ownMark(number)] = true
			doubtfulComma = doubtfulComma || twoWays.MatchString(number) && strings.Contains(number, ",")
		}
	}
	switch {
	case seen[','] && !seen['.']:
		return ','
	case !seen[','] && (seen['.'] || !doubtfulComma):
		return '.'
	}
	return 0
}

var (
	plusMinus = pattern(`\s*(?:±|\+/?[-−]|\\pm)\s*[.,]?\d[\d.,]*(?:e[-+]?\d+)?`)
	lastDigit = pattern(`(\d)\s?\(\s*\d[\d.,]*\s*\)`)
)

// withoutUncertainty turns "367.9 ± 0.2 K", "(367.9 ± 0.2) K" and "367.9(2) K" into "367.9 K".
func withoutUncertainty(cell string) string {
	if !strings.ContainsAny(cell, `(±+\`) {
		return cell
	}
	at := plusMinus().FindStringIndex(cell)
	if at == nil {
		return lastDigit().ReplaceAllString(cell, "$1")
	}
	value, rest := cell[:at[0]], cell[at[1]:]
	if strings.Contains(value, "(") {
		value, rest = strings.Replace(value, "(", "", 1), strings.Replace(rest, ")", "", 1)
	}
	return value + rest
}

// parse returns the number in a cell and the text after it.
func (m decimalMark) parse(rec record, c *column) (value float64, suffix string, err error) {
	number, suffix := units.Split(withoutUncertainty(rec.cell(c.index)))
	mark := ownMark(number)
	if twoWays.MatchString(number) {
		if mark = m; m == 0 {
			return 0, "", errorAt(rec.line, "the mark in %q under %q may be a decimal mark or a thousands separator; use decimal points throughout, and no separators", number, c.heading)
		}
	}
	whole, decimals := number, ""
	if at := strings.LastIndexByte(number, byte(mark)); at >= 0 {
		whole, decimals = number[:at], "."+number[at+1:]
	}
	if grouped.MatchString(whole) && !strings.ContainsRune(whole, rune(mark)) {
		whole = separators.Replace(whole)
	} else if strings.ContainsAny(whole, ".,") {
		return 0, "", notANumber(rec, c)
	}
	if value, err = strconv.ParseFloat(whole+decimals, 64); err != nil {
		return 0, "", notANumber(rec, c)
	}
	return value, suffix, nil
}

var separators = strings.NewReplacer(",", "", ".", "", " ", "", "'", "")

func notANumber(rec record, c *column) error {
	return errorAt(rec.line, "%.40q under %q is not a plain number; mend it, or begin the line with # to leave it out", rec.cell(c.index), c.heading)
}
