package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// The hues are Okabe and Ito's, which colour-blind readers can tell apart.
var (
	Blue      = color.NRGBA{0x00, 0x72, 0xb2, 0xff}
	Vermilion = color.NRGBA{0xd5, 0x5e, 0x00, 0xff}
	Green     = color.NRGBA{0x00, 0x9e, 0x73, 0xff}
	Purple    = color.NRGBA{0xcc, 0x79, 0xa7, 0xff}
	Orange    = color.NRGBA{0xe6, 0x9f, 0x00, 0xff}
	Sky       = color.NRGBA{0x56, 0xb4, 0xe9, 0xff}
	Ink       = color.NRGBA{0x22, 0x22, 0x22, 0xff}
	Grey      = color.NRGBA{0x80, 0x80, 0x80, 0xff}
	White     = color.NRGBA{0xff, 0xff, 0xff, 0xff}

	hues = []color.NRGBA{Blue, Vermilion, Green, Purple, Orange, Sky}

	subtitleColor = color.NRGBA{0x58, 0x58, 0x58, 0xff}
	frameLine     = draw.LineStyle{Color: color.Gray{0x50}, Width: 0.75}
	gridLine      = draw.LineStyle{Color: color.Gray{0xec}, Width: 0.4}
)

// Font sizes in points.
const (
	titleSize      = 13
	panelTitleSize = 11.5
	subtitleSize   = 10
	axisLabelSize  = 11.5
	tickSize       = 10
	keySize        = 10
	labelSize      = 9.5
)

// Hue returns the colour of series i. After six the hues come round darker.
func Hue(i int) color.NRGBA {
	hue := hues[i%len(hues)]
	if i/len(hues)%2 == 1 {
		return blend(hue, Ink, 0.55)
	}
	return hue
}

// Tint returns a pale form of c, for an area. Strength 1 is c itself and 0 is white.
func Tint(c color.NRGBA, strength float64) color.NRGBA { return blend(White, c, strength) }

func blend(a, b color.NRGBA, t float64) color.NRGBA {
	mix := func(a, b uint8) uint8 { return uint8(math.Round(float64(a)*(1-t) + float64(b)*t)) }
	return color.NRGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), 0xff}
}

// Dash is the pattern of a line.
type Dash int

// The patterns.
const (
	Solid Dash = iota
	Dashed
	Dotted
)

// Pen is the style of a line.
type Pen struct {
	Color color.NRGBA
	Width vg.Length // 0 is the usual width of a curve
	Dash  Dash
	Arrow bool // an arrowhead half way along shows the direction
}

func (p Pen) lineStyle() draw.LineStyle {
	style := draw.LineStyle{Color: p.Color, Width: p.Width}
	if style.Width == 0 {
		style.Width = 1.8
	}
	switch w := style.Width; p.Dash {
	case Dashed:
		style.Dashes = []vg.Length{2.5 + 1.6*w, 1.5 + w}
	case Dotted:
		style.Dashes = []vg.Length{1.1 * w, 1 + w}
	}
	return style
}

// Shape is the outline of a Marker.
type Shape int

// The shapes.
const (
	Circle Shape = iota
	Square
	Triangle
	Diamond
	Star
	Cross
)

// Marker is the style of a point.
type Marker struct {
	Color  color.NRGBA
	Shape  Shape
	Radius vg.Length // 0 is the usual size
	Hollow bool
}

// corners holds each shape's outline at radius 1.
var corners = [...][]vg.Point{
	Circle:   ring(20, 0, 1),
	Square:   ring(4, math.Pi/4, 1.2),
	Triangle: ring(3, 0, 1.35),
	Diamond:  ring(4, 0, 1.25),
	Star:     ring(10, 0, 1.7, 0.75),
	Cross:    ring(12, -math.Pi/6, 1.3, 0.4, 1.3),
}

// ring spaces n points evenly round the origin, from straight up, with the radii in turn.
func ring(n int, turn float64, radii ...float64) []vg.Point {
	points := make([]vg.Point, n)
	for i := range points {
		sin, cos := math.Sincos(turn + 2*math.Pi*float64(i)/float64(n))
		r := radii[i%len(radii)]
		points[i] = vg.Point{X: vg.Length(r * sin), Y: vg.Length(r * cos)}
	}
	return points
}

func (m Marker) radius() vg.Length {
	if m.Radius == 0 {
		return 4
	}
	return m.Radius
}

func (m Marker) draw(c draw.Canvas, at vg.Point) {
	fill := func(clr color.Color, radius vg.Length) {
		outline := make([]vg.Point, len(corners[m.Shape]))
		for i, p := range corners[m.Shape] {
			outline[i] = at.Add(p.Scale(radius))
		}
		c.FillPolygon(clr, outline)
	}
	r := m.radius()
	if r >= 3 {
		fill(White, r+0.8) // sets the marker off from the curve that it sits on
	}
	fill(m.Color, r)
	if m.Hollow {
		fill(White, r-min(1.4, 0.35*r))
	}
}
