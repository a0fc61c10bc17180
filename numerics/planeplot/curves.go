package planeplot

import (
	"gonum.org/v1/plot"

	"critlab/internal/figure"
	"critlab/numerics"
)

func checkCurves(curves *numerics.Curves) *plot.Plot {
	switch {
	case curves == nil:
		return missing("set of critical curves")
	case curves.Err() != nil:
		return figure.Failed(curves.Err())
	}
	return checkSigns(curves.Signs)
}

// Curves draws the critical curves in the domain, with their cusps and any
// poles. Each curve has the colour that Images gives to its image.
func Curves(curves *numerics.Curves) *plot.Plot {
	if failed := checkCurves(curves); failed != nil {
		return failed
	}
	m := curves.Signs.Map
	p := window(titled("Critical curves, det J = 0", m, counted(len(curves.Folds), "curve")+" in this window"), m)
	p.colouredFolds("curve", curves.Folds)
	p.poles(m, curves.Poles)
	return p.Plot()
}

// foldHues leaves out the colours of the target and the cusps.
var foldHues = []figure.Pen{{Color: figure.Blue}, {Color: figure.Green}, {Color: figure.Orange}, {Color: figure.Sky}, {Color: figure.Ink}}

func (p plane) colouredFolds(name string, folds []numerics.Curve) {
	for k := range folds {
		if k < len(foldHues) {
			p.lines(name+" "+number(float64(k+1)), foldHues[k], folds[k:k+1])
		} else {
			p.lines("further curves", figure.Pen{Color: figure.Grey}, folds[k:k+1])
		}
	}
	p.cusps(folds)
}

// Images draws the images of the critical curves, and the origin. An axis is
// symmetric-logarithmic where the images span many decades.
func Images(images *numerics.Images) *plot.Plot {
	switch {
	case images == nil:
		return missing("set of critical images")
	case images.Err() != nil:
		return figure.Failed(images.Err())
	}
	if failed := checkCurves(images.Curves); failed != nil {
		return failed
	}
	m := images.Curves.Signs.Map
	var remarks []string
	if len(images.Folds) == 0 {
		remarks = append(remarks, "no critical curve in this window")
	}
	images = smoothed(images)
	p := wholeImage(titled("Critical images", m, remarks...), m, images, numerics.Origin)
	p.colouredFolds("image of curve", images.Folds)
	p.Marks("origin", targetMarker, figure.XY{})
	p.cusps(images.Folds) // again, in case one is at the origin
	return p.Plot()
}
