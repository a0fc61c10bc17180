package thermo

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"critlab/thermo/internal/components"
)

func square[T any](size int) [][]T {
	cells, matrix := make([]T, size*size), make([][]T, size)
	for i := range matrix {
		matrix[i] = cells[i*size : (i+1)*size : (i+1)*size]
	}
	return matrix
}

func isSquare[T any](matrix [][]T, size int) bool {
	return len(matrix) == size && !slices.ContainsFunc(matrix, func(row []T) bool { return len(row) != size })
}

// kij returns the parameter of each pair of components, and whether it was chosen.
func (s *Spec) kij(r *recipe) (kij [][]float64, set [][]bool, err error) {
	count := len(r.components)
	// With a blend, the values may be given for the names rather than for their parts.
	size := count
	if names := len(r.ingredients); r.blend != nil && names < count && !r.overlaps() &&
		(len(s.KijMatrix) == names || s.KijMatrix == nil && names == 2) {
		size = names
	}
	switch {
	case s.KijMatrix != nil && s.Kij != 0:
		return nil, nil, invalidMixture("both Kij and KijMatrix are set; keep one")
	case s.KijMatrix != nil:
		kij = cloneMatrix(s.KijMatrix)
	case s.Kij != 0 && size != 2:
		return nil, nil, invalidMixture("one kij serves only a binary; give a %d × %d matrix", count, count)
	default:
		if kij = square[float64](size); size == 2 {
			kij[0][1], kij[1][0] = s.Kij, s.Kij
		}
	}
	if err := checkKij(kij, size); err != nil {
		return nil, nil, err
	}
	set = square[bool](size)
	stated := isSquare(s.KijSet, size)
	for i := range size {
		for j := range i {
			chosen := s.KijMatrix != nil
			if stated {
				chosen = s.KijSet[i][j] || s.KijSet[j][i]
			}
			set[i][j] = chosen || kij[i][j] != 0
			set[j][i] = set[i][j]
		}
	}
	if size < count {
		return toParts(r, kij), toParts(r, set), nil
	}
	return kij, set, nil
}

// overlaps reports whether two names share a component.
func (r *recipe) overlaps() bool {
	parts := 0
	for _, in := range r.ingredients {
		parts += len(in.parts)
	}
	return parts > len(r.components)
}

// toParts gives each part of a blend the blend's value with every other name.
func toParts[T any](r *recipe, byName [][]T) [][]T {
	byPart := square[T](len(r.components))
	for a, first := range r.ingredients {
		for b, second := range r.ingredients {
			for _, i := range first.parts {
				for _, j := range second.parts {
					byPart[i][j] = byName[a][b]
				}
			}
		}
	}
	return byPart
}

// KijSet returns, for each pair of components, whether its kij was chosen. A
// pair whose kij was not is calculated with 0.
func (m *Mixture) KijSet() [][]bool {
	if m == nil {
		return nil
	}
	return cloneMatrix(m.kijSet)
}

// unsetPairs counts the pairs whose kij was not chosen.
func (m *Mixture) unsetPairs() (unset int) {
	for i, row := range m.kijSet {
		for _, set := range row[:i] {
			if !set {
				unset++
			}
		}
	}
	return unset
}

func (m *Mixture) describeKij() string {
	unset, pairs := m.unsetPairs(), len(m.z)*(len(m.z)-1)/2
	switch {
	case unset == pairs:
		return "kij not set (0 used)"
	case len(m.z) == 2:
		return fmt.Sprintf("kij = %.6g", m.kij[0][1])
	}
	parts := m.nonzeroKij()
	zeros := pairs - unset - len(parts)
	if zeros == pairs {
		return "every kij = 0"
	}
	text := "kij: " + joinSome(parts, ", ")
	for _, rest := range []struct {
		value string
		count int
	}{{"0", zeros}, {"not set (0 used)", unset}} {
		if rest.count > 0 && text != "kij: " {
			text += "; "
		}
		if rest.count == 1 {
			text += rest.value + " for 1 pair"
		} else if rest.count > 1 {
			text += fmt.Sprintf("%s for %d pairs", rest.value, rest.count)
		}
	}
	return text
}

