package phaseplot

import (
	"fmt"
	"math"

	"critlab/internal/figure"
	"critlab/internal/units"
	"critlab/thermo"
)

// Settings changes the picture of an envelope, or of a Pxy or Txy diagram. The
// zero value is the default.
type Settings struct {
	// Units names those of the axes, as in "°C, bar" or "F psia". The default is K and MPa.
	Units string
	// Title replaces the first line of the title. The model stays under it.
	Title string
	// Names replaces the names of several results in the key, one for each.
	Names []string
	// Points are marked on an envelope, with the phases that a flash finds there.
	Points []OperatingPoint
	// NoQuality leaves out an envelope's quality lines.
	NoQuality bool
}

// OperatingPoint is a temperature and a pressure to mark in a picture.
type OperatingPoint struct {
	Name string
	T, P float64
	// Units names those of T and P, as in "°C, bar". The default is K and Pa,
	// whatever the units of the axes.
	Units string
}

// resolve returns the settings, which may be nil, and the units of the axes.
func (s *Settings) resolve(results int) (settings Settings, axes axisUnits, err error) {
	if s != nil {
		settings = *s
	}
	if axes.System, err = units.ForPictures.With(settings.Units); err != nil {
		return settings, axes, fmt.Errorf("phaseplot: %w", err)
	}
	if count := len(settings.Names); count > 0 && count != results {
		return settings, axes, fmt.Errorf("phaseplot: there are %d Names for %d results; give one for each", count, results)
	}
	return settings, axes, nil
}

// state returns the point in SI units, unless its numbers look like those of other units.
func (p OperatingPoint) state(lowestP float64) (thermo.State, error) {
	const vacuum = 1000 // Pa
	system, err := units.SI.With(p.Units)
	if err != nil {
		return thermo.State{}, fmt.Errorf("phaseplot: the operating point %.40q: %w", p.Name, err)
	}
	s := thermo.State{T: system.T.SI(p.T), P: system.P.SI(p.P)}
	if !(s.T > 0 && s.P >= min(vacuum, lowestP)) || math.IsInf(s.T+s.P, 0) {
		return s, fmt.Errorf(`phaseplot: the operating point %.40q is at %g K and %g Pa, off any envelope; if its numbers are in other units, name them, as in Units: "°C, bar"`, p.Name, s.T, s.P)
	}
	return s, nil
}

// axisUnits are the units of a picture.
type axisUnits struct{ units.System }

func (u axisUnits) xy(T, P float64) figure.XY { return figure.XY{X: u.T.FromSI(T), Y: u.P.FromSI(P)} }

func (u axisUnits) temperatureAxis() figure.Axis {
	return figure.Axis{Label: "Temperature (" + u.T.Symbol + ")"}
}

func (u axisUnits) pressureAxis() figure.Axis {
	return figure.Axis{Label: "Pressure (" + u.P.Symbol + ")", Floor: u.P.FromSI(0), Ceiling: math.MaxFloat64}
}

func (u axisUnits) temperature(T float64) string {
	const perUnit = 10
	return figure.Number(math.Round(u.T.FromSI(T)*perUnit)/perUnit, 6) + "\u00a0" + u.T.Symbol
}

func (u axisUnits) pressure(P float64) string {
	return figure.Number(u.P.FromSI(P), 4) + "\u00a0" + u.P.Symbol
}

func (u axisUnits) place(T, P float64) string { return u.temperature(T) + ", " + u.pressure(P) }
