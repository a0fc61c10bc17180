package phaseplot

import (
	"fmt"
	"image/color"

	"gonum.org/v1/plot"

	"critlab/internal/figure"
	"critlab/thermo"
)

// Units of the axes, in SI units.
const (
	megapascal      = 1e6
	cubicCentimetre = 1e-6
)

const (
	temperatureLabel = "Temperature (K)"
	pressureLabel    = "Pressure (MPa)"
)

func missing(what string) *plot.Plot {
	return figure.Failed(fmt.Errorf("phaseplot: there is no %s to draw: it is nil or empty; check the error of the call that made it", what))
}

func fractionLabel(m *thermo.Mixture) string { return "Mole fraction of " + m.Components()[0].Name }

// pair names a binary without its composition.
func pair(m *thermo.Mixture) string {
	components := m.Components()
	if len(components) != 2 {
		return m.Name()
	}
	return components[0].Name + " + " + components[1].Name
}

func equation(m *thermo.Mixture) string {
	spec := m.Spec()
	if spec.WongSandler != nil {
		return spec.EOS + " with Wong–Sandler mixing"
	}
	return spec.EOS
}

// model names the equation of state, a binary's kij, and any that is not set.
func model(m *thermo.Mixture) string {
	set := m.KijSet()
	if len(set) == 2 {
		return equation(m) + ", " + kijName(m)
	}
	unset, pairs := 0, len(set)*(len(set)-1)/2
	for i, row := range set {
		for _, isSet := range row[:i] {
			if !isSet {
				unset++
			}
		}
	}
	switch unset {
	case 0:
		return equation(m)
	case pairs:
		return equation(m) + ", " + unsetKij
	}
	return fmt.Sprintf("%s, %s for %d of %d pairs", equation(m), unsetKij, unset, pairs)
}

const unsetKij = "kij not set (0 used)"

func kijName(binary *thermo.Mixture) string {
	if !binary.KijSet()[0][1] {
		return unsetKij
	}
	return "kij = " + figure.Number(binary.Kij()[0][1], 4)
}

func pointMarker(hue color.NRGBA, stable bool) figure.Marker {
	return figure.Marker{Color: hue, Radius: 4.5, Hollow: !stable}
}

func verdict(stable bool) string {
	if stable {
		return "stable"
	}
	return "unstable"
}
