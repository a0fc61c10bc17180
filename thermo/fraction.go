package thermo

import (
	"cmp"
	"fmt"
	"math"

	"critlab/thermo/internal/petroleum"
)

// fractionAdvice ends the error of a plus fraction that has no constants.
const fractionAdvice = `give its molar mass (kg/mol) and its density (kg/m³) or boiling point (K), ` +
	`as in {"name": "C7+", "molar_mass": 0.215, "density": 850} or thermo.Component{Name: "C7+", MolarMass: 0.215, Density: 850}`

// isFraction reports whether c is described as a petroleum fraction is.
func (c *Component) isFraction() bool { return c.Density != 0 || c.BoilingPoint != 0 }

func (c *Component) estimate() (petroleum.Constants, error) {
	return petroleum.Fraction{MolarMass: c.MolarMass, Density: c.Density, BoilingPoint: c.BoilingPoint}.Estimate()
}

// completeComponent estimates what a petroleum fraction lacks, and checks the constants.
func completeComponent(c *Component) error {
	if err := completePCSAFT(c); err != nil {
		return err
	}
	switch {
	case c.Tc == 0 && c.isFraction():
		estimate, err := c.estimate()
		if err != nil {
			return invalidMixture("%.80q: %v", c.Name, err)
		}
		c.Tc, c.Source = estimate.Tc, petroleum.Correlation
		c.Pc, c.Omega, c.MolarMass = cmp.Or(c.Pc, estimate.Pc), cmp.Or(c.Omega, estimate.Omega), cmp.Or(c.MolarMass, estimate.MolarMass)
	case c.Tc == 0 && c.Pc == 0 && c.MolarMass != 0 && !c.PCSAFT.isGiven():
		return invalidMixture("%.80q needs its Tc (K) and Pc (Pa); if it is a petroleum fraction, %s", c.Name, fractionAdvice)
	}
	return checkComponent(c)
}

// fractionNotice names the correlation behind a component's constants, or is "".
func fractionNotice(c *Component) string {
	if c.Source != petroleum.Correlation {
		return ""
	}
	const rounding = 1e-6
	differs := func(a, b float64) bool { return math.Abs(a/b-1) > rounding }
	if e, err := c.estimate(); err != nil || differs(e.Tc, c.Tc) || differs(e.Pc, c.Pc) || differs(e.Omega, c.Omega) {
		return fmt.Sprintf("The constants of %s are not all those that %s give for its molar mass, density and boiling point. Without Tc, Pc and omega they are estimated again.",
			c.Name, petroleum.Correlation)
	}
	return fmt.Sprintf("%s is one pseudo-component with Tc = %.1f K, Pc = %.0f kPa and ω = %.3f, estimated by %s.", c.Name, c.Tc, c.Pc/1e3, c.Omega, petroleum.Correlation)
}
