package thermo

import (
	"fmt"
	"slices"
	"strings"

	"critlab/internal/suggest"
	"critlab/thermo/internal/components"
	"critlab/thermo/internal/eos"
)

// Spec describes a mixture. Only Components and Z are needed:
//
//	thermo.Spec{Components: []string{"methane", "H2S"}, Z: []float64{0.51, 0.49}, Kij: 0.08}
type Spec struct {
	// Name labels the mixture's tables and pictures.
	Name string
	// EOS is the equation of state: "PR" (Peng–Robinson, the default), "PR78",
	// "PRSV", "SRK", "RK" or "vdW".
	EOS string
	// Components names 1 to 100 components, built in (see LookupComponent) or
	// from Custom. If it is empty, the components are those of Custom.
	Components []string
	// Custom defines new components, or replaces built-in ones of the same
	// name. Each needs its Name, Tc, Pc and Omega.
	Custom []Component
	// Z holds the mole fractions. They are scaled to sum to 1.
	Z []float64
	// Kij is the interaction parameter of a binary.
	Kij float64
	// KijMatrix holds the interaction parameters of any number of components.
	// It is symmetric, with zeros on the diagonal.
	KijMatrix [][]float64
	// WongSandler, if not nil, replaces the van der Waals mixing rule.
	WongSandler *WongSandler
}

// WongSandler holds the parameters of the Wong–Sandler mixing rule with the
// NRTL model: τij = G[i][j]/T and Gij = exp(−Alpha·τij).
type WongSandler struct {
	// Cross is the form of the cross term: "orbey-sandler" (the default) or "original".
	Cross string
	// Alpha is NRTL's non-randomness parameter.
	Alpha float64
	// G holds NRTL's energies gij/R in K, with zeros on the diagonal.
	G [][]float64
}

const (
	orbeySandlerCross = "orbey-sandler"
	originalCross     = "original"
)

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

func (s *Spec) cubic() (*eos.Cubic, error) {
	names := make([]string, len(eos.Cubics))
	for i, cubic := range eos.Cubics {
		names[i] = cubic.Name
	}
	index, err := choose("equation of state", s.EOS, names)
	if err != nil {
		return nil, invalidMixture("%v", err)
	}
	return eos.Cubics[index], nil
}

// components resolves the names. Where several of Custom share a name, each
// mention of that name takes the next.
func (s *Spec) components() ([]Component, error) {
	count := max(len(s.Components), len(s.Custom))
	switch {
	case count == 0:
		return nil, invalidMixture(`it has no components; name them, as in Components: []string{"methane", "ethane"}`)
	case count > maxComponents:
		return nil, invalidMixture("%d components are more than the limit of %d; lump some together", count, maxComponents)
	case len(s.Components) == 0:
		return cloneComponents(s.Custom), nil
	}
	resolved, used := make([]Component, len(s.Components)), make([]bool, len(s.Custom))
	for i, name := range s.Components {
		var err error
		if custom := s.customNamed(name, used); custom >= 0 {
			resolved[i], used[custom] = s.Custom[custom], true
		} else if resolved[i], err = LookupComponent(name); err != nil {
			return nil, err
		}
	}
	if unused := slices.Index(used, false); unused >= 0 {
		return nil, invalidMixture("Custom defines %.80q, which Components does not name; add it there or remove it", s.Custom[unused].Name)
	}
	return cloneComponents(resolved), nil
}

// customNamed returns the index in Custom of the component called name, or −1.
// "H2S" and "hydrogen sulfide" are one name unless Custom spells one of them.
func (s *Spec) customNamed(name string, used []bool) int {
	for _, key := range []func(string) string{strings.TrimSpace, components.Key, builtInName} {
		found := -1
		for i, custom := range s.Custom {
			if key(custom.Name) == key(name) && (found < 0 || used[found]) {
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

func (s *Spec) kij(count int) ([][]float64, error) {
	switch {
	case s.KijMatrix != nil && s.Kij != 0:
		return nil, invalidMixture("both Kij and KijMatrix are set; keep one")
	case s.KijMatrix != nil:
		return cloneMatrix(s.KijMatrix), checkKij(s.KijMatrix, count)
	case s.Kij != 0 && count != 2:
		return nil, invalidMixture("one kij serves only a binary; give a %d × %d matrix", count, count)
	}
	kij := make([][]float64, count)
	for i := range kij {
		kij[i] = make([]float64, count)
	}
	if count == 2 {
		kij[0][1], kij[1][0] = s.Kij, s.Kij
	}
	return kij, checkKij(kij, count)
}

func (s *Spec) wongSandler(count int) (*WongSandler, error) {
	crosses := []string{orbeySandlerCross, originalCross}
	index, err := choose("Wong–Sandler cross term", s.WongSandler.Cross, crosses)
	if err != nil {
		return nil, invalidMixture("%v", err)
	}
	rule := &WongSandler{Cross: crosses[index], Alpha: s.WongSandler.Alpha, G: cloneMatrix(s.WongSandler.G)}
	return rule, checkWongSandler(rule, count)
}

func cloneMatrix(matrix [][]float64) [][]float64 {
	clone := make([][]float64, len(matrix))
	for i, row := range matrix {
		clone[i] = slices.Clone(row)
	}
	return clone
}

func cloneComponents(list []Component) []Component {
	clone := slices.Clone(list)
	for i := range clone {
		clone[i].Aliases = slices.Clone(clone[i].Aliases)
	}
	return clone
}
