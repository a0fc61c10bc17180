package thermo

import (
	"cmp"
	"fmt"
	"slices"

	"critlab/internal/units"
	"critlab/thermo/internal/components"
)

// notices tells what was assumed, and of input that may not be what was meant.
func (m *Mixture) notices() []string {
	return slices.Concat(m.kijNotices(), m.modelNotices(), m.origin.notices(), m.componentNotices)
}

func (m *Mixture) noticesAboutComponents() (notes []string) {
	for i := range m.components {
		c := &m.components[i]
		notes = append(notes, m.alphaNotice(c), m.unusedPCSAFTNotice(c), fractionNotice(c), wrongUnitNotice(c), molarMassNotice(c))
	}
	if m.isPCSAFT() {
		notes = append(notes, m.pcsaftNotices()...)
	}
	return slices.DeleteFunc(notes, func(note string) bool { return note == "" })
}

func (m *Mixture) alphaNotice(c *Component) string {
	switch alpha, description := c.ownAlpha(); {
	case alpha != nil && m.cubic != nil:
		return cmp.Or(alphaSlopeNotice(c, m.cubic), c.Name+" has "+description+".")
	case alpha != nil && m.isPCSAFT():
		return fmt.Sprintf("The alpha function of %s has no effect: it serves a cubic, and PC-SAFT is none.", c.Name)
	case alpha != nil:
		return fmt.Sprintf("The alpha function of %s has no effect, unless the energy of %s applies it.", c.Name, m.eosName())
	case c.Omega == 0 && m.cubic != nil && m.cubic.UsesOmega:
		return "The acentric factor of " + c.Name + " is 0."
	}
	return ""
}

func (m *Mixture) unusedPCSAFTNotice(c *Component) string {
	if m.cubic == nil || !c.PCSAFT.isGiven() {
		return ""
	}
	return fmt.Sprintf(`The PC-SAFT parameters of %s have no effect under %s. To use them, choose the equation of state "PC-SAFT".`, c.Name, m.cubic.Name)
}

// wrongUnitNotice names the likely slip behind constants that no molecule has, or is "".
func wrongUnitNotice(c *Component) string {
	if c.Tc == 0 {
		return ""
	}
	if known := components.Lookup(c.Name); len(known) == 1 {
		// Published constants differ by a few per cent; more is likely a wrong unit.
		if within(c.Tc/known[0].Tc, 0.9, 1.1) && within(c.Pc/known[0].Pc, 0.7, 1.3) {
			return ""
		}
		return fmt.Sprintf("%s has Tc = %g K and Pc = %g Pa here, far from the built-in %g K and %g Pa. Are the units right?%s",
			c.Name, c.Tc, c.Pc, known[0].Tc, known[0].Pc, likelyScale(c.Tc, known[0].Tc))
	}
	// Peng and Robinson's covolume is 10 cm³/mol for neon and 600 for tetracosane.
	const perTcOverPc, smallest, largest = 0.647e6, 9, 3000
	// A molecule needs a size to be acentric, and so a Tc above this line. Only nitric oxide lies below.
	const roundest, longest, coldest, perOmega = 0.08, 0.45, 100, 650
	inCelsius := fmt.Sprintf("Tc is in K: if %g is in °C, give %.6g.", c.Tc, c.Tc+273.15)
	switch covolume := perTcOverPc * c.Tc / c.Pc; {
	case covolume < smallest:
		return fmt.Sprintf("%s has Tc = %g K and Pc = %g Pa, which make it smaller than any molecule. %s Pc is in Pa: 1 bar is 1e5.", c.Name, c.Tc, c.Pc, inCelsius)
	case covolume > largest:
		return fmt.Sprintf("%s has Tc = %g K and Pc = %g Pa, which make it larger than an asphaltene. Pc is in Pa: 1 bar is 1e5 and 1 MPa is 1e6.", c.Name, c.Tc, c.Pc)
	case c.Omega > roundest && c.Tc < coldest+perOmega*min(c.Omega, longest):
		return fmt.Sprintf("%s has Tc = %g K, which is low for an acentric factor of %g. %s", c.Name, c.Tc, c.Omega, inCelsius)
	}
	return ""
}

// likelyScale names the temperature scale in which given would be the known Tc.
func likelyScale(given, known float64) string {
	for _, scale := range []string{"°C", "°F", "°R"} {
		if unit, _ := units.Temperature.Parse(scale); within(unit.SI(given)/known, 0.98, 1.02) {
			return fmt.Sprintf(" %g %s is %.6g K.", given, scale, unit.SI(given))
		}
	}
	return ""
}

func molarMassNotice(c *Component) string {
	if c.MolarMass == 0 || within(c.MolarMass, lowestMolarMass, highestMolarMass) {
		return ""
	}
	return fmt.Sprintf("The molar mass of %s is %g kg/mol. If that is in g/mol, give %.6g.", c.Name, c.MolarMass, c.MolarMass/1e3)
}
