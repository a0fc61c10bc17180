package measured

import (
	"slices"
	"strconv"
	"strings"

	"critlab/internal/units"
)

// layout says which columns of a sheet hold what.
type layout struct {
	z         []*column // one, or one for each component
	t, p      *column   // nil if absent
	component [2]*column
	system    *column
	others    []*column
	ignored   []string
}

func (s *sheet) layout() (layout, error) {
	numbered := slices.DeleteFunc(slices.Clone(s.records), func(rec record) bool { return countNumbers(rec) < 2 })
	byRole := map[role][]*column{}
	for i, heading := range s.headings {
		c := classify(heading)
		c.index = i
		// A column of words is no composition or state, whatever its heading.
		if c.role != roleComponent && c.role != roleSystem && holdsOnlyWords(numbered, i) {
			c.role = roleOther
		}
		byRole[c.role] = append(byRole[c.role], &c)
	}

	l := layout{others: byRole[roleOther]}
	if l.z = byRole[roleComposition]; len(l.z) == 0 {
		l.z = byRole[roleSubstance]
	} else {
		l.others = append(l.others, byRole[roleSubstance]...)
	}
	// Of two bases, the one by mole needs no converting.
	if isByMass := func(c *column) bool { return c.basis == basisMass }; slices.ContainsFunc(l.z, func(c *column) bool { return !isByMass(c) && (c.bySymbol || c.basis == basisMole) }) {
		l.others = append(l.others, slices.DeleteFunc(slices.Clone(l.z), func(c *column) bool { return !isByMass(c) })...)
		l.z = slices.DeleteFunc(l.z, isByMass)
	}
	for _, c := range byRole[roleComponent] {
		l.component[c.number-1] = c
	}
	if systems := byRole[roleSystem]; len(systems) > 0 {
		l.system = systems[0]
	}
	for _, c := range l.others {
		if c.heading != "" {
			l.ignored = append(l.ignored, strconv.Quote(c.heading))
		}
	}

	line := s.header.line
	var err error
	if l.t, err = stateColumn(line, byRole[roleT], units.Temperature); err != nil {
		return l, err
	}
	if l.p, err = stateColumn(line, byRole[roleP], units.Pressure); err != nil {
		return l, err
	}
	switch {
	case len(l.z) == 0:
		return l, errorAt(line, `no column gives the composition; name one "z1", or after its component, as in "x_CO2"`)
	case len(l.z) > 2:
		return l, errorAt(line, "%s all read as compositions; a binary needs one such column", headingsOf(l.z))
	case l.t == nil && l.p == nil:
		return l, errorAt(line, `no column gives the temperature or the pressure; name them as in "Tc (K)" and "Pc (MPa)"`)
	}
	return l, nil
}

// holdsOnlyWords reports whether a column has text, and no cell that begins with a number.
func holdsOnlyWords(records []record, index int) bool {
	return !slices.ContainsFunc(records, func(rec record) bool { return isNumber(rec.cell(index)) }) &&
		slices.ContainsFunc(records, func(rec record) bool { return !isMissing(rec.cell(index)) })
}

func stateColumn(line int, found []*column, quantity *units.Quantity) (*column, error) {
	switch {
	case len(found) == 0:
		return nil, nil
	case len(found) > 1:
		return nil, errorAt(line, "%s each give a %s; keep one", headingsOf(found), quantity.Name)
	case found[0].badUnit != "":
		return nil, errorAt(line, "the column %q has the unknown unit %q; use %s", found[0].heading, found[0].badUnit, quantity.Choices)
	}
	return found[0], nil
}

func headingsOf(columns []*column) string {
	quoted := make([]string, len(columns))
	for i, c := range columns {
		quoted[i] = strconv.Quote(c.heading)
	}
	return strings.Join(quoted, " and ")
}

func (l layout) states() []*column {
	return slices.DeleteFunc([]*column{l.t, l.p}, func(c *column) bool { return c == nil })
}

func (l layout) numeric() []*column { return append(l.states(), l.z...) }

// holdsData reports whether rec has a number where one belongs. A lone cell
// with words after its number, such as "12 rows", is text.
func (l layout) holdsData(rec record) bool {
	if len(rec.cells) == 1 {
		_, rest := units.Split(rec.cells[0])
		if rest != "" && rest != "%" && !strings.ContainsAny(rest, "0123456789") {
			return false
		}
	}
	return slices.ContainsFunc(l.numeric(), func(c *column) bool { return isNumber(rec.cell(c.index)) })
}

func (l layout) isBlankState(rec record) bool {
	return !slices.ContainsFunc(l.states(), func(c *column) bool { return !isMissing(rec.cell(c.index)) })
}

// isBlank reports whether r is a rule or a row of placeholders.
func (r record) isBlank() bool {
	return !slices.ContainsFunc(r.cells, func(cell string) bool { return !isMissing(cell) })
}
