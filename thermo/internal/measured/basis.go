package measured

import "strings"

// basis says what a composition counts.
type basis int

const (
	basisUnstated basis = iota
	basisMole
	basisMass
	basisBoth // a text names both
)

const (
	share = `(?:%|per\s?cent(?:age)?s?|pct|frac(?:tion)?s?|frac\.|basis|composition|anteile?|prozent)`
	// edge stands for \b, for which _ is a letter.
	edge = `(?:^|[^\pL])`
)

var (
	saysMass = pattern(edge + `(?:wt|wgt|mass(?:en?|a)?|weight|gew(?:ichts)?|w)` + gaps + share + `|(?:by|basis\W*(?:is|of)?|in|%)` + gaps + `(?:mass(?:ique|a)?|weight|wt|poids|peso)` + `(?:$|[^\pL])` +
		`|` + edge + `(?:m/m|w/w|wt/wt|kg/kg|g/g|g/100 ?g|ppmw)(?:$|[^\pL])|fractions? massiques?`)
	saysMole = pattern(edge + `(?:mol(?:e|ar|en)?|amount)` + gaps + share + `|(?:by|basis\W*(?:is|of)?|in|%)` + gaps + `mol(?:es?|ar|aire)?(?:$|[^\pL])|mol/k?mol|fractions? molaires?`)
	// aside matches what names a basis that is not the table's: where its numbers
	// came from, a single amount, or a purity.
	aside = pattern(`(?:from|not|instead of|rather than)\s+(?:the\s+|in\s+|by\s+)?(?:\pL+\s+)??(?:wt|mass|weight|mol(?:e|ar)?)` + gaps + share + `?` +
		`|(?:^|[\s(>≥=])\d+(?:[.,]\d+)?\s*` +
		`(?:(?:wt|mass|weight|mol(?:e|ar)?)` + gaps + `%|%` + gaps + `(?:by\s)?(?:wt|mass|weight|mol|[mw]/[mw]))|mass spec|(?:\pL+\W+frac\pL*\W+)?purit(?:[^.;,]|\.\d)*|mol(?:ar|ecular|e|\.)?` + gaps + `(?:mass|weight|wt)`)
)

// basisOf reads a heading or a unit.
func basisOf(text string) (b basis) {
	if saysMole().MatchString(text) {
		b |= basisMole
	}
	if saysMass().MatchString(text) {
		b |= basisMass
	}
	return b
}

// statedBasis reads titles, comments and footnotes. The line is the last that names a basis.
func statedBasis(prose []record) (b basis, line int) {
	for _, rec := range prose {
		if found := basisOf(aside().ReplaceAllString(strings.Join(rec.cells, " "), " ")); found != basisUnstated {
			b, line = b|found, rec.line
		}
	}
	return b, line
}
