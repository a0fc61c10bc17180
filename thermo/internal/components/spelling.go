package components

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// longestName bounds the work spent on text that is no name.
const longestName = 100

// shorthands are the spellings that follow no rule: acronyms, and the clipped
// names of simulators. Unlike aliases, they are not saved with a component.
var shorthands = map[string]string{
	"mch": "methylcyclohexane", "mcp": "methylcyclopentane", "ecp": "ethylcyclopentane", "eb": "ethylbenzene",
	"eg": "ethylene glycol", "eglycol": "ethylene glycol", "monoethyleneglycol": "ethylene glycol",
	"dee": "diethyl ether", "eo": "ethylene oxide", "re170": "dimethyl ether", "r610": "diethyl ether", "r611": "methyl formate",
	"rc270": "cyclopropane", "r744a": "nitrous oxide", "r764": "sulfur dioxide", "r720": "neon", "r784": "krypton",
	"r630": "methylamine", "r631": "ethylamine", "r160": "chloroethane", "r150": "1,2-dichloroethane", "r1140": "vinyl chloride",
	"r318": "octafluorocyclobutane", "r227": "R227ea", "cf3i": "R13I1", "watervapor": "water", "watervapour": "water",
	"mesh": "methanethiol", "etsh": "ethanethiol", "mmercaptan": "methanethiol", "emercaptan": "ethanethiol",
	"isobutan": "isobutane", "neopentn": "neopentane", "cyclohex": "cyclohexane", "cyclopen": "cyclopentane",
	"cyclopro": "cyclopropane", "propylen": "propylene", "c1cc6": "methylcyclohexane",
	"mcyclopentan": "methylcyclopentane", "ecyclopentan": "ethylcyclopentane",
}

