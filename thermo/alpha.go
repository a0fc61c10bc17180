package thermo

import (
	"fmt"
	"math"
	"slices"

	"critlab/thermo/internal/models"
)

const alphaCoefficients = 3

// ownAlpha returns the alpha function that replaces the equation's, with its
// description, or nil.
func (c *Component) ownAlpha() (alpha models.Alpha, description string) {
	switch {
	case c.Alpha != nil:
		return models.OpaqueAlpha(c.Alpha), "an alpha function of its own"
	case len(c.Twu) == alphaCoefficients:
		k := c.Twu
		return models.Twu{L: k[0], M: k[1], N: k[2]}, fmt.Sprintf("Twu's alpha function, with L = %.6g, M = %.6g and N = %.6g", k[0], k[1], k[2])
	case len(c.MathiasCopeman) == alphaCoefficients:
		k := c.MathiasCopeman
		return models.MathiasCopeman{C1: k[0], C2: k[1], C3: k[2]},
			fmt.Sprintf("Mathias and Copeman's alpha function, with c1 = %.6g, c2 = %.6g and c3 = %.6g", k[0], k[1], k[2])
	}
	return nil, ""
}

func checkAlphaChoice(c *Component) error {
	const largestCoefficient = 100
	given := 0
	if c.Alpha != nil {
		given++
	}
	for _, form := range []struct {
		name, order  string
		coefficients []float64
	}{{"Twu", "L, M and N", c.Twu}, {"Mathias–Copeman", "c1, c2 and c3", c.MathiasCopeman}} {
		if form.coefficients == nil {
			continue
		}
		given++
		isWild := func(k float64) bool { return !within(k, -largestCoefficient, largestCoefficient) }
		if len(form.coefficients) != alphaCoefficients || slices.ContainsFunc(form.coefficients, isWild) {
			return invalidMixture("the %s coefficients of %.80q are %g; give the three numbers %s, each between −%d and %d", form.name, c.Name,
				form.coefficients[:min(len(form.coefficients), longestList)], form.order, largestCoefficient, largestCoefficient)
		}
	}
	if given > 1 {
		return invalidMixture("%.80q has %d alpha functions; keep one of Twu, Mathias–Copeman and Alpha", c.Name, given)
	}
	return checkAlphaSize(c)
}

// checkAlphaSize refuses coefficients that make α so large that rounding swamps the critical conditions.
func checkAlphaSize(c *Component) error {
	const largestAlpha = 1e4
	alpha, description := c.ownAlpha()
	if alpha == nil || c.Alpha != nil {
		return nil
	}
	for _, reducedT := range []float64{0.1, 0.5, 0.9, 1.1, 2, 20} {
		if value := models.AlphaAt(alpha, reducedT); !(value <= largestAlpha) {
			return invalidMixture("%.80q has %s, which gives α = %.3g at T/Tc = %g; check the coefficients and their order", c.Name, description, value, reducedT)
		}
	}
	return nil
}

// alphaSlopeNotice catches coefficients in the wrong order, or of another
// form. The slope of α at Tc fixes that of the vapour pressure, so a sound α has
// about the slope that the acentric factor gives. It is "" if that holds.
func alphaSlopeNotice(c *Component, cubic *models.Cubic) string {
	const slack = 0.5
	alpha, _ := c.ownAlpha()
	if alpha == nil || c.Alpha != nil {
		return ""
	}
	slope, usual := models.SlopeAtTc(alpha), models.SlopeAtTc(cubic.Alpha(c.Omega, 0))
	if slope < 0 && (c.Omega == 0 || !cubic.UsesOmega || math.Abs(slope-usual) <= slack*max(1, -usual)) {
		return ""
	}
	return fmt.Sprintf("Warning: the alpha function of %s has the slope %.3g at Tc, where its acentric factor suggests %.3g. Are the coefficients in the right order, and fitted for %s?",
		c.Name, slope, usual, cubic.Name)
}
