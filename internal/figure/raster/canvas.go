// Package raster is a vg.Canvas that draws to a PNG several times faster than
// gonum's own: its work follows the ink, not the area of the picture.
package raster

import (
	"encoding/binary"
	"image"
	"image/color"
	"math"
	"sync"

	"golang.org/x/image/vector"
	"gonum.org/v1/plot/vg"
)

// Canvas is an opaque picture that starts white.
type Canvas struct {
	pixels
	dpi   float64
	state state
	saved []state

	coverage []uint8 // of the stroke in hand; all zero between strokes
	spans    []span  // where coverage may be non-zero
	filler   vector.Rasterizer
	mask     []uint8
	encoder  encoder
}

type state struct {
	toPixels   affine
	color      color.NRGBA
	width      vg.Length
	dashes     []vg.Length
	dashOffset vg.Length
}

// affine maps (x, y) to (xx·x + xy·y + x0, yx·x + yy·y + y0).
type affine struct{ xx, xy, yx, yy, x0, y0 float64 }

func (m affine) apply(p vg.Point) vg.Point {
	x, y := float64(p.X), float64(p.Y)
	return vg.Point{X: vg.Length(m.xx*x + m.xy*y + m.x0), Y: vg.Length(m.yx*x + m.yy*y + m.y0)}
}

func (m affine) times(n affine) affine {
	return affine{
		m.xx*n.xx + m.xy*n.yx, m.xx*n.xy + m.xy*n.yy,
		m.yx*n.xx + m.yy*n.yx, m.yx*n.xy + m.yy*n.yy,
		m.xx*n.x0 + m.xy*n.y0 + m.x0, m.yx*n.x0 + m.yy*n.y0 + m.y0,
	}
}

func (m affine) scale() float64 { return math.Sqrt(math.Abs(m.xx*m.yy - m.xy*m.yx)) }

var pool = sync.Pool{New: func() any { return new(Canvas) }}

// New returns a canvas of width × height pixels at dpi pixels an inch.
func New(width, height int, dpi float64) *Canvas {
	c, _ := pool.Get().(*Canvas)
	c.reset(width, height)
	c.coverage = resized(c.coverage, width*height)
	c.dpi, c.saved = dpi, nil
	k := vg.Length(1).Dots(dpi)
	c.state = state{toPixels: affine{xx: k, yy: -k, y0: float64(height)}, color: color.NRGBA{255, 255, 255, 255}}
	c.fillBox(c.img.Rect)
	vg.Initialize(c)
	return c
}

func resized[T any](b []T, n int) []T {
	if cap(b) < n {
		return make([]T, n)
	}
	return b[:n]
}

// Release hands the canvas's memory to the next New.
func (c *Canvas) Release() { pool.Put(c) }

// Size implements vg.CanvasSizer.
func (c *Canvas) Size() (width, height vg.Length) {
	dot := vg.Inch / vg.Length(c.dpi)
	return vg.Length(c.img.Rect.Dx()) * dot, vg.Length(c.img.Rect.Dy()) * dot
}

// SetLineWidth implements vg.Canvas.
func (c *Canvas) SetLineWidth(w vg.Length) { c.state.width = w }

// SetLineDash implements vg.Canvas.
func (c *Canvas) SetLineDash(pattern []vg.Length, offset vg.Length) {
	c.state.dashes, c.state.dashOffset = pattern, offset
}

// SetColor implements vg.Canvas.
func (c *Canvas) SetColor(clr color.Color) {
	if clr == nil {
		clr = color.Black
	}
	c.state.color, _ = color.NRGBAModel.Convert(clr).(color.NRGBA)
}

// Rotate implements vg.Canvas.
func (c *Canvas) Rotate(radians float64) {
	sin, cos := math.Sincos(radians)
	c.transform(affine{xx: cos, xy: -sin, yx: sin, yy: cos})
}

// Translate implements vg.Canvas.
func (c *Canvas) Translate(pt vg.Point) {
	c.transform(affine{xx: 1, yy: 1, x0: float64(pt.X), y0: float64(pt.Y)})
}

// Scale implements vg.Canvas.
func (c *Canvas) Scale(x, y float64) { c.transform(affine{xx: x, yy: y}) }

func (c *Canvas) transform(m affine) { c.state.toPixels = c.state.toPixels.times(m) }

// Push implements vg.Canvas.
func (c *Canvas) Push() { c.saved = append(c.saved, c.state) }

// Pop implements vg.Canvas.
func (c *Canvas) Pop() {
	last := len(c.saved) - 1
	c.state, c.saved = c.saved[last], c.saved[:last]
}

// paint lays the current colour on the pixels from (x, y) rightwards. Coverage
// is cut to 16 levels: the eye sees no more at this resolution, and the picture
// then nearly always fits a palette.
func (c *Canvas) paint(x, y int, coverage []uint8) {
	clr := c.state.color
	row := c.span(x, x+len(coverage), y)
	for i, cover := range coverage {
		if cover < 16 {
			continue
		}
		alpha := uint32(cover>>4) * uint32(clr.A) / 15
		p := row[4*i : 4*i+3]
		p[0], p[1], p[2] = mix(p[0], clr.R, alpha), mix(p[1], clr.G, alpha), mix(p[2], clr.B, alpha)
	}
}

func mix(under, over uint8, alpha uint32) uint8 {
	return uint8((uint32(under)*(255-alpha) + uint32(over)*alpha + 127) / 255)
}

func (c *Canvas) paintMask(m *image.Alpha, offset image.Point) {
	box := m.Rect.Add(offset).Intersect(c.img.Rect)
	for y := box.Min.Y; y < box.Max.Y; y++ {
		c.paint(box.Min.X, y, m.Pix[m.PixOffset(box.Min.X-offset.X, y-offset.Y):][:box.Dx()])
	}
}

func (c *Canvas) fillBox(box image.Rectangle) {
	box = box.Intersect(c.img.Rect)
	if box.Empty() {
		return
	}
	if c.state.color.A < 255 {
		c.mask = resized(c.mask, box.Dx())
		repeat(c.mask, 255)
		for y := box.Min.Y; y < box.Max.Y; y++ {
			c.paint(box.Min.X, y, c.mask)
		}
		return
	}
	clr := c.state.color
	c.set(box, binary.LittleEndian.Uint32([]uint8{clr.R, clr.G, clr.B, 255}))
}

func repeat(dst []uint8, value uint8) {
	for n := copy(dst, []uint8{value}); n < len(dst); {
		n += copy(dst[n:], dst[:n])
	}
}
