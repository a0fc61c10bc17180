package phaseplot

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot"

	"critlab/internal/figure"
	"critlab/thermo"
)

// Fit draws the data over the critical line for the fitted kij, against
// composition, and marks suspect outliers and rows that the fit left out.
func Fit(fit *thermo.Fit) *plot.Plot {
	if fit == nil || fit.Mixture.Err() != nil || len(fit.Rows) == 0 {
		return missing("fit")
	}
	d := fit.Mixture.Diagram()
	if err := d.Err(); err != nil {
		return figure.Failed(err)
	}
	var panels figure.Row
	for _, pr := range []projection{temperatureFraction, pressureFraction} {
		if slices.ContainsFunc(fit.Rows, func(r thermo.FitRow) bool { return pr.y.of(given(r)) != 0 }) {
			panels = append(panels, fitPanel(fit, d, pr))
		}
	}
	if len(panels) == 0 {
		return missing("fit")
	}
	title := fmt.Sprintf("Fit for %s: %s = %.4f", pair(fit.Mixture), kijLabel(fit.Mixture), fit.Kij)
	if !math.IsInf(fit.StdErr, 0) {
		title += fmt.Sprintf(" ± %.4f", fit.StdErr)
	}
	return figure.Panels(fmt.Sprintf("%s\n%s; rows of data: %d", title, equation(fit.Mixture), len(fit.Rows)), panels)
}

func given(r thermo.FitRow) thermo.LinePoint { return thermo.LinePoint{Z1: r.Z, T: r.T, P: r.P} }

func fitPanel(fit *thermo.Fit, d *thermo.Diagram, pr projection) *figure.Figure {
	v := newView("", pr, fit.Mixture, 0) // the data set the view, not the lines
	v.lines("fitted critical line", figure.Blue, drawnLines(d))
	for i, c := range purePoints(fit.Mixture) {
		v.Focus(v.xy(thermo.LinePoint{Z1: float64(1 - i), T: c.T, P: c.P}))
	}
	for _, r := range fit.Rows {
		at := v.xy(given(r))
		if at.Y == 0 {
			continue
		}
		v.Focus(at)
		if modelled := v.xy(thermo.LinePoint{Z1: r.Z, T: r.ModelT, P: r.ModelP}); r.ModelT != 0 {
			v.Focus(modelled)
			v.Line("deviation", figure.Pen{Color: figure.Grey, Width: 0.8}, at, modelled)
		}
		switch {
		case r.Outlier:
			v.Marks("suspect outlier", figure.Marker{Color: figure.Vermilion, Shape: figure.Diamond}, at)
		case !r.Used:
			v.Marks("not used", figure.Marker{Color: figure.Grey, Radius: 3.4, Hollow: true}, at)
		default:
			v.Marks("data", figure.Marker{Color: figure.Ink, Radius: 3.2}, at)
		}
	}
	return v.Figure
}
