package raster

import (
	"bytes"
	"image"
	"image/color"
	imagedraw "image/draw"
	"image/png"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/palette/moreland"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
)

const testWidth, testHeight, testDPI = 768, 576, 192

func decoded(t *testing.T, c *Canvas) image.Image {
	t.Helper()
	data, err := c.PNG()
	if err != nil {
		t.Fatal(err)
	}
	img, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	return img
}

// worstBlock returns the largest mean difference, out of 255 in one channel,
// over blocks of the given side.
func worstBlock(a, b image.Image, side int) float64 {
	sums := map[[3]int]float64{}
	for y := range a.Bounds().Dy() {
		for x := range a.Bounds().Dx() {
			r1, g1, b1, _ := a.At(x, y).RGBA()
			r2, g2, b2, _ := b.At(x, y).RGBA()
			for channel, d := range [][2]uint32{{r1, r2}, {g1, g2}, {b1, b2}} {
				if d[0] != d[1] {
					sums[[3]int{x / side, y / side, channel}] += (float64(d[0]) - float64(d[1])) / 257
				}
			}
		}
	}
	worst := 0.0
	for _, sum := range sums {
		worst = max(worst, math.Abs(sum)/float64(side*side))
	}
	return worst
}

type ripples struct{}

func (ripples) Dims() (int, int)   { return 30, 20 }
func (ripples) X(c int) float64    { return float64(c) }
func (ripples) Y(r int) float64    { return float64(r) }
func (ripples) Z(c, r int) float64 { return math.Sin(float64(c)/4) * math.Cos(float64(r)/3) }
func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func noise(width, height int) image.Image {
	random, img := rand.New(rand.NewPCG(1, 2)), image.NewNRGBA(image.Rect(0, 0, width, height))
	for i := range img.Pix {
		img.Pix[i] = uint8(random.Uint32()) | uint8(i%4/3*255)
	}
	return img
}

func usersPlots() map[string]*plot.Plot {
	points := make(plotter.XYs, 25)
	for i := range points {
		points[i] = plotter.XY{X: float64(i), Y: math.Sin(float64(i) / 3)}
	}
	dashed, area := must(plotter.NewLine(points)), must(plotter.NewLine(points))
	dashed.Width, dashed.Dashes = 3, []vg.Length{9, 6}
	area.FillColor = color.NRGBA{R: 200, A: 90}
	var glyphs []plot.Plotter
	for i := range plotutil.DefaultGlyphShapes {
		s := must(plotter.NewScatter(points[3*i : 3*i+3]))
		s.Shape, s.Color, s.Radius = plotutil.Shape(i), plotutil.Color(i), 6
		glyphs = append(glyphs, s)
	}
	plots := map[string]*plot.Plot{}
	for name, plotters := range map[string][]plot.Plotter{
		"dashes": {dashed, plotter.NewGrid()}, "area": {area}, "glyphs": glyphs,
		"bars":     {must(plotter.NewBarChart(plotter.Values{1, 3, 2}, 30))},
		"heat map": {plotter.NewHeatMap(ripples{}, moreland.SmoothBlueRed().Palette(200))},
		"image":    {plotter.NewImage(noise(200, 150), 0, 0, 1, 1)},
	} {
		p := plot.New()
		p.Title.Text, p.X.Label.Text, p.Y.Label.Text = "A title, ω³", "Across", "Upwards"
		p.Add(plotters...)
		plots[name] = p
	}
	return plots
}

// Snapping to whole pixels moves an edge by half a pixel, which is up to 8 of
// 255 over a block of 16. A missing glyph or a misplaced line gives over 30.
func TestDrawsWhatGonumDraws(t *testing.T) {
	const side, tolerance = 16, 24
	for name, p := range usersPlots() {
		c := New(testWidth, testHeight, testDPI)
		p.Draw(draw.New(c))
		reference := vgimg.NewWith(vgimg.UseWH(c.Size()), vgimg.UseDPI(testDPI))
		p.Draw(draw.New(reference))
		if got := worstBlock(decoded(t, c), reference.Image(), side); got > tolerance {
			t.Errorf("%s: a block differs by %.1f, want at most %d", name, got, tolerance)
		}
		c.Release()
	}
}

func TestPNGKeepsThePixels(t *testing.T) {
	for name, p := range usersPlots() {
		c := New(testWidth, testHeight, testDPI)
		p.Draw(draw.New(c))
		img := decoded(t, c)
		want := 0.0
		if _, ok := img.(*image.Paletted); ok {
			want = float64(colorTolerances[len(colorTolerances)-1])
		} else if name != "image" {
			t.Errorf("%s: got a %T, want a palette", name, img)
		}
		if got := worstBlock(img, c.whole(), 1); got > want {
			t.Errorf("%s: a pixel differs by %g, want at most %g", name, got, want)
		}
	}
}

func TestWildCoordinatesAreClipped(t *testing.T) {
	for _, far := range []float64{1e9, 1e300, math.Inf(1), math.NaN()} {
		c := New(100, 100, 72)
		var path vg.Path
		path.Move(vg.Point{X: 10, Y: 50})
		path.Line(vg.Point{X: 50, Y: 50})
		path.Line(vg.Point{X: vg.Length(far), Y: vg.Length(far)})
		path.Arc(vg.Point{X: 500}, vg.Length(far), 0, 1)
		c.SetLineWidth(4)
		c.SetLineDash([]vg.Length{3, 1}, -2)
		c.Stroke(path)
		c.Fill(path)
		if got := c.whole().RGBAAt(30, 50); got != (color.RGBA{A: 255}) {
			t.Errorf("far = %g: the near part of the line is %v, want black", far, got)
		}
	}
}

func TestFlatBlocksHoldWhatWasDrawn(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, width := range []int{1, 15, 16, 17, 100} {
		c, want := New(width, 9, 72), image.NewRGBA(image.Rect(0, 0, width, 9))
		box, clr := want.Rect, color.RGBA{255, 255, 255, 255}
		for range 40 {
			c.SetColor(clr)
			c.fillBox(box)
			imagedraw.Draw(want, box, image.NewUniform(clr), image.Point{}, imagedraw.Src)
			if got := worstBlock(decoded(t, c), want, 1); got != 0 {
				t.Fatalf("width %d, after %v: a pixel differs by %g", width, box, got)
			}
			box = image.Rect(random.IntN(width+20)-10, random.IntN(10), random.IntN(width+20)-10, random.IntN(10))
			clr = color.RGBA{R: uint8(80 * random.IntN(4)), A: 255}
		}
	}
}
