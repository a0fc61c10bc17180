package thermo

import (
	"fmt"
	"math"
	"slices"
)

// A mixing rule whose covolume is not linear in the composition can part a hot
// fluid with no help from attraction: where the covolume bulges, a compressed
// fluid gains room by unmixing. Wong and Sandler's does so ever more towards its
// pole, and the critical points of that split are false.
const (
	// falseShare is how much of the ideal entropy of mixing the bulge must cancel.
	falseShare = 0.5
	// wildBulge marks the pole's neighbourhood even where the gas is nearly ideal.
	wildBulge = 10
)

// frozenShare is the share of a model's densest packing at which hard spheres
// freeze. A cold liquid may pass it, but a fluid that is merely squeezed may not.
const frozenShare = 0.9

// isArtefact reports whether the critical point p, with its direction over the
// components that are present, is a false one of the model.
func (m *Mixture) isArtefact(p State, direction []float64) bool {
	if model := m.system.Model; model.Densest < 1 {
		b, P, _ := model.Bulk(p.T, p.V, m.system.Z)
		return b > model.Densest*p.V || P > highestUsualPressure && b > frozenShare*model.Densest*p.V
	}
	if m.wongSandler == nil {
		return false
	}
	// Colder than this, liquids do unmix, and the covolume is as the rule's authors meant it.
	if p.T <= m.meanTc() {
		return false
	}
	bulge := m.covolumeBulge(p, direction)
	compression := p.P*p.V/(R*p.T) - 1
	return bulge > wildBulge || bulge > 0 && bulge*compression > falseShare
}

const artefactVerdict = "artefact of the model"

// covolumeBulge returns −b″/b along the change of composition that direction
// makes, scaled so that the ideal mixture's curvature is 1.
func (m *Mixture) covolumeBulge(p State, direction []float64) float64 {
	z := m.system.Z
	var moles, norm float64
	for _, dn := range direction {
		moles += dn
	}
	change := make([]float64, len(z))
	for i := range z {
		change[i] = direction[i] - moles*z[i]
		norm += change[i] * change[i] / z[i]
	}
	if norm == 0 {
		return 0
	}
	const step = 1e-4
	covolume := func(along float64) float64 {
		x := make([]float64, len(z))
		for i := range x {
			x[i] = z[i] + along*change[i]/math.Sqrt(norm)
		}
		b, _, _ := m.system.Model.Bulk(p.T, p.V, x)
		return b
	}
	return (2 - (covolume(step)+covolume(-step))/covolume(0)) / (step * step)
}

// isArtefactAt is isArtefact for a critical point whose direction is not at hand.
func (m *Mixture) isArtefactAt(T, V float64) bool {
	if m.wongSandler == nil {
		return m.isArtefact(State{T: T, V: V}, nil)
	}
	p, _ := m.untestedPoint(T, V)
	return p.Artefact
}

func (m *Mixture) artefactNotice(T float64) string {
	if m.wongSandler == nil {
		return fmt.Sprintf("The point at %.2f K is an artefact of %s: it is packed more densely than any fluid can be.", T, m.eosName())
	}
	return fmt.Sprintf("The point at %.2f K is an artefact of the Wong–Sandler rule, whose covolume bulges towards a pole when it is hot. No real fluid has it.", T)
}

// setArtefactsApart marks the false points of a sweep, puts the branches that
// have no others last, and drops the merges of false points.
func (s *Sweep) setArtefactsApart(at func(value float64) *Mixture) {
	isFalse := func(p SweepPoint) bool { return at(p.Value).isArtefactAt(p.T, p.V) }
	var sound, apart [][]SweepPoint
	marked := 0
	for _, branch := range s.Branches {
		before := marked
		for i := range branch {
			if p := &branch[i]; isFalse(*p) {
				p.Artefact, p.Stable = true, false
				marked++
			}
		}
		if marked-before == len(branch) {
			apart = append(apart, branch)
		} else {
			sound = append(sound, branch)
		}
	}
	// A branch that is partly false may begin with that part.
	startsFalse := func(branch []SweepPoint) bool { return len(branch) > 0 && branch[0].Artefact }
	s.Branches = slices.Concat(
		slices.DeleteFunc(slices.Clone(sound), startsFalse),
		slices.DeleteFunc(sound, func(branch []SweepPoint) bool { return !startsFalse(branch) }), apart)
	s.Merges = slices.DeleteFunc(s.Merges, isFalse)
	if marked > 0 {
		s.Notes = append(s.Notes, "Some points are artefacts of the Wong–Sandler rule, whose covolume bulges towards a pole when it is hot. They are marked, and are not drawn.")
	}
}

// disownArtefacts takes the verdict "stable" from a false line, and from the end
// of a true one that runs on towards the pole.
func (m *Mixture) disownArtefacts(line *CriticalLine) {
	if m.wongSandler == nil && m.model.Densest == 1 {
		return
	}
	for i := range line.Points {
		if p := &line.Points[i]; p.Stable {
			p.Stable = !line.Artefact && !m.WithZ(p.Z1, 1-p.Z1).isArtefactAt(p.T, p.V)
		}
	}
}
