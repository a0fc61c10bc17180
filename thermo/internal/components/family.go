package components

import "strings"

// Family returns the kind of substance that a formula stands for, such that two
// of one kind mix nearly ideally. It is "" if the formula is.
func Family(formula string) string {
	elements := strings.Map(func(r rune) rune {
		if r >= '0' && r <= '9' {
			return -1
		}
		return r
	}, formula)
	switch {
	case elements == "CH":
		return "hydrocarbon"
	case formula == "N2" || formula == "O2" || formula == "Ar" || formula == "CO":
		return "air gas"
	case len(elements) > 1 && elements[0] == 'C' && strings.Trim(elements, "CHFlBrI") == "":
		return "halocarbon"
	}
	return formula
}
