package measured

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// use is what a column of an analysis holds.
type use int

const (
	useNone use = iota
	useAmounts
	useProperty
	useUnits
)

// heading is what stands above a column of an analysis.
type heading struct {
	column
	use      use
	property property
	sample   string // the heading without its unit
	byVolume bool
}

var (
	unitHeading = pattern(`^(?:units?|uom|einheit|unité)$`)
	// notAmounts matches the other columns of numbers that reports have.
	notAmounts = words(`gpm|gal|btu|[hlgn][hc]v|heating|mj|rt|ret(?:ention)?|area|height|response|factor|lo[dq]|mdl|limits?|min|max|spec(?:ification)?|` +
		`unc(?:ert(?:ainty)?)?|error|tolerance|r?sd|std\.?\s?dev|precision|±|\+/-|cas|method|κ1|mg/\pL*3?|l\.?v|liq(?:uid|\.)?` + gaps + `vol(?:ume)?`)
	saysVolume = pattern(edge + `vol(?:ume)?` + gaps + share + `|%` + gaps + `(?:by\s)?vol|v/v`)
	// unitWords matches all of a heading that does not name the sample.
	unitWords = pattern(`(^|[^\pL\d])(?:mol(?:e|ar)?s?|wt|mass|weight|gew|vol(?:ume)?|per\s?cent(?:age)?|pct|frac(?:tion)?s?|[mwv]/[mwv]|kg/kg|mol/mol|by|in|` +
		`amount|conc(?:entration)?|composition|content|value|result|ppmv?)($|[^\pL\d])|%`)
	bareMass      = pattern(`^` + gaps + `(?:mass|weight|wt)` + gaps + `$`)
	massUnit      = pattern(`[(\[](?:k?g|lb|t)(?:/(?:hr?|s|d))?[)\]]|\b(?:kg|lb|t)/hr?\b`)
	symbolHeading = pattern(`^[xyzw]_?i?$`)
)

var sampleLabel = pattern(`^(?:samples?|stream|well)(?:\W+(?:name|id|no|number|point))?\W*$`)

// splitAbove parts the rows above the body into those that head its columns, and
// the others: titles, and what is said of the samples, such as their pressures.
func (a *analysis) splitAbove() (header, others []record) {
	const reach = 12 // rows
	done := false
	for i, rec := range slices.Backward(a.above) {
		label := rec.cell(a.nameColumn)
		isTitle := len(rec.cells) <= a.nameColumn+1
		_, isProperty := propertyIn(label)
		// A title just above the body only heads its first few components.
		done = done || isTitle && header != nil || len(a.above)-i > reach
		isHeader := label == "" || headerLabel().MatchString(label) || sampleLabel().MatchString(label) ||
			header == nil && !otherLabel().MatchString(label) && !isProperty
		if !done && !isTitle && isHeader {
			header = append(header, rec)
		} else {
			others = append(others, rec)
		}
	}
	// With a row for each sample, its first cell names it if nothing else does.
	if a.lines != nil && len(a.above) > 0 && !slices.ContainsFunc(header, func(rec record) bool { return !unitHeading().MatchString(rec.cell(0)) }) {
		header = append(header, a.above[0])
	}
	slices.Reverse(header)
	return header, others
}

// readHeadings finds out what each column to the right of the names holds.
func (a *analysis) readHeadings() error {
	header, others := a.splitAbove()
	width, headed := 0, 0
	for _, rec := range header {
		headed = max(headed, len(rec.cells))
	}
	for _, rec := range a.body {
		if width = max(width, len(rec.cells)); headed > a.nameColumn+1 && len(rec.cells) > headed && isNumber(rec.cell(headed)) {
			return errorAt(a.lineOf(rec, headed), "there are %d cells under %d headings; name every column, and with decimal commas separate the cells by semicolons", len(rec.cells), headed)
		}
	}
	var numeric []*column
	for i := a.nameColumn + 1; i < width; i++ {
		h := a.classify(i, headingText(header, i, a.nameColumn))
		if a.columns = append(a.columns, h); h.use == useAmounts || h.use == useProperty {
			numeric = append(numeric, &h.column)
		}
	}
	a.decimal = findDecimalMark(a.body, numeric)
	a.stated, a.statedLine = statedBasis(a.prose(header, others))
	a.dropRepeats()

	var ignored []string
	for _, h := range a.columns {
		if h.use == useNone && h.heading != "" && slices.ContainsFunc(a.body, func(rec record) bool { return isAmount(rec.cell(h.index)) }) {
			ignored = append(ignored, strconv.Quote(h.heading))
		}
	}
	if len(ignored) > 0 {
		a.notes = append(a.notes, fmt.Sprintf("Columns left out: %s.", strings.Join(ignored, ", ")))
	}
	return nil
}

