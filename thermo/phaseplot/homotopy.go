package phaseplot

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/plot"

	"critlab/internal/figure"
	"critlab/thermo"
)

// Homotopy draws the paths of a search by the method "homotopy": where they run
// in V and T, and how their parameter t rises and falls. Each crossing of t = 1
// is a critical point.
func Homotopy(r *thermo.Result) *plot.Plot {
	if r == nil || r.Mixture.Err() != nil {
		return missing("result")
	}
	if len(r.Paths) == 0 {
		return figure.Failed(errors.New(`phaseplot: this result has no paths; search with &thermo.SearchSettings{Method: "homotopy"}`))
	}
	volume := figure.Axis{Label: "Molar volume (cm³/mol)", Scale: figure.Log{}}
	plane := figure.New("", volume, figure.Axis{Label: temperatureLabel, Min: r.Window.TMin, Max: r.Window.TMax})
	progress := figure.New("", volume, figure.Axis{Label: "1 − t, the share of the guess's residual", Scale: figure.SymLog{Linear: nearestTurn(r.Paths)}})
	progress.Horizontal("t = 1", figure.Pen{Color: figure.Grey, Width: 1, Dash: figure.Dashed}, 0)
	for i := range r.Paths {
		plane.KeyPlace(pathName(i))
	}
	for _, panel := range []pathPanel{
		{plane, func(p thermo.HomotopyPoint) float64 { return p.T }},
		{progress, func(p thermo.HomotopyPoint) float64 { return 1 - p.Progress }},
	} {
		for i := range r.Paths {
			panel.draw(&r.Paths[i], i, r.Window)
		}
		for _, p := range r.Points {
			if at := panel.xy(thermo.HomotopyPoint{T: p.T, V: p.V, Progress: 1}); !p.Artefact {
				panel.Marks(verdict(p.Stable)+" critical point", pointMarker(figure.Ink, p.Stable), at)
			}
		}
	}
	for _, p := range r.Points {
		if !p.Artefact {
			plane.Label(figure.XY{X: p.V / cubicCentimetre, Y: p.T}, fmt.Sprintf("%.2f K", p.T), figure.Ink)
		}
	}
	return figure.Panels("Paths of the homotopy F = (1 − t)·F(guess)\n"+r.Mixture.Name()+"; "+model(r.Mixture), figure.Row{plane, progress})
}

func pathName(index int) string { return fmt.Sprint("path ", index+1) }

// nearestTurn returns the power of ten below which the axis of 1 − t is linear,
// so that the turn between two close points still shows.
func nearestTurn(paths []thermo.HomotopyPath) float64 {
	const finest, coarsest = 1e-4, 0.1
	nearest := coarsest
	for _, path := range paths {
		for _, turn := range path.Turns {
			nearest = min(nearest, math.Abs(1-turn.Progress))
		}
	}
	return math.Pow(10, math.Floor(math.Log10(max(nearest, finest))))
}

// pathPanel draws paths against the volume.
type pathPanel struct {
	*figure.Figure
	y func(thermo.HomotopyPoint) float64
}

func (f pathPanel) xy(p thermo.HomotopyPoint) figure.XY {
	return figure.XY{X: p.V / cubicCentimetre, Y: f.y(p)}
}

func (f pathPanel) draw(path *thermo.HomotopyPath, index int, w thermo.Window) {
	const farthestShown = 10 // in 1 − t
	hue, points := figure.Hue(index), make([]figure.XY, len(path.Points))
	for i, p := range path.Points {
		if points[i] = f.xy(p); p.T >= w.TMin && p.T <= w.TMax && math.Abs(1-p.Progress) < farthestShown {
			f.Focus(points[i])
		}
	}
	f.Line(pathName(index), figure.Pen{Color: hue, Width: 1.5}, points...)
	guess, turn := figure.Marker{Color: figure.Grey, Shape: figure.Square, Radius: 3.2}, figure.Marker{Color: figure.Grey, Shape: figure.Diamond, Radius: 3}
	f.KeyMark("guess", guess)
	if len(path.Turns) > 0 {
		f.KeyMark("turning point", turn)
	}
	guess.Color, turn.Color = hue, hue
	f.Marks("", guess, f.xy(path.Guess))
	for _, p := range path.Turns {
		f.Marks("", turn, f.xy(p))
	}
}
