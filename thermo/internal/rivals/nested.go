package rivals

import (
	"cmp"

	"critlab/internal/solve"
	"critlab/internal/vec"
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

// nestedLoops takes relative steps in both of its loops.
type nestedLoops struct {
	*conditions
	inner solve.Newton
	lu    solve.LU
	// at holds T and V.
	at [2]float64
	u  []float64
	// failure is that of the inner loop.
	failure error
}

func byShare(x, step []float64) { step[0] *= x[0] }

func (l *nestedLoops) run(guess critical.Root) error {
	l.at = [2]float64{guess.T, guess.V}
	l.inner = solve.Newton{Correction: l.innerStep, Limit: byShare, MaxSteps: maxInnerSteps, Tolerance: lastStep}
	outer := solve.Newton{Correction: l.outerStep, Limit: byShare, MaxSteps: maxOuterSteps, Tolerance: lastStep}
	if _, err := outer.Solve(l.at[1:]); err != nil {
		return cmp.Or(l.failure, err)
	}
	if _, ok := l.onSpinodal(); !ok {
		return l.failure
	}
	return l.accept(critical.Root{T: l.at[0], V: l.at[1]})
}

func (l *nestedLoops) outerStep(_, step []float64) bool {
	l.found.Iterations++
	cubic, ok := l.onSpinodal()
	if !ok {
		return false
	}
	here, room := l.at, 1-l.fluid.Eta
	l.at[1] *= 1 + outerDifference
	beside, ok := l.onSpinodal()
	l.at, step[0] = here, clamp(-cubic*outerDifference/(beside-cubic), -min(largestNestedStep, room/2), largestNestedStep)
	return ok
}

// onSpinodal is the inner loop. It moves T to where det Q = 0, and returns the
// cubic form there.
func (l *nestedLoops) onSpinodal() (cubic float64, ok bool) {
	if _, l.failure = l.inner.Solve(l.at[:1]); l.failure != nil {
		return 0, false
	}
	if _, ok := l.det(l.at[0]); !ok {
		l.failure = solve.ErrLeftDomain
		return 0, false
	}
	l.updateNullVector()
	return l.cubic(l.u), true
}

func (l *nestedLoops) innerStep(T, step []float64) bool {
	det, ok := l.det(T[0])
	if !ok {
		return false
	}
	l.found.Iterations++
	beside, ok := l.det(T[0] * (1 + differenceStep))
	step[0] = clamp(-det*differenceStep/(beside-det), -largestNestedStep, largestNestedStep)
	return ok
}

func (l *nestedLoops) det(T float64) (float64, bool) {
	if !l.moveTo(critical.Root{T: T, V: l.at[1]}) {
		return 0, false
	}
	l.lu.Factorise(l.matrix(), len(l.u))
	return l.lu.Det(), true
}

// updateNullVector takes two steps of inverse iteration. An even number keeps
// the sign of u, with which that of the cubic form would flip.
func (l *nestedLoops) updateNullVector() {
	for range 2 {
		l.lu.Solve(l.u)
		vec.Scale(l.u, 1/vec.Norm(l.u))
	}
}
