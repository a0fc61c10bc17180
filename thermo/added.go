package thermo

import (
	"fmt"
)

// WithAdded returns the mixture blended with a component, or with a blend such as
// "air", which makes up the given share of the moles of the result:
//
//	gas.WithAdded("hydrogen", 0.2) // 80 mol% gas, 20 mol% hydrogen
//
// Any of it that the mixture holds already comes on top of that share. A new
// component goes last, and its kij are not set; E-PPR78 predicts them.
func (m *Mixture) WithAdded(name string, share float64) *Mixture {
	if err := m.Err(); err != nil {
		return &Mixture{err: err}
	}
	if !within(share, 0, 1) {
		return &Mixture{err: invalidMixture("the share of %.40q is %g; give a mole fraction from 0 to 1 (20 %% is 0.2)", name, share)}
	}
	spec := m.Spec()
	parts, amounts, err := spec.partsOf(name)
	if err != nil {
		return &Mixture{err: err}
	}
	for i := range spec.Z {
		spec.Z[i] *= 1 - share
	}
	for k, part := range parts {
		i := spec.customNamed(part, make([]bool, len(spec.Custom)))
		if i < 0 {
			i, spec.Components, spec.Z = len(spec.Z), append(spec.Components, part), append(spec.Z, 0)
		}
		spec.Z[i] += share * amounts[k]
	}
	blended := m.withSpec(&spec)
	if blended.err == nil {
		blended.name = fmt.Sprintf("%s + %.4g mol%% %s", m.Name(), 100*share, name)
		blended.origin = origin{givenSum: 1, notes: m.origin.notices()}
	}
	return blended
}

// partsOf returns the components that a name stands for, and their mole fractions.
func (s *Spec) partsOf(name string) (names []string, z []float64, err error) {
	if s.customNamed(name, make([]bool, len(s.Custom))) >= 0 {
		return []string{name}, []float64{1}, nil
	}
	added, err := NewMixture(Spec{Components: []string{name}, Z: []float64{1}})
	return added.componentNames(), added.z, err
}

// withSpec returns the mixture of its own Spec, with other fractions and perhaps
// more components at the end.
func (m *Mixture) withSpec(spec *Spec) *Mixture {
	count := len(spec.Z)
	switch {
	case count == len(m.z):
		return m.WithZ(spec.Z...)
	case m.wongSandler != nil || m.huronVidal != nil || m.own != nil:
		return &Mixture{err: invalidMixture("%s is new to this mixture, whose model needs parameters for it; make the mixture with it, at a fraction of 0",
			spec.Components[len(m.z)])}
	}
	spec.Kij, spec.KijMatrix, spec.KijSet = 0, square[float64](count), square[bool](count)
	for i := range m.z {
		copy(spec.KijMatrix[i], m.kij[i])
		copy(spec.KijSet[i], m.kijSet[i])
	}
	larger, err := NewMixture(*spec)
	if err == nil {
		larger.scope, larger.system.Scope = m.scope, m.scope
	}
	return larger
}
