package mixfile

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"critlab/internal/units"
	"critlab/thermo/internal/components"
)

// readComponents reports every faulty component at once.
func readComponents(list *node, lookup LookupFunc, needsOmega bool) ([]Component, error) {
	var faults []error
	all, err := listOf(list, `"components"`, func(n *node) (Component, error) {
		c, err := readComponent(n, lookup, needsOmega)
		if err != nil {
			if faults = append(faults, err); len(faults) == maxFaults {
				return c, errors.Join(faults...)
			}
		}
		return c, nil
	})
	return all, cmp.Or(err, errors.Join(faults...))
}

// readComponent reads a name or an object. An object with Tc, Pc and omega
// stands alone, and so do a petroleum fraction and an unknown name with PC-SAFT's
// parameters; any other changes a built-in component.
func readComponent(n *node, lookup LookupFunc, needsOmega bool) (Component, error) {
	c := Component{Line: n.line}
	if n.kind == kindText {
		n = &node{kind: kindObject, line: n.line, children: []*node{{kind: kindText, line: n.line, key: "name", text: n.text}}}
	} else if n.kind != kindObject {
		return c, errorAt(n.line, "a component must be a name in quotation marks or an object in { }, not %v", n.kind)
	}
	fields, err := n.fields("a component", "name", "Tc", "Pc", "omega", "kappa1", "molar_mass", "density", "boiling_point",
		"twu", "mathias_copeman", "m", "sigma", "epsilon_k", "kappa_ab", "epsilon_k_ab", "cas", "formula", "aliases", "source")
	if err != nil {
		return c, err
	}
	if fields["name"] == nil {
		return c, errorAt(n.line, `a component has no "name"; give it one`)
	}
	if c.Name, err = fields["name"].asText(`a component's "name"`); err != nil {
		return c, err
	}

	if err := c.read(fields); err != nil {
		return c, err
	}

	isGiven := func(key string) bool { return fields[key] != nil }
	constants := []string{"Tc", "Pc", "omega"}
	given := slices.DeleteFunc(slices.Clone(constants), func(key string) bool { return !isGiven(key) })
	isFraction := !isGiven("Tc") && (isGiven("density") || isGiven("boiling_point"))
	if len(fields) == 1 && components.LookupBlend(c.Name) != nil {
		c.IsBlend = true
		return c, nil
	}
	if len(given) < len(constants) && !isFraction {
		builtIn, err := lookup(c.Name)
		switch {
		case err == nil:
			if components.IsGroup(c.Name) {
				c.Group = c.Name
			}
			c.Record = *builtIn
			if len(given) > 0 {
				c.Source += "; " + strings.Join(given, " and ") + " from the file"
			}
		case c.PCSAFT != PCSAFT{}:
		case len(given) == 0:
			return c, errorAt(n.line, "%w", err)
		case needsOmega || !isGiven("Tc") || !isGiven("Pc"):
			missing := slices.DeleteFunc(constants, isGiven)
			return c, errorAt(n.line, "%.80q has no %s, and cannot be looked up: %w", c.Name, strings.Join(missing, " or "), err)
		}
	}
	return c, c.override(fields)
}

func (c *Component) override(fields map[string]*node) (err error) {
	number := func(target *float64, key string, quantity *units.Quantity) (err error) {
		if n := fields[key]; n != nil {
			*target, err = n.asNumber(`"`+key+`"`, quantity)
		}
		return err
	}
	text := func(target *string, key string) (err error) {
		if n := fields[key]; n != nil {
			*target, err = n.asText(`"` + key + `"`)
		}
		return err
	}
	if source := fields["source"]; source != nil && source.kind == kindText {
		c.Source = source.text
	}
	if aliases := fields["aliases"]; aliases != nil {
		c.Aliases, err = listOf(aliases, `"aliases"`, func(n *node) (string, error) { return n.asText("an alias") })
	}
	return cmp.Or(err,
		number(&c.Tc, "Tc", units.Temperature), number(&c.Pc, "Pc", units.Pressure), number(&c.Omega, "omega", nil),
		number(&c.Kappa1, "kappa1", nil), number(&c.MolarMass, "molar_mass", units.MolarMass),
		number(&c.Density, "density", units.Density), number(&c.BoilingPoint, "boiling_point", units.Temperature),
		text(&c.CAS, "cas"), text(&c.Formula, "formula"))
}
