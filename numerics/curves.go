package numerics

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"critlab/internal/task"
)

// CurveSettings tunes CriticalCurves. The zero value is the default.
type CurveSettings struct {
	// MaxStep is the longest step along a curve, as a fraction of the window,
	// from 0.0001 to 0.1. The default is 0.015. Steps shorten where a curve bends.
	MaxStep float64
}

const longestStep = 0.015

// CriticalCurves is the second stage. It follows each curve det J = 0 once, by
// continuation from the sign changes, and marks its cusps. Pass nil for the
// default settings.
func CriticalCurves(signs *Signs, settings *CurveSettings) *Curves {
	c := &Curves{Signs: signs}
	c.err = c.compute(settings)
	return c
}

func (c *Curves) compute(settings *CurveSettings) error {
	if err := c.Signs.Err(); err != nil {
		return err
	}
	maxStep := longestStep
	if settings != nil {
		maxStep = cmp.Or(settings.MaxStep, longestStep)
	}
	if !(maxStep >= 1e-4 && maxStep <= 0.1) {
		return fmt.Errorf("%w: MaxStep is %g; it is a fraction of the window from 0.0001 to 0.1, or 0 for %g", ErrInput, maxStep, longestStep)
	}
	t := newTracer(c.Signs.grid, maxStep)
	t.work = t.scope.Start("Critical curves", 0)
	defer t.work.Finish()
	folds, err := t.traceAll()
	if err != nil {
		return err
	}
	for k, taken := range t.taken {
		if !taken {
			c.Untraced = append(c.Untraced, t.point(t.seeds[k].u))
		}
	}
	c.Folds, c.Poles = folds, c.Signs.Poles
	return nil
}

// Err returns why the curves could not be traced, or nil.
func (c *Curves) Err() error {
	if c == nil || c.err == nil && c.Signs == nil {
		return fmt.Errorf("%w: there are no critical curves; make them with numerics.CriticalCurves", ErrInput)
	}
	return cmp.Or(c.err, c.Signs.Err())
}

// String counts the curves, their cusps and the poles.
func (c *Curves) String() string {
	if err := c.Err(); err != nil {
		return err.Error()
	}
	text := fmt.Sprintf("%s and %s for %s", describeFolds(c.Folds, "critical curve"),
		counted(len(c.Poles), "pole line"), c.Signs.grid.window())
	if len(c.Untraced) > 0 {
		text += fmt.Sprintf("; %s could not be followed, as det J is too noisy or flat there", counted(len(c.Untraced), "sign change"))
	}
	return text
}

func describeFolds(folds []Curve, noun string) string {
	closed, cusps := 0, 0
	for _, fold := range folds {
		if cusps += len(fold.Cusps); fold.Closed {
			closed++
		}
	}
	return fmt.Sprintf("%s (%d closed, %s)", counted(len(folds), noun), closed, counted(cusps, "cusp"))
}

// Images is the third stage: the critical curves carried over by F.
func (c *Curves) Images() *Images {
	im := &Images{Curves: c, err: c.Err()}
	if im.err != nil {
		return im
	}
	p := c.Signs.grid.plane
	carry := func(points []Point) []Point {
		images := slices.Clone(points)
		for i, at := range points {
			images[i].X, images[i].Y = p.F(at.X, at.Y)
		}
		return images
	}
	im.Folds = make([]Curve, len(c.Folds))
	im.err = task.ForEach("Critical images", len(c.Folds), func(k int) {
		fold := c.Folds[k]
		im.Folds[k] = Curve{carry(fold.Points), fold.Closed, carry(fold.Cusps)}
	})
	im.Linear = Point{lowSize(im.Folds, 0), lowSize(im.Folds, 1)}
	return im
}

// lowSize returns the power of ten below which about a tenth of the curves'
// values of one component lie.
func lowSize(curves []Curve, component int) float64 {
	var sizes []float64
	for _, curve := range curves {
		for _, q := range curve.Points {
			if size := math.Abs(q.vec()[component]); size > 0 && finite(size) {
				sizes = append(sizes, size)
			}
		}
	}
	if len(sizes) == 0 {
		return 1
	}
	slices.Sort(sizes)
	return math.Pow(10, math.Floor(math.Log10(sizes[len(sizes)/10])))
}

// Err returns why the images could not be made, or nil.
func (im *Images) Err() error {
	if im == nil || im.err == nil && im.Curves == nil {
		return fmt.Errorf("%w: there are no images; make them with the Images method of critical curves", ErrInput)
	}
	return im.err
}

// String counts the images and their cusps.
func (im *Images) String() string {
	if err := im.Err(); err != nil {
		return err.Error()
	}
	return describeFolds(im.Folds, "critical image")
}
