package raster

import (
	"image"
	"image/color"
	"math"

	xdraw "golang.org/x/image/draw"
	"golang.org/x/image/math/f64"
	"gonum.org/v1/plot/vg"
)

// Fill implements vg.Canvas.
func (c *Canvas) Fill(path vg.Path) {
	clip := c.clipper(1)
	var rings [][]vg.Point
	for _, ring := range flatten(path, c.state.toPixels) {
		if !inside(clip, ring) {
			ring = clip.ClipPolygonXY(ring)
		}
		if len(ring) > 2 {
			rings = append(rings, ring)
		}
	}
	switch {
	case len(rings) == 1 && isBox(rings[0]):
		// On whole pixels, the cells of a heat map meet without a seam.
		c.fillBox(snap(bounds(rings[0])))
	case len(rings) > 0:
		c.paintMask(c.rasterize(rings), image.Point{})
	}
}

func isBox(ring []vg.Point) bool {
	if len(ring) == 5 && ring[0] == ring[4] {
		ring = ring[:4]
	}
	if len(ring) != 4 || ring[0].X == ring[2].X || ring[0].Y == ring[2].Y {
		return false
	}
	p, q := vg.Point{X: ring[0].X, Y: ring[2].Y}, vg.Point{X: ring[2].X, Y: ring[0].Y}
	return ring[1] == p && ring[3] == q || ring[1] == q && ring[3] == p
}

// rasterize returns the coverage of rings, which lasts until the next call.
func (c *Canvas) rasterize(rings [][]vg.Point) *image.Alpha {
	r := bounds(rings...)
	box := image.Rect(round(r.Min.X)-1, round(r.Min.Y)-1, round(r.Max.X)+1, round(r.Max.Y)+1)
	local := func(p vg.Point) (x, y float32) {
		return float32(p.X - vg.Length(box.Min.X)), float32(p.Y - vg.Length(box.Min.Y))
	}
	c.filler.Reset(box.Dx(), box.Dy())
	c.filler.DrawOp = xdraw.Src
	for _, ring := range rings {
		c.filler.MoveTo(local(ring[0]))
		for _, p := range ring[1:] {
			c.filler.LineTo(local(p))
		}
		c.filler.ClosePath()
	}
	c.mask = resized(c.mask, box.Dx()*box.Dy())
	mask := &image.Alpha{Pix: c.mask, Stride: box.Dx(), Rect: c.filler.Bounds()}
	c.filler.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	mask.Rect = box
	return mask
}

// DrawImage implements vg.Canvas.
func (c *Canvas) DrawImage(rect vg.Rectangle, img image.Image) {
	src := img.Bounds()
	if src.Empty() {
		return
	}
	sx, sy := float64(rect.Size().X)/float64(src.Dx()), float64(rect.Size().Y)/float64(src.Dy())
	m := c.state.toPixels.times(affine{xx: sx, yy: -sy, x0: float64(rect.Min.X), y0: float64(rect.Max.Y)})
	if scale := m.scale(); scale == 0 || math.IsNaN(scale) || math.IsInf(scale, 0) {
		return
	}
	paletted, ok := img.(*image.Paletted)
	if ok && m.xy == 0 && m.yx == 0 && m.xx > 0 && m.yy > 0 && opaque(paletted.Palette) {
		size := vg.Point{X: vg.Length(src.Dx()), Y: vg.Length(src.Dy())}
		c.stretch(snap(vg.Rectangle{Min: m.apply(vg.Point{}), Max: m.apply(size)}), paletted)
		return
	}
	m = m.times(affine{xx: 1, yy: 1, x0: -float64(src.Min.X), y0: -float64(src.Min.Y)})
	scaler := xdraw.NearestNeighbor
	if m.scale() < 1 {
		scaler = xdraw.ApproxBiLinear
	}
	scaler.Transform(c.whole(), f64.Aff3{m.xx, m.xy, m.x0, m.yx, m.yy, m.y0}, img, src, xdraw.Over, nil)
}

func opaque(palette color.Palette) bool {
	for _, clr := range palette {
		if _, _, _, a := clr.RGBA(); a != 0xffff {
			return false
		}
	}
	return len(palette) <= maxColors
}

// stretch draws src over box, each pixel from its nearest source pixel.
func (c *Canvas) stretch(box image.Rectangle, src *image.Paletted) {
	var colors [maxColors][4]uint8
	for i, clr := range src.Palette {
		r, g, b, _ := clr.RGBA()
		colors[i] = [4]uint8{uint8(r >> 8), uint8(g >> 8), uint8(b >> 8), 255}
	}
	seen := box.Intersect(c.img.Rect)
	columns := make([]int, seen.Dx())
	for i := range columns {
		columns[i] = (2*(seen.Min.X+i-box.Min.X) + 1) * src.Rect.Dx() / (2 * box.Dx())
	}
	var previous []uint8
	for y := seen.Min.Y; y < seen.Max.Y; y++ {
		from := src.Pix[(2*(y-box.Min.Y)+1)*src.Rect.Dy()/(2*box.Dy())*src.Stride:][:src.Rect.Dx()]
		row := c.span(seen.Min.X, seen.Max.X, y)
		if string(from) == string(previous) {
			copy(row, c.span(seen.Min.X, seen.Max.X, y-1))
			continue
		}
		for i, column := range columns {
			*(*[4]uint8)(row[4*i:]) = colors[from[column]]
		}
		previous = from
	}
}
