package models

import (
	"math"
	"strings"
	"testing"

	"critlab/thermo/ad"
)

type userEnergy = func(T, V ad.Expr, n []ad.Expr, kij [][]ad.Expr) ad.Expr

var (
	userA = []float64{0.23, 0.45, 0.94}
	userB = []float64{4.3e-5, 4.4e-5, 9e-5}
)

func userVanDerWaals(T, V ad.Expr, n []ad.Expr, kij [][]ad.Expr) ad.Expr {
	a := quadratic(n, func(i, j int) ad.Expr { return kij[i][j].Shift(-1).Scale(-math.Sqrt(userA[i] * userA[j])) })
	return ad.Sum(n...).Mul(ad.Log(V.Div(V.Sub(ad.Dot(userB, n))))).Sub(a.Div(V.Mul(T).Scale(R)))
}

func TestCustomEnergyServesAnyKijAndChoiceOfComponents(t *testing.T) {
	equation, err := NewCustom(userVanDerWaals, userB)
	if err != nil || !equation.UsesKij() {
		t.Fatalf("got %v, want an energy that uses kij", err)
	}
	family, s := must(NewFamily(equation, 3)), &testState{name: "a user's van der Waals"}
	s.expect(t, "Tc", family.Pure(1).Tc, 8*userA[1]/(27*R*userB[1]), 1e-11)
	const T, V, kij = 300, 2e-4, 0.1
	_, got, _ := family.Model([]int{2, 0}, [][]float64{{0, kij}, {kij, 0}}).Bulk(T, V, []float64{0.3, 0.7})
	a := 0.09*userA[2] + 0.49*userA[0] + 0.42*(1-kij)*math.Sqrt(userA[0]*userA[2])
	s.expect(t, "P", got, R*T/(V-0.3*userB[2]-0.7*userB[0])-a/(V*V), 1e-12)
}

func TestCustomEnergyIsRefusedWithTheReason(t *testing.T) {
	for reason, energy := range map[string]userEnergy{
		"not extensive": func(T, V ad.Expr, n []ad.Expr, kij [][]ad.Expr) ad.Expr {
			return userVanDerWaals(T, V, n, kij).Div(ad.Sum(n...))
		},
		"not zero for the ideal gas": func(T, V ad.Expr, n []ad.Expr, kij [][]ad.Expr) ad.Expr {
			return userVanDerWaals(T, V, n, kij).Add(ad.Sum(n...).Mul(ad.Log(ad.Sum(n...).Div(V))))
		},
		"must be finite": func(_, V ad.Expr, n []ad.Expr, _ [][]ad.Expr) ad.Expr {
			return ad.Sum(n...).Mul(ad.Log(ad.Dot(userB, n).Div(V).Scale(-2).Shift(1)))
		},
	} {
		if _, err := NewCustom(energy, userB); err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("got %v, want %q", err, reason)
		}
	}
}
