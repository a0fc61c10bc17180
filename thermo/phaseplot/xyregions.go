package phaseplot

import (
	"image/color"
	"slices"

	"critlab/internal/figure"
	"critlab/thermo"
)

// sides returns the two lines that bound a region.
func (v *xyView) sides(r thermo.XYRegion) (x, y []figure.XY) {
	for _, tie := range r.Ties {
		x, y = append(x, v.at(tie.X, tie.T, tie.P)), append(y, v.at(tie.Y, tie.T, tie.P))
	}
	return x, y
}

func (v *xyView) drawOne(d *thermo.XYDiagram) {
	v.start(" of "+pair(d.Mixture)+" at "+v.held(d), model(d.Mixture))
	for _, name := range lineNames {
		v.KeyPlace(name)
	}
	for _, r := range d.Regions {
		name, fill := "vapour + liquid", figure.Tint(figure.Sky, 0.16)
		if r.Kind == "liquid-liquid" {
			name, fill = "two liquids", figure.Tint(figure.Green, 0.13)
		}
		x, y := v.sides(r)
		slices.Reverse(y)
		v.Area(name, fill, append(x, y...)...)
	}
	for _, r := range d.Regions {
		kinds := [2]int{slices.Index(lineKinds, "bubble"), slices.Index(lineKinds, "dew")}
		if r.Kind == "liquid-liquid" {
			kinds = [2]int{slices.Index(lineKinds, r.Kind), slices.Index(lineKinds, r.Kind)}
		}
		x, y := v.sides(r)
		for side, points := range [2][]figure.XY{x, y} {
			v.Line(lineNames[kinds[side]], figure.Pen{Color: lineHues[kinds[side]], Width: 2}, points...)
		}
	}
	v.landmarks(d, figure.Ink, true)
}

func (v *xyView) drawSeveral() {
	mixtures, names, of := v.mixtures(), make([]string, len(v.diagrams)), "s"
	samePair := !differ(mixtures, pair)
	sameHeld := !slices.ContainsFunc(v.diagrams, func(d *thermo.XYDiagram) bool { return v.held(d) != v.held(v.diagrams[0]) })
	if samePair {
		of += " of " + pair(mixtures[0])
	}
	if sameHeld {
		of += " at " + v.held(v.diagrams[0])
	}
	for i, d := range v.diagrams {
		switch {
		case !samePair && !sameHeld:
			names[i] = pair(d.Mixture) + ", " + v.held(d)
		case !samePair:
			names[i] = pair(d.Mixture)
		case !sameHeld:
			names[i] = v.held(d)
		}
	}
	v.start(of, contrast(mixtures, names))
	copy(names, v.settings.Names)
	for i, d := range v.diagrams {
		pen := figure.Pen{Color: figure.Hue(i), Width: 1.8}
		v.KeyLine(names[i], pen)
		for _, r := range d.Regions {
			x, y := v.sides(r)
			v.Line("", pen, x...)
			v.Line("", pen, y...)
		}
	}
	for i, d := range v.diagrams {
		v.landmarks(d, figure.Hue(i), false)
	}
}

// landmarks marks a diagram's special points. The key of a diagram that is alone gives their values.
func (v *xyView) landmarks(d *thermo.XYDiagram, hue color.NRGBA, alone bool) {
	mark := func(what string, marker figure.Marker, T, P float64, fractions ...float64) {
		name := what + "\n" + v.temperature(T)
		if v.isPxy {
			name = what + "\n" + v.pressure(P)
		}
		if len(fractions) == 1 {
			name += ", x\u00a0=\u00a0" + figure.Number(fractions[0], 3)
		}
		if !alone {
			name = ""
			v.KeyMark(what, figure.Marker{Color: figure.Grey, Shape: marker.Shape, Radius: marker.Radius})
		}
		for _, z1 := range fractions {
			v.Marks(name, marker, v.at(z1, T, P))
		}
	}
	for _, p := range d.ThreePhasePoints {
		v.Line("", figure.Pen{Color: hue, Width: 1.1}, v.at(slices.Min(p.Z1[:]), p.T, p.P), v.at(slices.Max(p.Z1[:]), p.T, p.P))
		mark("three phases", endMarker(hue), p.T, p.P, p.Z1[:]...)
	}
	for _, p := range d.Azeotropes {
		mark("azeotrope", figure.Marker{Color: hue, Shape: figure.Diamond, Radius: 3.8}, p.T, p.P, p.X)
	}
	for _, p := range d.CriticalPoints {
		mark("critical point", pointMarker(hue, true), p.T, p.P, p.Z1)
	}
	for _, p := range d.Untraced {
		v.Marks("not traced", gapMarker, v.at(p.Z1, p.T, p.P))
		v.Focus(v.at(p.Z1, p.T, p.P))
	}
}
