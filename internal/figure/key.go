package figure

import (
	"fmt"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// key is a figure's legend. It stands outside the axes, so it covers no data,
// and lists only what is in view.
type key struct {
	entries []entry
	shared  bool      // a row of panels draws it
	room    vg.Length // the most that it has needed
}

type entry struct {
	name    string
	samples []sample
}

// sample is a layer as the key shows it.
type sample interface {
	drawSample(draw.Canvas)
	inView() bool
}

const (
	sampleWidth  = 20
	sampleGap    = 5
	keyGap       = 12
	keyTextWidth = 108
	keyRowHeight = 16
)

func (k *key) add(name string, samples ...sample) {
	if name == "" {
		return
	}
	i := slices.IndexFunc(k.entries, func(e entry) bool { return e.name == name })
	if i < 0 {
		i, k.entries = len(k.entries), append(k.entries, entry{name: name})
	}
	k.entries[i].samples = append(k.entries[i].samples, samples...)
}

func (e entry) inView() bool { return slices.ContainsFunc(e.samples, sample.inView) }

func (k *key) inView() []entry {
	return slices.DeleteFunc(slices.Clone(k.entries), func(e entry) bool { return !e.inView() })
}

// draw puts the sample and the lines of text to the right of and below corner.
func (e entry) draw(c draw.Canvas, style text.Style, corner vg.Point, lines ...string) {
	c.Rectangle = vg.Rectangle{Min: corner.Sub(vg.Point{Y: keyRowHeight}), Max: corner.Add(vg.Point{X: sampleWidth})}
	if len(e.samples) > 0 {
		e.samples[0].drawSample(c)
	}
	c.SetColor(style.Color)
	baseline := vg.Point{X: c.Max.X + sampleGap, Y: c.Center().Y - 0.34*style.Font.Size}
	for _, line := range lines {
		write(c, style.Font, baseline, line)
		baseline.Y -= lineSpacing * style.Font.Size
	}
}

func (k *key) widthBeside(style text.Style) vg.Length {
	if k.shared {
		return 0
	}
	for _, e := range k.entries {
		for _, line := range wrap(style.Font, e.name, keyTextWidth) {
			k.room = max(k.room, keyGap+sampleWidth+sampleGap+min(textWidth(style.Font, line), 2*keyTextWidth))
		}
	}
	return k.room
}

// drawBeside draws the key as a column to the right of the frame c.
func (k *key) drawBeside(c draw.Canvas, p *plot.Plot) {
	if k.shared {
		return
	}
	style, corner := p.Legend.TextStyle, c.Max.Add(vg.Point{X: keyGap})
	entries := k.inView()
	for i, e := range entries {
		if left := len(entries) - i; left > 1 && corner.Y < c.Min.Y {
			entry{}.draw(c, style, corner, fmt.Sprintf("and %d more", left))
			return
		}
		lines := wrap(style.Font, e.name, keyTextWidth)
		e.draw(c, style, corner, lines...)
		corner.Y -= keyRowHeight + vg.Length(len(lines)-1)*lineSpacing*style.Font.Size
	}
}

func (e entry) width(style text.Style) vg.Length {
	return sampleWidth + sampleGap + textWidth(style.Font, e.name) + keyGap
}

// rows deals the entries into rows no wider than room.
func rows(entries []entry, style text.Style, room vg.Length) (rows [][]entry, widths []vg.Length) {
	for _, e := range entries {
		if len(rows) == 0 || widths[len(rows)-1]+e.width(style) > room {
			rows, widths = append(rows, nil), append(widths, 0)
		}
		last := len(rows) - 1
		rows[last], widths[last] = append(rows[last], e), widths[last]+e.width(style)
	}
	return rows, widths
}

func (k *key) heightBelow(style text.Style, width vg.Length) vg.Length {
	if all, _ := rows(k.entries, style, width); len(all) > 0 {
		k.room = max(k.room, vg.Length(len(all))*keyRowHeight+sampleGap)
	}
	return k.room
}

// drawBelow draws the key as centred rows along the bottom of c.
func (k *key) drawBelow(c draw.Canvas, style text.Style) {
	entries := k.inView()
	all, widths := rows(entries, style, c.Size().X)
	for i, row := range all {
		corner := vg.Point{X: c.Center().X - (widths[i]-keyGap)/2, Y: c.Min.Y + k.room - sampleGap - vg.Length(i)*keyRowHeight}
		for _, e := range row {
			e.draw(c, style, corner, e.name)
			corner.X += e.width(style)
		}
	}
}
