package planeplot

import (
	"cmp"
	"math"
	"slices"

	"critlab/internal/figure"
	"critlab/numerics"
)

const (
	// linearReach is how many times the size of its usual values a linear axis
	// can span before they are squeezed against zero.
	linearReach = 30
	// logReach is how many times the median size a symmetric-log view extends.
	// Beside a pole the images run off to infinity.
	logReach = 1000
)

func component(k int, q numerics.Point) float64 { return [2]float64{q.X, q.Y}[k] }

func symLogAxis(name string, linear float64) figure.Axis {
	return figure.Axis{Label: name + ", symmetric log", Scale: figure.SymLog{Linear: math.Pow10(int(math.Round(math.Log10(linear))))}}
}

// wholeImage returns a view of the critical images that also holds the given points.
func wholeImage(title string, m numerics.Map, images *numerics.Images, also ...numerics.Point) plane {
	var points []numerics.Point
	for _, c := range images.Folds {
		points = append(points, c.Points...)
	}
	axes, limits := imageAxes(m), [2]float64{math.Inf(1), math.Inf(1)}
	var room [2]float64 // keeps the origin off the frame
	for k := range axes {
		sizes := make([]float64, len(points))
		for i, q := range points {
			sizes[i] = math.Abs(component(k, q))
		}
		slices.Sort(sizes)
		if linear := component(k, images.Linear); linear > 0 && spanDecades(sizes) {
			axes[k], limits[k] = symLogAxis(axes[k].Label, linear), logReach*max(linear, sizes[len(sizes)/2])
			room[k] = 3 * linear
		}
	}
	p := plane{Figure: figure.New(title, axes[0], axes[1])}
	for _, q := range points {
		p.Focus(figure.XY{X: max(-limits[0], min(q.X, limits[0])), Y: max(-limits[1], min(q.Y, limits[1]))})
	}
	if room != [2]float64{} {
		p.Focus(figure.XY{X: room[0], Y: room[1]}, figure.XY{X: -room[0], Y: -room[1]})
	}
	p.Focus(p.xy(also...)...)
	return p
}

// spanDecades reports whether a linear axis would squeeze half of the sorted
// sizes against zero, or leave a quarter of them within a pixel of it.
func spanDecades(sizes []float64) bool {
	n := len(sizes)
	return n > 0 && (sizes[n-1] > linearReach*sizes[n/2] || sizes[n-1] > linearReach*linearReach*sizes[n/4])
}

func imageAxes(m numerics.Map) [2]figure.Axis {
	return [2]figure.Axis{{Label: subscripted(cmp.Or(m.F1Name, "F1"))}, {Label: subscripted(cmp.Or(m.F2Name, "F2"))}}
}

// imageNear returns a close view of the target and of sets of points around it.
// An axis is symmetric-logarithmic if the smallest set would vanish on a linear one.
func imageNear(title string, m numerics.Map, target numerics.Point, sets ...[]numerics.Point) plane {
	axes := imageAxes(m)
	for k := range axes {
		least, most := math.Inf(1), 0.0
		for _, set := range sets {
			size := 0.0
			for _, q := range set {
				size = max(size, math.Abs(component(k, q)))
			}
			if most = max(most, size); size > 0 {
				least = min(least, size)
			}
		}
		if component(k, target) == 0 && most > linearReach/2*least {
			axes[k] = symLogAxis(axes[k].Label, least/2)
		}
		axes[k].Margin = closeMargin / float64(min(2, max(1, len(sets))))
	}
	p := plane{Figure: figure.New(title, axes[0], axes[1])}
	p.Focus(p.xy(append(slices.Concat(sets...), target)...)...)
	return p
}

// imagesOf returns the critical images to draw; a loaded bank has no curves, and so none.
func imagesOf(curves *numerics.Curves) *numerics.Images {
	if curves == nil || curves.Err() != nil {
		return new(numerics.Images)
	}
	return smoothed(curves.Images())
}

// smoothed adds points to the images, whose steps suit the domain and can be
// long in the image. F flattens the domain across a critical curve, so the image
// of a chord lies far closer to the critical image than the chord does to the curve.
func smoothed(images *numerics.Images) *numerics.Images {
	const parts = 4
	if len(images.Folds) != len(images.Curves.Folds) {
		return images
	}
	f, smooth := images.Curves.Signs.Map.F, *images
	smooth.Folds = slices.Clone(images.Folds)
	for k, fold := range images.Folds {
		domain := images.Curves.Folds[k].Points
		if len(domain) != len(fold.Points) {
			continue
		}
		points := make([]numerics.Point, 0, parts*len(domain))
		for i, end := range fold.Points {
			for part := 1; i > 0 && part < parts; part++ {
				var q numerics.Point
				at := between(domain[i-1], domain[i], float64(part)/parts)
				// A chord may stray over a pole.
				if q.X, q.Y = f(at.X, at.Y); within(q.X, fold.Points[i-1].X, end.X) && within(q.Y, fold.Points[i-1].Y, end.Y) {
					points = append(points, q)
				}
			}
			points = append(points, end)
		}
		smooth.Folds[k].Points = points
	}
	return &smooth
}

func between(a, b numerics.Point, t float64) numerics.Point {
	return numerics.Point{X: a.X + t*(b.X-a.X), Y: a.Y + t*(b.Y-a.Y)}
}

func within(v, a, b float64) bool { return min(a, b) <= v && v <= max(a, b) }
