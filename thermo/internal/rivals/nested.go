package rivals

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"critlab/thermo/internal/critical"
)

const (
	maxOuterSteps, maxInnerSteps = 50, 50
	// largestNestedStep caps the relative step of either loop.
	largestNestedStep = 0.25
	// outerDifference is wider than differenceStep, as the inner loop adds noise.
	outerDifference = 1e-6
)

// NestedLoops is the method of Heidemann and Khalil, AIChE J. 26 (1980) 769. An
// inner Newton loop finds the T at which det Q = 0 for a given V, and an outer
// one moves V until the cubic form along Q's null vector vanishes. Iterations
// counts the steps of both.
func NestedLoops(s critical.System, w critical.Window, guess critical.Root) (critical.Findings, error) {
	loops := nestedLoops{conditions: newConditions(s, w), u: make([]float64, len(s.Z))}
	// Uneven, so as not to be orthogonal to the null vector of a symmetric mixture.
	for i := range loops.u {
		loops.u[i] = loops.rootZ[i] * (1 + 1/float64(i+2))
	}
	err := loops.run(guess)
	return loops.found, err
}

// NestedLoopsGuess is the customary start: 1.5 times the mean Tc, and V = 4b.
// From so hot a start the inner loop falls to the highest root of det Q.
func NestedLoopsGuess(s critical.System, w critical.Window) critical.Root {
	var T float64
	for i, z := range s.Z {
		T += 1.5 * z * s.Model.Pure(i).Tc
	}
	if s.Model.HasEdge() {
		T = min(T, s.UsualGuess().T, w.TMax) // well clear of the covolume's pole
	}
	b, _ := newConditions(s, w).covolume(T)
	return critical.Root{T: T, V: 4 * b}
}

type nestedLoops struct {
	*conditions
	factors
	u []float64
}

func (l *nestedLoops) run(at critical.Root) error {
	for range maxOuterSteps {
		l.found.Iterations++
		here, cubic, err := l.onSpinodal(at)
		if err != nil {
			return err
		}
		room := 1 - l.fluid.Eta
		_, beside, err := l.onSpinodal(critical.Root{T: here.T, V: here.V * (1 + outerDifference)})
		if err != nil {
			return err
		}
		step := -cubic * outerDifference / (beside - cubic)
		at = critical.Root{T: here.T, V: here.V * (1 + clamp(step, -min(largestNestedStep, room/2), largestNestedStep))}
		if math.Abs(step) < lastStep {
			if at, _, err = l.onSpinodal(at); err != nil {
				return err
			}
			return l.accept(at)
		}
	}
	return errTooManySteps
}

// onSpinodal is the inner loop. It returns the state with det Q = 0 at the
// given V, and the cubic form there.
func (l *nestedLoops) onSpinodal(at critical.Root) (critical.Root, float64, error) {
	settled := false
	for range maxInnerSteps {
		det, ok := l.det(at)
		if !ok {
			return at, 0, errLeftDomain
		}
		if settled {
			l.updateNullVector()
			return at, l.cubic(l.u), nil
		}
		l.found.Iterations++
		beside, ok := l.det(critical.Root{T: at.T * (1 + differenceStep), V: at.V})
		if !ok {
			return at, 0, errLeftDomain
		}
		step := -det * differenceStep / (beside - det)
		at.T *= 1 + clamp(step, -largestNestedStep, largestNestedStep)
		settled = math.Abs(step) < lastStep
	}
	return at, 0, errTooManySteps
}

func (l *nestedLoops) det(at critical.Root) (float64, bool) {
	if !l.moveTo(at) {
		return 0, false
	}
	return l.factorise(l.matrix(), len(l.u)), true
}

// updateNullVector takes two steps of inverse iteration. An even number keeps
// the sign of u, with which that of the cubic form would flip.
func (l *nestedLoops) updateNullVector() {
	for range 2 {
		l.solve(l.u)
		floats.Scale(1/floats.Norm(l.u, 2), l.u)
	}
}
