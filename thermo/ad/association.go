package ad

import (
	"math"
	"slices"

	"critlab/thermo/internal/tape"
)

// Association returns Wertheim's energy of hydrogen bonding over RT,
//
//	Σ sites[i]·(ln Xi − Xi/2 + 1/2),   Xi = 1/(1 + Σj sites[j]·strengths[i][j]·Xj).
//
// sites holds the moles of each kind of site, and strengths is the symmetric
// matrix of Δij·N_A/V, in 1/mol. The result is NaN if their sizes differ.
func Association(sites []Expr, strengths [][]Expr) (energy Expr) {
	count := len(sites)
	if len(strengths) != count || slices.ContainsFunc(strengths, func(row []Expr) bool { return len(row) != count }) {
		return Const(math.NaN())
	}
	K := make([][]Expr, count)
	for i := range K {
		for j, amount := range sites {
			K[i] = append(K[i], amount.Mul(strengths[i][j]))
		}
	}
	if count == 1 {
		twiceBonded := Sqrt(K[0][0].Scale(4).Shift(1)).Shift(1) // 2/X
		return sites[0].Mul(Log(twiceBonded.Scale(0.5)).Add(twiceBonded.Pow(-1)).Scale(-1).Shift(0.5))
	}
	// Michelsen and Hendriks' form (Fluid Phase Equilib. 180, 2001) is stationary
	// in X, so an X that is right to the second order gives five derivatives.
	X := unbonded(K)
	for i, x := range X {
		energy = energy.Add(sites[i].Mul(Log(x).Sub(x.Mul(bonds(K[i], X).Scale(0.5).Shift(1))).Shift(1)))
	}
	return energy
}

// bonds returns Σj row[j]·X[j].
func bonds(row, X []Expr) (sum Expr) {
	for j, x := range X {
		sum = sum.Add(row[j].Mul(x))
	}
	return sum
}

// unbonded returns X. The tape solves for its value; two Newton steps with one
// matrix then change no value, and give it its first two derivatives.
func unbonded(K [][]Expr) []Expr {
	var flat []tape.Expr
	for _, k := range slices.Concat(K...) {
		flat = append(flat, tape.Expr(k))
	}
	X, jacobian := make([]Expr, len(K)), make([][]Expr, len(K))
	for i := range X {
		X[i], jacobian[i] = Expr(tape.UnbondedFraction(flat, i)), slices.Clone(K[i])
		jacobian[i][i] = jacobian[i][i].Add(X[i].Pow(-2))
	}
	for range 2 {
		excess := make([]Expr, len(X))
		for i := range X {
			excess[i] = Expr(tape.Vanishing(tape.Expr(X[i].Pow(-1).Sub(bonds(K[i], X)).Shift(-1))))
		}
		for i, step := range solve(jacobian, excess) {
			X[i] = X[i].Add(step)
		}
	}
	return X
}

// solve is Gauss's elimination for a matrix that needs no pivoting.
func solve(matrix [][]Expr, right []Expr) []Expr {
	count := len(right)
	rows, x := make([][]Expr, count), make([]Expr, count)
	for i := range rows {
		rows[i] = append(slices.Clone(matrix[i]), right[i])
	}
	for i, pivot := range rows {
		for _, row := range rows[i+1:] {
			factor := row[i].Div(pivot[i])
			for c := i + 1; c <= count; c++ {
				row[c] = row[c].Sub(factor.Mul(pivot[c]))
			}
		}
	}
	for i := count - 1; i >= 0; i-- {
		x[i] = rows[i][count].Sub(bonds(rows[i][i+1:count], x[i+1:])).Div(rows[i][i])
	}
	return x
}
