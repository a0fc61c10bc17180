package figure

import (
	"math"

	"gonum.org/v1/plot"
)

// Scale spaces values along an axis.
type Scale interface {
	plot.Normalizer
	warp(v float64) float64
	unwarp(u float64) float64
}

func normalize(s Scale, lo, hi, v float64) float64 {
	start := s.warp(lo)
	return (s.warp(v) - start) / (s.warp(hi) - start)
}

type linear struct{}

func (s linear) Normalize(lo, hi, v float64) float64 { return normalize(s, lo, hi, v) }
func (linear) warp(v float64) float64                { return v }
func (linear) unwarp(u float64) float64              { return u }

// Log is a logarithmic Scale. Values that are not positive are left out.
type Log struct{}

// Normalize implements plot.Normalizer.
func (s Log) Normalize(lo, hi, v float64) float64 {
	if lo <= 0 || hi <= 0 {
		panic("the limits of a logarithmic axis must be above zero")
	}
	return normalize(s, lo, hi, v)
}
func (Log) warp(v float64) float64   { return math.Log(v) }
func (Log) unwarp(u float64) float64 { return math.Exp(u) }

// SymLog is a Scale that is linear within about Linear of zero and logarithmic
// beyond, for both signs. Being an inverse hyperbolic sine, it has no kink.
type SymLog struct{ Linear float64 }

// Normalize implements plot.Normalizer.
func (s SymLog) Normalize(lo, hi, v float64) float64 { return normalize(s, lo, hi, v) }
func (s SymLog) warp(v float64) float64              { return math.Asinh(2 * v / s.Linear) }
func (s SymLog) unwarp(u float64) float64            { return math.Sinh(u) * s.Linear / 2 }

// scaleOf returns the Scale of a gonum axis, or nil if it is of an unknown kind.
func scaleOf(a *plot.Axis) Scale {
	switch s := a.Scale.(type) {
	case Scale:
		return s
	case plot.LinearScale:
		return linear{}
	case plot.LogScale:
		return Log{}
	}
	return nil
}

const (
	viewMargin = 0.06 // of the data's extent, on each side
	// narrowestView is the least width of a view, relative to its values, whose ticks can be told apart.
	narrowestView = 1e-11
	widestView    = 1e300
)

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

// fit returns the axis's view: its own, or else one with a margin round the points.
func (a Axis) fit(points []XY, coordinate func(XY) float64) (lo, hi float64) {
	if a.Min < a.Max {
		return a.Min, a.Max
	}
	scale := a.Scale
	if scale == nil {
		scale = linear{}
	}
	lo, hi = math.Inf(1), math.Inf(-1)
	for _, p := range points {
		if u := scale.warp(coordinate(p)); finite(u) && finite(p.X) && finite(p.Y) {
			lo, hi = min(lo, u), max(hi, u)
		}
	}
	if lo > hi {
		return scale.unwarp(0), scale.unwarp(1)
	}
	lo, hi = max(lo, -widestView), min(hi, widestView)
	margin := max(viewMargin, a.Margin) * (hi - lo)
	if hi-lo <= narrowestView*math.Abs(hi) {
		if margin = viewMargin * math.Abs(hi); margin == 0 {
			margin = 1
		}
	}
	if a.Floor < a.Ceiling {
		return max(scale.unwarp(lo-margin), min(a.Floor, scale.unwarp(lo))), min(scale.unwarp(hi+margin), max(a.Ceiling, scale.unwarp(hi)))
	}
	return max(scale.unwarp(lo-margin), -math.MaxFloat64), min(scale.unwarp(hi+margin), math.MaxFloat64)
}
