package phaseplot

import (
	"errors"
	"fmt"
	"image/color"
	"math"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/plot"

	"critlab/internal/figure"
	"critlab/numerics"
	"critlab/thermo"
)

// tileKinds has the colour of each reason, in the order of the key.
var tileKinds = []figure.Class{
	{Name: "outside the spinodal", Color: figure.Tint(figure.Sky, 0.35)},
	{Name: "inside the spinodal", Color: figure.Tint(figure.Grey, 0.3)},
	{Name: "cubic form not 0", Color: figure.Tint(figure.Orange, 0.5)},
	{Name: "one point at most", Color: figure.Tint(figure.Green, 0.75)},
	{Name: "undecided", Color: figure.Tint(figure.Vermilion, 0.7)},
}

// Proof draws the window of a proved result, tiled by the boxes and coloured by
// why each holds no other critical point. Over them go the spinodal and, for a
// binary, the paper's curves.
func Proof(r *thermo.Result) *plot.Plot {
	if r == nil || r.Mixture.Err() != nil {
		return missing("result")
	}
	if r.Proof == nil {
		return figure.Failed(errors.New("phaseplot: this result has no proof to draw; call its Prove method first"))
	}
	heading, w := "Proved: there is no other critical point in this window", r.Window
	if !r.Proof.Complete {
		heading = "Not proved: part of this window is undecided"
	} else if len(r.Points) == 0 {
		heading = "Proved: there is no critical point in this window"
	}
	f := figure.New(fmt.Sprintf("%s\n%s; %s", heading, r.Mixture.Name(), model(r.Mixture)),
		figure.Axis{Label: "Free volume, V/b − 1", Scale: figure.Log{}, Min: w.VMinOverB - 1, Max: w.VMaxOverB - 1},
		figure.Axis{Label: temperatureLabel, Min: w.TMin, Max: w.TMax})
	f.HideGrid()
	drawTiles(f, r)
	drawConditions(f, r)
	for _, u := range r.Proof.Undecided {
		if at := (figure.XY{X: math.Sqrt((u.VOverB[0] - 1) * (u.VOverB[1] - 1)), Y: (u.T[0] + u.T[1]) / 2}); !isWide(w, u.T, u.VOverB, 0.02) {
			f.Marks("undecided spot", figure.Marker{Color: figure.Vermilion, Shape: figure.Square, Radius: 7, Hollow: true}, at)
		}
	}
	for _, p := range r.Points {
		at := freeVolume(r.Mixture, p.V, p.T)
		// The markers are small, to let the boxes around them show.
		if p.Artefact {
			f.Marks("artefact of the mixing rule", figure.Marker{Color: figure.Ink, Shape: figure.Cross, Radius: 3}, at)
		} else {
			f.Marks(verdict(p.Stable)+" critical point", figure.Marker{Color: figure.Ink, Radius: 2.8, Hollow: !p.Stable}, at)
		}
		f.Label(at, fmt.Sprintf("%.2f K", p.T), figure.Ink)
	}
	return f.Plot()
}

// freeVolume places a state in the picture; X is NaN where it has no covolume.
func freeVolume(m *thermo.Mixture, V, T float64) figure.XY {
	b, err := m.Covolume(T)
	if err != nil {
		return figure.XY{X: math.NaN(), Y: T}
	}
	return figure.XY{X: V/b - 1, Y: T}
}

// isWide reports whether both sides of a box exceed a share of the window's.
func isWide(w thermo.Window, T, vOverB [2]float64, share float64) bool {
	return T[1]-T[0] > share*(w.TMax-w.TMin) &&
		math.Log((vOverB[1]-1)/(vOverB[0]-1)) > share*math.Log((w.VMaxOverB-1)/(w.VMinOverB-1))
}

func drawTiles(f *figure.Figure, r *thermo.Result) {
	// Shares of the window: a smaller tile cannot be seen, or its outline would hide it.
	const visible, outlined = 2e-4, 3e-3
	for _, kind := range tileKinds {
		for _, t := range r.Proof.Tiles {
			if t.Reason == kind.Name && isWide(r.Window, t.T, t.VOverB, visible) {
				f.Box(kind.Name, kind.Color, figure.XY{X: t.VOverB[0] - 1, Y: t.T[0]}, figure.XY{X: t.VOverB[1] - 1, Y: t.T[1]})
			}
		}
	}
	for _, t := range r.Proof.Tiles {
		if left, right := t.VOverB[0]-1, t.VOverB[1]-1; isWide(r.Window, t.T, t.VOverB, outlined) {
			f.Line("", figure.Pen{Color: figure.White, Width: 0.5}, figure.XY{X: left, Y: t.T[1]}, figure.XY{X: left, Y: t.T[0]}, figure.XY{X: right, Y: t.T[0]})
		}
	}
}

