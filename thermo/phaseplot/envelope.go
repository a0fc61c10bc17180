package phaseplot

import (
	"cmp"
	"image/color"
	"slices"
	"strings"

	"gonum.org/v1/plot"

	"critlab/internal/figure"
	"critlab/thermo"
)

// Envelope draws a phase envelope as pressure against temperature, with its
// critical points, cricondenbar, cricondentherm and quality lines. Unstable lines
// are dashed. Several envelopes are drawn over one another, each in its own colour:
//
//	phaseplot.Envelope(gas.Envelope(), gas.WithAdded("hydrogen", 0.2).Envelope())
func Envelope(envelopes ...*thermo.Envelope) *plot.Plot { return EnvelopeWith(nil, envelopes...) }

// EnvelopeWith is Envelope with a choice of units, operating points and names.
// Settings may be nil.
//
//	phaseplot.EnvelopeWith(&phaseplot.Settings{Units: "°C, bar"}, gas.Envelope())
func EnvelopeWith(settings *Settings, envelopes ...*thermo.Envelope) *plot.Plot {
	v, err := newEnvelopeView(settings, envelopes)
	if err != nil {
		return figure.Failed(err)
	}
	if len(envelopes) == 1 {
		v.drawOne(v.envelopes[0])
	} else {
		v.drawSeveral()
	}
	v.operatingPoints()
	if !slices.ContainsFunc(envelopes, func(e *thermo.Envelope) bool { return len(e.Lines) > 0 }) {
		limits := envelopes[0].Limits
		v.Focus(v.xy(limits.TMin, limits.PMin), v.xy(limits.TMax, limits.PMax))
	}
	return v.Plot()
}

// envelopeView is a figure of envelopes up to a pressure.
type envelopeView struct {
	*figure.Figure
	axisUnits
	settings  Settings
	envelopes []*thermo.Envelope
	operating []thermo.State
	ceiling   float64
}

func newEnvelopeView(settings *Settings, envelopes []*thermo.Envelope) (v *envelopeView, err error) {
	if len(envelopes) == 0 {
		return nil, figure.Err(missing("list of envelopes"))
	}
	v = &envelopeView{envelopes: envelopes}
	if v.settings, v.axisUnits, err = settings.resolve(len(envelopes)); err != nil {
		return nil, err
	}
	if e := envelopes[0]; len(envelopes) == 1 && e.Err() == nil && len(e.QualityLines) == 0 && !v.settings.NoQuality {
		v.envelopes = []*thermo.Envelope{e.WithQuality()}
	}
	for _, e := range v.envelopes {
		if err := e.Err(); err != nil {
			return nil, err
		}
		v.ceiling = max(v.ceiling, envelopeCeiling(e))
	}
	for _, p := range v.settings.Points {
		s, err := p.state(envelopes[0].Limits.PMin)
		if err != nil {
			return nil, err
		}
		v.operating, v.ceiling = append(v.operating, s), max(v.ceiling, s.P)
	}
	return v, nil
}

// envelopeCeiling returns the highest pressure worth showing. A line that rises
// to the limit would flatten the rest, so the view ends some way above the last
// place where anything happens.
func envelopeCeiling(e *thermo.Envelope) float64 {
	const pastEvents, pastMeanPc = 1.6, 2.5
	var eventful, highest, meanPc float64
	for _, line := range e.Lines {
		for i, p := range line.Points {
			if line.Stable {
				highest = max(highest, p.P)
			}
			if (line.Stable || line.Kind != "liquid-liquid") && i > 0 && i+1 < len(line.Points) && (p.P-line.Points[i-1].P)*(line.Points[i+1].P-p.P) < 0 {
				eventful = max(eventful, p.P)
			}
		}
	}
	if !e.Open {
		return highest
	}
	for _, p := range e.CriticalPoints {
		if p.Stable {
			eventful = max(eventful, p.P)
		}
	}
	for _, p := range e.ThreePhasePoints {
		eventful = max(eventful, p.P)
	}
	if e.Cricondentherm != nil {
		eventful = max(eventful, e.Cricondentherm.P)
	}
	z := e.Mixture.Z()
	for i, c := range purePoints(e.Mixture) {
		meanPc += z[i] * c.P
	}
	return min(highest, max(pastEvents*eventful, pastMeanPc*meanPc))
}

