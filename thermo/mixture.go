package thermo

import (
	"slices"

	"critlab/internal/task"
	"critlab/internal/vec"
	"critlab/thermo/internal/critical"
	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/models"
)

// negligibleFraction is the mole fraction below which a component is left out
// of a search. It moves no result by as much as rounding does.
const negligibleFraction = 1e-24

// Mixture is a list of components with a composition and a model. It is
// immutable and safe to share between goroutines.
//
// A mixture that was made or changed with bad input carries that error: Err
// returns it, and so does every calculation.
type Mixture struct {
	name       string
	components []Component
	modelChoice
	kij         [][]float64
	kijSet      [][]bool // whether each kij was chosen
	unpredicted [][2]int // the pairs that keep a constant kij under E-PPR78
	z           []float64
	origin      origin

	componentNotices []string
	cover            *groupCover

	// family makes the models. model has every component; system has only those that are present, whose
	// indices present lists.
	family  *models.Family
	model   *eos.Model
	system  critical.System
	present []int

	// scope is what every long call on the mixture starts its tasks in.
	scope task.Scope

	err error
}

// NewMixture checks a Spec and returns its mixture. On an error the mixture is
// not nil, and carries the same error.
func NewMixture(spec Spec) (*Mixture, error) {
	m := &Mixture{name: spec.Name, cover: new(groupCover)}
	if err := m.fill(&spec); err != nil {
		return &Mixture{err: err}, err
	}
	m.model = m.modelOf(everyIndex(len(m.z)))
	m.selectPresent()
	return m, nil
}

func (m *Mixture) fill(spec *Spec) (err error) {
	if m.modelChoice, err = spec.equationOfState(); err != nil {
		return err
	}
	byMass, err := isByMass(spec.Basis)
	if err != nil {
		return err
	}
	recipe, err := spec.recipe()
	if err != nil {
		return err
	}
	m.components = recipe.components
	if m.z, m.origin, err = recipe.moleFractions(spec.Z, byMass); err != nil {
		return err
	}
	if m.kij, m.kijSet, err = spec.kij(recipe); err != nil {
		return err
	}
	if err = m.chooseMixing(spec, len(m.z)); err != nil {
		return err
	}
	if err = m.makeFamily(); err != nil {
		return err
	}
	m.componentNotices = m.noticesAboutComponents()
	return nil
}

func everyIndex(count int) []int {
	indices := make([]int, count)
	for i := range indices {
		indices[i] = i
	}
	return indices
}

func (m *Mixture) modelOf(indices []int) *eos.Model {
	return m.family.Model(indices, vec.PickSquare(m.kij, indices))
}

func (m *Mixture) selectPresent() {
	m.present = slices.DeleteFunc(everyIndex(len(m.z)), func(i int) bool { return m.z[i] < negligibleFraction })
	m.system = critical.System{Model: m.model, Z: m.z, Scope: m.scope}
	if len(m.present) < len(m.z) {
		m.system = critical.System{Model: m.modelOf(m.present), Z: vec.Pick(m.z, m.present), Scope: m.scope}
	}
}

// spread gives a vector over the present components zeros for the others.
func (m *Mixture) spread(values []float64) []float64 {
	if len(values) == len(m.z) {
		return values
	}
	all := make([]float64, len(m.z))
	for k, i := range m.present {
		all[i] = values[k]
	}
	return all
}

// Err returns the error of the input that the mixture was made or changed
// with, or nil.
func (m *Mixture) Err() error {
	if m == nil || m.err == nil && m.model == nil {
		return invalidMixture("it is empty; make one with thermo.NewMixture")
	}
	return m.err
}

// WithZ returns a copy of the mixture with other mole fractions, one for each
// component. They are scaled to sum to 1. WithMassFractions takes them by mass.
func (m *Mixture) WithZ(z ...float64) *Mixture {
	if err := m.Err(); err != nil {
		return &Mixture{err: err}
	}
	z, sum, err := m.normalise(z)
	given := origin{givenSum: sum}
	if m.origin.byMass {
		given.notes = []string{"The mixture was made by mass, but WithZ takes mole fractions. WithMassFractions takes them by mass."}
	}
	return m.withComposition(z, given, err)
}

