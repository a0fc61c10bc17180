package phaseplot

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot"

	"critlab/internal/figure"
	"critlab/thermo"
)

// TangentPlane draws why a binary's critical point is stable or not: the
// tangent-plane distance of every composition, and a close view of the plane
// if it needs one. Where the curve dips below zero, that phase forms instead.
func TangentPlane(t *thermo.TangentPlane) *plot.Plot {
	if t == nil || t.Mixture.Err() != nil || len(t.X) == 0 || len(t.X) != len(t.Distance) {
		return missing("tangent plane")
	}
	heading := "Stable: no phase lies below the tangent plane"
	ceiling := 0.002 * slices.Max(t.Distance)
	if rival := t.Point.BeatenBy; rival != nil {
		heading = fmt.Sprintf("Unstable: a %s lies below the tangent plane", rival.Kind)
		ceiling = -0.6 * rival.Distance
	}
	whole, near := tangentPanel("All compositions", t), tangentPanel("Close to the plane", t)
	for i, distance := range t.Distance {
		if distance <= ceiling {
			near.Focus(figure.XY{X: t.X[max(0, i-1)], Y: distance}, figure.XY{X: t.X[min(i+1, len(t.X)-1)], Y: ceiling})
		}
	}
	near.Focus(figure.XY{X: t.Mixture.Z()[0], Y: -0.2 * ceiling})
	title := fmt.Sprintf("%s\n%s; %s; critical point at %.2f K and %s MPa", heading,
		t.Mixture.Name(), model(t.Mixture), t.Point.T, figure.Number(t.Point.P/megapascal, 4))
	if ceiling > 0.1*slices.Max(t.Distance) { // the well is plain to see
		return figure.Panels(title, figure.Row{tangentPanel("", t)})
	}
	return figure.Panels(title, figure.Row{whole, near})
}

func tangentPanel(title string, t *thermo.TangentPlane) *figure.Figure {
	f := figure.New(title, figure.Axis{Label: fractionLabel(t.Mixture)}, figure.Axis{Label: "Tangent-plane distance / RT"})
	f.Box("lower Gibbs energy than the point", figure.Tint(figure.Vermilion, 0.12),
		figure.XY{X: math.Inf(-1), Y: math.Inf(-1)}, figure.XY{X: math.Inf(1)})
	f.Horizontal("tangent plane", figure.Pen{Color: figure.Ink, Width: 1}, 0)
	curve := make([]figure.XY, len(t.X))
	for i := range curve {
		curve[i] = figure.XY{X: t.X[i], Y: t.Distance[i]}
	}
	f.Line("trial phases", figure.Pen{Color: figure.Blue}, curve...)
	f.Marks("critical point", pointMarker(figure.Ink, t.Point.Stable), figure.XY{X: t.Mixture.Z()[0]})
	if rival := t.Point.BeatenBy; rival != nil {
		f.Marks("the "+rival.Kind+" that forms", figure.Marker{Color: figure.Vermilion, Shape: figure.Diamond},
			figure.XY{X: rival.Z[0], Y: rival.Distance})
	}
	return f
}
