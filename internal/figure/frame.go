package figure

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// frame is the area within the axes during one drawing. It remembers where the
// ink went, so that labels can keep clear of it.
type frame struct {
	draw.Canvas
	plot     *plot.Plot
	inked    map[[2]int]*XY // the first point of the one line in a cell, or nil for any other ink
	coloured bool           // by a field, so that labels need a backing
}

const (
	inkCell = 3 // points
	// farOutside is where points further out are drawn, in widths of the frame.
	farOutside = 1e6
)

func newFrame(c draw.Canvas, p *plot.Plot) *frame {
	return &frame{Canvas: c, plot: p, inked: map[[2]int]*XY{}}
}

// fraction returns how far along a the value v is, or NaN if a cannot show it.
func fraction(a *plot.Axis, v float64) float64 {
	if _, isLog := scaleOf(a).(Log); !finite(v) || isLog && v <= 0 {
		return math.NaN()
	}
	return a.Norm(v)
}

// at returns where p is drawn, and whether it can be.
func (fr *frame) at(p XY) (vg.Point, bool) {
	u, v := fraction(&fr.plot.X, p.X), fraction(&fr.plot.Y, p.Y)
	if far := max(math.Abs(u), math.Abs(v)); far > farOutside {
		u, v = u/far*farOutside, v/far*farOutside
	}
	return vg.Point{X: fr.X(u), Y: fr.Y(v)}, finite(u) && finite(v)
}

// visible returns the stretches of a line that lie within the frame.
func (fr *frame) visible(points []XY) [][]vg.Point {
	var lines [][]vg.Point
	line := make([]vg.Point, 0, len(points))
	_, bentX := fr.plot.X.Scale.(SymLog)
	_, bentY := fr.plot.Y.Scale.(SymLog)
	for i, p := range points {
		if at, ok := fr.at(p); ok {
			if len(line) > 0 && (bentX && p.X*points[i-1].X < 0 || bentY && p.Y*points[i-1].Y < 0) {
				line = fr.bend(line, points[i-1], p, at, maxBends)
			}
			line = append(line, at)
		} else if len(line) > 0 {
			lines, line = append(lines, line), line[len(line):]
		}
	}
	return fr.ClipLinesXY(append(lines, line)...)
}

const maxBends = 40 // halvings; a stroke through zero may span many decades

// bend adds the points between a, where line ends, and b, which is drawn at
// end. A stroke through zero is far from straight on a symmetric-log axis, and
// its chord could pass the origin on the wrong side.
func (fr *frame) bend(line []vg.Point, a, b XY, end vg.Point, depth int) []vg.Point {
	const shortest = 3 // points
	start := line[len(line)-1]
	outside := max(start.X, end.X) < fr.Min.X || min(start.X, end.X) > fr.Max.X ||
		max(start.Y, end.Y) < fr.Min.Y || min(start.Y, end.Y) > fr.Max.Y
	if depth == 0 || outside || distance(start, end) < shortest {
		return line
	}
	middle := XY{a.X/2 + b.X/2, a.Y/2 + b.Y/2}
	at, _ := fr.at(middle)
	return fr.bend(append(fr.bend(line, a, middle, at, depth-1), at), middle, b, end, depth-1)
}

func (fr *frame) drawGrid() {
	for _, t := range fr.plot.X.Tick.Marker.Ticks(fr.plot.X.Min, fr.plot.X.Max) {
		if x := fr.X(fraction(&fr.plot.X, t.Value)); !t.IsMinor() && fr.ContainsX(x) {
			fr.StrokeLine2(gridLine, x, fr.Min.Y, x, fr.Max.Y)
		}
	}
	for _, t := range fr.plot.Y.Tick.Marker.Ticks(fr.plot.Y.Min, fr.plot.Y.Max) {
		if y := fr.Y(fraction(&fr.plot.Y, t.Value)); !t.IsMinor() && fr.ContainsY(y) {
			fr.StrokeLine2(gridLine, fr.Min.X, y, fr.Max.X, y)
		}
	}
}

func (fr *frame) drawBorder() {
	a, b, c, d := fr.Min, vg.Point{X: fr.Max.X, Y: fr.Min.Y}, fr.Max, vg.Point{X: fr.Min.X, Y: fr.Max.Y}
	fr.StrokeLines(fr.plot.X.LineStyle, []vg.Point{a, b}, []vg.Point{d, c}, []vg.Point{a, d}, []vg.Point{b, c})
}

func distance(a, b vg.Point) vg.Length {
	return vg.Length(math.Sqrt(float64(b.Sub(a).Dot(b.Sub(a)))))
}

func cellOf(p vg.Point) [2]int { return [2]int{int(p.X / inkCell), int(p.Y / inkCell)} }

func (fr *frame) inkLine(line []vg.Point, owner *XY) {
	for i := 1; i < len(line); i++ {
		n := int(distance(line[i-1], line[i])/inkCell) + 1
		for k := range n {
			cell := cellOf(line[i-1].Add(line[i].Sub(line[i-1]).Scale(vg.Length(k) / vg.Length(n))))
			if earlier, ok := fr.inked[cell]; !ok {
				fr.inked[cell] = owner
			} else if earlier != owner {
				fr.inked[cell] = nil
			}
		}
	}
}

func eachCell(r vg.Rectangle, visit func(cell [2]int)) {
	lo, hi := cellOf(r.Min), cellOf(r.Max)
	for i := lo[0]; i <= hi[0]; i++ {
		for j := lo[1]; j <= hi[1]; j++ {
			visit([2]int{i, j})
		}
	}
}

func (fr *frame) inkBox(r vg.Rectangle) { eachCell(r, func(cell [2]int) { fr.inked[cell] = nil }) }

// inkWithin counts the inked cells, but not those that only the line of owner crosses.
func (fr *frame) inkWithin(r vg.Rectangle, owner *XY) (cells int) {
	eachCell(r, func(cell [2]int) {
		if by, ok := fr.inked[cell]; ok && (by == nil || by != owner) {
			cells++
		}
	})
	return cells
}

func around(center vg.Point, halfWidth, halfHeight vg.Length) vg.Rectangle {
	half := vg.Point{X: halfWidth, Y: halfHeight}
	return vg.Rectangle{Min: center.Sub(half), Max: center.Add(half)}
}
