package measured

import (
	"slices"
	"strings"

	"critlab/internal/units"
)

var (
	belowLimit = pattern(`^(?:[<≤].*|n\.?\s?d\.?|bdl|b?lo[dq]|tr\.?|traces?|nil|not detected|none detected|absent)$`)
	balance    = pattern(`^(?:bal(?:ance|\.)?|rest|remainder)$`)
	// shareUnit matches the unit of an amount, whole.
	shareUnit = pattern(`^[(\[]?(?:(?:(?:mol(?:e|ar)?|wt|mass|weight|vol(?:ume)?)` + gaps + `)?(?:%|per\s?cent|frac(?:tion|\.)?|pp[mb][vw]?)` +
		`(?:` + gaps + `(?:by\s)?(?:mol(?:e|ar)?|wt|mass|weight|vol(?:ume)?|[mwv]/[mwv]|mol/mol))?|[cµμu]?mol/mol|kg/kg)[)\]]{0,2}$`)
)

// isAmount reports whether a cell holds a number, or says that there is too little to measure.
func isAmount(cell string) bool {
	number, rest := units.Split(withoutUncertainty(cell))
	if number != "" {
		return rest == "" || shareUnit().MatchString(rest)
	}
	return belowLimit().MatchString(cell) || balance().MatchString(cell)
}

// cutUnit parts a label such as "H2S (ppm)" or "methane, mol%" into the name and the unit.
func cutUnit(label string) (name, unit string) {
	label = strings.TrimRight(label, "*†‡: ")
	for i, r := range label {
		if i > 0 && strings.ContainsRune(" ,([_", r) {
			if unit := strings.TrimLeft(label[i:], " ,_"); shareUnit().MatchString(unit) {
				return strings.TrimRight(label[:i], " ,"), unit
			}
		}
	}
	return label, ""
}

// wholeIn returns what the whole sample comes to in a unit, or 0 if the unit does not say.
func wholeIn(unit string) float64 {
	unit = strings.ToLower(unit)
	has := func(parts ...string) bool {
		return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(unit, part) })
	}
	switch {
	case has("ppb"):
		return 1e9
	case has("ppm", "µmol/mol", "μmol/mol", "umol/mol"):
		return 1e6
	case has("%", "cent", "cmol/mol"):
		return 100
	case has("frac", "mol/mol", "kg/kg"):
		return 1
	}
	return 0
}
