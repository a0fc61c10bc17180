package phaseplot

import (
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot"

	"critlab/internal/figure"
	"critlab/thermo"
)

// Diagram draws a binary's critical lines in three views: P–T, T–x and P–x.
// Unstable stretches are dashed, and the mixture's own critical points marked.
// Its three-phase and azeotropic lines are drawn too.
func Diagram(d *thermo.Diagram) *plot.Plot {
	lines, err := d.PhaseLines()
	if err != nil {
		return figure.Failed(err)
	}
	ceiling := ceilingOf(d)
	return figure.Featured(diagramTitle(d, lines, ceiling),
		diagramView("", pressureTemperature, d, lines, ceiling, true).Figure,
		diagramView("", temperatureFraction, d, lines, ceiling, false).Figure,
		diagramView("", pressureFraction, d, lines, ceiling, false).Figure)
}

// PT draws the critical lines as pressure against temperature, with the
// vapour-pressure curves. Raise the picture's Y.Max to follow a line further up.
func PT(d *thermo.Diagram) *plot.Plot { return oneView(pressureTemperature, d) }

// TX draws the critical lines as temperature against composition.
func TX(d *thermo.Diagram) *plot.Plot { return oneView(temperatureFraction, d) }

// PX draws the critical lines as pressure against composition.
func PX(d *thermo.Diagram) *plot.Plot { return oneView(pressureFraction, d) }

func oneView(pr projection, d *thermo.Diagram) *plot.Plot {
	lines, err := d.PhaseLines()
	if err != nil {
		return figure.Failed(err)
	}
	ceiling := ceilingOf(d)
	return diagramView(diagramTitle(d, lines, ceiling), pr, d, lines, ceiling, true).Plot()
}

func typeName(name string) string {
	if name == "none" {
		return "none of types I to V"
	}
	return "type " + name
}

func diagramTitle(d *thermo.Diagram, lines *thermo.PhaseLines, ceiling float64) string {
	title := fmt.Sprintf("Critical lines of %s: %s\n%s%s", pair(d.Mixture), typeName(d.Type), model(d.Mixture), beyond(ceiling, d))
	if len(lines.Notes) > 0 {
		title += "; a three-phase or azeotropic line is not whole (see PhaseLines)"
	}
	return title
}

func diagramView(title string, pr projection, d *thermo.Diagram, lines *thermo.PhaseLines, ceiling float64, labelled bool) view {
	v, z := newView(title, pr, d.Mixture, ceiling), d.Mixture.Z()[0]
	if pr.x == fraction {
		v.Vertical("", figure.Pen{Color: figure.Vermilion, Width: 0.8, Dash: figure.Dotted}, z)
	}
	v.lines("critical line", figure.Blue, drawnLines(d))
	v.pureComponents(d, [2]color.NRGBA{figure.Green, figure.Orange})
	v.phaseLines(lines)
	for _, e := range d.EndPoints {
		v.Marks("critical end point", endMarker(figure.Ink), v.endPoint(e))
		if labelled {
			v.Label(v.endPoint(e), fmt.Sprintf("%s %.1f K", e.Kind, e.T), figure.Ink)
		}
	}
	for _, p := range d.Points {
		at, name := v.xy(thermo.LinePoint{Z1: z, T: p.T, P: p.P}), "critical point at z₁\u00a0=\u00a0"+figure.Number(z, 4)
		if !p.Stable {
			name = "unstable point at z₁\u00a0=\u00a0" + figure.Number(z, 4)
		}
		v.Marks(name, pointMarker(figure.Vermilion, p.Stable), at)
		if p.Stable {
			v.Focus(at)
		}
		if labelled {
			v.Label(at, fmt.Sprintf("%.1f K", p.T), figure.Vermilion)
		}
	}
	return v
}

// Overlay draws several diagrams on one pair of P–T axes, each in its own
// colour. The key names what differs between them: the components, the equation
// of state or kij.
func Overlay(diagrams ...*thermo.Diagram) *plot.Plot {
	if len(diagrams) == 0 {
		return missing("list of diagrams")
	}
	var ceiling float64
	for _, d := range diagrams {
		if err := d.Err(); err != nil {
			return figure.Failed(err)
		}
		lines := *d
		lines.Points = nil // they are not drawn
		ceiling = max(ceiling, ceilingOf(&lines))
	}
	first := diagrams[0].Mixture
	differs := func(describe func(*thermo.Mixture) string) bool {
		return slices.ContainsFunc(diagrams, func(d *thermo.Diagram) bool { return describe(d.Mixture) != describe(first) })
	}
	title, subtitle := "Critical lines of "+pair(first), equation(first)
	if differs(pair) {
		title = "Critical lines"
	}
	if differs(equation) {
		subtitle = "several models"
	}
	v := newView(title+"\n"+subtitle+beyond(ceiling, diagrams...), pressureTemperature, first, ceiling)
	for i, d := range diagrams {
		name := kijName(d.Mixture)
		if differs(equation) {
			name = equation(d.Mixture) + ", " + name
		}
		if differs(pair) {
			name = pair(d.Mixture) + ", " + name
		}
		v.KeyLine(name+", "+typeName(d.Type), figure.Pen{Color: figure.Hue(i), Width: 2.2})
		v.lines("", figure.Hue(i), drawnLines(d))
	}
	v.KeyLine("unstable", unstablePen(figure.Grey))
	for i, d := range diagrams {
		if i == 0 || differs(pair) || differs(equation) {
			v.pureComponents(d, [2]color.NRGBA{figure.Grey, figure.Grey})
		}
		for _, e := range d.EndPoints {
			v.KeyMark("critical end point", endMarker(figure.Grey))
			v.Marks("", endMarker(figure.Hue(i)), v.endPoint(e))
		}
	}
	return v.Plot()
}
