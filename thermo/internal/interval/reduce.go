package interval

import "math"

// quotients says, for X and for Y, where each term of degree 2 or less goes
// when it is multiplied by that variable.
var quotients = [...][6]int{X: {1, 3, 4, 6, 7, 8}, Y: {2, 4, 5, 7, 8, 9}}

// Modulo returns f − q·g, which equals f wherever g is 0. The polynomial q takes
// out nearly all terms in the variable that g changes most with, and so leaves
// how f changes along the curve g = 0.
func (f Taylor) Modulo(g Taylor) Taylor {
	const rounds = 5 // each lowers the variable's power by one, and g's curvature raises it twice
	axis := X
	if math.Abs(g.C[Y]) > math.Abs(g.C[X]) {
		axis = Y
	}
	var q Taylor
	rest := f
	for range rounds {
		for term, multiple := range quotients[axis] {
			q.C[term] += rest.C[multiple] / g.C[axis]
		}
		rest.SetProduct(&q, &g)
		rest.SetCombination(1, &f, -1, &rest)
	}
	return rest
}
