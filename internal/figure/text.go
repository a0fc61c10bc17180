package figure

import (
	"image/color"
	"math"
	"strings"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"critlab/internal/figure/glyph"
	"critlab/internal/figure/raster"
)

// Heights in ems.
const (
	ascent      = 0.9
	descent     = 0.22
	lineSpacing = 1.2
)

func textStyle(size vg.Length, clr color.Color, x text.XAlignment, y text.YAlignment) text.Style {
	return text.Style{
		Font:  font.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
		Color: clr, XAlign: x, YAlign: y, Handler: handler{},
	}
}

// handler is a text.Handler that measures quickly and draws the same glyphs in
// every format.
type handler struct{}

func (handler) Cache() *font.Cache { return font.DefaultCache }

func (handler) Extents(f font.Font) font.Extents {
	return font.Extents{Ascent: ascent * f.Size, Descent: descent * f.Size, Height: lineSpacing * f.Size}
}

func (handler) Lines(s string) []string { return strings.Split(strings.TrimRight(s, "\n"), "\n") }

func (handler) Box(s string, f font.Font) (width, height, depth vg.Length) {
	return textWidth(f, s), ascent * f.Size, descent * f.Size
}

func (h handler) Draw(c vg.Canvas, s string, style text.Style, pt vg.Point) {
	c.Push()
	defer c.Pop()
	c.Translate(pt)
	if style.Rotation != 0 {
		c.Rotate(style.Rotation)
	}
	c.SetColor(style.Color)
	lines, size := h.Lines(s), style.Font.Size
	// The last baseline is where gonum's axes expect it.
	y := style.Height(s)*vg.Length(style.YAlign) + 0.04*size + vg.Length(len(lines)-1)*lineSpacing*size
	for _, line := range lines {
		write(c, style.Font, vg.Point{X: vg.Length(style.XAlign) * textWidth(style.Font, line), Y: y}, line)
		y -= lineSpacing * size
	}
}

// axisLabelHandler reports every text to be one space wide. Gonum makes room for
// an axis label at the axis's arithmetic middle, which on a logarithmic scale is
// near one end, and would shrink the frame for it.
type axisLabelHandler struct{ handler }

func (axisLabelHandler) Box(_ string, f font.Font) (width, height, depth vg.Length) {
	return textWidth(font.From(f, tickSize), " "), ascent * f.Size, descent * f.Size
}

// titleHandler draws the first line bold and the others as a subtitle, each
// small enough to fit the picture.
type titleHandler struct {
	handler
	regular bool      // not bold
	shift   vg.Length // to the right
}

func (h titleHandler) Draw(c vg.Canvas, s string, style text.Style, pt vg.Point) {
	room := vg.Length(math.Inf(1))
	if area, ok := c.(*draw.Canvas); ok {
		room = area.Size().X - 2*h.shift
	}
	size := style.Font.Size
	y := pt.Y - (ascent+descent)*size
	for i, line := range h.Lines(s) {
		f, clr := style.Font, style.Color
		if i > 0 {
			f.Size, clr = size*subtitleSize/titleSize, subtitleColor
		} else if !h.regular {
			f.Weight = xfont.WeightBold
		}
		if w := textWidth(f, line); w > room {
			f.Size *= room / w
		}
		c.SetColor(clr)
		write(c, f, vg.Point{X: pt.X + h.shift + vg.Length(style.XAlign)*textWidth(f, line), Y: y}, line)
		y -= lineSpacing * size
	}
}

func textWidth(f font.Font, s string) vg.Length {
	return vg.Length(glyph.Layout(font.DefaultCache.Lookup(f, f.Size).Face, s).Width) * f.Size
}

// write draws one line of text with its baseline starting at pt.
func write(c vg.Canvas, f font.Font, pt vg.Point, s string) {
	c = innermost(c)
	if _, ok := c.(*raster.Canvas); !ok {
		c = outlined{c}
	}
	c.FillString(font.DefaultCache.Lookup(f, f.Size), pt, s)
}

func innermost(c vg.Canvas) vg.Canvas {
	for {
		switch outer := c.(type) {
		case draw.Canvas:
			c = outer.Canvas
		case *draw.Canvas:
			c = outer.Canvas
		default:
			return c
		}
	}
}

// outlined draws text as shapes. Gonum's PDF text is limited to one code page,
// and its SVG text depends on the reader's fonts.
type outlined struct{ vg.Canvas }

func (c outlined) FillString(face font.Face, pt vg.Point, s string) {
	var path vg.Path
	for _, g := range glyph.Layout(face.Face, s).Glyphs {
		origin, size := g.At(pt, face.Font.Size)
		path = glyph.AppendOutline(path, face.Face, g.Index, size, origin)
	}
	if len(path) > 0 {
		c.Fill(path)
	}
}

// wrap breaks s at its newlines, and at spaces into lines no wider than room, where it can.
func wrap(f font.Font, s string, room vg.Length) []string {
	var lines []string
	for paragraph := range strings.SplitSeq(s, "\n") {
		first := len(lines)
		for word := range strings.FieldsFuncSeq(paragraph, func(r rune) bool { return r == ' ' }) {
			if last := len(lines) - 1; last >= first && textWidth(f, lines[last]+" "+word) <= room {
				lines[last] += " " + word
			} else {
				lines = append(lines, word)
			}
		}
	}
	return lines
}
