// Package groups holds the tables of E-PPR78, Jaubert and co-workers' method of
// predicting kij from the groups that two molecules are made of.
// generate_groups.py writes them.
package groups

import (
	_ "embed"
	"fmt"
	"slices"
	"sync"

	"critlab/thermo/internal/tsv"
)

var (
	//go:embed pairs.tsv
	pairsSource string
	//go:embed molecules.tsv
	moleculesSource string
)

// ReferenceT is the temperature at which a Term has its stated energy, in K.
const ReferenceT = 298.15

const pascalsPerMPa = 1e6

// Share is a group's fraction of all the groups in a molecule.
type Share struct {
	Group    string
	Fraction float64
}

// Molecule lists the groups of a substance. Molecules are shared: do not change them.
type Molecule []Share

// Term is one part of a pair's energy: Eij(T) = Σ Energy·(ReferenceT/T)^Exponent.
type Term struct {
	Energy   float64 // Pa
	Exponent float64
}

type parameters struct{ a, b float64 } // MPa

var pairs = sync.OnceValue(func() map[[2]string]parameters {
	table := map[[2]string]parameters{}
	for row := range tsv.Rows(pairsSource) {
		p := parameters{row.Number(2), row.Number(3)}
		table[[2]string{row[0], row[1]}], table[[2]string{row[1], row[0]}] = p, p
	}
	return table
})

var molecules = sync.OnceValue(func() map[string]Molecule {
	table := map[string]Molecule{}
	for row := range tsv.Rows(moleculesSource) {
		var molecule Molecule
		var total float64
		for i := 2; i < len(row); i += 2 {
			molecule = append(molecule, Share{row[i], row.Number(i + 1)})
			total += row.Number(i + 1)
		}
		for i := range molecule {
			molecule[i].Fraction /= total
		}
		table[row[0]] = molecule
	}
	return table
})

// Of returns the groups of the built-in component with a CAS number, or nil if
// the method's groups do not cover it.
func Of(cas string) Molecule { return molecules()[cas] }

// Terms returns the terms of Eij for two molecules, never nil. It fails if they need a
// pair of groups that has no parameters.
func Terms(first, second Molecule) ([]Term, error) {
	differences := difference(first, second)
	terms := []Term{}
	for i, k := range differences {
		for _, l := range differences[:i] {
			p, known := pairs()[[2]string{k.Group, l.Group}]
			if !known {
				return nil, fmt.Errorf("it has no parameters between the groups %q and %q", l.Group, k.Group)
			}
			if p.a != 0 {
				terms = append(terms, Term{-k.Fraction * l.Fraction * p.a * pascalsPerMPa, p.b/p.a - 1})
			}
		}
	}
	return terms, nil
}

// difference leaves out a group of which both have the same share, as Eij does not depend on it.
func difference(first, second Molecule) []Share {
	shares := slices.Clone(first)
	for _, share := range second {
		if i := slices.IndexFunc(shares, func(s Share) bool { return s.Group == share.Group }); i >= 0 {
			shares[i].Fraction -= share.Fraction
		} else {
			shares = append(shares, Share{share.Group, -share.Fraction})
		}
	}
	return slices.DeleteFunc(shares, func(s Share) bool { return s.Fraction == 0 })
}
