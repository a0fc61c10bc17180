package figure

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Row is figures that stand side by side.
type Row []*Figure

// Panels joins rows of figures into one picture, with one key below them all.
func Panels(title string, rows ...Row) *plot.Plot {
	var panels []*Figure
	var cells []vg.Rectangle
	for j, row := range rows {
		for i, panel := range row {
			panels, cells = append(panels, panel), append(cells, share(i, len(row), j, len(rows)))
		}
	}
	size := Size{Width: 900, Height: 210 + 220*len(rows)}
	if len(panels) == 1 {
		size = defaultSize
	}
	return join(title, size, panels, cells)
}

// Featured joins a large figure and two small ones, stacked to its right.
func Featured(title string, large, upper, lower *Figure) *plot.Plot {
	cells := []vg.Rectangle{share(0, 1, 0, 1), share(0, 1, 0, 2), share(0, 1, 1, 2)}
	const split = 0.63
	cells[0].Max.X, cells[1].Min.X, cells[2].Min.X = split, split, split
	return join(title, Size{900, 520}, []*Figure{large, upper, lower}, cells)
}

// share returns one cell of a grid over the unit square, with rows counted from the top.
func share(column, columns, row, rows int) vg.Rectangle {
	w, h := 1/vg.Length(columns), 1/vg.Length(rows)
	corner := vg.Point{X: vg.Length(column) * w, Y: 1 - vg.Length(row+1)*h}
	return vg.Rectangle{Min: corner, Max: corner.Add(vg.Point{X: w, Y: h})}
}

func join(title string, size Size, panels []*Figure, cells []vg.Rectangle) *plot.Plot {
	f := blank(title)
	f.size = size
	f.plot.HideAxes()
	f.plot.X.Padding, f.plot.Y.Padding = 0, 0
	for i, panel := range panels {
		part := cells[i].Size()
		f.panels = append(f.panels, panel.asPanel(Size{int(float64(part.X) * float64(size.Width)), int(float64(part.Y) * float64(size.Height))}))
		for _, e := range panel.key.entries {
			f.key.add(e.name, e.samples...)
		}
	}
	f.plot.Add(panelArtist{f, cells})
	return f.plot
}

func (f *Figure) asPanel(size Size) *plot.Plot {
	f.key.shared = true
	p := f.Plot()
	p.BackgroundColor = nil
	p.Title.TextStyle, p.Title.Padding = textStyle(panelTitleSize, Ink, draw.XCenter, draw.YTop), 0
	p.Title.TextStyle.Handler = titleHandler{regular: true}
	p.X.Label.TextStyle.Font.Size, p.Y.Label.TextStyle.Font.Size = tickSize+0.5, tickSize+0.5
	f.spaceTicks(size)
	return p
}

type panelArtist struct {
	*Figure
	cells []vg.Rectangle // as shares of the picture
}

// Plot implements plot.Plotter.
func (a panelArtist) Plot(c draw.Canvas, p *plot.Plot) {
	style := p.Legend.TextStyle
	above := draw.Crop(c, 0, 0, a.key.heightBelow(style, c.Size().X), 0)
	tiles := make([]draw.Canvas, len(a.panels))
	indents := make([]vg.Length, len(a.panels))
	deepest := map[[2]vg.Length]vg.Length{}
	column := func(cell vg.Rectangle) [2]vg.Length { return [2]vg.Length{cell.Min.X, cell.Max.X} }
	for i, cell := range a.cells {
		const gap = 3
		tiles[i] = above
		tiles[i].Min = vg.Point{X: above.X(float64(cell.Min.X)) + gap, Y: above.Y(float64(cell.Min.Y)) + gap}
		tiles[i].Max = vg.Point{X: above.X(float64(cell.Max.X)), Y: above.Y(float64(cell.Max.Y)) - gap}
		indents[i] = a.panels[i].DataCanvas(tiles[i]).Min.X - tiles[i].Min.X
		deepest[column(cell)] = max(deepest[column(cell)], indents[i])
	}
	for i, cell := range a.cells {
		if h, ok := a.panels[i].Title.TextStyle.Handler.(titleHandler); ok {
			h.shift = (indents[i] - rightRoom) / 2
			a.panels[i].Title.TextStyle.Handler = h
		}
		// The frames of one column line up, however wide their tick labels are.
		a.panels[i].Draw(draw.Crop(tiles[i], deepest[column(cell)]-indents[i], 0, 0, 0))
	}
	a.key.drawBelow(c, style)
}
