package planeplot

import (
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/plot"

	"critlab/internal/figure"
	"critlab/numerics"
)

var (
	foldPen      = figure.Pen{Color: figure.Ink, Width: 1.6}
	polePen      = figure.Pen{Color: figure.Grey, Width: 1.3, Dash: figure.Dashed}
	guidePen     = figure.Pen{Color: figure.Grey, Width: 0.9, Dash: figure.Dotted}
	cuspMarker   = figure.Marker{Color: figure.Purple, Shape: figure.Triangle, Radius: 2.9}
	targetMarker = figure.Marker{Color: figure.Vermilion, Shape: figure.Star, Radius: 4.5}
)

func missing(what string) *plot.Plot {
	return figure.Failed(fmt.Errorf("planeplot: there is no %s to draw: it is nil or empty; check the error of the call that made it", what))
}

// plane is the domain or the image of a map, in the units that are shown.
type plane struct {
	*figure.Figure
	x, y numerics.Axis
}

func (p plane) xy(points ...numerics.Point) []figure.XY {
	shown := make([]figure.XY, len(points))
	for i, q := range points {
		shown[i] = figure.XY{X: p.x.Shown(q.X), Y: p.y.Shown(q.Y)}
	}
	return shown
}

func (p plane) lines(name string, pen figure.Pen, curves []numerics.Curve) {
	for _, c := range curves {
		p.Line(name, pen, p.xy(c.Points...)...)
	}
}

const foldName = "critical curve or its image"

func (p plane) folds(curves []numerics.Curve) {
	p.lines(foldName, foldPen, curves)
	p.cusps(curves)
}

func (p plane) cusps(curves []numerics.Curve) {
	for _, c := range curves {
		p.Marks("cusp", cuspMarker, p.xy(c.Cusps...)...)
	}
}

func (p plane) poles(m numerics.Map, curves []numerics.Curve) {
	name := "pole"
	if m.PoleName != "" {
		name += ", " + subscripted(m.PoleName)
	}
	p.lines(name, polePen, curves)
}

// criticalSet draws curves in the domain; a loaded bank has none.
func (p plane) criticalSet(curves *numerics.Curves) {
	if curves != nil && curves.Signs != nil {
		p.folds(curves.Folds)
		p.poles(curves.Signs.Map, curves.Poles)
	}
}

func (p plane) target(q numerics.Point) {
	p.Marks("target q = ("+number(q.X)+", "+number(q.Y)+")", targetMarker, p.xy(q)...)
}

func (p plane) place(q numerics.Point) string {
	quantity := func(a numerics.Axis, v float64) string {
		// Rounding noise would otherwise show a zero as 10⁻¹⁷.
		if !a.Log && math.Abs(v) < 1e-9*(a.Max-a.Min) {
			v = 0
		}
		return strings.TrimSpace(figure.Number(a.Shown(v), 5) + " " + a.Unit)
	}
	if p.y.Unit == "" {
		return "(" + quantity(p.x, q.X) + ", " + quantity(p.y, q.Y) + ")"
	}
	return quantity(p.y, q.Y) + "\n" + quantity(p.x, q.X)
}

// brief is place on one line: the vertical coordinate alone, where it has a unit.
func (p plane) brief(q numerics.Point) string {
	first, _, _ := strings.Cut(p.place(q), "\n")
	return first
}

func number(v float64) string { return figure.Number(v, 4) }

// window returns the whole of m's domain.
func window(title string, m numerics.Map) plane {
	whole := func(a numerics.Axis) figure.Axis {
		axis := domainAxis(a)
		axis.Min, axis.Max = a.Shown(a.Min), a.Shown(a.Max)
		return axis
	}
	return plane{figure.New(title, whole(m.X), whole(m.Y)), m.X, m.Y}
}

// closeMargin is the room round the subject of a close view, as a share of its size.
const closeMargin = 0.3

// domainNear returns the part of m's window around points, or all of it if they give no scale.
func domainNear(title string, m numerics.Map, points []numerics.Point) plane {
	if len(points) < 2 {
		return window(title, m)
	}
	near := func(a numerics.Axis) figure.Axis {
		axis := domainAxis(a)
		axis.Margin, axis.Floor, axis.Ceiling = closeMargin, a.Shown(a.Min), a.Shown(a.Max)
		return axis
	}
	p := plane{figure.New(title, near(m.X), near(m.Y)), m.X, m.Y}
	p.Focus(p.xy(points...)...)
	return p
}

func domainAxis(a numerics.Axis) figure.Axis {
	axis := figure.Axis{Label: a.Label()}
	if a.Log {
		axis.Scale = figure.Log{}
	}
	return axis
}

var subscripted = strings.NewReplacer("F1", "F₁", "F2", "F₂", "q12", "q₁₂").Replace

// titled puts the map's name, and any remarks, under a heading.
func titled(heading string, m numerics.Map, remarks ...string) string {
	if m.Name != "" && m.Name != "F" {
		remarks = append([]string{m.Name}, remarks...)
	}
	return heading + "\n" + strings.Join(remarks, "; ")
}

func counted(n int, noun string) string {
	switch n {
	case 0:
		return "no " + noun
	case 1:
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
