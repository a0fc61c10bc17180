package thermo

import (
	"fmt"
	"math"
	"slices"

	"critlab/thermo/internal/proof"
)

func tileReason(reason proof.Reason) string {
	switch reason {
	case proof.Outside:
		return "outside the spinodal"
	case proof.Inside:
		return "inside the spinodal"
	case proof.CubicForm:
		return "cubic form not 0"
	case proof.Isolated:
		return "one point at most"
	}
	return "undecided"
}

var whyUndecided = map[proof.Reason]string{
	proof.Singular:   "critical points merge there, or two eigenvalues vanish together, or rounding errors blur a point",
	proof.Unbounded:  "the model has a pole there, or no value",
	proof.Jump:       "the model switches between two formulas there, and may jump",
	proof.OverBudget: "the budget of boxes ran out (raise MaxBoxes, or --max-boxes)",
	proof.Opaque:     "a component's Alpha is a Go function, and no bound on it is known; Twu's and Mathias and Copeman's forms can be proved",
	proof.TooLarge:   "the model's formula is too large for a proof with this many components",
}

func whyStabilityIsOpen(reason proof.Reason) string {
	if reason == proof.Singular {
		return "rounding errors exceed the tolerance"
	}
	return whyUndecided[reason]
}

// provedOf says in a word or two how much is proved of a point.
func (r *Result) provedOf(p Point) string {
	k := slices.IndexFunc(r.Proof.Enclosures, func(e Enclosure) bool {
		return e.Point >= 0 && e.Point < len(r.Points) && r.Points[e.Point].T == p.T && r.Points[e.Point].V == p.V
	})
	switch {
	case k < 0:
		return "no"
	case r.Proof.Enclosures[k].StabilityProved:
		return "point and stability"
	}
	return "point"
}

// describeProof returns the notes that take the place of a search's.
func (r *Result) describeProof() (notes []string) {
	p := r.Proof
	method := fmt.Sprintf("(method %s, %d boxes)", r.Method, p.Boxes)
	switch count := len(p.Enclosures); {
	case !p.Complete:
		notes = append(notes, fmt.Sprintf("The proof is NOT complete for %v %s. Points may be missing where it is undecided.", r.Window, method))
	case count == 0:
		notes = append(notes, fmt.Sprintf("Proved complete: there is no critical point with %v %s.", r.Window, method))
	case count == 1:
		notes = append(notes, fmt.Sprintf("Proved complete: there is exactly 1 critical point with %v %s.", r.Window, method))
	default:
		notes = append(notes, fmt.Sprintf("Proved complete: there are exactly %d critical points with %v %s.", count, r.Window, method))
	}
	for _, u := range p.Undecided {
		notes = append(notes, fmt.Sprintf("Undecided for T from %s K and V/b from %s: %s.", describeRange(u.T), describeRange(u.VOverB), u.Why))
	}
	if len(r.Points) == 0 {
		return notes
	}
	if len(r.Mixture.present) > 2 {
		notes = append(notes, "With more than two components, stability is tested but not proved.")
	}
	return append(notes, "λ and C are the residuals of the two critical conditions.")
}

// describeRange gives enough digits to tell the ends apart.
func describeRange(side [2]float64) string {
	const fewest, most = 5, 12
	digits := fewest
	if needed := 2 - math.Log10(side[1]/side[0]-1); needed > fewest {
		digits = int(min(needed, most))
	}
	return fmt.Sprintf("%.*g to %.*g", digits, side[0], digits, side[1])
}
