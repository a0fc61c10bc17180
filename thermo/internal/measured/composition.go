package measured

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"critlab/thermo/internal/components"
)

// sumTolerance allows for two fractions that were each rounded.
const sumTolerance = 0.011

func (r *reader) readCompositions() error {
	// A named column (number 0) says more than a numbered one.
	slices.SortStableFunc(r.layout.z, func(a, b *column) int { return a.number - b.number })
	first, err := r.fractions(r.layout.z[0])
	if err != nil {
		return err
	}
	if len(r.layout.z) == 2 {
		if err := r.checkSecondColumn(first); err != nil {
			return err
		}
	}
	for i, z := range first {
		if r.layout.z[0].number == 2 {
			z = 1 - z
		}
		r.Rows[i].Z = z
	}
	return nil
}

var percentUnit = pattern(`^(?:(?:mol(?:e|ar)?|wt|mass|weight)` + gaps + `)?(?:%|per\s?cent(?:age)?|pct)(?:` + gaps + `(?:mol|wt|m/m|w/w)\)?)?$`)

// readBasis goes by the headings and the cells or, if they do not say, by the text around the table.
func (r *reader) readBasis() error {
	var own basis
	for _, c := range r.layout.z {
		own |= c.basis
	}
	first := r.layout.z[0]
	stated, line := statedBasis(r.prose)
	switch {
	case own == basisBoth:
		return errorAt(r.header.line, "%s mix mass and mole fractions; give one kind", headingsOf(r.layout.z))
	case own != basisUnstated:
	case stated == basisBoth && first.bySymbol:
		r.note("%q is read as a mole fraction, although the text also speaks of mass.", first.heading)
	case stated == basisBoth:
		return errorAt(line, `the text speaks of both mass and mole fractions; add "(mass fraction)" or "(mole fraction)" to the heading %q`, first.heading)
	case stated == basisMass && first.scale == scaleUnstated && r.mayBePercent(line):
		return errorAt(line, `the text speaks of per cent, but no value is above 1; add "(wt%%)" or "(mass fraction)" to the heading %q`, first.heading)
	case stated == basisMass:
		own = stated
		r.note("%q is read as a mass fraction, as line %d says.", first.heading, line)
	}
	for i := range r.Rows {
		r.Rows[i].ByMass = own == basisMass
	}
	return nil
}

// mayBePercent reports whether a line of the text speaks of per cent, while the
// compositions were read as fractions.
func (r *reader) mayBePercent(line int) bool {
	text := strings.Join(r.prose[slices.IndexFunc(r.prose, func(rec record) bool { return rec.line == line })].cells, " ")
	text = aside().ReplaceAllString(text, " ")
	return percentWord().MatchString(text) && !fractionWord().MatchString(text) && !slices.ContainsFunc(r.records, func(rec record) bool {
		value, suffix, _ := r.decimal.parse(rec, r.layout.z[0])
		return value > 1 || suffix != ""
	})
}

// checkSecondColumn makes sure that it repeats the first (as y1 does x1 at a
// critical point) or makes up the rest of a binary.
func (r *reader) checkSecondColumn(first []float64) error {
	a, b := r.layout.z[0], r.layout.z[1]
	second, err := r.fractions(b)
	if err != nil {
		return err
	}
	for i, z := range first {
		switch {
		case sameSubject(a, b) && math.Abs(z-second[i]) > sumTolerance:
			return errorAt(r.Rows[i].Line, "%s differ, but a critical point has one composition; keep one column", headingsOf(r.layout.z))
		case !sameSubject(a, b) && math.Abs(z+second[i]-1) > sumTolerance:
			return errorAt(r.Rows[i].Line, "%s sum to %.4g, not 1; mend the row, or keep one column", headingsOf(r.layout.z), z+second[i])
		}
	}
	return nil
}

func sameSubject(a, b *column) bool {
	return max(a.number, 1) == max(b.number, 1) && components.Key(a.name) == components.Key(b.name)
}

// fractions reads a composition column, in fractions or in percent.
func (r *reader) fractions(c *column) ([]float64, error) {
	if c.number > 2 {
		return nil, errorAt(r.header.line, "%q belongs to a third component; only binaries can be read", c.heading)
	}
	values, marked := make([]float64, len(r.records)), make([]bool, len(r.records))
	bare, aboveOne := 0, 0
	for i, rec := range r.records {
		value, suffix, err := r.decimal.parse(rec, c)
		if err != nil {
			return nil, err
		}
		if values[i], marked[i] = value, suffix != ""; !marked[i] {
			bare++
			if value > 1 {
				aboveOne++
			}
		} else if c.basis |= basisOf(suffix); !percentUnit().MatchString(suffix) {
			return nil, notANumber(rec, c)
		}
	}

	// A few values above 1 among fractions are slips, and must not rescale the rest.
	percent := c.scale == scalePercent || c.scale == scaleUnstated && 2*aboveOne > bare
	switch {
	case percent && c.scale == scaleUnstated:
		r.note("%q is read as percent, as its values are above 1.", c.heading)
	case percent && bare > 0 && aboveOne == 0:
		r.note("%q is read as percent, as it says, although no value is above 1.", c.heading)
	}
	for i, rec := range r.records {
		if percent || marked[i] {
			values[i] /= 100
		}
		if values[i] < 0 || values[i] > 1 {
			return nil, errorAt(rec.line, "%q under %q is no fraction from 0 to 1; mend it, or put %% in the heading if the column runs from 0 to 100", rec.cell(c.index), c.heading)
		}
	}
	return values, nil
}

