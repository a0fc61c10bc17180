package planeplot

import (
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot"

	"critlab/internal/figure"
	"critlab/numerics"
)

var (
	startsMarker = figure.Marker{Color: figure.Tint(figure.Grey, 0.75), Radius: 2}
	blockedPen   = figure.Pen{Color: figure.Purple, Width: 1.2, Dash: figure.Dotted}
)

// maxPathColumns is how many pre-images get panels of their own.
const maxPathColumns = 4

func checkInversion(inv *numerics.Inversion) *plot.Plot {
	if inv == nil {
		return missing("inversion")
	}
	return checkCurves(inv.Curves)
}

// Inversion draws each L-shaped path in the image, and the path in the domain
// that leads to its pre-image, both close up.
func Inversion(inv *numerics.Inversion) *plot.Plot {
	if failed := checkInversion(inv); failed != nil {
		return failed
	}
	n := len(inv.PreImages)
	title := titled("Inversion paths", inv.Curves.Signs.Map, counted(n, "pre-image"))
	if n < 2 || n > maxPathColumns {
		return figure.Panels(title, 2, imagePaths("Image", inv, 0, n).Figure, domainPaths("Domain", inv, 0, n).Figure)
	}
	panels := make([]*figure.Figure, 2*n)
	for i := range n {
		panels[i] = imagePaths(fmt.Sprintf("Path %d in the image", i+1), inv, i, i+1).Figure
		panels[n+i] = domainPaths(fmt.Sprintf("Path %d in the domain", i+1), inv, i, i+1).Figure
	}
	return figure.Panels(title, n, panels...)
}

// Path draws the path to inv.PreImages[i] alone, in the image and in the domain.
func Path(inv *numerics.Inversion, i int) *plot.Plot {
	if failed := checkInversion(inv); failed != nil {
		return failed
	}
	if i < 0 || i >= len(inv.PreImages) {
		return figure.Failed(fmt.Errorf("planeplot: there is no path %d: the inversion has %s, and they count from 0",
			i, counted(len(inv.PreImages), "pre-image")))
	}
	return figure.Panels(titled(fmt.Sprintf("Inversion path %d", i+1), inv.Curves.Signs.Map), 2,
		imagePaths("Image", inv, i, i+1).Figure, domainPaths("Domain", inv, i, i+1).Figure)
}

// imagePaths draws the paths to inv.PreImages[from:to] in the image.
func imagePaths(title string, inv *numerics.Inversion, from, to int) plane {
	m, near := inv.Curves.Signs.Map, []numerics.Point{}
	for _, pre := range inv.PreImages[from:to] {
		near = append(near, pre.Path.Image...)
	}
	p := wholeImage(title, m, inv.Curves.Images())
	if len(near) > 0 {
		p = imageNear(title, m, widened(near, 0.3))
	}
	p.pathKey(inv)
	p.criticalImages(inv.Curves)
	p.Marks("bank", startsMarker, p.xy(positions(inv.Starts, inImage)...)...)
	for _, path := range inv.Blocked {
		p.Line("path given up", blockedPen, p.xy(path.Image...)...)
	}
	for i := from; i < to; i++ {
		path := inv.PreImages[i].Path
		p.path(pathName(inv, i), groupHue(i+1), path.Image, path.Corner)
	}
	p.target(inv.Target)
	return p
}

// domainPaths draws the paths to inv.PreImages[from:to] in the domain.
func domainPaths(title string, inv *numerics.Inversion, from, to int) plane {
	m, near := inv.Curves.Signs.Map, []numerics.Point{}
	for _, pre := range inv.PreImages[from:to] {
		near = append(append(near, pre.Path.Domain...), pre.Point)
	}
	p := window(title, m)
	if len(near) > 1 {
		p = domainNear(title, m, widened(near, 0.3))
	}
	p.pathKey(inv)
	p.criticalSet(inv.Curves)
	p.Marks("bank", startsMarker, p.xy(positions(inv.Starts, inDomain)...)...)
	for _, path := range inv.Blocked {
		p.Line("path given up", blockedPen, p.xy(path.Domain...)...)
	}
	for i := from; i < to; i++ {
		path := inv.PreImages[i].Path
		p.path(pathName(inv, i), groupHue(i+1), path.Domain, path.Corner)
	}
	p.preImages(inv.PreImages[from:to])
	return p
}

// pathKey keeps the paths together in the key.
func (p plane) pathKey(inv *numerics.Inversion) {
	for i := range inv.PreImages {
		p.KeyPlace(pathName(inv, i))
	}
}

func pathName(inv *numerics.Inversion, i int) string {
	if n := len(inv.PreImages); n == 1 || n > 2*len(groupHues) {
		return "path"
	}
	return fmt.Sprintf("path %d", i+1)
}

