package phaseplot

import (
	"cmp"
	"fmt"

	"gonum.org/v1/plot"

	"critlab/internal/figure"
	"critlab/thermo"
)

var methodNames = map[string]string{"damped-newton": "damped Newton", "heidemann-khalil": "Heidemann and Khalil's loops"}

// Basins colours each starting guess (V, T) by the critical point that the
// method reaches from it, and grey where it fails.
func Basins(b *thermo.Basins) *plot.Plot {
	if b == nil || b.Mixture.Err() != nil || len(b.T) < 2 || len(b.V) < 2 {
		return missing("map of basins")
	}
	volumes := make([]float64, len(b.V))
	for i, v := range b.V {
		volumes[i] = v / cubicCentimetre
	}
	f := figure.New(fmt.Sprintf("Where each guess leads: %s\n%s; %s", cmp.Or(methodNames[b.Method], b.Method), b.Mixture.Name(), model(b.Mixture)),
		figure.Axis{Label: "Guess for the molar volume (cm³/mol)", Scale: figure.Log{}, Min: volumes[0], Max: volumes[len(volumes)-1]},
		figure.Axis{Label: "Guess for the temperature (K)", Min: b.T[0], Max: b.T[len(b.T)-1]})

	points := b.Points[:min(len(b.Points), figure.MaxClasses-1)]
	classOf := func(i, j int) int {
		if reached := b.Reached[j][i]; reached >= 0 && reached < len(points) {
			return reached
		}
		return len(points)
	}
	counts := make([]float64, len(points)+1)
	for j := range b.T {
		for i := range b.V {
			counts[classOf(i, j)]++
		}
	}
	share := func(class int) string {
		return figure.Number(100*counts[class]/float64(len(b.T)*len(b.V)), 2) + "\u00a0%"
	}
	var classes []figure.Class
	for k, p := range points {
		classes = append(classes, figure.Class{Name: fmt.Sprintf("reaches %.2f\u00a0K (%s)", p.T, share(k)), Color: figure.Tint(figure.Hue(k), 0.6)})
	}
	classes = append(classes, figure.Class{Name: "fails (" + share(len(points)) + ")", Color: figure.Tint(figure.Grey, 0.2)})
	f.Field(volumes, b.T, classes, classOf, nil)
	for _, p := range points {
		at := figure.XY{X: p.V / cubicCentimetre, Y: p.T}
		name := verdict(p.Stable) + " critical point"
		if p.Artefact {
			name = "artefact of the model"
		}
		f.Marks(name, pointMarker(figure.Ink, p.Stable), at)
		f.Label(at, fmt.Sprintf("%.2f K", p.T), figure.Ink)
	}
	return f.Plot()
}
