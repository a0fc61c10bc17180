package measured

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"critlab/thermo/internal/components"
)

// readProperties takes the constants from columns, from names, and from rows such as "C7+ density".
func (s *sampler) readProperties() error {
	var plus *Part
	for i, rec := range s.body {
		part := &s.Parts[i]
		if part.Amount == 0 {
			continue
		}
		for p := range propertyCount {
			h := s.nearest(func(h *heading) bool { return h.use == useProperty && h.property == p })
			if h != nil && !isMissing(rec.cell(h.index)) {
				if err := s.set(part, p, rec, h.index, h.heading); err != nil {
					return err
				}
			}
		}
		if components.IsPlusFraction(part.Name) {
			if plus != nil {
				return errorAt(part.Line, "%.40q and %.40q overlap; keep one plus fraction", plus.Name, part.Name)
			}
			plus = part
		}
	}
	if plus == nil {
		return nil
	}
	return cmp.Or(s.readInline(plus), s.readPropertyRows(plus))
}

func (s *sampler) readInline(part *Part) error {
	if !hasInlineProperties(part.Name) {
		return nil
	}
	name, rest, _ := strings.Cut(part.Name, "(")
	part.Name = strings.TrimSpace(name)
	for _, match := range inline().FindAllStringSubmatch(rest, -1) {
		if p, ok := propertyIn(strings.TrimSpace(match[1])); ok {
			if err := s.set(part, p, record{part.Line, match[2:]}, 0, match[1]); err != nil {
				return err
			}
		}
	}
	return nil
}

// readPropertyRows reads only rows that name the fraction, or stand right under a
// heading that does: a bare "molar mass" is the whole sample's.
func (s *sampler) readPropertyRows(part *Part) error {
	inSection := false
	var headings record // of a small table of fractions
	for _, rec := range slices.Concat(s.above, s.below) {
		text := strings.Join(slices.DeleteFunc(slices.Clone(rec.cells), isNumber), " ")
		p, isProperty := propertyIn(text)
		names := sameFraction(text, part.Name)
		var err error
		switch hasNumber := slices.ContainsFunc(rec.cells, isNumber); {
		case !hasNumber && isProperty && len(rec.cells) > 1 && !names:
			headings, inSection = rec, false
		case !hasNumber:
			inSection = names
		case isProperty && (names || inSection && !plusName().MatchString(text) && !wholeSample().MatchString(text)):
			if column := s.valueColumn(rec); column >= 0 {
				err = s.set(part, p, rec, column, text)
			}
		case names:
			for i, heading := range headings.cells {
				if p, ok := propertyIn(heading); ok && isNumber(rec.cell(i)) {
					err = cmp.Or(err, s.set(part, p, rec, i, heading))
				}
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

var wholeSample = words(`sample|gas|total|whole|mixture|fluid|air`)

// valueColumn returns the sample's own column or, if that is empty, that of a
// lone number which is no other sample's. It is −1 if there is none.
func (s *sampler) valueColumn(rec record) int {
	if isNumber(rec.cell(s.heading.index)) {
		return s.heading.index
	}
	first := slices.IndexFunc(rec.cells, isNumber)
	isOthers := slices.ContainsFunc(s.columns, func(h *heading) bool { return h.index == first && h.sample != s.heading.sample && h.use == useAmounts })
	if isOthers || slices.ContainsFunc(rec.cells[first+1:], isNumber) {
		return -1
	}
	return first
}

func (s *sampler) set(part *Part, p property, rec record, index int, label string) error {
	rec.line = s.lineOf(rec, index)
	value, suffix, err := s.decimal.parse(rec, &column{index: index, heading: label})
	if err != nil {
		return err
	}
	value, ok := p.inSI(value, label+" "+suffix)
	if !ok {
		return errorAt(rec.line, `%.40q has no unit; add one, as in "Tb (°C)" or "Pc (bar)"`, label)
	}
	target := [propertyCount]*float64{&part.MolarMass, &part.Density, &part.BoilingPoint, &part.Tc, &part.Pc, &part.Omega}[p]
	const agreement = 0.01 // a density may be given twice, as such and as API gravity
	if *target != 0 && math.Abs(value / *target - 1) > agreement {
		return errorAt(rec.line, "%.40q gives %.40s a second, different value; keep one", label, part.Name)
	}
	*target = cmp.Or(*target, value)
	return nil
}
