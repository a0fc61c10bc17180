package locus

import "slices"

// NoType is the type of a diagram that is none of the five.
const NoType = "none"

// Type returns the diagram's type after van Konynenburg and Scott (Phil. Trans.
// R. Soc. A 298, 1980). It depends on what the stable stretches join.
func (d *Diagram) Type() string {
	// reach holds the far end of the stretch from each pure critical point.
	var reach [2]End
	liquidLines, others := 0, 0
	for _, s := range d.Stretches {
		switch {
		case s.Ends[0] <= Second:
			reach[s.Ends[0]] = s.Ends[1]
			if s.Ends[1] <= Second {
				reach[s.Ends[1]] = s.Ends[0]
			}
		case s.Ends[1] <= Second:
			reach[s.Ends[1]] = s.Ends[0]
		case s.isLiquidLine():
			liquidLines++
		default:
			others++
		}
	}
	slices.Sort(reach[:])
	switch {
	case others > 0 || liquidLines > 1:
	case reach == [2]End{First, Second}:
		return [2]string{"I", "II"}[liquidLines]
	case reach == [2]End{Upper, Lower}:
		return [2]string{"V", "IV"}[liquidLines]
	case reach == [2]End{HighPressure, Upper} && liquidLines == 0:
		return "III"
	}
	return NoType
}

// isLiquidLine reports whether the stretch rises out of the range from an upper
// end point, which may itself be too cold to be seen.
func (s *Stretch) isLiquidLine() bool {
	low, high := 0, 1
	if s.States[0].P > s.States[1].P {
		low, high = 1, 0
	}
	from, to := s.Ends[low], s.Ends[high]
	return (from == Upper || from == LowTemperature) && (to == HighPressure || to == LowTemperature && from == Upper)
}
