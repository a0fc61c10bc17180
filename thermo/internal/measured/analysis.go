package measured

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"critlab/thermo/internal/components"
)

// maxAnalysisRows bounds the components, or the samples where each has a row.
const maxAnalysisRows = 2000

// mostNamed is how many rows a note lists.
const mostNamed = 12

// Sample is one composition of an analysis, or the reason why it is none.
type Sample struct {
	Name   string
	ByMass bool
	Parts  []Part
	Notes  []string
	Err    error
}

// Part is a component of a Sample, with any constants that the sheet gives it,
// in SI units.
type Part struct {
	Name                             string // as written
	Line                             int
	Amount                           float64 // a fraction of the whole; the amounts need not sum to exactly 1
	MolarMass, Density, BoilingPoint float64
	Tc, Pc, Omega                    float64
}

var (
	totalLabel    = pattern(`^(?:grand\s)?(?:totals?|totale|sum|summe|somme|suma|gesamt|Σ|∑)(?:\s(?:normali[sz]ed|of\s.*|composition|\(.*\)))?\W*$`)
	subtotalLabel = words(`(?:sub-?)?totals?|sum`)
	headerLabel   = pattern(`^\W*(?:(?:gas|chemical)\s)?(?:comp(?:onent|ound|osition)?e?s?|constituents?|species|substances?|names?|gas(?:es)?|fluids?|analytes?|parameters?|` +
		`formula|symbol|komponenten?|composants?|bestandteil|stoff|units?|basis)(?:$|[^\pL])`)
	// otherLabel matches a row that tells of the sample, and is no part of it.
	otherLabel = words(`samples?|sampled|date|time(?:stamp)?|well|stream|id|no|number|lab|report|cylinder|depth|location|site|run|pressure|temp(?:erature)?|` +
		`heating|calorific|btu|[hlgn][hc]v|wobbe|compressibility|z.factor|dew\s?point|viscosity|flow|rate|gpm|gor|page`)
)

// analysis is a grid cut into its parts.
type analysis struct {
	*grid
	above, body, below []record
	total              *record
	decimal            decimalMark
	columns            []*heading
	stated             basis // by the text around the table
	statedLine         int
	notes              []string
}

// ParseAnalysis reads a table of components with one or more samples. A fault of
// one sample is in its Err.
func ParseAnalysis(text string) ([]Sample, error) {
	g, err := findGrid(text)
	if err != nil {
		return nil, err
	}
	samples, err := g.read()
	if g.nameColumn > 0 && (errors.Is(err, ErrNoAnalysis) || errors.Is(err, errNoAmounts)) {
		return g.withNamesFirst().read()
	}
	return samples, err
}

func (g *grid) read() ([]Sample, error) {
	a := &analysis{grid: g}
	if err := a.findBody(); err != nil {
		return nil, err
	}
	if err := a.readHeadings(); err != nil {
		return nil, err
	}
	return a.samples()
}

// label returns a record's name. A plus sign in any of its cells counts, so that
// "Heptanes plus" beside "C7" is never heptane.
func (a *analysis) label(rec record) string {
	name := rec.cell(a.nameColumn)
	if a.lines == nil && !components.IsPlusFraction(name) {
		for _, cell := range rec.cells[:min(len(rec.cells), a.nameColumn+2)] {
			if components.IsPlusFraction(cell) || name == "" && !isAmount(cell) && cell != "" {
				return cell
			}
		}
	}
	return name
}

func (a *analysis) hasAmount(rec record) bool {
	return !rec.isComment() && slices.ContainsFunc(rec.cells[min(a.nameColumn+1, len(rec.cells)):], isAmount)
}

func (a *analysis) isKnownRow(rec record) bool { return a.hasAmount(rec) && isSubstance(a.label(rec)) }

