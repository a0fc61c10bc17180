package figure

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Tag writes small text on the line that was drawn from this very slice of points,
// as near its middle as it covers nothing else. If there is no such place, it writes none.
func (f *Figure) Tag(text string, clr color.NRGBA, points ...XY) {
	if len(points) > 1 {
		f.labels = append(f.labels, &label{text: text, color: clr, along: points})
	}
}

const tagSize = 8 // points

func (l *label) drawTag(fr *frame) {
	style := textStyle(tagSize, l.color, draw.XCenter, draw.YCenter)
	halfWidth, places := style.Width(l.text)/2+1, spacedAlong(fr.visible(l.along))
	l.seen = false
	for k := range places {
		at := places[len(places)/2+(k+1)/2*(1-k%2*2)] // outwards from the middle
		box := around(at, halfWidth, tagSize/2)
		if l.seen = fr.Contains(box.Min) && fr.Contains(box.Max) && fr.inkWithin(box, &l.along[0]) == 0; l.seen {
			fr.inkBox(box)
			fr.SetColor(White)
			fr.Fill(box.Path())
			fr.FillText(style, at.Add(vg.Point{Y: descent * tagSize}), l.text)
			return
		}
	}
}

// spacedAlong returns evenly spaced places on lines.
func spacedAlong(lines [][]vg.Point) (places []vg.Point) {
	const spacing = 8 // points
	var next vg.Length
	for _, line := range lines {
		for i := 1; i < len(line); i++ {
			length := distance(line[i-1], line[i])
			for ; next < length; next += spacing {
				places = append(places, line[i-1].Add(line[i].Sub(line[i-1]).Scale(next/length)))
			}
			next -= length
		}
	}
	return places
}
