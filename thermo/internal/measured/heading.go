package measured

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"critlab/internal/units"
	"critlab/thermo/internal/components"
)

type role int

const (
	roleOther role = iota
	roleComposition
	roleSubstance // a name alone: a composition, unless a better column exists
	roleT
	roleP
	roleComponent // the name of component 1 or 2
	roleSystem    // the names of both
)

type scale int

const (
	scaleUnstated scale = iota
	scaleFraction
	scalePercent
)

// column is what a heading says.
type column struct {
	index    int
	heading  string
	role     role
	unit     units.Unit // of T or P
	badUnit  string     // what stands in the unit's place, if it is none
	scale    scale      // of a composition
	basis    basis      // of a composition
	bySymbol bool       // the heading has the x, y or z of a mole fraction
	number   int        // the component's number, or 0
	name     string     // the component's name, or ""
}

// A heading's words end at these, rather than at \b, for which _ is a letter.
const (
	gap  = `[\s_.:,/()\[\]{}-]`
	gaps = gap + `*`
	end  = `(?:` + gap + `+|$)`
)

// pattern is compiled on first use, so that the kernel starts without it.
func pattern(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)` + expr) })
}

var (
	stateHeading = pattern(`^(?:crit(?:ical)?` + gaps + `)?(temp(?:erature?|eratura)?|press(?:ure|ion|ão)?|druck|t|p)` +
		`(?:_?\{?(?:critical|crit|cr|cm|c)\}?|\sc)?(?:` + gaps + `(?:critical|crit|exp(?:erimental|tl|t)?|meas(?:ured)?|obs|mix))*` +
		`($|` + gap + `.*|°.*|k|[km]?pa|bar|psia)$`)
	unitPrefix = pattern(`^` + gaps + `(?:in\s)?`)
	// derived marks a column that is about the data rather than data.
	derived = pattern(`(?:^|` + gap + `)(?:err(?:or)?|unc(?:ert(?:ainty)?)?|u|sigma|std|sd|stdev|dev(?:iation)?|diff|calc(?:ulated)?|model|fit|pred(?:icted)?|reduced|±)` + end)

	// massMark matches what makes a composition one by mass, and massSymbol its w.
	massMark   = pattern(`(^|` + gap + `|%)(?:by\s)?(?:wt|mass|weight|m/m|w/w|kg/kg|g/g)(%|` + end + `)`)
	massSymbol = pattern(`(^|[(\[ ,])w([12]|_|\(|\s+[^(\[\s]|[)\]]|\s*[(\[]%|$)`)
	// hundredfold matches the factor in "100 x1", "10² x" and "x1·100".
	hundredfold  = pattern(`^(?:100|10\^?2)\s*[*×·⋅]?\s*([xyzw])|\s*(?:[*×·⋅]|\sx)\s*(?:100|10\^?2)\b`)
	percentWord  = pattern(`(?:mol(?:e|ar)?` + gaps + `)?(?:%|per\s?cent(?:age)?|pct)`)
	fractionWord = pattern(`(?:mol(?:e|ar)?` + gaps + `)?frac(?:tion)?|mol/mol`)
	fillerWord   = pattern(`(?:^|` + gap + `)(?:critical|of|in|component|comp|exp)` + end)
	symbol       = pattern(`^(?:composition|[xyz](?:_?c(?:rit)?` + `(?:[,_ ]|$))?)`)

	componentHeading = pattern(`^(?:component|comp|compound|substance|species|fluid|name)` + gaps + `([12ab])` + gaps + `$`)
	systemHeading    = pattern(`^(?:mixture|system|binary|pair|mix)s?(?:` + gaps + `name)?$`)
)

// classify reads a heading.
func classify(heading string) column {
	c := column{heading: heading}
	text := strings.TrimLeft(norm.NFKC.String(heading), "# ")
	if len(text) > 200 || derived().MatchString(text) {
		return c
	}
	if hundredfold().MatchString(text) {
		text = hundredfold().ReplaceAllString(text, "$1") + " %"
	}
	if match := componentHeading().FindStringSubmatch(text); match != nil {
		c.role, c.number = roleComponent, 1+strings.IndexAny("12", match[1])
		if c.number == 0 {
			c.number = 1 + strings.Index("ab", strings.ToLower(match[1]))
		}
		return c
	}
	switch {
	case systemHeading().MatchString(text):
		c.role = roleSystem
	case isComponent(text):
		c.role, c.name = roleSubstance, text
	case c.readMassComposition(text):
	case !c.readComposition(text):
		c.readState(text)
	}
	return c
}

// isComponent reports whether text names a built-in component. "No" heads row
// numbers far more often than nitric oxide.
func isComponent(text string) bool {
	return len(components.Lookup(text)) > 0 && components.Key(text) != "no"
}

func (c *column) readState(text string) {
	match := stateHeading().FindStringSubmatch(text)
	if match == nil {
		return
	}
	quantity := units.Pressure
	if c.role = roleP; strings.EqualFold(match[1][:1], "t") {
		c.role, quantity = roleT, units.Temperature
	}
	unit := unitPrefix().ReplaceAllString(match[2], "")
	var ok bool
	if c.unit, ok = quantity.Parse(unit); !ok {
		c.badUnit = strings.TrimRight(unit, ")]} ")
	}
}

// readMassComposition reads headings such as "w1", "wt% CO2" and "methane (kg/kg)"
// as the same heading by mole would be read, and reports whether text is one.
func (c *column) readMassComposition(text string) bool {
	plain := massSymbol().ReplaceAllString(massMark().ReplaceAllString(text, "$1 $2"), "${1}x$2")
	// A sample's "mass (g)" is no composition.
	if plain == text || !percentWord().MatchString(plain) && strings.Contains(strings.ToLower(text), "mol") && !strings.Contains(text, "frac") {
		return false
	}
	if !percentWord().MatchString(plain) && !fractionWord().MatchString(plain) && strings.Contains(text, "/") {
		plain += " fraction"
	}
	if !c.readComposition(plain) {
		return false
	}
	c.basis = basisMass
	return true
}

// readComposition reads headings such as "x1", "z_CO2", "mol% methane" and
// "ethane (mole fraction)", and reports whether text is one.
func (c *column) readComposition(text string) bool {
	scale := scaleUnstated
	if percentWord().MatchString(text) {
		scale = scalePercent
	} else if fractionWord().MatchString(text) {
		scale = scaleFraction
	}
	rest := fractionWord().ReplaceAllString(percentWord().ReplaceAllString(text, " "), " ")
	rest = trimGaps(fillerWord().ReplaceAllString(fillerWord().ReplaceAllString(rest, " "), " "))
	subject, hasSymbol := cutSymbol(rest)
	if !hasSymbol && !isComponent(rest) && (scale == scaleUnstated || stateHeading().MatchString(rest)) {
		return false
	}
	c.role, c.scale, c.bySymbol, c.basis = roleComposition, scale, hasSymbol, basisOf(text)&basisMole
	if c.number = componentNumber(subject); c.number == 0 {
		c.name = subject
	}
	if !hasSymbol && c.name != "" && !isComponent(c.name) {
		c.role = roleSubstance // "oil (%)" may be a composition, but so would "yield (%)"
	}
	return true
}

// nameBesideSymbol matches "x1 (methane" and "methane (x1", whose last bracket has been trimmed.
var nameBesideSymbol = pattern(`^[xyz]_?[12]\s*[(\[:= _]\s*(.+)|^(.+?)\s*[(\[ ,][xyz]_?[12]?$`)

// cutSymbol returns text without the x, y or z that marks a mole fraction, if it has one.
func cutSymbol(text string) (subject string, found bool) {
	if match := nameBesideSymbol().FindStringSubmatch(text); match != nil {
		return trimGaps(match[1] + match[2]), true
	}
	prefix := symbol().FindString(text)
	if prefix == "" || isComponent(text) {
		return text, false
	}
	subject = trimGaps(text[len(prefix):])
	// "year" and "zone" begin as "yCO2" does, but name nothing.
	isOneWord := trimGaps(prefix)+subject == text
	if isOneWord && subject != "" && componentNumber(subject) == 0 && !isComponent(subject) {
		return text, false
	}
	return subject, true
}

func componentNumber(text string) int {
	return 1 + slices.Index([]string{"1", "2", "3", "a", "b", "c"}, strings.ToLower(text))%3
}

func trimGaps(text string) string { return strings.Trim(text, " \t_.:,/()[]{}-") }

// isUnitRow reports whether rec gives the units of the headings above it.
func isUnitRow(rec record) bool {
	return countNumbers(rec) < 2 && slices.ContainsFunc(rec.cells, func(cell string) bool {
		_, isT := units.Temperature.Parse(cell)
		_, isP := units.Pressure.Parse(cell)
		return isT || isP || basisOf(cell) != basisUnstated && classify(cell).name == "" && len(rec.cells) > 1
	})
}