// headingText joins the cells above a column. An empty one in an upper row
// repeats that to its left, as a merged cell does.
func headingText(header []record, index, nameColumn int) string {
	var parts []string
	for k, rec := range header {
		i := index
		for k < len(header)-1 && rec.cell(i) == "" && i > nameColumn+1 {
			i--
		}
		if cell := rec.cell(i); bareMass().MatchString(cell) {
			parts = append(parts, "by mass")
		} else if !isMissing(cell) {
			parts = append(parts, cell)
		}
	}
	return strings.Join(parts, " ")
}

func (a *analysis) classify(index int, text string) *heading {
	h := &heading{column: column{index: index, heading: text, basis: basisOf(text)}, byVolume: saysVolume().MatchString(text)}
	holds := func(is func(string) bool) bool {
		return slices.ContainsFunc(a.body, func(rec record) bool { return is(rec.cell(index)) })
	}
	property, isProperty := propertyIn(text)
	switch {
	case unitHeading().MatchString(text) || holds(shareUnit().MatchString) && !holds(isAmount):
		h.use = useUnits
	// A sample may be called "API-1" or "Area 3".
	case a.sumsToWhole(index) && (h.basis != basisUnstated || !otherShare().MatchString(text)):
		h.use = useAmounts
	case isProperty && h.basis == basisUnstated:
		h.use, h.property = useProperty, property
	case notAmounts().MatchString(text) || !holds(isAmount):
	default:
		h.use = useAmounts
	}
	h.sample = text
	for range 2 { // one match takes the gap before the next word
		h.sample = unitWords().ReplaceAllString(h.sample, "$1$2")
	}
	h.sample = strings.Trim(emptyBrackets().ReplaceAllString(strings.Join(strings.Fields(h.sample), " "), ""), " _.:,/-")
	if symbolHeading().MatchString(h.sample) {
		if h.basis == basisUnstated && strings.EqualFold(h.sample[:1], "w") {
			h.basis = basisMass
		}
		h.bySymbol, h.sample = true, ""
	}
	if h.basis == basisUnstated && massUnit().MatchString(text) {
		h.basis = basisMass
	}
	return h
}

// otherShare matches the headings of shares that are neither by mole nor by mass.
var otherShare = pattern(`%|per\s?cent|frac|vol|gpm|\bl\.?v\b`)

// sumsToWhole reports whether a column's numbers come to 1 or 100, as a sample's do.
func (a *analysis) sumsToWhole(index int) bool {
	const tolerance = 1e-3
	sum, count := 0.0, 0
	for _, rec := range a.body {
		if value, err := strconv.ParseFloat(strings.Replace(rec.cell(index), ",", ".", 1), 64); err == nil {
			sum, count = sum+value, count+1
		}
	}
	return count > 1 && min(math.Abs(sum-1), math.Abs(sum/100-1)) < tolerance
}

var emptyBrackets = pattern(`[(\[][\s./-]*[)\]]`)

// dropRepeats keeps one column of a sample that is given in several ways: that
// by mole, or else that by mass.
func (a *analysis) dropRepeats() {
	rank := func(h *heading) int {
		switch {
		case h.basis == basisMole || h.bySymbol && h.basis == basisUnstated:
			return 3
		case h.basis == basisMass:
			return 2
		case h.byVolume:
			return 1
		}
		return 0
	}
	best := map[string]int{}
	for _, h := range a.columns {
		if h.use == useAmounts {
			best[h.sample] = max(best[h.sample], rank(h))
		}
	}
	for _, h := range a.columns {
		if h.use == useAmounts && rank(h) < best[h.sample] {
			h.use = useNone
		}
	}
}