// nameComponents fills in Of and With from the headings, the title and the
// columns that name each row's mixture.
func (r *reader) nameComponents() error {
	if err := r.refuseHiddenSystems(); err != nil {
		return err
	}
	pair := titlePair(r.title)
	for i, rec := range r.records {
		// An empty cell repeats the one above, as a merged cell does.
		named := false
		for j, c := range r.layout.component {
			if c != nil && rec.cell(c.index) != "" {
				pair[j], named = rec.cell(c.index), true
			}
		}
		if c := r.layout.system; c != nil && !named && rec.cell(c.index) != "" {
			if found, ok := splitPair(rec.cell(c.index)); ok {
				pair = found
			} else if r.varies(c) {
				return errorAt(rec.line, `%.40q under %q does not name two known components; write it as "methane + ethane", or give each mixture a file of its own`, rec.cell(c.index), c.heading)
			}
		}
		if err := r.name(&r.Rows[i], pair); err != nil {
			return err
		}
	}
	return nil
}

// name sets the components of row, given components 1 and 2 as far as they are known.
func (r *reader) name(row *Row, pair [2]string) error {
	z := r.layout.z
	row.Of, row.With = pair[0], pair[1]
	if z[0].name == "" {
		return nil
	}
	row.Of = z[0].name
	switch {
	case len(z) == 2 && z[1].name != "" && !sameSubject(z[0], z[1]):
		row.With = z[1].name
	case components.Same(row.Of, pair[1]):
		row.With = pair[0]
	case pair[0] != "" && pair[1] != "" && !components.Same(row.Of, pair[0]):
		return errorAt(row.Line, "%q names neither %.40q nor %.40q; mend the heading", z[0].heading, pair[0], pair[1])
	case pair[0] != "" && !components.Same(row.Of, pair[0]):
		row.With = pair[0]
	}
	return nil
}

// varies reports whether a column holds different values.
func (r *reader) varies(c *column) bool {
	first := ""
	return slices.ContainsFunc(r.records, func(rec record) bool {
		cell := rec.cell(c.index)
		if first == "" {
			first = cell
		}
		return cell != "" && !strings.EqualFold(cell, first)
	})
}

// refuseHiddenSystems keeps a column such as "solvent" from pooling several mixtures into one.
func (r *reader) refuseHiddenSystems() error {
	for _, c := range r.layout.others {
		other := slices.ContainsFunc(r.records, func(rec record) bool {
			cell := rec.cell(c.index)
			_, isPair := splitPair(cell)
			return cell != "" && !isPair && !isComponent(cell)
		})
		if !other && r.varies(c) {
			return errorAt(r.header.line, `the column %q names different components; call it "system", "component 1" or "component 2"`, c.heading)
		}
	}
	return nil
}

// splitPair reads a cell such as "C1–C2" or "n-butane + CO2".
func splitPair(cell string) (pair [2]string, ok bool) {
	if pair := titlePair([]string{cell}); pair[0] != "" && pair[1] != "" {
		return pair, true
	}
	if len(cell) > 100 {
		return pair, false
	}
	for at, r := range cell {
		if !strings.ContainsRune("+/&_-–— ", r) {
			continue
		}
		first, second := strings.TrimSpace(cell[:at]), strings.TrimSpace(cell[at+len(string(r)):])
		if isComponent(first) && isComponent(second) {
			return [2]string{first, second}, true
		}
	}
	return pair, false
}

var numberedInTitle = regexp.MustCompile(`((?:[^\s+(){}]+ ){0,2}[^\s+(){}]+) ?\(([12])\)`)

// titlePair finds the components in a title such as "methane (1) + ethane (2)".
func titlePair(title []string) (pair [2]string) {
	for _, match := range numberedInTitle.FindAllStringSubmatch(strings.Join(title, " + "), -1) {
		words := strings.Fields(match[1])
		for i := range words {
			if name := strings.Join(words[i:], " "); isComponent(name) {
				pair[match[2][0]-'1'] = name
				break
			}
		}
	}
	return pair
}
