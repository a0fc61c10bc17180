package thermo_test

import (
	"fmt"

	"critlab/thermo"
	"critlab/thermo/ad"
)

func ExampleMixture_WithEOS() {
	mix, _ := thermo.NewMixture(thermo.Spec{Components: []string{"CO2", "n-decane"}, Z: []float64{0.9, 0.1}})
	for _, model := range []*thermo.Mixture{mix, mix.WithEOS("E-PPR78"), mix.WithEOS("PC-SAFT").WithKij(0, 1, 0.128)} {
		point, err := model.VapourLiquidPoint()
		fmt.Printf("%.1f K %v\n", point.T, err)
	}
	// Output:
	// 405.7 K <nil>
	// 368.2 K <nil>
	// 371.6 K <nil>
}

func ExampleMixture_WithModel() {
	// Van der Waals' equation for a pure fluid.
	b := func(c thermo.Component) float64 { return thermo.R * c.Tc / (8 * c.Pc) }
	energy := func(T, V ad.Expr, n []ad.Expr, c []thermo.Component, _ [][]ad.Expr) ad.Expr {
		eta := n[0].Scale(b(c[0])).Div(V)
		return n[0].Mul(ad.Log(ad.Const(1).Sub(eta)).Add(eta.Div(T).Scale(27.0 / 8 * c[0].Tc))).Scale(-1)
	}
	methane, _ := thermo.NewMixture(thermo.Spec{Components: []string{"methane"}})
	fmt.Println(methane.WithModel(thermo.Model{Covolume: b, Ar: energy}).VapourLiquidPoint())
	// Output: T = 190.56 K, P = 4599.0 kPa, V = 129.191 cm³/mol <nil>
}
