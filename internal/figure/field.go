package figure

import (
	"bytes"
	"image"
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"critlab/internal/figure/raster"
)

// Class is one kind of area in a field.
type Class struct {
	Name  string // in the key
	Color color.NRGBA
}

// MaxClasses is how many classes a field can have.
const MaxClasses = 255

// Field colours the surroundings of each node (xs[i], ys[j]) of a grid by
// classes[classOf(i, j)], as one image. Borders run half way between nodes. If
// size is not nil, it gives the size at a node of a quantity that vanishes on
// the borders, which are then placed by interpolating it.
func (f *Figure) Field(xs, ys []float64, classes []Class, classOf func(i, j int) int, size func(i, j int) float64) {
	if len(xs) < 2 || len(ys) < 2 {
		return
	}
	l := &field{xs: xs, ys: ys, size: size, nodes: make([]uint8, len(xs)*len(ys))}
	for j := range ys {
		for i := range xs {
			l.nodes[j*len(xs)+i] = uint8(classOf(i, j))
		}
	}
	for k, class := range classes {
		l.palette = append(l.palette, class.Color)
		if slices.Contains(l.nodes, uint8(k)) {
			f.key.add(class.Name, &box{fill: class.Color, presence: presence{true}})
		}
	}
	f.data = append(f.data, XY{xs[0], ys[0]}, XY{xs[len(xs)-1], ys[len(ys)-1]})
	f.layers = append(f.layers, l)
}

type field struct {
	xs, ys  []float64
	nodes   []uint8
	palette color.Palette
	size    func(i, j int) float64
}

// draw samples the grid at each pixel, so that the image is right on any scale and at any zoom.
func (l *field) draw(fr *frame) {
	across, left, right := gapsAlong(&fr.plot.X, l.xs, fr.Size().X)
	up, bottom, top := gapsAlong(&fr.plot.Y, l.ys, fr.Size().Y)
	columns, rows := nearestNodes(across), nearestNodes(up)
	if len(columns) == 0 || len(rows) == 0 {
		return
	}
	fr.coloured = true
	slices.Reverse(rows)
	img := image.NewPaletted(image.Rect(0, 0, len(columns), len(rows)), l.palette)
	for y, j := range rows {
		row := img.Pix[y*img.Stride:][:len(columns)]
		if y > 0 && j == rows[y-1] {
			copy(row, img.Pix[(y-1)*img.Stride:])
			continue
		}
		for x, i := range columns {
			row[x] = l.nodes[j*len(l.xs)+i]
		}
	}
	if l.size != nil {
		l.interpolateBorders(img, across, up)
	}
	area := vg.Rectangle{Min: vg.Point{X: fr.X(left), Y: fr.Y(bottom)}, Max: vg.Point{X: fr.X(right), Y: fr.Y(top)}}
	if c, ok := innermost(fr.Canvas).(*raster.Canvas); ok {
		c.DrawImage(area, img)
	} else {
		fillRuns(draw.Canvas{Canvas: fr.Canvas, Rectangle: area}, img)
	}
}

// fillRuns draws img over c as one shape for each colour. Unlike an image, that
// stays sharp in an SVG or PDF, and gonum's PDF canvas does not turn it over.
func fillRuns(c draw.Canvas, img *image.Paletted) {
	width, height := img.Rect.Dx(), img.Rect.Dy()
	at := func(x, y int) vg.Point {
		return vg.Point{X: c.X(float64(x) / float64(width)), Y: c.Y(1 - float64(y)/float64(height))}
	}
	row := func(y int) []uint8 { return img.Pix[y*img.Stride:][:width] }
	shapes := make([]vg.Path, len(img.Palette))
	for top, bottom := 0, 1; bottom <= height; bottom++ {
		if bottom < height && bytes.Equal(row(bottom), row(top)) {
			continue
		}
		for left, right := 0, 1; right <= width; right++ {
			if class := row(top)[left]; right == width || row(top)[right] != class {
				shapes[class] = append(shapes[class], vg.Rectangle{Min: at(left, bottom), Max: at(right, top)}.Path()...)
				left = right
			}
		}
		top = bottom
	}
	for class, shape := range shapes {
		if len(shape) > 0 {
			c.SetColor(img.Palette[class])
			c.Fill(shape)
		}
	}
}
