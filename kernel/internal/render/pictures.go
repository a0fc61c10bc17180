package render

import (
	"gonum.org/v1/plot"

	"critlab/numerics"
	"critlab/numerics/planeplot"
	"critlab/thermo"
	"critlab/thermo/phaseplot"
)

// painter returns the function that draws v, or nil if v has no picture.
func painter(v any) func() *plot.Plot {
	switch v := v.(type) {
	case *plot.Plot:
		return func() *plot.Plot { return v }
	case plot.Plot:
		return func() *plot.Plot { return &v }
	case *numerics.Signs:
		return bind(planeplot.SignMap, v)
	case *numerics.Curves:
		return bind(planeplot.Curves, v)
	case *numerics.Images:
		return bind(planeplot.Images, v)
	case *numerics.Bank:
		return bind(planeplot.Bank, v)
	case *numerics.Inversion:
		return bind(planeplot.Inversion, v)
	case *thermo.TangentPlane:
		return bind(phaseplot.TangentPlane, v)
	case *thermo.Diagram:
		return bind(phaseplot.Diagram, v)
	case *thermo.Envelope:
		return func() *plot.Plot { return phaseplot.Envelope(v) }
	case *thermo.XYDiagram:
		return func() *plot.Plot { return phaseplot.XY(v) }
	case *thermo.DiagramSweep:
		return func() *plot.Plot { return phaseplot.Overlay(v.Diagrams...) }
	case *thermo.Result:
		if v != nil && v.Proof != nil {
			return bind(phaseplot.Proof, v)
		}
		if v != nil && len(v.Paths) > 0 {
			return bind(phaseplot.Homotopy, v)
		}
	case *thermo.Fit:
		return bind(phaseplot.Fit, v)
	case *thermo.Basins:
		return bind(phaseplot.Basins, v)
	case *thermo.Sweep:
		return bind(phaseplot.Sweep, v)
	case *thermo.TypeSweep:
		return bind(phaseplot.Types, v)
	}
	return nil
}

func bind[T any](draw func(T) *plot.Plot, v T) func() *plot.Plot {
	return func() *plot.Plot { return draw(v) }
}
