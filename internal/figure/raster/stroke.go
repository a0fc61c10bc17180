package raster

import (
	"image"
	"math"

	"gonum.org/v1/plot/vg"
)

type span struct{ y, x0, x1 int }

// Stroke implements vg.Canvas, with round ends and joins as in gonum's PNG canvas.
func (c *Canvas) Stroke(path vg.Path) {
	scale := c.state.toPixels.scale()
	width := min(float64(c.state.width)*scale, float64(len(c.coverage)))
	if width <= 0 || math.IsNaN(width) {
		return
	}
	clip := c.clipper(vg.Length(width) + 1)
	for _, line := range flatten(path, c.state.toPixels) {
		parts := [][]vg.Point{line}
		if !inside(clip, line) {
			parts = clip.ClipLinesXY(line)
		}
		for _, part := range parts {
			if len(part) == 2 && len(c.state.dashes) == 0 && c.rule(part[0], part[1], width) {
				continue
			}
			c.coverLine(part, width, scale)
		}
	}
	c.paintSpans()
}

// rule draws a horizontal or vertical line on whole pixels, which keeps axes and
// ticks crisp, and reports whether the line was one.
func (c *Canvas) rule(a, b vg.Point, width float64) bool {
	if (a.X == b.X) == (a.Y == b.Y) {
		return false
	}
	thick := max(1, int(math.Round(width)))
	r, half := bounds([]vg.Point{a, b}), vg.Length(thick)/2
	c.fillBox(image.Rect(round(r.Min.X-half), round(r.Min.Y-half), round(r.Max.X-half)+thick, round(r.Max.Y-half)+thick))
	return true
}

func (c *Canvas) coverLine(line []vg.Point, width, scale float64) {
	dash := newDasher(c.state.dashes, c.state.dashOffset, scale)
	from := line[0]
	for i, to := range line[1:] {
		// Dense data holds many points to a pixel.
		if step := to.Sub(from); step.Dot(step) < 1 && i < len(line)-2 {
			continue
		}
		dash.walk(from, to, func(a, b vg.Point) { c.coverSegment(a, b, width) })
		from = to
	}
}

// coverSegment raises each pixel's coverage by its distance from the segment.
// Taking the maximum joins segments without darkening where they overlap.
func (c *Canvas) coverSegment(a, b vg.Point, width float64) {
	ax, ay, dx, dy := float64(a.X), float64(a.Y), float64(b.X-a.X), float64(b.Y-a.Y)
	reach, ink := max(width, 1)/2+0.5, 255*min(width, 1)
	inverse := 1 / max(dx*dx+dy*dy, 1e-12)
	w, h := c.img.Rect.Dx(), c.img.Rect.Dy()
	for y := max(0, int(min(ay, ay+dy)-reach)); y < min(h, int(max(ay, ay+dy)+reach)+1); y++ {
		py := float64(y) + 0.5 - ay
		left, right := 0.0, dx
		if dy != 0 {
			left, right = dx*unit((py-reach)/dy), dx*unit((py+reach)/dy)
		}
		x0, x1 := max(0, int(ax+min(left, right)-reach)), min(w, int(ax+max(left, right)+reach)+1)
		if x0 >= x1 {
			continue
		}
		row := c.coverage[y*w+x0 : y*w+x1]
		for i := range row {
			px := float64(x0+i) + 0.5 - ax
			t := unit((px*dx + py*dy) * inverse)
			ex, ey := px-t*dx, py-t*dy
			row[i] = max(row[i], uint8(ink*unit(reach-math.Sqrt(ex*ex+ey*ey))))
		}
		c.spans = append(c.spans, span{y, x0, x1})
	}
	if len(c.spans) > len(c.coverage)/8 {
		c.spans = c.spans[:0]
		for y := range h {
			c.spans = append(c.spans, span{y, 0, w})
		}
	}
}

func unit(t float64) float64 {
	if t < 0 {
		return 0
	}
	if t > 1 {
		return 1
	}
	return t
}

func (c *Canvas) paintSpans() {
	for _, s := range c.spans {
		row := c.coverage[s.y*c.img.Rect.Dx():][s.x0:s.x1]
		c.paint(s.x0, s.y, row)
		clear(row)
	}
	c.spans = c.spans[:0]
}

// dasher cuts a polyline into dashes, one segment after another.
type dasher struct {
	pattern []float64 // pixels on, off, on, …; nil for a solid line
	index   int
	left    float64 // of the dash or gap in hand
}

func newDasher(pattern []vg.Length, offset vg.Length, scale float64) dasher {
	var d dasher
	period := 0.0
	for _, l := range pattern {
		d.pattern = append(d.pattern, math.Abs(float64(l))*scale)
		period += math.Abs(float64(l)) * scale
	}
	if period < 1 || math.IsNaN(period) {
		return dasher{}
	}
	skip := math.Mod(float64(offset)*scale, 2*period)
	if skip < 0 {
		skip += 2 * period
	}
	for d.left = d.pattern[0] - skip; d.left < 0; {
		d.next()
	}
	return d
}

func (d *dasher) next() {
	d.index++
	d.left += d.pattern[d.index%len(d.pattern)]
}

func (d *dasher) walk(a, b vg.Point, ink func(a, b vg.Point)) {
	if d.pattern == nil {
		ink(a, b)
		return
	}
	total := length(b.Sub(a))
	for done := 0.0; done < total; {
		step := min(d.left, total-done)
		if d.index%2 == 0 {
			ink(between(a, b, done/total), between(a, b, (done+step)/total))
		}
		if step < d.left {
			d.left -= step
			return
		}
		done, d.left = done+step, 0
		d.next()
	}
}
