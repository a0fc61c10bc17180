package measured

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"
)

// How far the amounts may sum from the whole, as a share of it. Beyond that a row
// is missing, or counted twice.
const (
	fromStatedTotal = 0.02
	fromWhole       = 0.05 // an analysis that is not normalised
)

var errNoAmounts = errors.New(`no column gives the amounts; head one "mol%" or "wt%"`)

func (a *analysis) samples() ([]Sample, error) {
	var samples []Sample
	for _, h := range a.columns {
		if h.use != useAmounts {
			continue
		}
		s := sampler{analysis: a, heading: h, Sample: Sample{Name: h.sample}}
		if s.Err = cmp.Or(s.readAmounts(), s.readBasis()); s.Err == nil {
			s.Err = s.readProperties()
		}
		s.Notes = append(s.Notes, a.notes...)
		samples = append(samples, s.Sample)
	}
	switch {
	case len(samples) == 0:
		return nil, errorAt(a.body[0].line, "%w", errNoAmounts)
	case len(samples) == 1:
		samples[0].Name = cmp.Or(samples[0].Name, a.name())
	}
	return samples, nil
}

// sampler reads one column of amounts.
type sampler struct {
	Sample
	*analysis
	heading *heading
	byCells basis // what the cells and their units say
}

func (s *sampler) note(format string, args ...any) {
	s.Notes = append(s.Notes, fmt.Sprintf(format, args...))
}

// unitOf returns the unit that a row has in its label or in a column of units.
func (s *sampler) unitOf(rec record) string {
	if _, unit := cutUnit(s.label(rec)); unit != "" {
		return unit
	}
	if h := s.nearest(func(h *heading) bool { return h.use == useUnits }); h != nil && !isMissing(rec.cell(h.index)) {
		return rec.cell(h.index)
	}
	return ""
}

// nearest returns the first such column to the right of the sample's, or else the last to its left.
func (s *sampler) nearest(is func(*heading) bool) (found *heading) {
	for _, h := range s.columns {
		if is(h) {
			if found = h; h.index > s.heading.index {
				break
			}
		}
	}
	return found
}

// amount returns a row's number, and the whole in its own unit, or 0 if it has none.
func (s *sampler) amount(rec record) (value, whole float64, err error) {
	rec.line = s.lineOf(rec, s.heading.index)
	value, suffix, err := s.decimal.parse(rec, &s.heading.column)
	unit := cmp.Or(suffix, s.unitOf(rec))
	switch {
	case err != nil && isAmount(rec.cell(s.heading.index)):
		return 0, 0, err
	case err != nil || value < 0:
		return 0, 0, errorAt(rec.line, `%.40q is no amount of %.40s; give a number that is not negative, or one such as "<0.01"`, rec.cell(s.heading.index), s.label(rec))
	case unit != "" && !shareUnit().MatchString(unit):
		return 0, 0, errorAt(rec.line, "the amount of %.40s is in %.20q; give it in mol%%, wt%% or ppm", s.label(rec), unit)
	}
	s.byCells |= basisOf(unit)
	return value, wholeIn(unit), nil
}

func (s *sampler) readAmounts() error {
	var plain []int // the parts whose unit is the column's
	var plainSum, otherSum float64
	var traces, blanks []string
	rest := -1
	for _, rec := range s.body {
		name, _ := cutUnit(s.label(rec))
		part := Part{Name: name, Line: s.lineOf(rec, s.heading.index)}
		switch cell := rec.cell(s.heading.index); {
		case belowLimit().MatchString(cell):
			traces = append(traces, name)
		case isMissing(cell):
			blanks = append(blanks, name)
		case balance().MatchString(cell) && rest < 0:
			rest = len(s.Parts)
		default:
			value, whole, err := s.amount(rec)
			if err != nil {
				return err
			}
			if part.Amount = value; whole == 0 {
				plain, plainSum = append(plain, len(s.Parts)), plainSum+value
			} else {
				part.Amount /= whole
				otherSum += part.Amount
			}
		}
		s.Parts = append(s.Parts, part)
	}
	if traces != nil {
		s.note("Below the limit of detection, and taken as 0: %s.", strings.Join(traces, "; "))
	}
	if blanks != nil {
		s.note("Not given, and taken as 0: %s.", strings.Join(blanks, "; "))
	}
	whole, err := s.whole(plainSum, otherSum, rest >= 0)
	for _, i := range plain {
		s.Parts[i].Amount /= whole
	}
	if rest >= 0 {
		s.Parts[rest].Amount = 1 - otherSum - plainSum/whole
	}
	return err
}

