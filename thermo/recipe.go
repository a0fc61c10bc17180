package thermo

import (
	"errors"
	"fmt"
	"slices"

	"critlab/thermo/internal/components"
)

// ingredient is what one name of a Spec stands for: a component or a blend.
type ingredient struct {
	name      string
	parts     []int     // indices of the mixture's components
	shares    []float64 // their mole fractions in the ingredient
	molarMass float64
}

// recipe is a Spec's names, resolved.
type recipe struct {
	spec        *Spec
	components  []Component
	ingredients []ingredient
	usedCustom  []bool
	fromBlend   map[string]int // the index of each component that a blend brought
	blend       *components.Blend
	notes       []string
}

// recipe resolves the names, and reports all that are unknown at once.
func (s *Spec) recipe() (*recipe, error) {
	r := &recipe{spec: s, usedCustom: make([]bool, len(s.Custom))}
	switch count := max(len(s.Components), len(s.Custom)); {
	case count == 0:
		return nil, invalidMixture(`it has no components; name them, as in Components: []string{"methane", "ethane"}`)
	case count > maxComponents:
		return nil, tooManyComponents(count)
	case len(s.Components) == 0:
		for i, c := range s.Custom {
			r.usedCustom[i] = true
			r.addComponent(c)
		}
	}
	var faults []error
	for _, name := range s.Components {
		faults = append(faults, r.add(name))
	}
	if err := errors.Join(faults...); err != nil {
		return nil, err
	}
	if unused := slices.Index(r.usedCustom, false); unused >= 0 {
		return nil, invalidMixture("Custom defines %.80q, which Components does not name; add it there or remove it", s.Custom[unused].Name)
	}
	if len(r.components) > maxComponents {
		return nil, tooManyComponents(len(r.components))
	}
	r.components = cloneComponents(r.components)
	for i := range r.components {
		if err := completeComponent(&r.components[i]); err != nil {
			return nil, err
		}
	}
	return r, nil
}

func tooManyComponents(count int) error {
	return invalidMixture("%d components are more than the limit of %d; lump some together", count, maxComponents)
}

func (r *recipe) add(name string) error {
	c, err := r.lookup(name)
	if err == nil {
		r.addComponent(c)
		return nil
	}
	blend := components.LookupBlend(name)
	if blend == nil {
		return err
	}
	return r.addBlend(blend)
}

func (r *recipe) lookup(name string) (Component, error) {
	if custom := r.spec.customNamed(name, r.usedCustom); custom >= 0 {
		r.usedCustom[custom] = true
		return r.spec.Custom[custom], nil
	}
	c, err := LookupComponent(name)
	if err == nil && components.IsGroup(name) {
		r.notes = append(r.notes, groupNotice(name, c.Name))
	}
	return c, err
}

func groupNotice(group, alkane string) string {
	return fmt.Sprintf("%q is taken as %s alone, without its isomers.", group, alkane)
}

// addComponent keeps a name that is given twice apart, but not from a blend's part.
func (r *recipe) addComponent(c Component) {
	index, ok := r.fromBlend[c.Name]
	if !ok {
		index, r.components = len(r.components), append(r.components, c)
	}
	r.ingredients = append(r.ingredients, ingredient{name: c.Name, parts: []int{index}, shares: []float64{1}})
}

func (r *recipe) addBlend(blend *components.Blend) error {
	if r.fromBlend == nil {
		r.fromBlend = map[string]int{}
	}
	in := ingredient{name: blend.Name}
	var moles, mass float64
	for _, part := range blend.Parts {
		builtIn, err := LookupComponent(part.Name)
		if err != nil {
			return err
		}
		c, _ := r.lookup(part.Name)
		index := slices.IndexFunc(r.components, func(other Component) bool { return other.Name == c.Name })
		if index < 0 {
			index, r.components = len(r.components), append(r.components, c)
		}
		share := part.Percent
		if blend.ByMass {
			share /= builtIn.MolarMass
		}
		r.fromBlend[c.Name] = index
		in.parts, in.shares = append(in.parts, index), append(in.shares, share)
		moles, mass = moles+share, mass+share*builtIn.MolarMass
	}
	for i := range in.shares {
		in.shares[i] /= moles
	}
	in.molarMass = mass / moles
	r.blend, r.ingredients = blend, append(r.ingredients, in)
	r.notes = append(r.notes, fmt.Sprintf("%s stands for %v (%s).", blend.Name, blend, blend.Source()))
	return nil
}

// recipeOf is the recipe in which each component stands for itself.
func recipeOf(list []Component) *recipe {
	r := &recipe{}
	for _, c := range list {
		r.addComponent(c)
	}
	return r
}
