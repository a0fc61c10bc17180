package phaseplot

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"

	"critlab/internal/figure"
	"critlab/thermo"
)

// Sweep draws the temperature and pressure of the critical points against the
// swept parameter, and marks where two of them merge and vanish.
func Sweep(s *thermo.Sweep) *plot.Plot {
	if s == nil || s.Mixture.Err() != nil {
		return missing("sweep")
	}
	s = withoutArtefacts(s)
	subtitle := s.Mixture.Name() + "; " + equation(s.Mixture)
	if !strings.HasPrefix(s.Parameter, "k") {
		subtitle = pair(s.Mixture) + "; " + model(s.Mixture)
	}
	if len(s.Branches) == 0 {
		subtitle += "; no critical point in this range"
	}
	ceiling := sweepCeiling(s)
	return figure.Panels("Critical points against "+s.Parameter+"\n"+subtitle,
		figure.Row{sweepPanel(s, temperature, ceiling), sweepPanel(s, pressure, ceiling)})
}

// withoutArtefacts returns a copy whose branches are cut at their false points.
func withoutArtefacts(s *thermo.Sweep) *thermo.Sweep {
	shown := *s
	shown.Branches = nil
	for _, branch := range s.Branches {
		start := 0
		for i := 0; i <= len(branch); i++ {
			if i < len(branch) && !branch[i].Artefact {
				continue
			}
			if i > start {
				shown.Branches = append(shown.Branches, branch[start:i])
			}
			start = i + 1
		}
	}
	return &shown
}

// sweepCeiling returns the highest pressure worth showing: as for a diagram,
// some way above the merges and the lowest branch.
func sweepCeiling(s *thermo.Sweep) float64 {
	var eventful, highest float64
	lowest := math.Inf(1)
	for _, branch := range s.Branches {
		for i, p := range branch {
			if highest = max(highest, p.P); p.P > 0 && p.Stable {
				lowest = min(lowest, p.P)
			}
			if i > 0 && i+1 < len(branch) && p.Stable && p.P > max(branch[i-1].P, branch[i+1].P) {
				eventful = max(eventful, p.P)
			}
		}
	}
	for _, merge := range s.Merges {
		eventful = max(eventful, merge.P)
	}
	return min(highest, max(pastEvents*eventful, pastPure*max(lowest, highestPure(s.Mixture))))
}

func sweepPanel(s *thermo.Sweep, q quantity, ceiling float64) *figure.Figure {
	f := figure.New("", figure.Axis{Label: s.Parameter, Min: min(s.From, s.To), Max: max(s.From, s.To)},
		figure.Axis{Label: q.axis(s.Mixture, 0).Label})
	xy := func(p thermo.SweepPoint) figure.XY {
		return figure.XY{X: p.Value, Y: q.of(thermo.LinePoint{T: p.T, P: p.P})}
	}
	for _, branch := range s.Branches {
		points := make([]figure.XY, len(branch))
		for i, p := range branch {
			if points[i] = xy(p); p.P > 0 && (p.P <= ceiling || q == temperature) {
				f.Focus(points[i])
			}
		}
		strokeByStability(f, "critical point", figure.Blue, points, func(i int) bool { return branch[i].Stable })
	}
	if len(s.Branches) == 0 { // gives the empty axes a range that means something
		for _, c := range purePoints(s.Mixture) {
			f.Focus(xy(thermo.SweepPoint{T: c.T, P: c.P}))
		}
	}
	for _, merge := range s.Merges {
		f.Marks("two points merge", figure.Marker{Color: figure.Vermilion, Shape: figure.Diamond}, xy(merge))
		f.Label(xy(merge), figure.Number(merge.Value, 4), figure.Vermilion)
	}
	return f
}

// types are in the order of their colours.
var types = []string{"I", "II", "III", "IV", "V"}

// Types draws the ranges of kij over which a binary's diagram keeps each type.
func Types(s *thermo.TypeSweep) *plot.Plot {
	if s == nil || s.Mixture.Err() != nil || len(s.Ranges) == 0 {
		return missing("sweep of types")
	}
	from, to := s.Ranges[0].From, s.Ranges[len(s.Ranges)-1].To
	f := figure.New("Type of the diagram of "+pair(s.Mixture)+"\n"+equation(s.Mixture),
		figure.Axis{Label: kijLabel(s.Mixture), Min: from, Max: to}, figure.Axis{Max: 1})
	f.Strip()
	for _, r := range s.Ranges {
		hue := figure.Grey
		if k := slices.Index(types, r.Type); k >= 0 {
			hue = figure.Hue(k)
		}
		name := fmt.Sprintf("%s: %s\u00a0to\u00a0%s", r.Type, figure.Number(r.From, 3), figure.Number(r.To, 3))
		f.Box(name, figure.Tint(hue, 0.55), figure.XY{X: r.From}, figure.XY{X: r.To, Y: 1})
		if r.To-r.From > 0.04*(to-from) {
			f.Caption(figure.XY{X: (r.From + r.To) / 2, Y: 0.5}, r.Type, figure.Ink)
		}
	}
	return f.Plot()
}
