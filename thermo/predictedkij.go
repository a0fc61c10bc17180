package thermo

import (
	"fmt"
	"sync"

	"critlab/thermo/internal/models"
	"critlab/thermo/internal/models/groups"
)

// molecules returns each component's groups, or nil where E-PPR78 has none.
func (m *Mixture) molecules() []groups.Molecule {
	molecules := make([]groups.Molecule, len(m.components))
	for i := range m.components {
		molecules[i] = groups.Of(m.components[i].casNumber())
	}
	return molecules
}

// pairTerms returns the terms of a pair's prediction, or why there is none.
func (m *Mixture) pairTerms(molecules []groups.Molecule, i, j int) ([]groups.Term, error) {
	for _, k := range [2]int{i, j} {
		if molecules[k] == nil {
			return nil, fmt.Errorf("it has no groups for %.80q", m.components[k].Name)
		}
	}
	return groups.Terms(molecules[i], molecules[j])
}

// groupCover holds the pairs that E-PPR78 can predict. It depends on the
// components alone, so a mixture's copies share it.
type groupCover struct {
	once  sync.Once
	pairs [][]bool
}

// covers reports whether E-PPR78 can predict the kij of a pair.
func (m *Mixture) covers(i, j int) bool {
	m.cover.once.Do(func() {
		molecules, pairs := m.molecules(), square[bool](len(m.components))
		for i := range pairs {
			for j := range i {
				_, err := m.pairTerms(molecules, i, j)
				pairs[i][j], pairs[j][i] = err == nil, err == nil
			}
		}
		m.cover.pairs = pairs
	})
	return m.cover.pairs[i][j]
}

// groupTerms leaves out a pair that cannot be predicted only if its kij was chosen.
func (m *Mixture) groupTerms() (models.EPPR78, error) {
	molecules, terms := m.molecules(), square[[]groups.Term](len(m.components))
	var lacking []string
	ungrouped := make([]bool, len(terms))
	for i := range terms {
		for j := i + 1; j < len(terms); j++ {
			pair, err := m.pairTerms(molecules, i, j)
			switch {
			case err == nil:
				terms[i][j], terms[j][i] = pair, pair
			case m.kijSet[i][j]:
				m.unpredicted = append(m.unpredicted, [2]int{i, j})
			case molecules[i] == nil || molecules[j] == nil:
				ungrouped[i], ungrouped[j] = ungrouped[i] || molecules[i] == nil, ungrouped[j] || molecules[j] == nil
			default:
				lacking = append(lacking, fmt.Sprintf("%s (pair %d, %d), as %v", m.nameOfPair(i, j), i, j, err))
			}
		}
	}
	for i := range ungrouped {
		if ungrouped[i] {
			lacking = append(lacking, fmt.Sprintf("any pair with component %d, as it has no groups for %.80q", i, m.components[i].Name))
		}
	}
	if lacking != nil {
		return nil, invalidMixture(`E-PPR78 cannot predict the kij of %s. Give such a pair a constant kij, with WithKij before WithEOS or with "kij_offset" in a file, `+
			"or choose another model", joinSome(lacking, "; "))
	}
	return terms, nil
}

// unpredictableKij returns the constant kij of the pairs that E-PPR78 does not
// cover, and leaves the others not set.
func (m *Mixture) unpredictableKij() (kij [][]float64, set [][]bool) {
	kij, set = m.Kij(), m.KijSet()
	for i := range kij {
		for j := range i {
			if m.covers(i, j) {
				kij[i][j], kij[j][i], set[i][j], set[j][i] = 0, 0, false, false
			}
		}
	}
	return kij, set
}

// KijAt returns the interaction parameters in force at T (K). Under E-PPR78
// these are the predictions plus the constant offsets that Kij returns.
func (m *Mixture) KijAt(T float64) ([][]float64, error) {
	if _, err := m.fluidAt(T); err != nil {
		return nil, err
	}
	residual, isCubic := m.model.Residual.(models.VanDerWaals)
	if !isCubic || !m.predictsKij {
		return m.Kij(), nil
	}
	kij := residual.KijAt(T)
	for _, row := range kij {
		if checkFinite(T, 0, row...) != nil {
			return nil, invalidState("E-PPR78 gives no finite kij at %g K", T)
		}
	}
	return kij, nil
}

func (m *Mixture) describePrediction() string {
	const predicted = "kij(T) by E-PPR78"
	switch {
	case len(m.z) == 2 && m.unpredicted != nil:
		return m.describeKij()
	case !m.hasKij():
		return predicted
	case len(m.z) == 2:
		return fmt.Sprintf("%s plus an offset of %.6g", predicted, m.kij[0][1])
	}
	return predicted + " plus the offsets " + joinSome(m.nonzeroKij(), ", ")
}

func (m *Mixture) predictionNotices() (notes []string) {
	if pairs := len(m.z) * (len(m.z) - 1) / 2; len(m.unpredicted) < pairs {
		notes = append(notes, "Under E-PPR78 the kij that WithKij, a sweep or a fit sets is a constant offset, added to the predicted kij(T).")
	}
	var constant []string
	for _, pair := range m.unpredicted {
		constant = append(constant, fmt.Sprintf("%s %.6g", m.nameOfPair(pair[0], pair[1]), m.kij[pair[0]][pair[1]]))
	}
	if constant != nil {
		notes = append(notes, "E-PPR78 cannot predict these pairs, so their kij is the constant given: "+joinSome(constant, ", ")+".")
	}
	return notes
}

// kijLabel is what tables call the constant that WithKij sets.
func (c *modelChoice) kijLabel() string {
	if c.predictsKij {
		return "kij offset"
	}
	return "kij"
}
