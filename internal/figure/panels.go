package figure

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Panels joins figures into one picture, so many to a row, with one key below them all.
func Panels(title string, columns int, panels ...*Figure) *plot.Plot {
	f := blank(title)
	f.plot.HideAxes()
	f.plot.X.Padding, f.plot.Y.Padding = 0, 0
	columns = max(1, min(columns, len(panels)))
	tiles := draw.Tiles{Cols: columns, Rows: (len(panels) + columns - 1) / columns, PadX: 6, PadY: 10, PadTop: 3}
	f.size = Size{Width: min(940, 420+240*columns), Height: 110 + 330*tiles.Rows}
	if tiles.Rows > 1 {
		f.size.Height = 110 + 275*tiles.Rows
	}
	for _, panel := range panels {
		p := panel.asPanel(columns)
		f.panels = append(f.panels, p)
		for _, e := range panel.key.entries {
			f.key.add(e.name, e.samples...)
		}
	}
	f.plot.Add(panelArtist{f, tiles})
	return f.plot
}

func (f *Figure) asPanel(columns int) *plot.Plot {
	f.key.shared = true
	p := f.Plot()
	p.BackgroundColor = nil
	p.Title.TextStyle, p.Title.Padding = textStyle(panelTitleSize, Ink, draw.XCenter, draw.YTop), 0
	p.Title.TextStyle.Handler = titleHandler{regular: true}
	p.X.Label.TextStyle.Font.Size, p.Y.Label.TextStyle.Font.Size = tickSize+0.5, tickSize+0.5
	p.X.Tick.Marker = &ticker{axis: &p.X, count: max(4, 8-columns*3/2)}
	p.Y.Tick.Marker = &ticker{axis: &p.Y, count: 5}
	return p
}

type panelArtist struct {
	*Figure
	tiles draw.Tiles
}

// Plot implements plot.Plotter.
func (a panelArtist) Plot(c draw.Canvas, p *plot.Plot) {
	style := p.Legend.TextStyle
	above := draw.Crop(c, 0, 0, a.key.heightBelow(style, c.Size().X), 0)
	tiles := make([]draw.Canvas, len(a.panels))
	indents := make([]vg.Length, len(a.panels))
	deepest := make([]vg.Length, a.tiles.Cols)
	for i, panel := range a.panels {
		column := i % a.tiles.Cols
		tiles[i] = a.tiles.At(above, column, i/a.tiles.Cols)
		indents[i] = panel.DataCanvas(tiles[i]).Min.X - tiles[i].Min.X
		deepest[column] = max(deepest[column], indents[i])
	}
	for i, panel := range a.panels {
		// The frames of one column line up, however wide their tick labels are.
		panel.Draw(draw.Crop(tiles[i], deepest[i%a.tiles.Cols]-indents[i], 0, 0, 0))
	}
	a.key.drawBelow(c, style)
}
