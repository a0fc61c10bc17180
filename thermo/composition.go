package thermo

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"critlab/thermo/internal/components"
)

// origin remembers how a composition was given, so that results can say so.
type origin struct {
	byMass   bool
	givenSum float64 // of the fractions before they were scaled
	label    string  // the name of the blend, while the mixture is just that
	notes    []string
}

func (o *origin) fraction() string {
	if o.byMass {
		return "mass fraction"
	}
	return "mole fraction"
}

// isByMass reads a basis in the words that analyses use for it.
func isByMass(basis string) (bool, error) {
	key := strings.TrimPrefix(components.Key(basis), "by")
	for _, ending := range []string{"s", "%", "percent", "fraction", "frac", "."} {
		key = strings.TrimSuffix(key, ending)
	}
	switch key {
	case "", "mol", "mole", "molar", "mol/mol":
		if strings.TrimSpace(basis) == "" || key != "" {
			return false, nil
		}
	case "mas", "mass", "weight", "wt", "w/w", "m/m", "kg/kg":
		return true, nil
	}
	return false, invalidMixture(`unknown basis %.40q: use "mole" or "mass"`, basis)
}

// moleFractions turns the amounts of the ingredients into the components' mole fractions.
func (r *recipe) moleFractions(amounts []float64, byMass bool) ([]float64, origin, error) {
	o := origin{byMass: byMass, notes: r.notes}
	var err error
	amounts, o.givenSum, err = normalise(amounts, len(r.ingredients), o.fraction(), func(i int) string { return r.ingredients[i].name })
	if err != nil || !byMass && r.blend == nil {
		return amounts, o, err
	}
	if len(r.ingredients) == 1 && r.blend != nil {
		o.label = r.blend.Name
	}
	z, total := make([]float64, len(r.components)), 0.0
	for i, in := range r.ingredients {
		moles := amounts[i]
		if byMass && moles > 0 {
			if in.molarMass == 0 {
				if in.molarMass, err = molarMassOf(&r.components[in.parts[0]]); err != nil {
					return nil, o, err
				}
			}
			moles /= in.molarMass
		}
		for k, index := range in.parts {
			z[index] += moles * in.shares[k]
		}
		total += moles
	}
	for i := range z {
		z[i] /= total
	}
	return z, o, nil
}

// molarMassOf falls back on the built-in component of the same name.
func molarMassOf(c *Component) (float64, error) {
	mass := c.MolarMass
	if known := components.Lookup(c.Name); len(known) == 1 {
		mass = cmp.Or(mass, known[0].MolarMass)
	}
	switch {
	case mass == 0:
		return 0, invalidMixture(`mass fractions need the molar mass of %.80q; give its MolarMass ("molar_mass" in a file) in kg/mol`, c.Name)
	case !within(mass, lowestMolarMass, highestMolarMass):
		return 0, invalidMixture("the molar mass of %.80q is %g; give it in kg/mol (44 g/mol is 0.044), between %g and %g",
			c.Name, mass, lowestMolarMass, highestMolarMass)
	}
	return mass, nil
}

// notices tells what was done to the composition as it was given.
func (o *origin) notices() (notes []string) {
	if math.Abs(o.givenSum-1) > 1e-9 {
		note := fmt.Sprintf("The %ss summed to %.10g, and were scaled to sum to 1.", o.fraction(), o.givenSum)
		// Rounding moves a total by less; amounts in parts or kilograms are rarely this near.
		const rounding, near = 0.005, 0.25
		if off := min(math.Abs(o.givenSum-1), math.Abs(o.givenSum/100-1)); off > rounding && off < near {
			note += " Is one of them missing or mistyped?"
		}
		notes = append(notes, note)
	}
	if o.byMass {
		notes = append(notes, "The composition was given by mass. Results give mole fractions.")
	}
	return append(notes, o.notes...)
}
