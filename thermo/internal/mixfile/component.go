package mixfile

import (
	"cmp"
	"slices"
	"strings"

	"critlab/thermo/internal/units"
)

// readComponent reads a name or an object. An object with Tc, Pc and omega
// stands alone; one that lacks any of them changes a built-in component.
func readComponent(n *node, lookup LookupFunc, needsOmega bool) (Component, error) {
	c := Component{Line: n.line}
	if n.kind == kindText {
		n = &node{kind: kindObject, line: n.line, children: []*node{{kind: kindText, line: n.line, key: "name", text: n.text}}}
	} else if n.kind != kindObject {
		return c, errorAt(n.line, "a component must be a name in quotation marks or an object in { }, not %v", n.kind)
	}
	fields, err := n.fields("a component", "name", "Tc", "Pc", "omega", "kappa1", "molar_mass", "cas", "formula", "aliases", "source")
	if err != nil {
		return c, err
	}
	if fields["name"] == nil {
		return c, errorAt(n.line, `a component has no "name"; give it one`)
	}
	if c.Name, err = fields["name"].asText(`a component's "name"`); err != nil {
		return c, err
	}

	isGiven := func(key string) bool { return fields[key] != nil }
	constants := []string{"Tc", "Pc", "omega"}
	given := slices.DeleteFunc(slices.Clone(constants), func(key string) bool { return !isGiven(key) })
	if len(given) < len(constants) {
		builtIn, err := lookup(c.Name)
		switch {
		case err == nil:
			c.Record = *builtIn
			if len(given) > 0 {
				c.Source += "; " + strings.Join(given, " and ") + " from the file"
			}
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
		number(&c.Kappa1, "kappa1", nil), number(&c.MolarMass, "molar_mass", nil),
		text(&c.CAS, "cas"), text(&c.Formula, "formula"))
}