// path draws the two legs, each with an arrow, from a ring at the bank point.
func (p plane) path(name string, hue color.NRGBA, points []numerics.Point, corner int) {
	if len(points) == 0 {
		return
	}
	shown, pen := p.xy(points...), figure.Pen{Color: hue, Width: 2, Arrow: true}
	corner = min(corner, len(shown)-1)
	p.Line(name, pen, shown[:corner+1]...)
	p.Line(name, pen, shown[corner:]...)
	p.KeyMark("start", figure.Marker{Color: figure.Ink, Hollow: true})
	p.Marks("", figure.Marker{Color: hue, Hollow: true}, shown[0])
}

// maxLabels is how many points can be labelled without crowding a picture.
const maxLabels = 8

func (p plane) preImages(points []numerics.PreImage) {
	for _, pre := range points {
		p.Marks("pre-image of q", preImageMarker, p.xy(pre.Point)...)
		if len(points) <= maxLabels {
			p.Label(p.xy(pre.Point)[0], p.place(pre.Point), figure.Ink)
		}
	}
}

var preImageMarker = figure.Marker{Color: figure.Vermilion, Radius: 4.2}

// Stages solves F(p) = target and draws every stage in one picture: signs and
// critical curves, their images, the bank, and the paths to the pre-images. It
// suits a slider:
//
//	widget.Interact(widget.Slider{Label: "k12", Max: 0.12, Step: 0.001},
//		func(k float64) any { return planeplot.Stages(mix.WithKij(0, 1, k).PlaneMap(), numerics.Origin) })
func Stages(m numerics.Map, target numerics.Point) *plot.Plot {
	inv, err := numerics.Solve(m, target, nil)
	if err != nil {
		return figure.Failed(err)
	}
	m = inv.Curves.Signs.Map
	n, images := len(inv.PreImages), inv.Curves.Images()

	domain := window("Signs of det J and critical curves", m)
	domain.signs(inv.Curves.Signs)
	domain.criticalSet(inv.Curves)
	for _, pre := range inv.PreImages {
		domain.Marks("pre-image of q", preImageMarker, domain.xy(pre.Point)...)
	}
	image := wholeImage("Critical images", m, images)
	image.folds("critical curve", images.Folds)
	image.target(target)

	return figure.Panels(titled("The stages of the inversion", m, counted(n, "pre-image")), 2, domain.Figure, image.Figure,
		domainPaths("Bank and paths in the domain", inv, 0, n).Figure, imagePaths("Bank and paths in the image", inv, 0, n).Figure)
}

// Overlay draws several inversions in one domain, each in its own colour with
// its critical curves, paths and pre-images; names[i] is the key's entry for
// inversions[i]. Further series, in the units that F takes, are drawn in black.
func Overlay(inversions []*numerics.Inversion, names []string, further ...Series) *plot.Plot {
	if len(inversions) == 0 {
		return missing("list of inversions")
	}
	if len(names) != len(inversions) {
		return figure.Failed(fmt.Errorf("planeplot: %s for %s; give one name for each",
			counted(len(names), "name"), counted(len(inversions), "inversion")))
	}
	if err := checkSeries(further); err != nil {
		return figure.Failed(err)
	}
	var near []numerics.Point
	for _, inv := range inversions {
		if failed := checkInversion(inv); failed != nil {
			return failed
		}
		for _, pre := range inv.PreImages {
			near = slices.Concat(near, pre.Path.Domain, []numerics.Point{pre.Point})
		}
	}
	const title = "Critical curves, paths and pre-images"
	m := inversions[0].Curves.Signs.Map
	p := window(title, m)
	if len(near) > 1 {
		p = domainNear(title, m, widened(near, 0.35))
	}
	p.overlay(inversions, names, further)
	return p.Plot()
}

func (p plane) overlay(inversions []*numerics.Inversion, names []string, further []Series) {
	for i, inv := range inversions {
		p.KeyLine(names[i], figure.Pen{Color: figure.Hue(i), Width: 4})
		p.lines("", figure.Pen{Color: figure.Hue(i), Width: 1.1, Dash: figure.Dashed}, inv.Curves.Folds)
	}
	p.KeyLine("critical curve, det J = 0", figure.Pen{Color: figure.Grey, Width: 1.1, Dash: figure.Dashed})
	p.KeyLine("path", figure.Pen{Color: figure.Grey, Width: 1.4})
	for _, s := range further {
		s.X, s.Y = shown(p.x, s.X), shown(p.y, s.Y)
		s.draw(p.Figure, figure.Pen{Color: figure.Ink, Width: 2.6})
	}
	for i, inv := range inversions {
		for _, pre := range inv.PreImages {
			path := p.xy(pre.Path.Domain...)
			p.Line("", figure.Pen{Color: figure.Hue(i), Width: 1.4}, path...)
			p.Marks("start", figure.Marker{Color: figure.Ink, Hollow: true, Radius: 3.4}, path[:min(1, len(path))]...)
		}
	}
	p.KeyMark("pre-image", figure.Marker{Color: figure.Grey})
	for i, inv := range inversions {
		for _, pre := range inv.PreImages {
			p.Marks("", figure.Marker{Color: figure.Hue(i), Radius: 4.5}, p.xy(pre.Point)...)
		}
	}
}
