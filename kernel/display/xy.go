package display

import (
	"errors"
	"fmt"
	"math"

	"critlab/internal/figure"
	"critlab/internal/table"
	"critlab/kernel/internal/render"
)

// maxMarked is the most points that Plot marks on their line.
const maxMarked = 60

// Plot shows your own y against x. The labels, if given, are those of the x axis,
// of the y axis and of the whole picture. A NaN leaves a gap in the line.
//
//	display.Plot([]float64{0.1, 0.2, 0.3}, []float64{361, 348, 331}, "z1", "T (K)")
//
// For several curves, or a picture to change or save, use planeplot.Lines.
func Plot(x, y []float64, labels ...string) error {
	var names [3]string
	copy(names[:], labels)
	points, err := pairs(x, y)
	if err == nil && len(labels) > len(names) {
		err = fmt.Errorf("%d labels; give those of x and y, and a title", len(labels))
	}
	if err != nil {
		return fmt.Errorf("display: nothing plotted: %w", err)
	}
	f := figure.New(names[2], figure.Axis{Label: names[0]}, figure.Axis{Label: names[1]})
	f.Line("", figure.Pen{Color: figure.Hue(0)}, points...)
	if len(points) <= maxMarked {
		f.Marks("", figure.Marker{Color: figure.Hue(0), Radius: 3}, points...)
	}
	return Show(f.Plot())
}

func pairs(x, y []float64) ([]figure.XY, error) {
	if len(x) != len(y) {
		return nil, fmt.Errorf("x has %d values and y has %d; give one y for each x", len(x), len(y))
	}
	if len(x) == 0 {
		return nil, errors.New("x and y are empty")
	}
	points, drawable := make([]figure.XY, len(x)), false
	for i := range points {
		points[i] = figure.XY{X: x[i], Y: y[i]}
		drawable = drawable || isFinite(x[i]) && isFinite(y[i])
	}
	if !drawable {
		return nil, errors.New("every point has a NaN or an infinity")
	}
	return points, nil
}

func isFinite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

// Columns makes a table with a column for each list, to show or to save. A
// shorter list ends in empty cells.
//
//	display.Table(display.Columns(zs, ts), "z1", "T (K)")
func Columns(lists ...[]float64) table.Table { return render.Columns(lists) }