var (
	stems = strings.Fields("meth eth prop but pent hex hept oct non dec undec dodec tridec tetradec pentadec hexadec heptadec octadec nonadec eicos")

	// respellings bring a loose key to the form that the index has.
	respellings = sync.OnceValue(func() []respelling {
		rule := func(from, to string) respelling { return respelling{regexp.MustCompile(from), to} }
		return []respelling{
			rule(`sulph`, "sulf"),
			rule(`^(?:h?c?f[co]|hc|pfc|hfa|freon|refrigerant|refrig|genetron|suva|forane|solstice|opteon)r?(c?\d)`, "r$1"),
			rule(`^(?:normal|norm|nor)([^t])`, "n$1"),
			rule(`^([a-z]+)an(\d)(ol|one)$`, "$2${1}an$3"),                  // propan-2-ol
			rule(`^(cis|trans)?([a-z]+)(\d)(ene|yne)$`, "$1$3$2$4"),         // but-2-ene
			rule(`^(cis|trans)?([a-z]+(?:ene|yne|ol|one))(\d+)$`, "$1$3$2"), // butene-1
		}
	})
	decoration = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)^\s*\w+::|\.(mix|fld|ppf)\s*$`) })
)

type respelling struct {
	from *regexp.Regexp
	to   string
}

// undecorated drops CoolProp's backend and REFPROP's file ending.
func undecorated(name string) string { return decoration().ReplaceAllString(name, "") }

// looseKey is Key without punctuation, and with one spelling of several.
func looseKey(name string) string {
	key := strings.Map(func(r rune) rune {
		if strings.ContainsRune(",.()[]", r) {
			return -1
		}
		return r
	}, Key(name))
	for _, rule := range respellings() {
		key = rule.from.ReplaceAllString(key, rule.to)
	}
	return key
}

// abbreviations returns the ways in which analyses and simulators shorten the
// loose key of a name: "22dimethylpropane" is also "22dimc3" and "22mpropane".
func abbreviations(key string) []string {
	forms := []string{key}
	shorten := func(long string, shorts ...string) {
		for _, form := range forms {
			before, after, found := strings.Cut(form, long)
			for _, short := range shorts {
				if found {
					forms = append(forms, before+short+after)
				}
			}
		}
	}
	hasLocant := key[0] >= '1' && key[0] <= '9'
	isHydrocarbon := strings.HasSuffix(key, "ane") || strings.HasSuffix(key, "ene")
	if strings.HasPrefix(key, "iso") && key != "isoprene" {
		shorten("iso", "i")
	}
	if !isHydrocarbon || strings.Contains(key, "oro") || strings.Contains(key, "nitro") {
		return forms
	}
	for i, stem := range stems {
		for ending, mark := range map[string]string{"ane": "", "ene": "="} {
			// "hexadecane" does not end in the stem "dec", nor "methane" in "eth".
			if rest, ok := strings.CutSuffix(key, stem+ending); ok && endsInPrefix(rest) {
				shorten(stem+ending, "c"+strconv.Itoa(i+1)+mark)
			}
		}
	}
	switch {
	case hasLocant && strings.Contains(key, "trimethyl"):
		shorten("trimethyl", "trim", "trime", "tm", "m")
	case hasLocant && strings.Contains(key, "dimethyl"):
		shorten("dimethyl", "dim", "dime", "dm", "m")
	case strings.Contains(key, "methyl"):
		shorten("methyl", "m", "me")
	case strings.HasPrefix(key, "ethyl") && key != "ethylene":
		shorten("ethyl", "e", "et")
	}
	shorten("cyclo", "c", "cy", "cyc")
	shorten("trans", "t", "tr")
	shorten("cis", "c")
	return forms
}

func endsInPrefix(s string) bool {
	return s == "" || s == "n" || strings.ContainsAny(s[len(s)-1:], "123456789") ||
		slices.ContainsFunc([]string{"yl", "iso", "neo", "cyclo"}, func(p string) bool { return strings.HasSuffix(s, p) })
}

// isomerFormulas returns keys such as "ic4h10" for a name that begins with the
// mark of an isomer.
func isomerFormulas(key, formula string) (keys []string) {
	for prefix, marks := range map[string][]string{"iso": {"i", "iso"}, "neo": {"neo"}, "cyclo": {"c", "cy", "cyclo"}, "1": {"1"}, "n": {"n"}} {
		rest, ok := strings.CutPrefix(key, prefix)
		if ok && slices.ContainsFunc(stems, func(s string) bool { return rest == s+"ane" || rest == s+"ene" }) {
			for _, mark := range marks {
				keys = append(keys, mark+Key(formula))
			}
		}
	}
	return keys
}

// bySpelling is built only once a name is not found as it stands.
var bySpelling = sync.OnceValue(func() map[string][]*Record {
	index := map[string][]*Record{}
	for _, r := range load().records {
		for _, name := range r.names() {
			key := looseKey(name)
			for _, form := range append(abbreviations(key), isomerFormulas(key, r.Formula)...) {
				if !slices.Contains(index[form], r) {
					index[form] = append(index[form], r)
				}
			}
		}
	}
	for key, name := range shorthands {
		index[key] = load().exact(name)
	}
	return index
})

// bySpellingRule returns the substances that name means by the customs of gas
// analyses, simulators and refrigerant tables.
func bySpellingRule(name string) []*Record {
	if len(name) > longestName {
		return nil
	}
	name = undecorated(name)
	if found := oneName(name); found != nil {
		return found
	}
	for i, r := range name {
		if !strings.ContainsRune(" ,([/:-–", r) {
			continue
		}
		first, second := strings.Trim(name[:i], separators), strings.Trim(name[i:], separators)
		if found := bothNames(first, second); found != nil {
			return found
		}
		// An index puts the parent first: "Butane, 2-methyl-", "Pentane (iso)".
		if found := oneName(second + first); len(found) == 1 && oneName(first) != nil && !isCarbonNumber(first) {
			return found
		}
	}
	return nil
}

const separators = " ,()[]/:-–"

func oneName(name string) []*Record {
	if found := load().exact(name); found != nil || isOtherElement(name) {
		return found
	}
	if IsGroup(name) {
		return load().exact(strings.TrimSuffix(Key(name), "s"))
	}
	return bySpelling()[looseKey(name)]
}

// IsGroup reports whether name is a plural such as "Hexanes", by which an
// analysis means all isomers. Lookup takes it for the normal alkane.
func IsGroup(name string) bool {
	first, _, _ := strings.Cut(name, "(")
	stem, ok := strings.CutSuffix(Key(first), "anes")
	return ok && slices.Contains(stems[3:], stem)
}

var plusFraction = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?:c\d+|anes?)\(?(?:\+|plus|p$|(?:and|&)(?:heavier|higher))`)
})

// IsPlusFraction reports whether name is one such as "C7+" or "Heptanes plus".
func IsPlusFraction(name string) bool { return plusFraction().MatchString(Key(name)) }

// bothNames reads "Methane (C1)", where each name must bear out the other.
func bothNames(first, second string) []*Record {
	if isCarbonNumber(first) {
		first, second = second, first
	}
	these, those := oneName(first), oneName(second)
	agreed := slices.DeleteFunc(slices.Clone(these), func(r *Record) bool {
		// Beside a name, "C4" only counts the carbon atoms.
		counts := isCarbonNumber(second) && strings.HasPrefix(Key(r.Formula), Key(second)+"h")
		return !counts && !slices.Contains(those, r)
	})
	if len(agreed) == 0 {
		return nil
	}
	return agreed
}

func isCarbonNumber(name string) bool {
	digits, ok := strings.CutPrefix(Key(name), "c")
	return ok && digits != "" && strings.Trim(digits, "0123456789") == ""
}

// CarbonNumber returns 7 for a cut such as "C7", "C7+", "Heptanes" or "heptanes
// plus", and 0 for any other name.
func CarbonNumber(name string) int {
	key := Key(name)
	bare := strings.TrimSuffix(strings.TrimSuffix(key, "+"), "plus")
	if isCarbonNumber(bare) {
		number, _ := strconv.Atoi(bare[1:])
		return number
	}
	stem, ok := strings.CutSuffix(bare, "anes")
	if !ok && bare != key {
		stem = strings.TrimSuffix(bare, "ane")
	} else if !ok {
		return 0
	}
	return 1 + slices.Index(stems, stem)
}
