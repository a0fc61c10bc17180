package phaseplot

import (
	"fmt"
	"slices"
	"strings"

	"critlab/internal/figure"
	"critlab/thermo"
)

// differ reports whether describe tells any of the mixtures apart.
func differ(mixtures []*thermo.Mixture, describe func(*thermo.Mixture) string) bool {
	first := describe(mixtures[0])
	return slices.ContainsFunc(mixtures[1:], func(m *thermo.Mixture) bool { return describe(m) != first })
}

// contrast returns what the mixtures' models have in common, and adds to each
// one's name what is its own: the equation of state, or the kij that differ.
func contrast(mixtures []*thermo.Mixture, names []string) (common string) {
	add := func(describe func(*thermo.Mixture) string) {
		for i, m := range mixtures {
			names[i] = strings.TrimPrefix(names[i]+", "+describe(m), ", ")
		}
	}
	pairs := differingPairs(mixtures)
	switch {
	case differ(mixtures, equation):
		common = "several models"
		add(model)
	case len(pairs) > 0:
		common = equation(mixtures[0])
		add(func(m *thermo.Mixture) string { return describePairs(m, pairs) })
	case differ(mixtures, model):
		common = equation(mixtures[0])
		add(func(m *thermo.Mixture) string {
			if rest := strings.TrimPrefix(model(m), common); rest != "" {
				return strings.TrimPrefix(rest, ", ")
			}
			return "kij as given"
		})
	default:
		common = model(mixtures[0])
	}
	for i, name := range slices.Clone(names) {
		if name == "" || slices.Contains(names[:i], name) {
			names[i] = strings.TrimSpace(fmt.Sprintf("%s (%d)", name, i+1))
		}
	}
	return common
}

// differingPairs returns the pairs whose kij is not the same in mixtures of the same components.
func differingPairs(mixtures []*thermo.Mixture) (pairs [][2]int) {
	if differ(mixtures, func(m *thermo.Mixture) string { return strings.Join(m.Spec().Components, "\n") }) {
		return nil
	}
	matrices := make([][][]float64, len(mixtures))
	for k, m := range mixtures {
		matrices[k] = m.Kij()
	}
	for j, row := range matrices[0] {
		for i, first := range row[:j] {
			if slices.ContainsFunc(matrices, func(kij [][]float64) bool { return kij[j][i] != first }) {
				pairs = append(pairs, [2]int{i, j})
			}
		}
	}
	return pairs
}

func describePairs(m *thermo.Mixture, pairs [][2]int) string {
	components := m.Components()
	if len(components) == 2 {
		return kijName(m)
	}
	i, j := pairs[0][0], pairs[0][1]
	text := fmt.Sprintf("%s of %s + %s =\u00a0%s", kijLabel(m), components[i].Name, components[j].Name, figure.Number(m.Kij()[i][j], 4))
	if len(pairs) > 1 {
		text += fmt.Sprintf(" (%d pairs differ)", len(pairs))
	}
	return text
}
