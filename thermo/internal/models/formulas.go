package models

import (
	"critlab/thermo/ad"
	"critlab/thermo/internal/tape"
)

func vector(count int, element func(i int) ad.Expr) []ad.Expr {
	v := make([]ad.Expr, count)
	for i := range v {
		v[i] = element(i)
	}
	return v
}

func square(count int, element func(i, j int) ad.Expr) [][]ad.Expr {
	matrix := make([][]ad.Expr, count)
	for i := range matrix {
		matrix[i] = vector(count, func(j int) ad.Expr { return element(i, j) })
	}
	return matrix
}

// weighted returns Σ n[i]·term(i).
func weighted(n []ad.Expr, term func(i int) ad.Expr) (sum ad.Expr) {
	for i, ni := range n {
		sum = sum.Add(term(i).Mul(ni))
	}
	return sum
}

// quadratic returns ΣΣ n[i]·n[j]·term(i, j) of a symmetric term.
func quadratic(n []ad.Expr, term func(i, j int) ad.Expr) ad.Expr {
	return weighted(n, func(i int) ad.Expr {
		return weighted(n[:i], func(j int) ad.Expr { return term(i, j) }).Scale(2).Add(term(i, i).Mul(n[i]))
	})
}

func recorded(formulas []ad.Expr) []tape.Expr {
	converted := make([]tape.Expr, len(formulas))
	for i, f := range formulas {
		converted[i] = tape.Expr(f)
	}
	return converted
}

// valueOf returns the value of a formula of constants.
func valueOf(formula ad.Expr) float64 {
	value, _ := tape.Expr(formula).Constant()
	return value
}
