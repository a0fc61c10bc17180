// Package figure gives the project's pictures one style on top of gonum/plot,
// and turns any *plot.Plot into a PNG, SVG or PDF.
package figure

import (
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// XY is a point in the units of the axes. One that is not finite breaks a line.
type XY struct{ X, Y float64 }

// Axis describes one axis of a Figure.
type Axis struct {
	Label string
	Scale Scale // nil is linear
	// Min and Max fix the view. When they are equal it is fitted to the data.
	Min, Max float64
	// Margin is the room on each side of the data in a fitted view, as a share of
	// the data's extent. 0 gives a little.
	Margin float64
	// Floor and Ceiling bound a fitted view, unless they are equal.
	Floor, Ceiling float64
}

// Size is a picture's size on screen, in CSS pixels.
type Size struct{ Width, Height int }

var defaultSize = Size{760, 450}

// Figure builds a picture, layer upon layer.
type Figure struct {
	plot   *plot.Plot
	x, y   Axis
	size   Size
	noGrid bool
	err    error
	layers []layer
	labels []*label
	key    key
	panels []*plot.Plot
	data   []XY // everything drawn
	focus  []XY // what the view must show, when that is not everything

	margined map[*plot.Axis][2]float64 // the fitted limits that have a margin on both sides
}

// layer is something drawn within the axes.
type layer interface{ draw(*frame) }

// New starts a figure. Lines of the title after the first are drawn as a subtitle.
func New(title string, x, y Axis) *Figure {
	f := blank(title)
	f.x, f.y = x, y
	styleAxis(&f.plot.X, x)
	styleAxis(&f.plot.Y, y)
	f.spaceTicks(Size{defaultSize.Width - 130, defaultSize.Height})
	f.plot.Add(artist{f})
	return f
}

func blank(title string) *Figure {
	f := &Figure{plot: plot.New(), size: defaultSize}
	f.plot.TextHandler = tagged{figure: f}
	f.plot.Title.Text = strings.TrimSpace(title)
	f.plot.Title.Padding = 3
	f.plot.Title.TextStyle = textStyle(titleSize, Ink, draw.XCenter, draw.YTop)
	f.plot.Title.TextStyle.Handler = titleHandler{}
	f.plot.Legend.TextStyle = textStyle(keySize, Ink, draw.XLeft, draw.YBottom)
	return f
}

func styleAxis(a *plot.Axis, spec Axis) {
	a.Label.Text, a.Label.Padding = spec.Label, 4
	a.Padding = -frameLine.Width / 2 // puts the axis on the frame
	a.Label.TextStyle = textStyle(axisLabelSize, Ink, draw.XCenter, draw.YBottom)
	a.Label.TextStyle.Handler = axisLabelHandler{}
	a.Tick.Label = textStyle(tickSize, Ink, a.Tick.Label.XAlign, a.Tick.Label.YAlign)
	a.LineStyle, a.Tick.LineStyle, a.Tick.Length = frameLine, frameLine, 4
	if spec.Scale != nil {
		a.Scale = spec.Scale
	}
}

// spaceTicks suits the number of ticks to axes that take up about so much room.
func (f *Figure) spaceTicks(room Size) {
	const besideFrame = 60 // points taken by the vertical axis
	width, _ := room.lengths()
	f.plot.X.Tick.Marker = &ticker{axis: &f.plot.X, count: max(4, room.Width/85), room: width - besideFrame}
	f.plot.Y.Tick.Marker = &ticker{axis: &f.plot.Y, count: max(5, room.Height/70)}
}

// tagged ties a plot to its Figure. A plot has no other field that can hold one.
type tagged struct {
	handler
	figure *Figure
}

// of returns the Figure that built p, or nil for a user's own plot.
func of(p *plot.Plot) *Figure {
	t, _ := p.TextHandler.(tagged)
	return t.figure
}

// Focus fits the view to these points and any others given to Focus, and no
// longer to everything that is drawn.
func (f *Figure) Focus(points ...XY) { f.focus = append(f.focus, points...) }

// HideGrid leaves out the faint lines at the ticks.
func (f *Figure) HideGrid() { f.noGrid = true }

// Strip makes the figure a low band with no vertical axis.
func (f *Figure) Strip() {
	f.size.Height, f.noGrid = 230, true
	f.plot.Y.Width, f.plot.Y.Padding = 0, rightRoom // for the first tick label
	f.plot.Y.Tick.Marker = plot.ConstantTicks{}
}

// Plot fits the view and returns the finished picture.
func (f *Figure) Plot() *plot.Plot {
	points := f.focus
	if len(points) == 0 {
		points = f.data
	}
	f.plot.X.Min, f.plot.X.Max = f.x.fit(points, func(p XY) float64 { return p.X })
	f.plot.Y.Min, f.plot.Y.Max = f.y.fit(points, func(p XY) float64 { return p.Y })
	f.margined = map[*plot.Axis][2]float64{}
	for a, spec := range map[*plot.Axis]Axis{&f.plot.X: f.x, &f.plot.Y: f.y} {
		if spec.Min >= spec.Max && spec.Floor >= spec.Ceiling {
			f.margined[a] = [2]float64{a.Min, a.Max}
		}
	}
	return f.plot
}

// Failed returns a picture that stands for err: showing or saving it gives err.
func Failed(err error) *plot.Plot {
	f := blank("No picture\n" + err.Error())
	f.err = err
	f.plot.HideAxes()
	return f.plot
}

// Err returns the error that p stands for, if any.
func Err(p *plot.Plot) error {
	if p == nil {
		return errNilPlot
	}
	if f := of(p); f != nil {
		return f.err
	}
	return nil
}

// SizeOf returns the size at which p is shown.
func SizeOf(p *plot.Plot) Size {
	if f := of(p); f != nil {
		return f.size
	}
	return defaultSize
}

// artist draws a Figure's contents as a plot.Plotter.
type artist struct{ *Figure }

// Plot implements plot.Plotter.
func (a artist) Plot(c draw.Canvas, p *plot.Plot) {
	fr := newFrame(c, p)
	if !a.noGrid {
		fr.drawGrid()
	}
	for _, l := range a.layers {
		l.draw(fr)
	}
	fr.drawBorder()
	for _, l := range a.labels {
		l.draw(fr)
	}
	a.key.drawBeside(c, p)
}

const rightRoom = 14 // points

// GlyphBoxes implements plot.GlyphBoxer. It keeps room for the key, and for the
// last tick labels whether or not there are any, so that the frame stays put.
func (a artist) GlyphBoxes(p *plot.Plot) []plot.GlyphBox {
	return []plot.GlyphBox{
		{X: 1, Rectangle: vg.Rectangle{Max: vg.Point{X: max(rightRoom, a.key.widthBeside(p.Legend.TextStyle))}}},
		{Y: 1, Rectangle: vg.Rectangle{Max: vg.Point{Y: 7}}},
	}
}
