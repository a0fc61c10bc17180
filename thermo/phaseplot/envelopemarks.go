package phaseplot

import (
	"cmp"
	"fmt"
	"image/color"
	"strings"

	"critlab/internal/figure"
	"critlab/thermo"
)

// qualityLines writes each line's vapour fraction on it.
func (v *envelopeView) qualityLines(e *thermo.Envelope) {
	for _, line := range e.QualityLines {
		points := make([]figure.XY, len(line.Points))
		for i, p := range line.Points {
			points[i] = v.xy(p.T, p.P)
		}
		points = figure.Smooth(points)
		v.Line("vapour, by mole", qualityPen, points...)
		v.Tag(figure.Number(100*line.VapourFraction, 6)+"\u00a0%", figure.Grey, points...)
	}
}

// landmarks marks an envelope's special points. Without describe, for an overlay,
// the key shows their shapes in grey and names no values.
func (v *envelopeView) landmarks(e *thermo.Envelope, hue color.NRGBA, describe func(what string, T, P float64) string) {
	mark := func(what string, marker figure.Marker, T, P float64) {
		name := ""
		if describe != nil {
			name = describe(what, T, P)
		} else {
			v.KeyMark(what, figure.Marker{Color: figure.Grey, Shape: marker.Shape, Radius: marker.Radius, Hollow: marker.Hollow})
		}
		v.Marks(name, marker, v.xy(T, P))
	}
	isPure := len(e.Lines) > 0 && e.Lines[0].Kind == "saturation"
	if p := e.Cricondenbar; p != nil && !isPure {
		mark("cricondenbar", figure.Marker{Color: hue, Shape: figure.Square, Radius: 3.3}, p.T, p.P)
	}
	if p := e.Cricondentherm; p != nil && !isPure {
		mark("cricondentherm", figure.Marker{Color: hue, Shape: figure.Diamond, Radius: 3.8}, p.T, p.P)
	}
	for _, p := range e.ThreePhasePoints {
		mark("three-phase point", endMarker(hue), p.T, p.P)
	}
	for _, p := range e.CriticalPoints {
		if p.Stable {
			mark("critical point", pointMarker(hue, true), p.T, p.P)
		} else if p.P <= v.ceiling {
			mark("unstable critical point", pointMarker(hue, false), p.T, p.P)
		}
	}
	for _, gap := range e.Untraced {
		corners := []figure.XY{v.xy(gap.TMin, gap.PMin), v.xy(gap.TMax, gap.PMax)}
		v.Marks("not traced near\n"+v.place(gap.TMin, gap.PMin), gapMarker, corners...)
		v.Focus(corners...)
	}
}

var gapMarker = figure.Marker{Color: figure.Purple, Shape: figure.Cross, Radius: 5}

func (v *envelopeView) operatingPoints() {
	for i, s := range v.operating {
		at, text := v.xy(s.T, s.P), cmp.Or(v.settings.Points[i].Name, v.place(s.T, s.P))
		if len(v.envelopes) == 1 {
			text += "\n" + phasesAt(v.envelopes[0].Mixture, s)
		}
		v.Marks("operating point", figure.Marker{Color: figure.Ink, Shape: figure.Star, Radius: 3.6}, at)
		v.Label(at, text, figure.Ink)
		const room = 1.07 // so that the label need not cross to the other side of the edge
		v.Focus(at, v.xy(room*s.T, s.P))
	}
}

// phasesAt says in a few words what a flash finds.
func phasesAt(m *thermo.Mixture, s thermo.State) string {
	f, err := m.Flash(s.T, s.P)
	switch {
	case err != nil:
		return "the flash failed"
	case len(f.Phases) == 1:
		return "one phase"
	case f.Phases[0].Kind != "vapour":
		return fmt.Sprint(len(f.Phases), " liquids")
	}
	var liquids []string
	for _, phase := range f.Phases[1:] {
		liquids = append(liquids, figure.Number(100*phase.Fraction, 3))
	}
	return strings.Join(liquids, " + ") + "\u00a0mol% liquid"
}
