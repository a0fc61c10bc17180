package raster

import (
	"image"
	"math"

	"gonum.org/v1/plot/vg"
)

type span struct{ y, x0, x1 int }

// Stroke implements vg.Canvas, with square-cut ends and round joins.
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

const thickestRule = 3 // pixels

// rule draws a thin horizontal or vertical line on whole pixels, which keeps
// axes and ticks crisp, and reports whether the line was one.
func (c *Canvas) rule(a, b vg.Point, width float64) bool {
	if (a.X == b.X) == (a.Y == b.Y) || width > thickestRule {
		return false
	}
	if width < 1 {
		defer func(alpha uint8) { c.state.color.A = alpha }(c.state.color.A)
		c.state.color.A = uint8(float64(c.state.color.A) * width)
	}
	thick := max(1, int(math.Round(width)))
	r, half := bounds([]vg.Point{a, b}), vg.Length(thick)/2
	c.fillBox(image.Rect(round(r.Min.X-half), round(r.Min.Y-half), round(r.Max.X-half)+thick, round(r.Max.Y-half)+thick))
	return true
}

func (c *Canvas) coverLine(line []vg.Point, width, scale float64) {
	dash := newDasher(c.state.dashes, c.state.dashOffset, scale)
	// Dense data holds many points to a pixel.
	kept, total := line[:1], 0.0
	for i, to := range line[1:] {
		if step := length(to.Sub(kept[len(kept)-1])); step >= 1 || i == len(line)-2 {
			kept, total = append(kept, to), total+step
		}
	}
	done := 0.0
	if kept[0] == kept[len(kept)-1] {
		done, total = width, math.Inf(1) // a closed line has no ends
	}
	for i := 1; i < len(kept); i++ {
		s := segment{a: kept[i-1], b: kept[i], before: done}
		done += length(s.b.Sub(s.a))
		s.after = total - done
		dash.walk(s, func(part segment) { c.coverSegment(part, width) })
	}
}

// segment is a straight part of a line or dash, which goes on for so many pixels before and after it.
type segment struct {
	a, b          vg.Point
	before, after float64
}

// coverSegment raises each pixel's coverage by its distance from the segment.
// Taking the maximum joins segments without darkening where they overlap.
func (c *Canvas) coverSegment(s segment, width float64) {
	ax, ay, dx, dy := float64(s.a.X), float64(s.a.Y), float64(s.b.X-s.a.X), float64(s.b.Y-s.a.Y)
	size := length(s.b.Sub(s.a))
	if size == 0 {
		return
	}
	reach, ink := max(width, 1)/2+0.5, 255*min(width, 1)
	inverse, start, end := 1/(size*size), s.before+0.5, size+s.after+0.5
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
			t := (px*dx + py*dy) * inverse
			ex, ey := px-unit(t)*dx, py-unit(t)*dy
			if squared := ex*ex + ey*ey; squared < reach*reach {
				cut := unit(start+t*size) * unit(end-t*size)
				row[i] = max(row[i], uint8(ink*cut*unit(reach-math.Sqrt(squared))))
			}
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

func (d *dasher) walk(s segment, ink func(segment)) {
	if d.pattern == nil {
		ink(s)
		return
	}
	total := length(s.b.Sub(s.a))
	for done := 0.0; done < total; {
		step := min(d.left, total-done)
		if d.index%2 == 0 {
			ink(segment{
				a: between(s.a, s.b, done/total), before: min(s.before+done, d.pattern[d.index%len(d.pattern)]-d.left),
				b: between(s.a, s.b, (done+step)/total), after: min(s.after+total-done, d.left) - step,
			})
		}
		if step < d.left {
			d.left -= step
			return
		}
		done, d.left = done+step, 0
		d.next()
	}
}
