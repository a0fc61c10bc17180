package planeplot

import (
	"math"

	"gonum.org/v1/plot"

	"critlab/internal/figure"
	"critlab/numerics"
)

// signClasses is indexed by the sign plus one. The two signs differ in
// lightness as well as hue, so they survive a grey print.
var signClasses = []figure.Class{
	{Name: "det J < 0", Color: figure.Tint(figure.Sky, 0.62)},
	{Name: "F not defined", Color: figure.Tint(figure.Grey, 0.6)},
	{Name: "det J > 0", Color: figure.Tint(figure.Orange, 0.2)},
}

func checkSigns(signs *numerics.Signs) *plot.Plot {
	switch {
	case signs != nil && signs.Err() != nil:
		return figure.Failed(signs.Err())
	case signs == nil || len(signs.X) < 2 || len(signs.Y) < 2:
		return missing("sign map")
	}
	return nil
}

// SignMap draws the sign of det J over the window, with any poles.
func SignMap(signs *numerics.Signs) *plot.Plot {
	if failed := checkSigns(signs); failed != nil {
		return failed
	}
	p := window(titled("Sign of det J", signs.Map), signs.Map)
	p.signs(signs)
	p.poles(signs.Map, signs.Poles)
	return p.Plot()
}

func (p plane) signs(signs *numerics.Signs) {
	p.Field(shown(p.x, signs.X), shown(p.y, signs.Y), signClasses,
		func(i, j int) int { return int(signs.Sign[j][i]) + 1 },
		func(i, j int) float64 { return math.Abs(determinant(signs, i, j)) })
}

// determinant estimates det J at a node from F at its neighbours. It only
// places the border between two nodes, whose signs are known.
func determinant(s *numerics.Signs, i, j int) float64 {
	left, right, below, above := max(0, i-1), min(i+1, len(s.X)-1), max(0, j-1), min(j+1, len(s.Y)-1)
	return ((s.F1[j][right]-s.F1[j][left])*(s.F2[above][i]-s.F2[below][i]) -
		(s.F2[j][right]-s.F2[j][left])*(s.F1[above][i]-s.F1[below][i])) /
		((s.X[right] - s.X[left]) * (s.Y[above] - s.Y[below]))
}

func shown(a numerics.Axis, values []float64) []float64 {
	scaled := make([]float64, len(values))
	for i, v := range values {
		scaled[i] = a.Shown(v)
	}
	return scaled
}

// SignGrid shows how critical curves are found: the signs at the nodes of a
// coarse grid, and a zero of det J on each grid line between unlike nodes.
func SignGrid(curves *numerics.Curves) *plot.Plot {
	if failed := checkCurves(curves); failed != nil {
		return failed
	}
	signs := curves.Signs
	columns, rows := spaced(len(signs.X), 12), spaced(len(signs.Y), 9)
	m := signs.Map
	p := plane{figure.New(titled("Signs of det J on a coarse grid", m), domainAxis(m.X), domainAxis(m.Y)), m.X, m.Y}
	p.HideGrid()
	var zeros []numerics.Point
	pen := figure.Pen{Color: figure.Tint(figure.Grey, 0.45), Width: 0.6}
	for _, i := range columns {
		p.Line("", pen, p.xy(numerics.Point{X: signs.X[i], Y: signs.Y[0]}, numerics.Point{X: signs.X[i], Y: signs.Y[len(signs.Y)-1]})...)
		zeros = append(zeros, crossings(curves.Folds, func(q numerics.Point) float64 { return q.X - signs.X[i] })...)
	}
	for _, j := range rows {
		p.Line("", pen, p.xy(numerics.Point{X: signs.X[0], Y: signs.Y[j]}, numerics.Point{X: signs.X[len(signs.X)-1], Y: signs.Y[j]})...)
		zeros = append(zeros, crossings(curves.Folds, func(q numerics.Point) float64 { return q.Y - signs.Y[j] })...)
	}
	p.lines("critical curve", figure.Pen{Color: figure.Sky, Width: 1.6}, curves.Folds)
	p.poles(signs.Map, curves.Poles)
	nodes := map[int8][]numerics.Point{}
	for _, j := range rows {
		for _, i := range columns {
			nodes[signs.Sign[j][i]] = append(nodes[signs.Sign[j][i]], numerics.Point{X: signs.X[i], Y: signs.Y[j]})
		}
	}
	p.Marks("det J > 0", figure.Marker{Color: figure.Ink, Radius: 3.2}, p.xy(nodes[1]...)...)
	p.Marks("det J < 0", figure.Marker{Color: figure.Ink, Radius: 3.2, Hollow: true}, p.xy(nodes[-1]...)...)
	p.Marks("det J = 0", figure.Marker{Color: figure.Vermilion, Shape: figure.Star, Radius: 2.9}, p.xy(zeros...)...)
	return p.Plot()
}

// spaced returns the indices that cut n grid lines into at most so many cells.
func spaced(n, cells int) []int {
	cells = min(cells, n-1)
	indices := make([]int, cells+1)
	for k := range indices {
		indices[k] = (k*(n-1) + cells/2) / cells
	}
	return indices
}

// crossings returns where the curves pass a line, given each point's offset from it.
func crossings(curves []numerics.Curve, offset func(numerics.Point) float64) []numerics.Point {
	var points []numerics.Point
	for _, c := range curves {
		for i := 1; i < len(c.Points); i++ {
			a, b := c.Points[i-1], c.Points[i]
			if u, v := offset(a), offset(b); u != v && u*v <= 0 {
				points = append(points, between(a, b, u/(u-v)))
			}
		}
	}
	return points
}
