package thermo

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"critlab/thermo/internal/components"
	"critlab/thermo/internal/models"
	"critlab/thermo/internal/models/segments"
)

// PCSAFT holds a component's parameters for the PC-SAFT equation of state, in
// the units in which they are published.
type PCSAFT struct {
	M        float64 // number of segments
	Sigma    float64 // segment diameter, Å
	EpsilonK float64 // segment energy ε/k, K
	// KappaAB and EpsilonKAB (K) are the volume and the energy of association
	// between two sites (scheme 2B). Both are 0 for a fluid that does not associate.
	KappaAB, EpsilonKAB float64
}

func (p PCSAFT) isGiven() bool { return p != PCSAFT{} }

func (p PCSAFT) describe() string {
	text := fmt.Sprintf("m = %g, σ = %g Å, ε/k = %g K", p.M, p.Sigma, p.EpsilonK)
	if p.KappaAB != 0 {
		text += fmt.Sprintf(", κAB = %g, εAB/k = %g K", p.KappaAB, p.EpsilonKAB)
	}
	return text
}

// publishedPCSAFT returns zero values if none are built in.
func publishedPCSAFT(cas string) (p PCSAFT, source string) {
	r, _ := segments.Of(cas)
	return PCSAFT{r.M, r.Sigma, r.EpsilonK, r.KappaAB, r.EpsilonKAB}, r.Source
}

// substance returns the built-in component that c is by its CAS number or,
// without one, by its name. It is nil for any other, and for a cut of an oil.
func (c *Component) substance() *components.Record {
	key := c.CAS
	if key == "" && !c.isFraction() {
		key = c.Name
	}
	if known := components.Lookup(key); len(known) == 1 {
		return known[0]
	}
	return nil
}

func (c *Component) casNumber() string {
	if known := c.substance(); known != nil {
		return known.CAS
	}
	return ""
}

// pcsaftSource returns where c's parameters are published, or "" if they are not the built-in ones.
func (c *Component) pcsaftSource() string {
	if published, source := publishedPCSAFT(c.casNumber()); published == c.PCSAFT {
		return source
	}
	return ""
}

func (c *Component) hasOwnPCSAFT() bool { return c.PCSAFT.isGiven() && c.pcsaftSource() == "" }

// completePCSAFT checks any parameters, and gives a built-in substance that came
// with nothing else its constants.
func completePCSAFT(c *Component) error {
	if !c.PCSAFT.isGiven() {
		return nil
	}
	if c.Tc == 0 && c.Pc == 0 && c.Omega == 0 && !c.isFraction() {
		if known := c.substance(); known != nil {
			c.Tc, c.Pc, c.Omega, c.Source = known.Tc, known.Pc, known.Omega, known.Source
		}
	}
	return checkPCSAFT(c)
}

func checkPCSAFT(c *Component) error {
	p := c.PCSAFT
	var missing []string
	for _, parameter := range []struct {
		name, unit    string
		value, lo, hi float64
		needed        bool
	}{
		{"m", "as a number of segments", p.M, 0.3, 100, true},
		{"sigma", "in Å (3.7e-10 m and 0.37 nm are 3.7)", p.Sigma, 1, 10, true},
		{"epsilon_k", "in K", p.EpsilonK, 1, 2000, true},
		{"kappa_ab", "as a pure number", p.KappaAB, 1e-9, 10, p.EpsilonKAB != 0},
		{"epsilon_k_ab", "in K (J/mol divided by 8.314)", p.EpsilonKAB, 1, 1e4, p.KappaAB != 0},
	} {
		switch {
		case !parameter.needed && parameter.value == 0:
		case parameter.value == 0:
			missing = append(missing, parameter.name)
		case !within(parameter.value, parameter.lo, parameter.hi):
			return invalidMixture("PC-SAFT's %s of %.80q is %g; give it %s, between %g and %g",
				parameter.name, c.Name, parameter.value, parameter.unit, parameter.lo, parameter.hi)
		}
	}
	if missing == nil {
		return nil
	}
	advice := ""
	if published, _ := publishedPCSAFT(c.casNumber()); published.isGiven() {
		advice = ", or none to use the built-in " + published.describe()
	}
	return invalidMixture("%.80q has some of PC-SAFT's parameters, but no %s; give the whole set%s", c.Name, strings.Join(missing, " or "), advice)
}

// findPCSAFT gives a component without parameters the built-in ones, if there are any.
func (c *Component) findPCSAFT() {
	if !c.PCSAFT.isGiven() {
		c.PCSAFT, _ = publishedPCSAFT(c.casNumber())
	}
}

func (m *Mixture) pcsaftEquation() (models.Equation, error) {
	var equation models.PCSAFT
	var lacking []string
	for i := range m.components {
		c := &m.components[i]
		if equation = append(equation, models.Chain(c.PCSAFT)); !c.PCSAFT.isGiven() {
			lacking = append(lacking, fmt.Sprintf("%.80q", c.Name))
		}
	}
	if lacking != nil {
		return nil, invalidMixture(`no PC-SAFT parameters are built in for %s; give "m", "sigma" and "epsilon_k" (Component.PCSAFT in Go), `+
			`or choose a cubic such as "PR"`, joinSome(lacking, ", "))
	}
	return equation, nil
}

// pcsaftNotices tells of constants that play no part, and how far the model misses the pure critical points.
func (m *Mixture) pcsaftNotices() (notes []string) {
	worst, worstMiss := -1, 0.0
	for i := range m.components {
		c := &m.components[i]
		known := c.substance()
		if c.pcsaftSource() != "" && !slices.Equal([]float64{c.Tc, c.Pc, c.Omega}, []float64{known.Tc, known.Pc, known.Omega}) {
			notes = append(notes, fmt.Sprintf("PC-SAFT does not use the Tc, Pc and ω given for %s, but the built-in parameters of %s.", c.Name, known.Name))
		}
		if miss := math.Abs(m.family.Pure(i).Tc/c.Tc - 1); c.Tc != 0 && miss > worstMiss {
			worst, worstMiss = i, miss
		}
	}
	if worst < 0 {
		return notes
	}
	const largestUsualMiss = 0.1
	c, pure := &m.components[worst], m.family.Pure(worst)
	note := fmt.Sprintf("PC-SAFT is not tuned to critical points: it puts that of pure %s at %.1f K and %.0f kPa, against the real %.1f K and %.0f kPa.",
		c.Name, pure.Tc, pure.Pc/1e3, c.Tc, c.Pc/1e3)
	if worstMiss > largestUsualMiss {
		note = "Warning: " + note + " Check its parameters, which must be for PC-SAFT without a polar term, and for scheme 2B."
	}
	return append(notes, note)
}