// nonzeroKij names each pair whose constant kij is not 0, with its value.
func (m *Mixture) nonzeroKij() (parts []string) {
	for i, row := range m.kij {
		for j := i + 1; j < len(row); j++ {
			if row[j] != 0 {
				parts = append(parts, fmt.Sprintf("%s %.6g", m.nameOfPair(i, j), row[j]))
			}
		}
	}
	return parts
}

func (m *Mixture) nameOfPair(i, j int) string {
	return m.components[i].Name + "–" + m.components[j].Name
}

// unlikePairs returns the pairs that are present, have no kij and need one: those
// of two families, or of very different volatility. The most plentiful come first.
func (m *Mixture) unlikePairs() (pairs [][2]int) {
	const unlikeTc = 2.7 // a ratio that methane reaches with heptane
	if !m.needsKij() || m.unsetPairs() == 0 {
		return nil
	}
	families := make([]string, len(m.components))
	for _, i := range m.present {
		families[i] = familyOf(&m.components[i])
	}
	for k, i := range m.present {
		for _, j := range m.present[k+1:] {
			differ := families[i] != families[j] && families[i] != "" && families[j] != ""
			if a, b := m.family.Pure(i).Tc, m.family.Pure(j).Tc; !m.kijSet[i][j] && (differ || max(a, b) > unlikeTc*min(a, b)) {
				pairs = append(pairs, [2]int{i, j})
			}
		}
	}
	m.sortByPlenty(pairs)
	return pairs
}

func (m *Mixture) sortByPlenty(pairs [][2]int) {
	slices.SortStableFunc(pairs, func(a, b [2]int) int { return cmp.Compare(m.z[b[0]]*m.z[b[1]], m.z[a[0]]*m.z[a[1]]) })
}

// namePairs lists the first few pairs, and counts the rest.
func (m *Mixture) namePairs(pairs [][2]int, name func(i, j int) string) string {
	const named = 3
	var names []string
	for _, pair := range pairs[:min(len(pairs), named)] {
		names = append(names, name(pair[0], pair[1]))
	}
	list := strings.Join(names, ", ")
	if len(pairs) > named {
		list += fmt.Sprintf(" and %d more", len(pairs)-named)
	}
	return list
}

func familyOf(c *Component) string {
	if c.isFraction() {
		return components.Family("CH2")
	}
	if c.Formula == "" {
		if known := components.Lookup(c.Name); len(known) == 1 {
			return components.Family(known[0].Formula)
		}
	}
	return components.Family(c.Formula)
}

// unsetKijNotice warns of unlike pairs that are calculated with a kij of 0 which
// nobody chose. It is "" if there are none.
func (m *Mixture) unsetKijNotice() string {
	pairs := m.unlikePairs()
	if len(pairs) == 0 {
		return ""
	}
	notice := fmt.Sprintf("Warning: kij is not set for %s, so 0 is used. Unlike molecules usually need another value, and results can be far off. "+
		`Set it, to 0 if you mean that, with WithKij(%d, %d, k) or "kij" in a file.`, m.namePairs(pairs, m.nameOfPair), pairs[0][0], pairs[0][1])
	if m.hasClassicalKij() && m.covers(pairs[0][0], pairs[0][1]) {
		notice += ` WithEOS("E-PPR78") predicts it`
		if lacking := m.uncoveredPairs(); len(lacking) > 0 {
			notice += ", once you have set the pairs that it does not cover: " + m.namePairs(lacking, m.nameOfPair)
		}
		notice += "."
	}
	return notice
}

const largestUsualKij = 0.8

// kijNotices tells of values that are missing, or may be in per cent.
func (m *Mixture) kijNotices() (notes []string) {
	if note := m.unsetKijNotice(); note != "" {
		notes = append(notes, note)
	}
	for i, row := range m.kij {
		for j := i + 1; j < len(row) && m.wongSandler == nil; j++ {
			if !within(row[j], -largestUsualKij, largestUsualKij) {
				return append(notes, fmt.Sprintf("kij of %s is %g, which is unusually large. If that is per cent, give %.6g.", m.nameOfPair(i, j), row[j], row[j]/100))
			}
		}
	}
	return notes
}
