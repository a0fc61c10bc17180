package phaseplot

import (
	"fmt"
	"image/color"
	"slices"
	"strings"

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
	name, with := spec.EOS, []string{}
	if spec.KijModel != "" {
		name = spec.KijModel
	}
	isCubic := spec.Model == nil && spec.EOS != "PC-SAFT"
	if isCubic && slices.ContainsFunc(spec.Custom, func(c thermo.Component) bool { return c.Twu != nil }) {
		with = append(with, "Twu's α")
	}
	if isCubic && slices.ContainsFunc(spec.Custom, func(c thermo.Component) bool { return c.MathiasCopeman != nil }) {
		with = append(with, "Mathias–Copeman's α")
	}
	if spec.WongSandler != nil {
		with = append(with, "Wong–Sandler mixing")
	}
	if spec.HuronVidal != nil {
		with = append(with, "Huron–Vidal mixing")
	}
	if len(with) == 0 {
		return name
	}
	return name + " with " + strings.Join(with, " and ")
}

// purePoints returns each component's critical point under the mixture's model.
func purePoints(m *thermo.Mixture) []thermo.State {
	spec := m.Spec()
	points := make([]thermo.State, len(spec.Custom))
	for i, c := range spec.Custom {
		if points[i] = (thermo.State{T: c.Tc, P: c.Pc}); c.Tc == 0 || spec.Model != nil {
			z := make([]float64, len(points))
			z[i] = 1
			points[i], _ = m.WithZ(z...).VapourLiquidPoint() // a mixture is made only of fluids that have one
		}
	}
	return points
}

// kijLabel is what the constant is called that WithKij, a sweep or a fit sets.
func kijLabel(m *thermo.Mixture) string {
	if m.Spec().KijModel != "" {
		return "kij offset"
	}
	return "kij"
}

// model names the equation of state, a binary's kij, and any that is not set.
func model(m *thermo.Mixture) string {
	set := m.KijSet()
	if len(set) == 2 {
		return equation(m) + ", " + kijName(m)
	}
	if spec := m.Spec(); spec.KijModel != "" || spec.HuronVidal != nil {
		return equation(m)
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
	switch spec := binary.Spec(); {
	case binary.KijSet()[0][1]:
	case spec.KijModel != "":
		return "predicted kij"
	case spec.HuronVidal == nil:
		return unsetKij
	}
	return kijLabel(binary) + " = " + figure.Number(binary.Kij()[0][1], 4)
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
