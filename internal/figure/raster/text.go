package raster

import (
	"image"
	"math"
	"slices"
	"sync"

	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"critlab/internal/figure/glyph"
)

const (
	subpixels       = 4   // positions of a glyph within a pixel
	maxCachedEm     = 100 // pixels; larger glyphs are filled as paths
	maxCachedGlyphs = 4096
)

// stamp identifies a glyph's coverage: its shape, and its offset within a pixel.
type stamp struct {
	font     *sfnt.Font
	index    sfnt.GlyphIndex
	toPixels affine // from ems
}

var stamps struct {
	sync.Mutex
	masks map[stamp]*image.Alpha
}

// FillString implements vg.Canvas.
func (c *Canvas) FillString(face font.Face, pt vg.Point, text string) {
	near := c.clipper(4 * maxCachedEm)
	for _, g := range glyph.Layout(face.Face, text).Glyphs {
		origin, size := g.At(pt, face.Font.Size)
		m := c.state.toPixels.times(affine{xx: float64(size), yy: float64(size)})
		at := c.state.toPixels.apply(origin)
		switch {
		case math.Abs(m.xx)+math.Abs(m.xy)+math.Abs(m.yx)+math.Abs(m.yy) > 2*maxCachedEm:
			c.Fill(glyph.AppendOutline(nil, face.Face, g.Index, size, origin))
		case near.Contains(at):
			var whole image.Point
			whole.X, m.x0 = splitPixel(at.X, m.xx)
			whole.Y, m.y0 = splitPixel(at.Y, m.yx)
			c.paintMask(c.glyphMask(stamp{face.Face, g.Index, m}), whole)
		}
	}
}

// splitPixel keeps fractions of a pixel only in the direction of reading, so
// that the baseline is sharp.
func splitPixel(v vg.Length, advance float64) (whole int, fraction float64) {
	if math.Abs(advance) < 1e-6 {
		return round(v), 0
	}
	floor := math.Floor(float64(v))
	return int(floor), math.Round((float64(v)-floor)*subpixels) / subpixels
}

func (c *Canvas) glyphMask(s stamp) *image.Alpha {
	stamps.Lock()
	defer stamps.Unlock()
	if mask, ok := stamps.masks[s]; ok {
		return mask
	}
	mask := new(image.Alpha)
	if rings := flatten(glyph.AppendOutline(nil, s.font, s.index, 1, vg.Point{}), s.toPixels); len(rings) > 0 {
		mask = c.rasterize(rings)
		mask.Pix = slices.Clone(mask.Pix)
	}
	if stamps.masks == nil || len(stamps.masks) >= maxCachedGlyphs {
		stamps.masks = map[stamp]*image.Alpha{}
	}
	stamps.masks[s] = mask
	return mask
}
