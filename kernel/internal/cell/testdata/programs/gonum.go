// A cell's functions and types at work inside gonum.
package main

import (
	"bytes"
	"fmt"
	"image/color"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/palette"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

type Hilbert int

func (h Hilbert) Dims() (r, c int)    { return int(h), int(h) }
func (h Hilbert) At(i, j int) float64 { return 1 / float64(i+j+1) }
func (h Hilbert) T() mat.Matrix       { return h }

type Named struct {
	*mat.Dense
	name string
}

type Isotherm []struct{ v, p float64 }

func (s Isotherm) Len() int                { return len(s) }
func (s Isotherm) XY(i int) (x, y float64) { return s[i].v, s[i].p }

type Grid struct{ n int }

func (g Grid) Dims() (c, r int)   { return g.n, g.n }
func (g Grid) Z(c, r int) float64 { return float64(c * r) }
func (g Grid) X(c int) float64    { return float64(c) }
func (g Grid) Y(r int) float64    { return float64(r) }

type Ticks struct{}

func (Ticks) Ticks(low, high float64) []plot.Tick {
	return []plot.Tick{{Value: low, Label: "lowest"}, {Value: high}}
}

type Cross struct{ drawn *int }

func (x Cross) Plot(c draw.Canvas, p *plot.Plot) {
	tx, ty := p.Transforms(&c)
	c.StrokeLine2(plotter.DefaultLineStyle, tx(0), ty(0), c.Max.X, c.Max.Y-2*vg.Millimeter)
	*x.drawn++
}

func (Cross) DataRange() (xmin, xmax, ymin, ymax float64) { return -7, 1, 0, 1 }

type Errors struct {
	plotter.XYs
	plotter.YErrors
}

func main() {
	var inverse, product mat.Dense
	fmt.Println(inverse.Inverse(Hilbert(3)))
	product.Mul(Named{&inverse, "inverse"}, Hilbert(3).T())
	product.Apply(func(i, j int, v float64) float64 { return math.Abs(math.Round(v)) }, &product)
	fmt.Printf("%.3g\n%v\n", mat.Formatted(&product, mat.Squeeze()), product.RawMatrix().Stride)
	fmt.Println(mat.Maybe(func() { product.Mul(Hilbert(2), Hilbert(3)) }) != nil)
	xs := floats.Span(make([]float64, 5), 0, 1)
	fmt.Println(stat.MeanStdDev(xs, nil))

	result, err := optimize.Minimize(optimize.Problem{Func: func(x []float64) float64 {
		return math.Pow(x[0]-1, 2) + math.Pow(x[1]+2, 2)
	}}, []float64{0, 0}, nil, &optimize.NelderMead{})
	fmt.Printf("%.4f %v %v\n", result.X, result.Status, err)

	p := plot.New()
	p.Title.Text, p.X.Label.TextStyle.Font.Size = "title", vg.Points(9)
	p.X.Tick.Marker = Ticks{}
	line, err := plotter.NewLine(Isotherm{{1, 2}, {3, 4}})
	line.Color, line.Dashes = color.RGBA{R: 200, A: 255}, []vg.Length{2, 1.5}
	bars, _ := plotter.NewYErrorBars(Errors{plotter.XYs{{X: 1, Y: 1}}, plotter.YErrors{{Low: 0.5, High: 9}}})
	dots, _ := plotter.NewScatter(line.XYs)
	dots.GlyphStyleFunc = func(i int) draw.GlyphStyle {
		return draw.GlyphStyle{Color: plotutil.Color(i), Radius: 2, Shape: draw.CircleGlyph{}}
	}
	drawn := 0
	p.Add(plotter.NewHeatMap(Grid{3}, palette.Heat(4, 1)), line, bars, dots, plotter.NewFunction(math.Sin), Cross{&drawn})
	p.Legend.Add("line", line)
	fmt.Println(plotutil.AddLines(p, "named", Isotherm{{0, 0}, {5, 1}}), err, p.X.Min, p.X.Max, p.Y.Max, bars.YErrors[0].Low)
	writer, _ := p.WriterTo(4*vg.Inch, 3*vg.Inch, "svg")
	var svg bytes.Buffer
	writer.WriteTo(&svg)
	fmt.Println(drawn, bytes.Contains(svg.Bytes(), []byte("lowest")))
}
