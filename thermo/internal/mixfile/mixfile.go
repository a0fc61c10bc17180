// Package mixfile reads and writes the JSON of mixture files. It checks their
// form and knows each value's line; package thermo checks their meaning.
package mixfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"critlab/thermo/internal/components"
)

// Version is the version of the format that Format writes, and the newest that Parse reads.
const Version = 1

// Limits on a file's contents.
const (
	maxDepth   = 32
	maxEntries = 100_000
	maxFaults  = 100    // of the components of one entry, that are reported
	maxValues  = 50_000 // in one entry; three matrices of 100 components take 30,000
)

var errTooManyEntries = fmt.Errorf("the file holds more mixtures than the limit of %d; split it", maxEntries)

func errorAt(line int, format string, args ...any) error {
	return fmt.Errorf("line %d: %w", line, fmt.Errorf(format, args...))
}

// Mixture is one object of a file.
type Mixture struct {
	Name, EOS  string
	Components []Component
	Z          []float64
	Basis      string
	Kij        float64
	KijMatrix  [][]float64
	// KijSet is false for the pairs that a file gives as null. If it is nil, there are none.
	KijSet [][]bool
	// AllKijZero says that the file has "kij": 0, which chooses 0 for every pair.
	AllKijZero bool
	// KijModel names what predicts kij. Kij and KijMatrix are then "kij_offset".
	KijModel    string
	WongSandler *WongSandler
	HuronVidal  *HuronVidal
}

// Component is a substance with all its constants.
type Component struct {
	components.Record
	Parameters
	Line int
	// IsBlend says that the Record holds only the name of a blend.
	IsBlend bool
	// Group is the name as written, if it is a plural such as "Hexanes".
	Group string
}

// Entry is a mixture as it was read, or the reason why it could not be.
type Entry struct {
	Mixture
	Err error
	// Lines holds the line of each key, and under "" that of the entry itself.
	Lines map[string]int
}

// LookupFunc returns the built-in component of a name.
type LookupFunc func(name string) (*components.Record, error)

// Parse reads one object, a list of them, or several in a row. Only a fault of
// the whole file is its error; that of one mixture is in its entry.
func Parse(text string, lookup LookupFunc) ([]Entry, error) {
	data, err := tidy(text)
	if err != nil {
		return nil, err
	}
	if err := checkSyntax(data); err != nil {
		return nil, err
	}
	var entries []Entry
	for s, inList := newScanner(data), false; inList || s.More(); {
		switch {
		case !inList && s.enterList():
			inList = true
		case inList && !s.More():
			_, err = s.next()
			inList = false
		case len(entries) == maxEntries:
			err = errTooManyEntries
		default:
			var n *node
			s.budget = maxValues
			if n, err = s.value(); err == nil {
				entries = append(entries, entryOf(n, lookup))
			}
		}
		if err != nil {
			return nil, err
		}
	}
	if len(entries) == 0 {
		return nil, errors.New(`the file holds no mixture; write one such as {"components": ["methane", "ethane"], "z": [0.5, 0.5]}`)
	}
	return entries, nil
}

func entryOf(n *node, lookup LookupFunc) Entry {
	e := Entry{Lines: map[string]int{"": n.line}}
	// The name labels the error, and a newer version explains any other fault.
	for _, child := range n.children {
		switch key := fold(child.key); {
		case key == "name":
			e.Name = child.text
		case key == "version" && child.kind != kindNull:
			e.Err = checkVersion(child)
		}
	}
	if e.Err == nil {
		e.Err = e.read(n, lookup)
	}
	return e
}

func checkVersion(n *node) error {
	version, err := n.asNumber(`"version"`, nil)
	if err == nil && version != Version {
		return errorAt(n.line, "the file has version %g, and this critlab reads version %d; use a newer critlab", version, Version)
	}
	return err
}

func (e *Entry) read(n *node, lookup LookupFunc) error {
	fields, err := n.fields("a mixture", "name", "eos", "components", "z", "basis", "kij", "kij_offset", "mixing", "version", "source")
	if err != nil {
		return err
	}
	for key, field := range fields {
		e.Lines[key] = field.line
	}
	if name := fields["name"]; name != nil && name.kind != kindNumber {
		if _, err := name.asText(`"name"`); err != nil {
			return err
		}
	}
	if eos := fields["eos"]; eos != nil {
		if e.EOS, err = eos.asText(`"eos"`); err != nil {
			return err
		}
	}
	if fields["components"] == nil {
		return errorAt(n.line, `"components" is missing; add a list such as "components": ["methane", "ethane"]`)
	}
	if basis := fields["basis"]; basis != nil {
		if e.Basis, err = basis.asText(`"basis"`); err != nil {
			return err
		}
	}
	needsOmega := !slices.Contains([]string{"rk", "redlichkwong", "vdw", "vanderwaals"}, fold(e.EOS))
	if e.Components, err = readComponents(fields["components"], lookup, needsOmega); err != nil {
		return err
	}
	if fields["z"] == nil && len(e.Components) > 1 {
		return errorAt(n.line, `"z" is missing; add one mole fraction for each component, as in "z": [0.5, 0.5]`)
	}
	return cmp.Or(e.readZ(fields["z"]), e.readKijOrModel(fields["kij"], fields["kij_offset"]), e.readMixing(fields["mixing"]))
}

func (e *Entry) readZ(n *node) (err error) {
	if n == nil {
		return nil
	}
	e.Z, err = listOf(n, `"z"`, func(n *node) (float64, error) {
		if text, ok := strings.CutSuffix(strings.TrimSpace(n.text), "%"); ok {
			percent, err := (&node{kind: n.kind, line: n.line, text: text}).asNumber("a mole percentage", nil)
			return percent / 100, err
		}
		return n.asNumber("a mole fraction", nil)
	})
	if err == nil && len(e.Z) > 0 && len(e.Z) == 2*len(e.Components) {
		return errorAt(n.line, `"z" holds %d numbers for %d components; give one for each, with a decimal point and not a comma`, len(e.Z), len(e.Components))
	}
	return err
}

func (e *Entry) readKij(n *node, what string) (err error) {
	switch {
	case n == nil:
	case n.kind == kindList:
		e.KijSet = markNulls(n)
		e.KijMatrix, err = n.asMatrix(what, e.sizeOf(n))
	default:
		e.Kij, err = n.asNumber(what, nil)
		e.AllKijZero = e.Kij == 0
	}
	return err
}

// markNulls turns the nulls of a matrix into zeros, and returns which values were given.
func markNulls(matrix *node) (given [][]bool) {
	for _, row := range matrix.children {
		marks := make([]bool, len(row.children))
		for j, value := range row.children {
			if marks[j] = value.kind != kindNull; !marks[j] {
				value.kind, value.text = kindNumber, "0"
			}
		}
		given = append(given, marks)
	}
	return given
}

// sizeOf returns the size that a matrix must have. With a blend, whose parts
// are not known here, it need only be square.
func (e *Entry) sizeOf(matrix *node) int {
	if len(matrix.children) > 0 && slices.ContainsFunc(e.Components, func(c Component) bool { return c.IsBlend }) {
		return len(matrix.children)
	}
	return len(e.Components)
}
