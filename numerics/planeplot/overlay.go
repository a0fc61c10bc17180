package planeplot

import (
	"fmt"

	"gonum.org/v1/plot"

	"critlab/internal/figure"
	"critlab/numerics"
)

// Overlay draws several inversions in one domain, each in its own colour with
// its critical curves, paths and pre-images; names[i] is the key's entry for
// inversions[i]. Further series, in the units that F takes, are drawn in black,
// and the view is then fitted to them.
func Overlay(inversions []*numerics.Inversion, names []string, further ...Series) *plot.Plot {
	if len(inversions) == 0 {
		return missing("list of inversions")
	}
	if len(names) != len(inversions) {
		return figure.Failed(fmt.Errorf("planeplot: %s for %s; give one name for each",
			counted(len(names), "name"), counted(len(inversions), "inversion")))
	}
	if err := checkSeries(further); err != nil {
		return figure.Failed(err)
	}
	var near []numerics.Point
	for _, inv := range inversions {
		if failed := checkInversion(inv); failed != nil {
			return failed
		}
		for _, pre := range inv.PreImages {
			near = append(append(near, pre.Path.Domain...), pre.Point)
		}
	}
	if len(further) > 0 {
		near = nil
	}
	for _, s := range further {
		for i := range s.X {
			near = append(near, numerics.Point{X: s.X[i], Y: s.Y[i]})
		}
	}
	p := domainNear("Critical curves, paths and pre-images", inversions[0].Curves.Signs.Map, near)
	p.overlay(inversions, names, further)
	return p.Plot()
}

func (p plane) overlay(inversions []*numerics.Inversion, names []string, further []Series) {
	for i, inv := range inversions {
		p.KeyLine(names[i], figure.Pen{Color: figure.Hue(i), Width: 4})
		p.lines("", figure.Pen{Color: figure.Hue(i), Width: 1.1, Dash: figure.Dashed}, inv.Curves.Folds)
	}
	p.KeyLine("critical curve, det J = 0", figure.Pen{Color: figure.Grey, Width: 1.1, Dash: figure.Dashed})
	p.KeyLine("path", figure.Pen{Color: figure.Grey, Width: 1.4})
	for _, s := range further {
		s.X, s.Y = shown(p.x, s.X), shown(p.y, s.Y)
		s.draw(p.Figure, figure.Pen{Color: figure.Ink, Width: 2.6})
	}
	for i, inv := range inversions {
		for _, pre := range inv.PreImages {
			path := p.xy(pre.Path.Domain...)
			p.Line("", figure.Pen{Color: figure.Hue(i), Width: 1.4}, path...)
			p.Marks("start", figure.Marker{Color: figure.Ink, Hollow: true, Radius: 3.4}, path[:min(1, len(path))]...)
		}
	}
	p.KeyMark("pre-image", figure.Marker{Color: figure.Grey})
	for i, inv := range inversions {
		for _, pre := range inv.PreImages {
			p.Marks("", figure.Marker{Color: figure.Hue(i), Radius: 4.5}, p.xy(pre.Point)...)
		}
	}
}
