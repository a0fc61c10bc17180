// Package components is the database of pure substances and named blends, and
// knows how people spell them. generate.py writes its table, components.tsv.
package components

import (
	_ "embed"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

//go:embed components.tsv
var source string

// Record is one substance, in SI units. Records are shared: do not change them.
type Record struct {
	Name, CAS, Formula               string
	Tc, Pc, Omega, Kappa1, MolarMass float64
	Aliases                          []string
	Source                           string
	// Density and BoilingPoint are only those that a file gives a petroleum fraction.
	Density, BoilingPoint float64
}

type database struct {
	records   []*Record
	byName    map[string]*Record // by the key of a name, alias or CAS number
	byFormula map[string][]*Record
}

var load = sync.OnceValue(func() *database {
	db := &database{byName: map[string]*Record{}, byFormula: map[string][]*Record{}}
	for line := range strings.Lines(source) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		r := parseRecord(strings.TrimRight(line, "\r\n"))
		db.records = append(db.records, r)
		for _, name := range append(r.names(), r.CAS) {
			db.byName[Key(name)] = r
		}
		db.byFormula[Key(r.Formula)] = append(db.byFormula[Key(r.Formula)], r)
	}
	return db
})

// parseRecord panics on a broken line, which is a fault of the build that the tests catch.
func parseRecord(line string) *Record {
	fields := strings.Split(line, "\t")
	r := &Record{Name: fields[0], CAS: fields[1], Formula: fields[2], Source: fields[9]}
	for i, target := range []*float64{&r.Tc, &r.Pc, &r.Omega, &r.Kappa1, &r.MolarMass} {
		var err error
		if *target, err = strconv.ParseFloat(fields[3+i], 64); err != nil {
			panic(fmt.Sprintf("components.tsv: %s: %v", r.Name, err))
		}
	}
	if fields[8] != "" {
		r.Aliases = strings.Split(fields[8], ";")
	}
	return r
}

func (r *Record) names() []string { return append([]string{r.Name}, r.Aliases...) }

// Key returns name without what does not tell substances apart: letter case,
// spaces, hyphens, and the styling of digits as in CO₂. Signs that do are kept,
// so that "C7+" is not heptane and "C2=" is not ethane.
func Key(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.In(r, unicode.Pd, unicode.Cf) || r == '_' || r == '−' {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKC.String(name))
}

// Lookup returns the substance called name, or all those that it may mean, as
// a formula does its isomers.
func Lookup(name string) []*Record {
	if found := load().exact(name); found != nil {
		return found
	}
	return bySpellingRule(name)
}

// exact knows only names, aliases, CAS numbers and formulas.
func (db *database) exact(name string) []*Record {
	key := Key(name)
	if isOtherElement(name) {
		return nil
	}
	if r, ok := db.byName[key]; ok {
		return []*Record{r}
	}
	return db.byFormula[key]
}

// isOtherElement reports whether name, exactly as written, is the symbol of an
// element that ignoring case would turn into a compound: Co is not CO.
func isOtherElement(name string) bool {
	return slices.Contains([]string{"Co", "No", "Hf"}, strings.TrimSpace(name))
}

// Search returns the substances with query in a name, the formula or the CAS number.
func Search(query string) []*Record {
	key := Key(query)
	var found []*Record
	for _, r := range load().records {
		if slices.ContainsFunc(append(r.names(), r.Formula, r.CAS), func(s string) bool { return strings.Contains(Key(s), key) }) {
			found = append(found, r)
		}
	}
	return found
}

// Same reports whether two names, built in or not, are of one substance.
func Same(a, b string) bool {
	if Key(a) == Key(b) {
		return true
	}
	return slices.ContainsFunc(Lookup(a), func(r *Record) bool { return slices.Contains(Lookup(b), r) })
}
