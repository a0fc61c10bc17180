package measured

import (
	"regexp"
	"strings"

	"critlab/internal/units"
	"critlab/thermo/internal/components"
	"critlab/thermo/internal/petroleum"
)

// property is a constant of a component that an analysis may give.
type property int

const (
	molarMass property = iota
	density
	boilingPoint
	criticalT
	criticalP
	acentricFactor
	propertyCount
)

func words(expr string) func() *regexp.Regexp { return pattern(edge + `(?:` + expr + `)(?:$|[^\pL])`) }

var (
	propertyWords = [propertyCount]func() *regexp.Regexp{
		molarMass:      words(`mol(?:ar|ecular|e)?` + gaps + `(?:mass|weight|wt)|molmasse|m\.?w|mwt|^m` + gaps + `(?:$|k?g)|^mm$`),
		density:        words(`dens(?:ity)?|dichte|rho|ρ|s\.?g|sp(?:ec(?:ific)?)?` + gaps + `gr(?:av(?:ity)?)?|gravity|api`),
		boilingPoint:   words(`boiling|n?bp|tb`),
		criticalT:      words(`tc|crit(?:ical)?` + gaps + `temp(?:erature)?`),
		criticalP:      words(`pc|crit(?:ical)?` + gaps + `press(?:ure)?`),
		acentricFactor: words(`ω|omega|acentric`),
	}
	saysAPI = words(`api`)
	// conditions matches "at 60 °F" and "@ 15 °C", whose unit is not the property's.
	conditions = pattern(`(?:@|\bat\s)\s*[\d./]+\s*[°º]?\s*[cfk]?\b`)
	plusName   = pattern(`c\s?\d+\s?(?:\+|plus)|\pL+anes?[\s-]?(?:\+|plus)`)
	inline     = pattern(`([\pL. ]+?)\s*[=: ]\s*(\d[\d.]*[^,;)]*)`)
)

func propertyIn(label string) (property, bool) {
	for p, word := range propertyWords {
		if word().MatchString(label) {
			return property(p), true
		}
	}
	return 0, false
}

// hasInlineProperties reports whether a name is one such as "C7+ (MW 215, SG 0.85)".
func hasInlineProperties(name string) bool {
	first, rest, _ := strings.Cut(name, "(")
	_, isProperty := propertyIn(first)
	return !isProperty && components.IsPlusFraction(first) && inline().MatchString(rest)
}

// sameFraction reports whether two labels, such as "C7+ density" and "Heptanes plus", name one plus fraction.
func sameFraction(a, b string) bool {
	first := components.CarbonNumber(plusName().FindString(a))
	return first > 0 && first == components.CarbonNumber(plusName().FindString(b))
}

// unitIn returns the last unit of a quantity among the words of text.
func unitIn(text string, quantity *units.Quantity) (unit units.Unit, found bool) {
	text = conditions().ReplaceAllString(text, " ")
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(" ,()[]_", r) }) {
		if parsed, ok := quantity.Parse(word); ok {
			unit, found = parsed, true
		}
	}
	return unit, found
}

// inSI converts a value, given all the text that may name its unit. A molar mass
// or a density needs none, as their usual units lie a thousand times apart.
func (p property) inSI(value float64, text string) (float64, bool) {
	quantity := [propertyCount]*units.Quantity{units.MolarMass, units.Density, units.Temperature, units.Temperature, units.Pressure}[p]
	if quantity == nil {
		return value, true
	}
	if unit, ok := unitIn(text, quantity); ok {
		return unit.SI(value), true
	}
	const small = 2 // above any fraction's kg/mol or specific gravity
	switch {
	case p == density && saysAPI().MatchString(text):
		return 141.5 / (131.5 + value) * petroleum.WaterDensity, true
	case p == density && value < small:
		return value * petroleum.WaterDensity, true
	case p == molarMass && value >= small:
		return value / 1e3, true
	}
	return value, p == molarMass || p == density
}
