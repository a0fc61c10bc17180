package planeplot

import (
	"fmt"
	"image/color"

	"gonum.org/v1/plot"

	"critlab/internal/figure"
	"critlab/numerics"
)

var (
	startsMarker = figure.Marker{Color: figure.Tint(figure.Grey, 0.75), Radius: 2}
	blockedPen   = figure.Pen{Color: figure.Purple, Width: 1.2, Dash: figure.Dotted}
)

// inversion is an Inversion with its critical images, which several panels draw.
type inversion struct {
	*numerics.Inversion
	images *numerics.Images
}

func withImages(inv *numerics.Inversion) inversion { return inversion{inv, imagesOf(inv.Curves)} }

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
	n, drawn := len(inv.PreImages), withImages(inv)
	title := titled("Inversion paths", inv.Curves.Signs.Map, counted(n, "pre-image"))
	if n < 2 || n > maxColumns {
		return figure.Panels(title, bothPlanes(drawn, 0, n))
	}
	panels := make(figure.Row, 2*n)
	for i := range n {
		panels[i] = imagePaths(fmt.Sprintf("Path %d in the image", i+1), drawn, i, i+1).Figure
		panels[n+i] = domainPaths(fmt.Sprintf("Path %d in the domain", i+1), drawn, i, i+1).Figure
	}
	return figure.Panels(title, panels[:n], panels[n:])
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
	return figure.Panels(titled(fmt.Sprintf("Inversion path %d", i+1), inv.Curves.Signs.Map), bothPlanes(withImages(inv), i, i+1))
}

func bothPlanes(inv inversion, from, to int) figure.Row {
	return figure.Row{imagePaths("Image", inv, from, to).Figure, domainPaths("Domain", inv, from, to).Figure}
}

// imagePaths draws the paths to inv.PreImages[from:to] in the image.
func imagePaths(title string, inv inversion, from, to int) plane {
	var paths [][]numerics.Point
	for _, pre := range inv.PreImages[from:to] {
		if len(pre.Path.Image) > 0 {
			paths = append(paths, pre.Path.Image)
		}
	}
	p := imageNear(title, inv.Curves.Signs.Map, inv.Target, paths...)
	if len(paths) == 0 {
		p = wholeImage(title, inv.Curves.Signs.Map, inv.images, inv.Target)
	}
	p.pathKey(inv)
	p.folds(inv.images.Folds)
	if len(paths) < 2 { // the groups of several paths would lie over one another
		p.Marks("bank", startsMarker, p.xy(positions(inv.Starts, inImage)...)...)
	}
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
func domainPaths(title string, inv inversion, from, to int) plane {
	m, near := inv.Curves.Signs.Map, []numerics.Point{}
	for _, pre := range inv.PreImages[from:to] {
		near = append(append(near, pre.Path.Domain...), pre.Point)
	}
	p := domainNear(title, m, near)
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
	p.preImages(inv.PreImages[from:to], p.place)
	return p
}

// pathKey keeps the paths together in the key.
func (p plane) pathKey(inv inversion) {
	for i := range inv.PreImages {
		p.KeyPlace(pathName(inv, i))
	}
}

func pathName(inv inversion, i int) string {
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

func (p plane) preImages(points []numerics.PreImage, label func(numerics.Point) string) {
	for _, pre := range points {
		p.Marks("pre-image of q", preImageMarker, p.xy(pre.Point)...)
		if len(points) <= maxLabels {
			p.Label(p.xy(pre.Point)[0], label(pre.Point), figure.Ink)
		}
	}
}

var preImageMarker = figure.Marker{Color: figure.Vermilion, Radius: 4.2}
