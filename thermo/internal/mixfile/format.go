package mixfile

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"
)

// savedComponent has the fields of components.Record, under their keys in a file.
type savedComponent struct {
	Name         string   `json:"name"`
	Tc           float64  `json:"Tc,omitempty"`
	Pc           float64  `json:"Pc,omitempty"`
	Omega        *float64 `json:"omega,omitempty"`
	Kappa1       float64  `json:"kappa1,omitempty"`
	MolarMass    float64  `json:"molar_mass,omitempty"`
	Density      float64  `json:"density,omitempty"`
	BoilingPoint float64  `json:"boiling_point,omitempty"`
	Parameters
	CAS     string   `json:"cas,omitempty"`
	Formula string   `json:"formula,omitempty"`
	Aliases []string `json:"aliases,omitempty"`
	Source  string   `json:"source,omitempty"`
}

// Format returns m as a file that people can edit: one line for each component
// and for each row of a matrix. Every constant is spelled out, so that the file
// keeps its meaning if the built-in ones change.
func Format(m Mixture) ([]byte, error) {
	var failure error
	encode := func(value any) string {
		text, err := json.Marshal(value)
		failure = errors.Join(failure, err)
		return string(text)
	}
	list := func(count int, item func(i int) any) string {
		lines := make([]string, count)
		for i := range lines {
			lines[i] = "\n    " + encode(item(i))
		}
		return "[" + strings.Join(lines, ",") + "\n  ]"
	}
	matrix := func(rows [][]float64) string { return list(len(rows), func(i int) any { return rows[i] }) }

	fields := []string{`"version": ` + encode(Version)}
	if m.Name != "" {
		fields = append(fields, `"name": `+encode(m.Name))
	}
	fields = append(fields, `"eos": `+encode(m.EOS), `"components": `+list(len(m.Components), func(i int) any {
		c := m.Components[i]
		omega := &c.Omega
		if c.Tc == 0 && c.Omega == 0 {
			omega = nil
		}
		return savedComponent{c.Name, c.Tc, c.Pc, omega, c.Kappa1, c.MolarMass, c.Density, c.BoilingPoint, c.Parameters, c.CAS, c.Formula, c.Aliases, c.Source}
	}), `"z": `+encode(m.Z))
	kijKey := `"kij": `
	if m.KijModel != "" {
		fields, kijKey = append(fields, kijKey+encode(m.KijModel)), `"kij_offset": `
	}
	switch {
	case m.hasNoKij():
	case m.KijMatrix != nil:
		fields = append(fields, kijKey+list(len(m.KijMatrix), func(i int) any { return m.kijRow(i) }))
	default:
		fields = append(fields, kijKey+encode(m.Kij))
	}
	if rule := m.WongSandler; rule != nil {
		fields = append(fields, `"mixing": {"rule": "wong-sandler", "cross": `+encode(rule.Cross)+`, "alpha": `+encode(rule.Alpha)+`, "g": `+matrix(rule.G)+"}")
	}
	if rule := m.HuronVidal; rule != nil {
		alpha := encode(rule.Alpha)
		if rule.AlphaMatrix != nil {
			alpha = matrix(rule.AlphaMatrix)
		}
		fields = append(fields, `"mixing": {"rule": "huron-vidal", "alpha": `+alpha+`, "g": `+matrix(rule.G)+"}")
	}
	return []byte("{\n  " + strings.Join(fields, ",\n  ") + "\n}\n"), failure
}

// hasNoKij reports whether there are pairs, and none has its kij set.
func (m *Mixture) hasNoKij() bool {
	return len(m.KijSet) > 1 && !slices.Contains(slices.Concat(m.KijSet...), true)
}

// kijRow has nil for each pair that is not set.
func (m *Mixture) kijRow(i int) []*float64 {
	row := make([]*float64, len(m.KijMatrix[i]))
	for j := range row {
		if m.KijSet == nil || m.KijSet[i][j] || i == j {
			row[j] = &m.KijMatrix[i][j]
		}
	}
	return row
}
