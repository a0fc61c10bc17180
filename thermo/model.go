package thermo

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"critlab/thermo/internal/components"
	"critlab/thermo/internal/models"
)

const (
	pcsaftName = "PC-SAFT"
	eppr78Name = "E-PPR78"
	pr78Name   = "PR78"
)

// modelChoice is a mixture's model, but for its components and constant kij.
// Without cubic and own it is PC-SAFT.
type modelChoice struct {
	cubic *models.Cubic
	own   *Model

	// A cubic has at most one of these.
	wongSandler *WongSandler
	huronVidal  *HuronVidal
	predictsKij bool

	ignoresKij bool
}

// eosNames holds what books and simulators call each equation of state.
var eosNames = map[string]string{
	"pengrobinson": "PR", "pengrob": "PR", "pr76": "PR", "pr1976": "PR", "pengrobinson76": "PR", "pengrobinson1976": "PR",
	"pr1978": "PR78", "pengrobinson78": "PR78", "pengrobinson1978": "PR78",
	"prsv1": "PRSV", "stryjekvera": "PRSV", "pengrobinsonstryjekvera": "PRSV",
	"soave": "SRK", "soaveredlichkwong": "SRK", "redlichkwongsoave": "SRK", "rks": "SRK", "rksoave": "SRK", "soaverk": "SRK",
	"redlichkwong": "RK", "vanderwaals": "vdW",
	"pr": "PR", "pr78": "PR78", "prsv": "PRSV", "srk": "SRK", "rk": "RK", "vdw": "vdW",
	"pcsaft": pcsaftName, "perturbedchainsaft": pcsaftName, "eppr78": eppr78Name,
}

func shortEOSName(name string) string {
	key := strings.TrimSuffix(strings.NewReplacer("(", "", ")", "", ".", "").Replace(components.Key(name)), "eos")
	return cmp.Or(eosNames[key], name)
}

// equationOfState chooses the equation and the source of kij.
func (s *Spec) equationOfState() (c modelChoice, err error) {
	name := strings.TrimSpace(shortEOSName(s.EOS))
	if s.KijModel != "" && shortEOSName(s.KijModel) != eppr78Name {
		return c, invalidMixture("unknown kij model %.40q: use %q, or give numbers", s.KijModel, eppr78Name)
	}
	c.predictsKij = s.KijModel != "" || name == eppr78Name
	switch {
	case s.Model != nil && (c.predictsKij || name != "" && s.EOS != s.Model.name()):
		return c, invalidMixture("Model replaces the equation of state, so %.40q would be ignored; leave EOS and KijModel empty, or Model nil", cmp.Or(s.KijModel, s.EOS))
	case s.Model != nil:
		own := *s.Model
		c.own = &own
		return c, nil
	case c.predictsKij && (name == "" || name == eppr78Name):
		name = pr78Name
	}
	var names []string
	for _, cubic := range models.Cubics {
		names = append(names, cubic.Name)
	}
	index, err := choose("equation of state", name, append(names, eppr78Name, pcsaftName))
	if err != nil {
		return c, invalidMixture("%v", err)
	}
	if index < len(models.Cubics) {
		c.cubic = models.Cubics[index]
	}
	if c.predictsKij && c.eosName() != pr78Name {
		return c, invalidMixture(`E-PPR78 predicts the kij of PR78, not those of %s; choose "PR78", or give kij as numbers`, c.eosName())
	}
	return c, nil
}

func (c *modelChoice) isPCSAFT() bool { return c.cubic == nil && c.own == nil }

func (c *modelChoice) eosName() string {
	switch {
	case c.cubic != nil:
		return c.cubic.Name
	case c.own != nil:
		return c.own.name()
	}
	return pcsaftName
}

// makeFamily builds the chosen model of the mixture's components.
func (m *Mixture) makeFamily() error {
	// Components hold built-in parameters only under a model that can use them.
	for i := range m.components {
		if c := &m.components[i]; m.cubic == nil {
			c.findPCSAFT()
		} else if c.Tc != 0 && !c.hasOwnPCSAFT() {
			c.PCSAFT = PCSAFT{}
		}
	}
	build := m.pcsaftEquation
	if m.cubic != nil {
		build = m.cubicEquation
	} else if m.own != nil {
		build = m.ownEquation
	}
	equation, err := build()
	if err != nil {
		return err
	}
	m.family, err = models.NewFamily(equation, len(m.components))
	if fault, ok := errors.AsType[*models.ComponentError](err); ok {
		return invalidMixture("under %.80s, pure %.80q has %v; check its parameters and their units", m.eosName(), m.components[fault.Index].Name, fault.Err)
	}
	return err
}

