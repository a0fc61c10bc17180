package planeplot

import (
	"fmt"

	"gonum.org/v1/plot"

	"critlab/internal/figure"
)

// Series is one set of x–y values to draw. A NaN leaves a gap in its line.
type Series struct {
	Name   string // its entry in the key; none if empty
	X, Y   []float64
	Dots   bool // draw the points instead of a line through them
	Dashed bool
}

// Lines draws series on one pair of axes, each in its own colour:
//
//	planeplot.Lines("z1", "T (K)", planeplot.Series{X: fractions, Y: temperatures})
func Lines(xLabel, yLabel string, series ...Series) *plot.Plot {
	if err := checkSeries(series); err != nil {
		return figure.Failed(err)
	}
	f := figure.New("", figure.Axis{Label: xLabel}, figure.Axis{Label: yLabel})
	for i, s := range series {
		s.draw(f, figure.Pen{Color: figure.Hue(i)})
	}
	return f.Plot()
}

func checkSeries(series []Series) error {
	for i, s := range series {
		if len(s.X) != len(s.Y) {
			return fmt.Errorf("planeplot: series %d has %d values of X and %d of Y; give one Y for each X", i+1, len(s.X), len(s.Y))
		}
	}
	return nil
}

func (s Series) draw(f *figure.Figure, pen figure.Pen) {
	points := make([]figure.XY, len(s.X))
	for i := range points {
		points[i] = figure.XY{X: s.X[i], Y: s.Y[i]}
	}
	if s.Dashed {
		pen.Dash = figure.Dashed
	}
	if s.Dots || len(points) == 1 {
		f.Marks(s.Name, figure.Marker{Color: pen.Color, Radius: 3.2}, points...)
		return
	}
	f.Line(s.Name, pen, points...)
}