// mayBeComponent holds for a misspelled name too, which must not be lost in silence.
func (a *analysis) mayBeComponent(rec record) bool {
	label := a.label(rec)
	if isSubstance(label) {
		return !rec.isComment()
	}
	_, isProperty := propertyIn(label)
	return a.hasAmount(rec) && label != "" && !isProperty &&
		!headerLabel().MatchString(label) && !otherLabel().MatchString(label) && !subtotalLabel().MatchString(label)
}

// findBody takes the rows from the first component to the total, or to the last.
func (a *analysis) findBody() error {
	first := slices.IndexFunc(a.records, a.isKnownRow)
	if first < 0 {
		return ErrNoAnalysis
	}
	end := len(a.records)
	if i := slices.IndexFunc(a.records[first:], a.isTotal); i >= 0 {
		end = first + i
		a.total, a.below = &a.records[end], a.records[end+1:]
	}
	for first > 0 && a.mayBeComponent(a.records[first-1]) {
		first--
	}
	a.above = a.records[:first]
	var others []record
	var skipped []string
	for _, rec := range a.records[first:end] {
		switch {
		case a.mayBeComponent(rec):
			a.body = append(a.body, rec)
		case a.label(rec) == "" && a.hasAmount(rec) && a.total == nil:
			a.total = &rec // a sum with no label
		default:
			others = append(others, rec)
			if label := a.label(rec); a.hasAmount(rec) && !subtotalLabel().MatchString(label) && !plusName().MatchString(label) && len(skipped) < mostNamed {
				skipped = append(skipped, fmt.Sprintf("%.40q", label))
			}
		}
	}
	if skipped != nil {
		a.notes = append(a.notes, fmt.Sprintf("Left out, as they name no component: %s.", strings.Join(skipped, ", ")))
	}
	err := a.checkBelow()
	a.below = append(others, a.below...)
	return err
}

// checkBelow lets pass a few components that come again after the total, as in a
// list of liquid contents, but not a new one or a second table.
func (a *analysis) checkBelow() error {
	inBody := map[string]bool{}
	for _, rec := range a.body {
		inBody[components.Key(a.label(rec))] = true
	}
	var repeats []int
	isSecondTable := slices.ContainsFunc(a.below, a.isTotal)
	for _, rec := range a.below {
		label := a.label(rec)
		if !a.isKnownRow(rec) || components.IsPlusFraction(label) {
			continue
		}
		if isSecondTable || !inBody[components.Key(label)] {
			return errorAt(rec.line, "%.40q comes after the total; move it above, and give each sample a column or a sheet of its own", label)
		}
		repeats = append(repeats, rec.line)
	}
	if repeats != nil {
		a.notes = append(a.notes, fmt.Sprintf("Left out, as they repeat components after the total: %s.", describeLines(repeats)))
	}
	return nil
}

func (a *analysis) isTotal(rec record) bool {
	name, _ := cutUnit(a.label(rec))
	return totalLabel().MatchString(name)
}

// prose returns the text around the table that may state its basis.
func (a *analysis) prose(header, above []record) []record {
	text := slices.Concat(a.title, above)
	for _, rec := range header {
		text = append(text, record{rec.line, rec.cells[:min(len(rec.cells), a.nameColumn+1)]})
	}
	for _, rec := range a.below {
		if !a.hasAmount(rec) {
			text = append(text, rec)
		}
	}
	if a.total != nil {
		text = append(text, record{a.total.line, []string{a.label(*a.total)}})
	}
	return text
}

// name returns the first line of the title, which names a lone sample.
func (a *analysis) name() string {
	const longest = 80
	for _, rec := range slices.Concat(a.title, a.above) {
		cells := slices.DeleteFunc(slices.Clone(rec.cells), func(cell string) bool { return cell == "" })
		if len(cells) != 1 || a.lines != nil && a.title == nil {
			break
		}
		if title := strings.TrimLeft(cells[0], "# "); len(title) <= longest && !strings.HasPrefix(title, "sep=") && !headerLabel().MatchString(title) {
			return title
		}
	}
	return ""
}
