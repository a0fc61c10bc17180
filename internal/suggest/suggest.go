// Package suggest finds the known names that a mistyped one most resembles.
package suggest

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

const (
	maxSuggestions = 3
	// maxLength bounds the cost of an edit distance; no real name is longer.
	maxLength = 100
	// minFragment is the shortest part of a name that is worth completing.
	minFragment = 4
)

// Nearest returns up to three of the known names that resemble name, nearest
// first and ignoring case. It returns none rather than a far-fetched one.
func Nearest(name string, known []string) []string {
	if name == "" || len(name) > maxLength {
		return nil
	}
	type match struct {
		name     string
		distance float64
	}
	var matches []match
	for _, candidate := range known {
		if d, ok := distance(strings.ToLower(name), strings.ToLower(candidate)); ok {
			matches = append(matches, match{candidate, d})
		}
	}
	slices.SortStableFunc(matches, func(a, b match) int { return cmp.Compare(a.distance, b.distance) })

	var nearest []string
	for _, m := range matches {
		if m.distance == matches[0].distance && len(nearest) < maxSuggestions && !slices.Contains(nearest, m.name) {
			nearest = append(nearest, m.name)
		}
	}
	return nearest
}

// distance returns how far apart two names are, and whether that is near.
func distance(typed, known string) (float64, bool) {
	d := levenshtein.ComputeDistance(typed, known)
	if d == 2 && sameLetters(typed, known) {
		d = 1 // two letters swapped are one slip
	}
	length := utf8.RuneCountInString(typed)
	isPart := min(length, len(known)) >= minFragment && (strings.Contains(known, typed) || strings.HasPrefix(typed, known))
	if isPart && d > 1 {
		return 1.5, true // likelier than two slips, less likely than one
	}
	return float64(d), d <= (length+2)/3 && d < max(length, utf8.RuneCountInString(known))
}

func sameLetters(a, b string) bool {
	x, y := []rune(a), []rune(b)
	slices.Sort(x)
	slices.Sort(y)
	return slices.Equal(x, y)
}

// Hint returns the end of an error message, such as `; did you mean "kij"?`,
// or "" if no known name is near.
func Hint(name string, known []string) string {
	return Phrase(Nearest(name, known))
}

// Phrase words the given suggestions as Hint does.
func Phrase(names []string) string {
	if len(names) == 0 {
		return ""
	}
	return "; did you mean " + Either(names) + "?"
}

// Either returns the names quoted and joined, as in `"a", "b" or "c"`.
func Either(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = strconv.Quote(name)
	}
	last := len(quoted) - 1
	if last < 1 {
		return strings.Join(quoted, "")
	}
	return strings.Join(quoted[:last], ", ") + " or " + quoted[last]
}
