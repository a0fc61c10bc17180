package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Label writes text beside a point, on the side where it covers least.
func (f *Figure) Label(at XY, text string, clr color.NRGBA) {
	f.labels = append(f.labels, &label{at: at, text: text, color: clr})
}

// Caption writes text centred on a point.
func (f *Figure) Caption(at XY, text string, clr color.NRGBA) {
	f.labels = append(f.labels, &label{at: at, text: text, color: clr, centred: true})
}

// DropLabels removes the labels written so far.
func (f *Figure) DropLabels() { f.labels = nil }

type label struct {
	presence
	at      XY
	text    string
	color   color.NRGBA
	centred bool
	along   []XY // the line of a Tag
}

var (
	labelSides = []vg.Point{{X: 1, Y: 1}, {X: 1}, {X: -1, Y: 1}, {X: -1}, {Y: 1}, {X: 1, Y: -1}, {X: -1, Y: -1}, {Y: -1}}
	labelGaps  = []vg.Length{9, 20, 36}
)

func (l *label) draw(fr *frame) {
	if l.along != nil {
		l.drawTag(fr)
		return
	}
	at, ok := fr.at(l.at)
	if l.seen = ok && fr.Contains(at); !l.seen {
		return
	}
	style := textStyle(labelSize, l.color, draw.XCenter, draw.YCenter)
	box := around(at, style.Width(l.text)/2, style.Height(l.text)/2)
	if !l.centred {
		box = fr.place(at, box)
	}
	fr.inkBox(box)
	nearest := vg.Point{X: max(box.Min.X, min(at.X, box.Max.X)), Y: max(box.Min.Y, min(at.Y, box.Max.Y))}
	if gap := distance(at, nearest); gap > labelGaps[0]+1 {
		start := at.Add(nearest.Sub(at).Scale(6 / gap))
		fr.StrokeLines(draw.LineStyle{Color: Grey, Width: 0.5}, []vg.Point{start, nearest})
	}
	if fr.coloured {
		fr.SetColor(White)
		fr.Fill(around(box.Min.Add(box.Max).Scale(0.5), box.Size().X/2+2, box.Size().Y/2+0.5).Path())
	}
	center := box.Min.Add(box.Max).Scale(0.5)
	fr.FillText(style, center.Add(vg.Point{Y: descent * labelSize}), l.text)
}

// place moves box, which is centred on at, to the clearest spot nearby within the frame.
func (fr *frame) place(at vg.Point, box vg.Rectangle) vg.Rectangle {
	half := box.Max.Sub(at)
	best, least := box, math.MaxInt
	for distant, gap := range labelGaps {
		for _, side := range labelSides {
			reach := gap / distance(vg.Point{}, side)
			moved := box.Add(vg.Point{X: side.X * (half.X + reach), Y: side.Y * (half.Y + reach)})
			cost := 2*fr.inkWithin(moved, nil) + distant
			if !fr.Contains(moved.Min) || !fr.Contains(moved.Max) {
				cost += 1000
			}
			if cost < least {
				best, least = moved, cost
			}
		}
		if least <= distant+1 {
			break
		}
	}
	return best
}