// WithMassFractions returns a copy of the mixture with the given mass fractions,
// one for each component. They are scaled to sum to 1.
func (m *Mixture) WithMassFractions(w ...float64) *Mixture {
	if err := m.Err(); err != nil {
		return &Mixture{err: err}
	}
	return m.withComposition(recipeOf(m.components).moleFractions(w, true))
}

func (m *Mixture) withComposition(z []float64, given origin, err error) *Mixture {
	if err != nil {
		return &Mixture{err: err}
	}
	changed := *m
	changed.z, changed.origin = z, given
	changed.selectPresent()
	return &changed
}

func (m *Mixture) normalise(z []float64) (scaled []float64, sum float64, err error) {
	return normalise(z, len(m.components), "mole fraction", func(i int) string { return m.components[i].Name })
}

// WithKij returns a copy of the mixture in which the interaction parameter of
// components i and j, counted from 0, is k. For a binary: WithKij(0, 1, k).
// Under E-PPR78, k is a constant offset to the predicted kij(T).
func (m *Mixture) WithKij(i, j int, k float64) *Mixture {
	if err := m.Err(); err != nil {
		return &Mixture{err: err}
	}
	if min(i, j) < 0 || max(i, j) >= len(m.z) || i == j {
		return &Mixture{err: invalidMixture("kij has no pair (%d, %d); give two different components, counted from 0 to %d", i, j, len(m.z)-1)}
	}
	if err := m.checkUsesKij(); err != nil && k != 0 {
		return &Mixture{err: err}
	}
	changed := *m
	changed.kij, changed.kijSet = cloneMatrix(m.kij), cloneMatrix(m.kijSet)
	changed.kij[i][j], changed.kij[j][i] = k, k
	changed.kijSet[i][j], changed.kijSet[j][i] = true, true
	if err := checkKij(changed.kij, len(m.z)); err != nil {
		return &Mixture{err: err}
	}
	changed.model = changed.modelOf(everyIndex(len(m.z)))
	changed.selectPresent()
	return &changed
}

// Spec returns a Spec that makes this mixture again. Change it and pass it to
// NewMixture to try other constants, which are all in Custom. Z is by mole, and
// a blend is spelled out. A binary's parameter is in Kij, any other's in KijMatrix.
func (m *Mixture) Spec() Spec {
	if m.Err() != nil {
		return Spec{}
	}
	spec := Spec{Name: m.name, EOS: m.eosName(), Components: m.componentNames(), Custom: m.Components(), Z: m.Z()}
	if len(m.z) == 2 {
		spec.Kij = m.kij[0][1]
	} else {
		spec.KijMatrix = m.Kij()
	}
	if isBinary := len(m.z) == 2; isBinary && spec.Kij == 0 && m.kijSet[0][1] || !isBinary && m.unsetPairs() > 0 {
		spec.KijSet = m.KijSet()
	}
	spec.WongSandler, spec.HuronVidal = m.wongSandler.clone(), m.huronVidal.clone()
	if m.predictsKij {
		spec.KijModel = eppr78Name
	}
	if m.own != nil {
		own := *m.own
		spec.Model = &own
	}
	return spec
}

// Components returns the components with the constants in use.
func (m *Mixture) Components() ComponentList {
	if m == nil {
		return nil
	}
	return cloneComponents(m.components)
}

// Z returns the mole fractions, which sum to 1.
func (m *Mixture) Z() []float64 {
	if m == nil {
		return nil
	}
	return slices.Clone(m.z)
}

// Kij returns the matrix of interaction parameters. Under E-PPR78 these are the
// constant offsets; KijAt gives the whole.
func (m *Mixture) Kij() [][]float64 {
	if m == nil {
		return nil
	}
	return cloneMatrix(m.kij)
}

func (m *Mixture) componentNames() []string {
	names := make([]string, len(m.components))
	for i := range m.components {
		names[i] = m.components[i].Name
	}
	return names
}
