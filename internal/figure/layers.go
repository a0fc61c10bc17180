package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Line draws a line through points. In this and the other layers, name is the
// entry in the key: "" gives none, and a repeated name gives one.
func (f *Figure) Line(name string, pen Pen, points ...XY) {
	if len(points) > 1 {
		f.data = append(f.data, points...)
		f.add(name, &line{pen: pen, points: points})
	}
}

// Marks draws a marker at each point.
func (f *Figure) Marks(name string, marker Marker, points ...XY) {
	if len(points) > 0 {
		f.data = append(f.data, points...)
		f.add(name, &marks{marker: marker, points: points})
	}
}

// Box fills the rectangle with corners a and b. An infinite side reaches the frame.
func (f *Figure) Box(name string, fill color.NRGBA, a, b XY) {
	f.add(name, &box{fill: fill, a: a, b: b})
}

// Area fills the polygon through points.
func (f *Figure) Area(name string, fill color.NRGBA, points ...XY) {
	f.add(name, &area{box{fill: fill}, points})
}

// Vertical draws a line across the whole height at x.
func (f *Figure) Vertical(name string, pen Pen, x float64) {
	f.add(name, &rule{line: line{pen: pen}, at: x, vertical: true})
}

// Horizontal draws a line across the whole width at y.
func (f *Figure) Horizontal(name string, pen Pen, y float64) {
	f.add(name, &rule{line: line{pen: pen}, at: y})
}

// KeyLine adds a line to the key alone.
func (f *Figure) KeyLine(name string, pen Pen) {
	f.key.add(name, &line{pen: pen, presence: presence{true}})
}

// KeyMark adds a marker to the key alone.
func (f *Figure) KeyMark(name string, marker Marker) {
	f.key.add(name, &marks{marker: marker, presence: presence{true}})
}

// KeyPlace keeps the next place in the key for a layer that comes later.
func (f *Figure) KeyPlace(name string) { f.key.add(name) }

func (f *Figure) add(name string, l interface {
	layer
	sample
}) {
	f.layers = append(f.layers, l)
	f.key.add(name, l)
}

// presence records whether a layer was in view when it was last drawn.
type presence struct{ seen bool }

func (p *presence) inView() bool { return p.seen }

type line struct {
	presence
	pen    Pen
	points []XY
}

func (l *line) draw(fr *frame) {
	parts := fr.visible(l.points)
	l.seen = len(parts) > 0
	fr.StrokeLines(l.pen.lineStyle(), parts...)
	for _, part := range parts {
		fr.inkLine(part, &l.points[0])
		if l.pen.Arrow {
			drawArrowhead(fr.Canvas, l.pen.Color, part)
		}
	}
}

func (l *line) drawSample(c draw.Canvas) {
	y := c.Center().Y
	c.StrokeLines(l.pen.lineStyle(), []vg.Point{{X: c.Min.X, Y: y}, {X: c.Center().X, Y: y}, {X: c.Max.X, Y: y}})
}

func drawArrowhead(c draw.Canvas, clr color.Color, points []vg.Point) {
	const size, shortestLine = 5, 22
	var total vg.Length
	for i := 1; i < len(points); i++ {
		total += distance(points[i-1], points[i])
	}
	left := total / 2
	for i := 1; i < len(points) && total >= shortestLine; i++ {
		step := distance(points[i-1], points[i])
		if step < left {
			left -= step
			continue
		}
		along := points[i].Sub(points[i-1]).Scale(1 / step)
		at, across := points[i-1].Add(along.Scale(left)), vg.Point{X: -along.Y, Y: along.X}.Scale(0.75*size)
		back := at.Sub(along.Scale(size))
		c.FillPolygon(clr, []vg.Point{at.Add(along.Scale(size)), back.Add(across), back.Sub(across)})
		return
	}
}

type rule struct {
	line
	at       float64
	vertical bool
}

func (r *rule) draw(fr *frame) {
	r.points = []XY{{fr.plot.X.Min, r.at}, {fr.plot.X.Max, r.at}}
	if r.vertical {
		r.points = []XY{{r.at, fr.plot.Y.Min}, {r.at, fr.plot.Y.Max}}
	}
	r.line.draw(fr)
}

type marks struct {
	presence
	marker Marker
	points []XY
}

func (m *marks) draw(fr *frame) {
	m.seen = false
	for _, p := range m.points {
		if at, ok := fr.at(p); ok && fr.Contains(at) {
			m.seen = true
			m.marker.draw(fr.Canvas, at)
			fr.inkBox(around(at, m.marker.radius(), m.marker.radius()))
		}
	}
}

func (m *marks) drawSample(c draw.Canvas) { m.marker.draw(c, c.Center()) }

type box struct {
	presence
	fill color.NRGBA
	a, b XY
}

func (b *box) draw(fr *frame) {
	x, y := &fr.plot.X, &fr.plot.Y
	corner := func(p XY) vg.Point {
		at, _ := fr.at(XY{max(x.Min, min(p.X, x.Max)), max(y.Min, min(p.Y, y.Max))})
		return at
	}
	r := vg.Rectangle{Min: corner(b.a), Max: corner(b.b)}
	if b.seen = math.Abs(float64(r.Size().X*r.Size().Y)) > 0; b.seen {
		fr.SetColor(b.fill)
		fr.Fill(r.Path())
	}
}

func (b *box) drawSample(c draw.Canvas) {
	c.SetColor(b.fill)
	c.Fill(around(c.Center(), 8, 4.5).Path())
}

type area struct {
	box    // for its colour and its sample
	points []XY
}

func (a *area) draw(fr *frame) {
	outline := make([]vg.Point, 0, len(a.points))
	for _, p := range a.points {
		if at, ok := fr.at(p); ok {
			outline = append(outline, at)
		}
	}
	outline = fr.ClipPolygonXY(outline)
	if a.seen = len(outline) > 2; a.seen {
		fr.FillPolygon(a.fill, outline)
	}
}