// start makes the figure. Under the title stand the model, and what the view does not show.
func (v *envelopeView) start(title, model string) {
	subtitle, untraced := model+"; solids not modelled", 0
	var highest float64
	for _, e := range v.envelopes {
		untraced += len(e.Untraced)
		for _, line := range e.Lines {
			for _, p := range line.Points {
				if line.Stable {
					highest = max(highest, p.P)
				}
			}
		}
	}
	switch {
	case highest > v.ceiling:
		subtitle += "; open, and traced up to " + v.pressure(highest)
	case highest == 0 && untraced == 0:
		subtitle += "; no stable line within these limits"
	case slices.ContainsFunc(v.envelopes, func(e *thermo.Envelope) bool { return e.Open }):
		subtitle += "; open"
	}
	if untraced > 0 {
		subtitle += "; NOT WHOLE: see the crosses"
	}
	v.Figure = figure.New(cmp.Or(v.settings.Title, title)+"\n"+subtitle, v.temperatureAxis(), v.pressureAxis())
}

var (
	lineKinds = []string{"bubble", "dew", "liquid-liquid", "saturation"}
	lineNames = []string{"bubble line", "dew line", "liquid–liquid line", "vapour pressure"}
	lineHues  = []color.NRGBA{figure.Blue, figure.Vermilion, figure.Green, figure.Blue}

	qualityPen = figure.Pen{Color: figure.Tint(figure.Grey, 0.75), Width: 0.7}
)

const waterDewName = "water dew line"

// isWaterDew reports whether the liquid that appears is mostly water all along a line.
func isWaterDew(m *thermo.Mixture, line thermo.EnvelopeLine) bool {
	const mostly = 0.8
	water := slices.IndexFunc(m.Components(), func(c thermo.Component) bool {
		return strings.EqualFold(c.Name, "water") || strings.EqualFold(c.Name, "H2O")
	})
	return line.Kind == "dew" && water >= 0 && !slices.ContainsFunc(line.Points, func(p thermo.SaturationPoint) bool { return p.X[water] < mostly })
}

func (v *envelopeView) drawOne(e *thermo.Envelope) {
	v.start("Phase envelope of "+e.Mixture.Name(), model(e.Mixture))
	for _, name := range lineNames {
		v.KeyPlace(name)
	}
	v.KeyPlace(waterDewName)
	if !v.settings.NoQuality {
		v.qualityLines(e)
	}
	for _, line := range slices.Backward(e.Lines) {
		switch kind := max(0, slices.Index(lineKinds, line.Kind)); {
		case !line.Stable:
			v.stroke("unstable: another phase forms first", figure.Grey, line)
		case isWaterDew(e.Mixture, line):
			v.stroke(waterDewName, figure.Sky, line)
		default:
			v.stroke(lineNames[kind], lineHues[kind], line)
		}
	}
	v.landmarks(e, figure.Ink, func(what string, T, P float64) string { return what + "\n" + v.place(T, P) })
}

func (v *envelopeView) drawSeveral() {
	mixtures, names := make([]*thermo.Mixture, len(v.envelopes)), make([]string, len(v.envelopes))
	for i, e := range v.envelopes {
		mixtures[i] = e.Mixture
	}
	title := "Phase envelopes of " + mixtures[0].Name()
	if differ(mixtures, (*thermo.Mixture).Name) {
		title = "Phase envelopes"
		for i, m := range mixtures {
			names[i] = m.Name()
		}
	}
	v.start(title, contrast(mixtures, names))
	copy(names, v.settings.Names)
	for i, e := range v.envelopes {
		v.KeyLine(names[i], figure.Pen{Color: figure.Hue(i), Width: 2.2})
		if !v.settings.NoQuality {
			v.qualityLines(e)
		}
	}
	for i, e := range v.envelopes {
		for _, line := range e.Lines {
			if v.stroke("", figure.Hue(i), line); !line.Stable {
				v.KeyLine("unstable", unstablePen(figure.Grey))
			}
		}
	}
	for i, e := range v.envelopes {
		v.landmarks(e, figure.Hue(i), nil)
	}
}

// stroke draws a line, and keeps in view what is below the ceiling.
func (v *envelopeView) stroke(name string, hue color.NRGBA, line thermo.EnvelopeLine) {
	points := make([]figure.XY, len(line.Points))
	for i, p := range line.Points {
		if points[i] = v.xy(p.T, p.P); p.P <= v.ceiling {
			v.Focus(points[i])
		}
		if before := line.Points[max(i-1, 0)]; line.Stable && (before.P > v.ceiling) != (p.P > v.ceiling) {
			v.Focus(v.xy(p.T+(before.T-p.T)*(v.ceiling-p.P)/(before.P-p.P), v.ceiling))
		}
	}
	pen := figure.Pen{Color: hue, Width: 2.2}
	if !line.Stable {
		pen = unstablePen(hue)
	}
	v.Line(name, pen, figure.Smooth(points)...)
}
