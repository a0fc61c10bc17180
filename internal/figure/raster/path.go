package raster

import (
	"image"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	flatness     = 0.05 // pixels that a chord may stray from its curve
	maxChords    = 1024
	farthestSeen = 1e12 // pixels; clipping loses its precision beyond this
)

// flatten returns path as polylines in pixels. A point that is not finite ends a polyline.
func flatten(path vg.Path, m affine) [][]vg.Point {
	f := flattener{m: m, points: make([]vg.Point, 0, len(path)+1)}
	for _, comp := range path {
		switch comp.Type {
		case vg.MoveComp:
			f.lift()
			f.add(m.apply(comp.Pos))
		case vg.LineComp:
			f.add(m.apply(comp.Pos))
		case vg.ArcComp:
			f.arc(comp)
		case vg.CurveComp:
			f.curve(comp)
		case vg.CloseComp:
			if len(f.points) > 0 {
				f.add(f.points[0])
			}
		}
	}
	f.lift()
	return f.lines
}

type flattener struct {
	m      affine
	points []vg.Point
	lines  [][]vg.Point
}

func (f *flattener) lift() {
	if n := len(f.points); n > 1 {
		f.lines = append(f.lines, f.points[:n:n])
	}
	f.points = f.points[len(f.points):]
}

func (f *flattener) add(p vg.Point) {
	if sum := float64(p.X + p.Y); math.IsNaN(sum) || math.IsInf(sum, 0) {
		f.lift()
		return
	}
	f.points = append(f.points, vg.Point{
		X: max(-farthestSeen, min(p.X, farthestSeen)),
		Y: max(-farthestSeen, min(p.Y, farthestSeen)),
	})
}

func chords(estimate float64) int {
	if estimate > 1 {
		return int(min(estimate, maxChords)) + 1
	}
	return 1
}

func (f *flattener) arc(comp vg.PathComp) {
	radius := math.Abs(float64(comp.Radius)) * f.m.scale()
	n := chords(math.Abs(comp.Angle) * math.Sqrt(radius/(8*flatness)))
	for i := range n + 1 {
		sin, cos := math.Sincos(comp.Start + comp.Angle*float64(i)/float64(n))
		f.add(f.m.apply(comp.Pos.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(comp.Radius))))
	}
}

// curve follows a Bézier curve by de Casteljau's construction.
func (f *flattener) curve(comp vg.PathComp) {
	if len(f.points) == 0 {
		f.add(f.m.apply(comp.Pos))
		return
	}
	hull := []vg.Point{f.points[len(f.points)-1]}
	for _, p := range comp.Control {
		hull = append(hull, f.m.apply(p))
	}
	hull = append(hull, f.m.apply(comp.Pos))
	bend := 0.0
	for i := 2; i < len(hull); i++ {
		bend = max(bend, length(hull[i].Add(hull[i-2]).Sub(hull[i-1].Scale(2))))
	}
	n := chords(math.Sqrt(0.75 * bend / flatness))
	work := make([]vg.Point, len(hull))
	for i := 1; i <= n; i++ {
		copy(work, hull)
		for last := len(work) - 1; last > 0; last-- {
			for j := range last {
				work[j] = between(work[j], work[j+1], float64(i)/float64(n))
			}
		}
		f.add(work[0])
	}
}

func length(p vg.Point) float64 { return math.Sqrt(float64(p.Dot(p))) }

func between(a, b vg.Point, t float64) vg.Point { return a.Add(b.Sub(a).Scale(vg.Length(t))) }

func bounds(lines ...[]vg.Point) vg.Rectangle {
	r := vg.Rectangle{Min: lines[0][0], Max: lines[0][0]}
	for _, line := range lines {
		for _, p := range line {
			r.Min = vg.Point{X: min(r.Min.X, p.X), Y: min(r.Min.Y, p.Y)}
			r.Max = vg.Point{X: max(r.Max.X, p.X), Y: max(r.Max.Y, p.Y)}
		}
	}
	return r
}

func round(v vg.Length) int { return int(math.Round(float64(v))) }

// snap returns the whole pixels nearest to r, and at least one each way.
func snap(r vg.Rectangle) image.Rectangle {
	x, y := round(r.Min.X), round(r.Min.Y)
	return image.Rect(x, y, max(x+1, round(r.Max.X)), max(y+1, round(r.Max.Y)))
}

// clipper returns the canvas's area with a margin, for its clipping methods.
func (c *Canvas) clipper(margin vg.Length) *draw.Canvas {
	return &draw.Canvas{Rectangle: vg.Rectangle{
		Min: vg.Point{X: -margin, Y: -margin},
		Max: vg.Point{X: vg.Length(c.img.Rect.Dx()) + margin, Y: vg.Length(c.img.Rect.Dy()) + margin},
	}}
}

func inside(clip *draw.Canvas, line []vg.Point) bool {
	r := bounds(line)
	return clip.Contains(r.Min) && clip.Contains(r.Max)
}
