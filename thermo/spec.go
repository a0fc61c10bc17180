package thermo

import (
	"fmt"
	"slices"
	"strings"

	"critlab/internal/suggest"
	"critlab/thermo/internal/components"
)

// Spec describes a mixture. Only Components and Z are needed:
//
//	thermo.Spec{Components: []string{"methane", "H2S"}, Z: []float64{0.51, 0.49}, Kij: 0.08}
type Spec struct {
	// Name labels the mixture's tables and pictures.
	Name string
	// EOS is the equation of state: "PR" (Peng–Robinson, the default), "PR78",
	// "PRSV", "SRK", "RK", "vdW" or "PC-SAFT". Full names such as "Peng-Robinson"
	// work too, and "E-PPR78" is short for PR78 with that KijModel.
	EOS string
	// Components names 1 to 100 components, built in (see LookupComponent) or
	// from Custom. If it is empty, the components are those of Custom. The name
	// of a blend, such as "R410A" or "air", stands for its parts.
	Components []string
	// Custom defines new components, or replaces built-in ones of the same
	// name. Each needs its Name, Tc, Pc and Omega; a petroleum fraction needs
	// only its Name, MolarMass, and Density or BoilingPoint. Under PC-SAFT its
	// Name and PCSAFT are enough.
	Custom []Component
	// Z holds a fraction for each name. They are scaled to sum to 1.
	Z []float64
	// Basis is "mole" (the default) or "mass", and says what Z holds. The
	// mixture and its results give mole fractions either way.
	Basis string
	// Kij is the interaction parameter of a binary. Left at 0 it counts as not
	// set, and results say so; WithKij(0, 1, 0) chooses 0.
	Kij float64
	// KijMatrix holds the interaction parameters of any number of components.
	// It is symmetric, with zeros on the diagonal.
	KijMatrix [][]float64
	// KijSet says, pair by pair, whether a kij of 0 was chosen or is not set.
	// Without it, every value of KijMatrix counts as chosen.
	KijSet [][]bool
	// KijModel is "E-PPR78" to predict kij(T) from the molecules' groups, which
	// implies PR78. Kij and KijMatrix are then constant offsets to the prediction.
	KijModel string
	// WongSandler, if not nil, replaces the van der Waals mixing rule.
	WongSandler *WongSandler
	// HuronVidal, if not nil, replaces it too.
	HuronVidal *HuronVidal
	// Model, if not nil, is an equation of state of your own, in place of EOS.
	Model *Model
}

func invalidMixture(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrInvalidMixture, fmt.Sprintf(format, args...))
}

// choose returns the index of the choice that name spells in any letter case.
// An empty name means the first.
func choose(what, name string, choices []string) (int, error) {
	name = strings.TrimSpace(name)
	index := slices.IndexFunc(choices, func(c string) bool { return name == "" || strings.EqualFold(c, name) })
	if index < 0 {
		return 0, fmt.Errorf("unknown %s %.40q: use %s", what, name, suggest.Either(choices))
	}
	return index, nil
}

// customNamed returns the index in Custom of the component called name, or −1.
// "H2S" and "hydrogen sulfide" are one name unless Custom spells one of them.
// Where several of Custom share a name, each mention of it takes the next.
func (s *Spec) customNamed(name string, used []bool) int {
	if len(s.Custom) == 0 {
		return -1
	}
	const byBuiltInName = 2
	for pass, key := range []func(string) string{strings.TrimSpace, components.Key, builtInName} {
		found, wanted := -1, key(name)
		for i := range s.Custom {
			custom := &s.Custom[i]
			// The cut "C7" of an oil, or "Heptanes", does not replace n-heptane.
			isCut := pass == byBuiltInName && (custom.isFraction() || components.IsGroup(custom.Name))
			if !isCut && key(custom.Name) == wanted && (found < 0 || used[found]) {
				found = i
			}
		}
		if found >= 0 {
			return found
		}
	}
	return -1
}

func builtInName(name string) string {
	if matches := components.Lookup(name); len(matches) == 1 {
		return matches[0].Name
	}
	return name
}

func cloneMatrix[T any](matrix [][]T) [][]T {
	clone := make([][]T, len(matrix))
	for i, row := range matrix {
		clone[i] = slices.Clone(row)
	}
	return clone
}

func cloneComponents(list []Component) []Component {
	clone := slices.Clone(list)
	for i := range clone {
		c := &clone[i]
		c.Aliases, c.Twu, c.MathiasCopeman = slices.Clone(c.Aliases), slices.Clone(c.Twu), slices.Clone(c.MathiasCopeman)
	}
	return clone
}
