package phaseplot

import (
	"fmt"
	"image/color"
	"slices"

	"critlab/internal/figure"
	"critlab/thermo"
)

// projection is one way to look at critical lines: two of T, P and composition.
type projection struct {
	x, y quantity
}

type quantity int

const (
	temperature quantity = iota
	pressure
	fraction
)

var (
	pressureTemperature = projection{temperature, pressure}
	temperatureFraction = projection{fraction, temperature}
	pressureFraction    = projection{fraction, pressure}
)

func (q quantity) of(p thermo.LinePoint) float64 {
	return [...]float64{temperature: p.T, pressure: p.P / megapascal, fraction: p.Z1}[q]
}

func (q quantity) axis(m *thermo.Mixture, ceiling float64) figure.Axis {
	switch q {
	case pressure:
		return figure.Axis{Label: pressureLabel, Max: ceiling / megapascal}
	case fraction:
		return figure.Axis{Label: fractionLabel(m), Min: -0.03, Max: 1.03}
	}
	return figure.Axis{Label: temperatureLabel}
}

// view is a figure of critical lines in one projection, up to a pressure.
type view struct {
	*figure.Figure
	projection
	ceiling float64
}

func newView(title string, pr projection, m *thermo.Mixture, ceiling float64) view {
	return view{figure.New(title, pr.x.axis(m, ceiling), pr.y.axis(m, ceiling)), pr, ceiling}
}

func (v view) xy(p thermo.LinePoint) figure.XY { return figure.XY{X: v.x.of(p), Y: v.y.of(p)} }

// lines draws critical lines, and keeps in view what lies between zero and the ceiling.
func (v view) lines(name string, hue color.NRGBA, lines []thermo.CriticalLine) {
	for _, line := range lines {
		points := make([]figure.XY, len(line.Points))
		for i, p := range line.Points {
			if points[i] = v.xy(p); p.P > 0 && p.P <= v.ceiling {
				v.Focus(points[i])
			}
		}
		strokeByStability(v.Figure, name, hue, points, func(i int) bool { return line.Points[i].Stable })
	}
}

func drawnLines(d *thermo.Diagram) []thermo.CriticalLine {
	return slices.DeleteFunc(slices.Clone(d.Lines), func(line thermo.CriticalLine) bool { return line.Artefact })
}

// strokeByStability draws a line, dashed wherever either end of a stroke is unstable.
func strokeByStability(f *figure.Figure, name string, hue color.NRGBA, points []figure.XY, stable func(i int) bool) {
	solid := func(i int) bool { return stable(i-1) && stable(i) }
	for start, end := 0, 1; end < len(points); end++ {
		if end+1 < len(points) && solid(end+1) == solid(end) {
			continue
		}
		stretch := points[start : end+1]
		switch {
		case solid(end):
			f.Line(name, figure.Pen{Color: hue, Width: 2.2}, stretch...)
		case name == "":
			f.Line("", unstablePen(hue), stretch...)
		default:
			f.Line("unstable", unstablePen(hue), stretch...)
		}
		start = end
	}
}

func unstablePen(hue color.NRGBA) figure.Pen {
	return figure.Pen{Color: hue, Width: 1.1, Dash: figure.Dashed}
}

// pureComponents draws the pure critical points and, against T and P, the vapour pressures.
func (v view) pureComponents(d *thermo.Diagram, hues [2]color.NRGBA) {
	for i, component := range d.Mixture.Components() {
		curve := d.VapourPressures[i]
		if len(curve) == 0 {
			continue
		}
		if v.projection == pressureTemperature {
			points := make([]figure.XY, len(curve))
			for k, s := range curve {
				if points[k] = v.xy(thermo.LinePoint{T: s.T, P: s.P}); s.P > 0.025*curve[len(curve)-1].P {
					v.Focus(points[k])
				}
			}
			name := "vapour pressure of " + component.Name
			if hues[0] == hues[1] {
				name = "vapour pressure"
			}
			v.Line(name, figure.Pen{Color: hues[i], Width: 1.5}, points...)
		}
		end := curve[len(curve)-1]
		v.Marks("", figure.Marker{Color: hues[i], Shape: figure.Square, Radius: 3.2}, v.xy(thermo.LinePoint{Z1: float64(1 - i), T: end.T, P: end.P}))
	}
}

var (
	threePhasePen = figure.Pen{Color: figure.Ink, Width: 1.1}
	azeotropicPen = figure.Pen{Color: figure.Purple, Width: 1.5}
)

// phaseLines draws a three-phase line once against T and P, and once for each phase against composition.
func (v view) phaseLines(lines *thermo.PhaseLines) {
	for _, line := range lines.ThreePhase {
		for phase := range 3 {
			points := make([]figure.XY, len(line.Points))
			for k, p := range line.Points {
				points[k] = v.xy(thermo.LinePoint{Z1: p.Z1[phase], T: p.T, P: p.P})
			}
			if v.Line("three-phase line", threePhasePen, points...); v.x != fraction {
				break
			}
		}
	}
	for _, line := range lines.Azeotropic {
		points := make([]figure.XY, len(line.Points))
		for k, p := range line.Points {
			points[k] = v.xy(thermo.LinePoint{Z1: p.X, T: p.T, P: p.P})
		}
		v.Line("azeotropes", azeotropicPen, points...)
	}
}

func endMarker(hue color.NRGBA) figure.Marker {
	return figure.Marker{Color: hue, Shape: figure.Triangle, Radius: 3.8}
}

func (v view) endPoint(e thermo.EndPoint) figure.XY {
	return v.xy(thermo.LinePoint{Z1: e.Z1, T: e.T, P: e.P})
}

// ceilingOf returns the highest pressure worth showing. A line between two
// liquids rises almost straight to the limit, and showing all of it would
// flatten the rest; so the view ends some way above the last place where
// anything happens.
func ceilingOf(d *thermo.Diagram) float64 {
	pure := highestPure(d.Mixture)
	eventful, highest := pure, 0.0
	for _, e := range d.EndPoints {
		eventful = max(eventful, e.P)
	}
	for _, line := range drawnLines(d) {
		for i, p := range line.Points {
			if !p.Stable {
				continue
			}
			highest = max(highest, p.P)
			if i > 0 && i+1 < len(line.Points) && turns(line.Points[i-1:i+2]) {
				eventful = max(eventful, p.P)
			}
		}
	}
	ceiling := 1.15 * eventful
	if highest > ceiling {
		ceiling = min(highest, max(pastEvents*eventful, pastPure*pure))
	}
	for _, p := range d.Points {
		if p.Stable {
			ceiling = max(ceiling, 1.15*p.P)
		}
	}
	return ceiling
}

// A rising line is followed to so many times the pressure of the last event, and
// of the pure critical points.
const pastEvents, pastPure = 2, 4

func highestPure(m *thermo.Mixture) (pc float64) {
	for _, c := range purePoints(m) {
		pc = max(pc, c.P)
	}
	return pc
}

// turns reports whether the middle one of three points is an extreme of pressure.
func turns(p []thermo.LinePoint) bool {
	return (p[1].P-p[0].P)*(p[2].P-p[1].P) < 0
}

// beyond says what a ceiling leaves out of the diagrams, or returns "".
func beyond(ceiling float64, diagrams ...*thermo.Diagram) string {
	var highest float64
	for _, d := range diagrams {
		for _, line := range drawnLines(d) {
			for _, p := range line.Points {
				if p.Stable {
					highest = max(highest, p.P)
				}
			}
		}
	}
	if highest <= ceiling {
		return ""
	}
	return fmt.Sprintf("; traced up to %.0f MPa", highest/megapascal)
}