func (m *Mixture) cubicEquation() (models.Equation, error) {
	equation := &models.CubicEquation{Cubic: m.cubic, Components: make([]models.CubicComponent, len(m.components))}
	for i := range m.components {
		c := &m.components[i]
		if c.Tc == 0 {
			return nil, invalidMixture(`%.80q has PC-SAFT's parameters, and %s needs its Tc, Pc and omega; give those, or choose the equation of state "PC-SAFT"`, c.Name, m.cubic.Name)
		}
		alpha, _ := c.ownAlpha()
		if alpha == nil {
			alpha = m.cubic.Alpha(c.Omega, c.Kappa1)
		}
		equation.Components[i] = models.CubicComponent{Tc: c.Tc, Pc: c.Pc, Omega: c.Omega, Alpha: alpha}
	}
	equation.Mixing = m.mixing()
	if m.predictsKij {
		terms, err := m.groupTerms()
		if err != nil {
			return nil, err
		}
		equation.Predictor = terms.Predict
	}
	return equation, nil
}

// WithEOS returns a copy of the mixture under another equation of state, as in
// WithEOS("SRK") or WithEOS("PC-SAFT"). Spec.EOS lists the names. All else stays,
// including kij, with one exception: "E-PPR78" replaces every kij that it can
// predict, and any other name leaves those not set again.
func (m *Mixture) WithEOS(name string) *Mixture {
	return m.withEquation(name, nil)
}

func (m *Mixture) withEquation(name string, own *Model) *Mixture {
	if err := m.Err(); err != nil {
		return &Mixture{err: err}
	}
	spec := m.Spec()
	spec.EOS, spec.KijModel, spec.Model = name, "", own
	if predicts := shortEOSName(name) == eppr78Name; predicts != m.predictsKij {
		spec.Kij = 0
		spec.KijMatrix, spec.KijSet = m.unpredictableKij()
	}
	changed, err := NewMixture(spec)
	if err == nil {
		changed.origin, changed.scope, changed.system.Scope = m.origin, m.scope, m.scope
	}
	return changed
}

// describeModel names the equation of state, the mixing rule and every kij.
func (m *Mixture) describeModel() string {
	parts := []string{m.eosName()}
	if len(m.z) == 1 {
		return parts[0]
	}
	if m.cubic != nil {
		parts = append(parts, m.describeMixing())
	}
	switch {
	case m.predictsKij:
		parts = append(parts, m.describePrediction())
	case m.ignoresKij, m.huronVidal != nil && !m.hasKij():
	default:
		parts = append(parts, m.describeKij())
	}
	return strings.Join(parts, ", ")
}

// hasKij reports whether any constant kij differs from 0.
func (m *Mixture) hasKij() bool {
	return slices.ContainsFunc(m.kij, func(row []float64) bool {
		return slices.ContainsFunc(row, func(k float64) bool { return k != 0 })
	})
}

// needsKij reports whether the constant kij are all that tells unlike pairs apart.
func (c *modelChoice) needsKij() bool { return !c.predictsKij && c.huronVidal == nil && !c.ignoresKij }

// modelNotices tells what kij means to the model, where it is not the usual.
func (m *Mixture) modelNotices() []string {
	switch {
	case len(m.z) == 1:
	case m.predictsKij:
		return m.predictionNotices()
	case m.huronVidal != nil && m.hasKij():
		return []string{"Huron and Vidal's own rule has no kij. Here kij lowers the attraction a as much as it does under van der Waals mixing."}
	case m.ignoresKij && m.hasKij():
		return []string{fmt.Sprintf("The kij that was given has no effect, since the energy of %s does not use it.", m.eosName())}
	}
	return nil
}

// checkModelBetween refuses a range of temperatures in which the user's part of the model breaks down.
func (m *Mixture) checkModelBetween(coldest, hottest float64) error {
	for _, i := range m.present {
		if err := checkAlpha(&m.components[i], coldest, hottest); err != nil {
			return err
		}
	}
	if m.own != nil && coldest < hottest {
		return m.checkOwnEnergy(coldest, hottest)
	}
	return m.huronVidal.checkAt(coldest)
}
