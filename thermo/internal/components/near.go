package components

import (
	"regexp"
	"strings"
	"sync"

	"github.com/agnivade/levenshtein"
)

const (
	maxSuggestions = 3
	// shortestWord is the least length at which one slip leaves a name recognisable.
	shortestWord = 5
)

var (
	// systematic matches what is put together as a chemical name is. One letter
	// tells two such names apart (butene, butane; ethyl, methyl), so a name of
	// this form is taken for another substance, never for a slip.
	systematic = sync.OnceValue(func() *regexp.Regexp {
		const prefix = `\d+|[nomp]|iso|neo|cyclo|cis|trans|sec|tert|mono|di|tri|tetra|penta|hexa|hepta|octa|per|hydro|de|` +
			`fluoro|chloro|bromo|iodo|nitro|nitroso|amino|cyano|hydroxy|thio|oxy|ox|az|sil|phen|benz|tolu|xyl|cres|acet|form|vinyl|allyl|amyl|` +
			`propion|butyr|valer|cos|tridec|ethylene|propylene|butylene|hydrogen|carbon|carbonyl|sulfur|nitrogen|pyr|pyrid|pyrimid|fur|naphth|ac|` +
			`fluor|chlor|brom|iod|sulf|cyan|nitr`
		const ending = `ane|ene|yne|ine|ol|al|one|yl|ate|ite|ide|ic|ous|an|a|o|amine|ether|acid|alcohol|glycol|ketone|aldehyde|mercaptan|nitrile|amide`
		return regexp.MustCompile(`^(?:` + prefix + `|` + strings.Join(stems, "|") + `|` + ending + `)+(?:` + strings.Replace(ending, "|an|a|o|", "|", 1) + `)$`)
	})
	locants = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:cis-|trans-|[omp]-|[\d,]+-)+`) })

	// bySound merges spellings that are said alike, or are those of another language.
	bySound = strings.NewReplacer("ph", "f", "th", "t", "ch", "c", "k", "c", "y", "i", "ll", "l", "mm", "m", "nn", "n", "ss", "s", "tt", "t")
)

// Near returns the names that name may be a slip for, or may be short for. It
// never offers a substance that is only spelled like the one that name means.
func Near(name string) []string {
	if len(name) > longestName {
		return nil
	}
	// A zero for the letter O, as in C02, is the commonest slip in a formula.
	if matches := load().exact(strings.ToUpper(strings.ReplaceAll(name, "0", "O"))); len(matches) == 1 {
		return []string{matches[0].Formula}
	}
	key := looseKey(undecorated(name))
	near := completions(key)
	if near == nil && len(key) >= shortestWord && !systematic().MatchString(key) {
		near = misspelled(key)
	}
	return near[:min(len(near), maxSuggestions)]
}

// completions returns the isomers of a name such as "xylene", and the blends of
// a number such as "R410".
func completions(key string) (names []string) {
	for _, r := range load().records {
		if bare := locants().ReplaceAllString(r.Name, ""); bare != r.Name && (key == Key(bare) || key == Key(bare)+"s") {
			names = append(names, r.Name)
		}
	}
	for _, b := range Blends() {
		if own := Key(b.Name); b.ByMass && key == strings.TrimRight(own, "abcdefghi") || "r"+key == own {
			names = append(names, b.Name)
		}
	}
	if matches := load().exact("R" + key); len(matches) == 1 && strings.ContainsAny(key[:min(len(key), 1)], "123456789") {
		names = append(names, "R"+key)
	}
	return names
}

// word is a name that is long enough, and wordy enough, to be misspelled.
type word struct {
	record           *Record
	name, key, sound string
}

var knownWords = sync.OnceValue(func() (words []word) {
	for _, r := range load().records {
		for _, name := range r.names() {
			if key := looseKey(name); len(key) >= shortestWord && !isCode(key) {
				words = append(words, word{r, name, key, soundOf(key)})
			}
		}
	}
	return words
})

func soundOf(key string) string { return strings.TrimSuffix(bySound.Replace(key), "e") }

func misspelled(key string) (names []string) {
	// An ending is only lost, as in "buten", by a name that is not built in.
	isClipped, sound := systematic().MatchString(key+"e"), soundOf(key)
	var last *Record
	for _, w := range knownWords() {
		if w.record != last && (w.sound == sound || !isClipped && isOneSlip(key, w.key) && !differInChemistry(key, w.key)) && digitsOf(w.key) == digitsOf(key) {
			names, last = append(names, w.name), w.record
		}
	}
	return names
}

// withoutChemistry levels the single letters that tell a chain's length, its bonds or its group.
var withoutChemistry = strings.NewReplacer("methyl", "ethyl", "ene", "ane", "yne", "ane", "enoic", "anoic", "enol", "anol", "ial", "iol")

func differInChemistry(a, b string) bool {
	return withoutChemistry.Replace(a) == withoutChemistry.Replace(b)
}

// isCode reports whether key is a formula or a refrigerant's number, in which every letter counts.
func isCode(key string) bool {
	name := strings.TrimLeft(key, "0123456789")
	return strings.ContainsAny(name[:min(len(name), 3)], "0123456789")
}

func digitsOf(key string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune("0123456789+=", r) {
			return r
		}
		return -1
	}, key)
}

// isOneSlip reports whether one letter is wrong, extra or missing, or two are
// swapped. The first letter must be right: it is often a prefix.
func isOneSlip(typed, known string) bool {
	if typed[0] != known[0] {
		return false
	}
	for i := 1; i < len(typed)-1 && len(typed) == len(known); i++ {
		if typed[:i]+typed[i+1:i+2]+typed[i:i+1]+typed[i+2:] == known {
			return true
		}
	}
	return levenshtein.ComputeDistance(typed, known) == 1
}
