package thermo

import (
	"fmt"
	"math"
	"slices"

	"critlab/thermo/internal/models"
)

// WongSandler holds the parameters of the Wong–Sandler mixing rule with the
// NRTL model: τij = G[i][j]/T and Gij = exp(−Alpha·τij).
type WongSandler struct {
	// Cross is the form of the cross term: "orbey-sandler" (the default) or "original".
	Cross string
	// Alpha is NRTL's non-randomness parameter.
	Alpha float64
	// G holds NRTL's energies gij/R in K, with zeros on the diagonal.
	G [][]float64
}

// HuronVidal holds the parameters of the Huron–Vidal mixing rule, whose NRTL
// model has τji = G[j][i]/T and Gji = bj·exp(−αji·τji).
type HuronVidal struct {
	// Alpha is NRTL's non-randomness parameter, the same for every pair.
	Alpha float64
	// AlphaMatrix, if not nil, gives each pair its own instead.
	AlphaMatrix [][]float64
	// G holds NRTL's energies gji/R in K, with zeros on the diagonal.
	G [][]float64
}

const (
	orbeySandlerCross = "orbey-sandler"
	originalCross     = "original"
)

// chooseMixing checks the Spec's mixing rule, and keeps a copy of it.
func (c *modelChoice) chooseMixing(s *Spec, count int) (err error) {
	switch {
	case s.WongSandler == nil && s.HuronVidal == nil:
	case s.WongSandler != nil && s.HuronVidal != nil:
		return invalidMixture("both WongSandler and HuronVidal are set; keep one")
	case c.cubic == nil:
		return invalidMixture(`%.80s is no cubic, and has its own way of mixing; remove the mixing rule, or choose a cubic such as "PR"`, c.eosName())
	case c.predictsKij:
		return invalidMixture("E-PPR78 predicts the kij of van der Waals mixing; remove the other mixing rule, or give kij as numbers")
	case s.WongSandler != nil:
		c.wongSandler, err = s.WongSandler.checked(count)
	default:
		c.huronVidal, err = s.HuronVidal.checked(count)
	}
	return err
}

func (w *WongSandler) clone() *WongSandler {
	if w == nil {
		return nil
	}
	return &WongSandler{Cross: w.Cross, Alpha: w.Alpha, G: cloneMatrix(w.G)}
}

func (w *WongSandler) checked(count int) (*WongSandler, error) {
	crosses := []string{orbeySandlerCross, originalCross}
	index, err := choose("Wong–Sandler cross term", w.Cross, crosses)
	if err != nil {
		return nil, invalidMixture("%v", err)
	}
	rule := w.clone()
	rule.Cross = crosses[index]
	return rule, checkNRTL(rule.G, count, rule.Alpha)
}

func (h *HuronVidal) clone() *HuronVidal {
	if h == nil {
		return nil
	}
	rule := &HuronVidal{Alpha: h.Alpha, G: cloneMatrix(h.G)}
	if h.AlphaMatrix != nil {
		rule.AlphaMatrix = cloneMatrix(h.AlphaMatrix)
	}
	return rule
}

func (h *HuronVidal) checked(count int) (*HuronVidal, error) {
	switch {
	case h.AlphaMatrix == nil:
	case h.Alpha != 0:
		return nil, invalidMixture("both Alpha and AlphaMatrix of HuronVidal are set; keep one")
	case !isSquare(h.AlphaMatrix, count):
		return nil, invalidMixture("NRTL's alpha does not fit %d components; give one number or a %d × %d matrix", count, count, count)
	}
	return h.clone(), checkNRTL(h.G, count, append(slices.Concat(h.AlphaMatrix...), h.Alpha)...)
}

// checkAt refuses weights so large that the derivatives of the energy would overflow.
func (h *HuronVidal) checkAt(T float64) error {
	const largestExponent = 100
	if h == nil {
		return nil
	}
	for j, row := range h.G {
		for i, g := range row {
			alpha := h.Alpha
			if h.AlphaMatrix != nil {
				alpha = h.AlphaMatrix[j][i]
			}
			if exponent := -alpha * g / T; exponent > largestExponent {
				return invalidMixture("NRTL's weight exp(−alpha·g[%d][%d]/T) is exp(%.0f) at %.4g K, too large to calculate with; "+
					"give g in K (J/mol divided by 8.314), or stay above %.0f K", j, i, exponent, T, math.Ceil(-alpha*g/largestExponent))
			}
		}
	}
	return nil
}

func checkNRTL(g [][]float64, count int, alphas ...float64) error {
	const largestAlpha, largestEnergy = 2, 1e5
	for _, alpha := range alphas {
		if !within(alpha, -largestAlpha, largestAlpha) {
			return invalidMixture("NRTL's alpha is %g; give a number between −%d and %d, such as 0.3", alpha, largestAlpha, largestAlpha)
		}
	}
	return checkSquare("NRTL's g", g, count, -largestEnergy, largestEnergy)
}

// mixing returns nil for van der Waals' rule.
func (c *modelChoice) mixing() models.Mixing {
	if rule := c.wongSandler; rule != nil {
		return models.WongSandler{Original: rule.Cross == originalCross, Alpha: rule.Alpha, G: rule.G}
	}
	rule := c.huronVidal
	if rule == nil {
		return nil
	}
	alphas := rule.AlphaMatrix
	if alphas == nil {
		alphas = slices.Repeat([][]float64{slices.Repeat([]float64{rule.Alpha}, len(rule.G))}, len(rule.G))
	}
	return models.HuronVidal{Alpha: alphas, G: rule.G}
}

func (c *modelChoice) describeMixing() string {
	switch {
	case c.wongSandler != nil:
		return fmt.Sprintf("Wong–Sandler mixing (%s cross term, NRTL α = %g)", c.wongSandler.Cross, c.wongSandler.Alpha)
	case c.huronVidal == nil:
		return "van der Waals mixing"
	case c.huronVidal.AlphaMatrix != nil:
		return "Huron–Vidal mixing (NRTL α by pair)"
	}
	return fmt.Sprintf("Huron–Vidal mixing (NRTL α = %g)", c.huronVidal.Alpha)
}