// whole returns what the numbers without a unit are shares of, and checks the sum.
func (s *sampler) whole(plainSum, otherSum float64, hasBalance bool) (float64, error) {
	line, said := s.lineOf(s.body[len(s.body)-1], s.heading.index), wholeIn(s.heading.heading)
	if hasBalance {
		if said == 0 && plainSum > 0 || otherSum+plainSum/cmp.Or(said, 1) >= 1 {
			return 1, errorAt(line, `a balance needs the others' unit, such as "mol%%", and their sum below the whole`)
		}
		return cmp.Or(said, 1), nil
	}
	var total, totalWhole float64
	if s.total != nil && isNumber(s.total.cell(s.heading.index)) {
		var err error
		if total, totalWhole, err = s.amount(*s.total); err != nil {
			return 1, err
		}
	}
	// The sum tells per cent from fractions better than a heading does.
	whole := cmp.Or(totalWhole, said, 100)
	for _, usual := range []float64{1, 100} {
		if plainSum > 0 && math.Abs(otherSum+plainSum/usual-1) <= fromWhole && math.Abs(otherSum+plainSum/whole-1) > fromWhole {
			whole = usual
		}
	}
	sum := otherSum*whole + plainSum
	if totalWhole != 0 {
		total *= whole / totalWhole
	}
	switch {
	case !(sum > 0 && sum <= math.MaxFloat64):
		return 1, errorAt(line, "the amounts sum to %g; give some that sum to 100 %%", sum)
	case total != 0 && math.Abs(sum/total-1) > fromStatedTotal:
		return 1, errorAt(s.lineOf(*s.total, s.heading.index), "the amounts sum to %.6g, but the total says %.6g; a row is missing, mistyped or counted twice", sum, total)
	case math.Abs(sum/whole-1) <= fromWhole:
	case total == 0:
		return 1, errorAt(line, `the amounts sum to %.6g, not to 100 or 1; a row is missing, mistyped or counted twice. If they are meant so, add a row "Total" with that sum`, sum)
	case otherSum > 0 && plainSum > 0 && said == 0:
		return 1, errorAt(line, `some amounts have a unit and the others' is not known; head the column "mol%%" or "wt%%"`)
	}
	if math.Abs(sum/whole-1) > rounding {
		s.note("The amounts summed to %.6g, and were scaled.", sum)
	}
	return whole, nil
}

// rounding is less than any laboratory reports.
const rounding = 1e-9

func (s *sampler) readBasis() error {
	h := s.heading
	own, line := h.basis|s.byCells, s.lineOf(s.body[0], h.index)
	switch {
	case own == basisBoth:
		return errorAt(line, "the amounts are partly by mass and partly by mole; give one kind")
	case own != basisUnstated:
	case h.byVolume:
		s.note("Per cent by volume is read as mole per cent, as for an ideal gas. That is wrong for volumes of liquid.")
	case s.stated == basisBoth:
		return errorAt(s.statedLine, `the text speaks of both mass and moles; head the column "mol%%" or "wt%%"`)
	case s.stated != basisUnstated:
		own = s.stated
	case !h.bySymbol:
		s.note(`The sheet does not say whether the amounts are by mole or by mass. They are read by mole; a heading "wt%%" makes them mass.`)
	}
	s.ByMass = own == basisMass
	return nil
}