// drawConditions draws where each critical condition holds. The points are where both do.
func drawConditions(f *figure.Figure, r *thermo.Result) {
	const mostComponents = 20 // beyond, the eigenvalues take seconds
	m := r.Mixture
	zeros := func(name string, hue color.NRGBA, nodes int, condition func(V, T float64) float64) {
		drawZeros(f, name, figure.Pen{Color: hue, Width: 1.4}, r, nodes, condition)
	}
	paper := m.PlaneMapIn(r.Window)
	if paper.Err() != nil {
		if len(m.Z()) <= mostComponents {
			zeros("spinodal", figure.Blue, 64, func(V, T float64) float64 { return leastEigenvalue(m, V, T) })
		}
		return
	}
	for _, fold := range numerics.CriticalCurves(numerics.SignMap(paper, nil), nil).Folds {
		points := make([]figure.XY, len(fold.Points))
		for i, p := range fold.Points {
			points[i] = freeVolume(m, p.X, p.Y)
		}
		f.Line("det J = 0", figure.Pen{Color: figure.Ink, Width: 0.8, Dash: figure.Dotted}, points...)
	}
	zeros("det Q = 0", figure.Blue, 128, func(V, T float64) float64 { return paper.Evaluate(V, T).F1 })
	zeros("cubic form = 0", figure.Purple, 128, func(V, T float64) float64 {
		value := paper.Evaluate(V, T)
		if paper.Pole == nil {
			return value.F2
		}
		return value.F2 * value.Pole * value.Pole * value.Pole // which cancels its pole
	})
}

func leastEigenvalue(m *thermo.Mixture, V, T float64) float64 {
	q, err := m.Q(T, V)
	if err != nil {
		return math.NaN()
	}
	z, scaled := m.Z(), mat.NewSymDense(len(q), nil)
	for i, row := range q {
		for j := range i + 1 {
			scaled.SetSym(i, j, row[j]*math.Sqrt(z[i]*z[j]))
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(scaled, false) {
		return math.NaN()
	}
	return eigen.Values(nil)[0]
}

// drawZeros joins the zeros of a function on the edges of each cell of a grid.
func drawZeros(f *figure.Figure, name string, pen figure.Pen, r *thermo.Result, cells int, function func(V, T float64) float64) {
	const inset = 1 + 1e-9 // keeps the densest states within the map
	w := r.Window
	state := func(i, j float64) figure.XY {
		return figure.XY{
			X: inset * (w.VMinOverB - 1) * math.Pow((w.VMaxOverB-1)/(w.VMinOverB-1), i/float64(cells)),
			Y: w.TMin * math.Pow(w.TMax/w.TMin, j/float64(cells)),
		}
	}
	values := make([][]float64, cells+1)
	for j := range values {
		b, _ := r.Mixture.Covolume(state(0, float64(j)).Y)
		for i := range cells + 1 {
			at := state(float64(i), float64(j))
			values[j] = append(values[j], function(b*(1+at.X), at.Y))
		}
	}
	for j := range cells {
		for i := range cells {
			var zeros []figure.XY
			corners := [...][2]int{{i, j}, {i + 1, j}, {i + 1, j + 1}, {i, j + 1}, {i, j}}
			for k, to := range corners[1:] {
				from := corners[k]
				if a, b := values[from[1]][from[0]], values[to[1]][to[0]]; a < 0 && b >= 0 || a >= 0 && b < 0 {
					share := a / (a - b)
					zeros = append(zeros, state(float64(from[0])+share*float64(to[0]-from[0]), float64(from[1])+share*float64(to[1]-from[1])))
				}
			}
			for ; len(zeros) >= 2; zeros = zeros[2:] {
				f.Line(name, pen, zeros[:2]...)
			}
		}
	}
}
