package thermo_test

import (
	"fmt"

	"critlab/thermo"
)

func ExampleMixture_Envelope() {
	gas, _ := thermo.NewMixture(thermo.Spec{Components: []string{"methane", "ethane", "propane"}, Z: []float64{0.9, 0.07, 0.03}})
	envelope := gas.Envelope()
	fmt.Printf("no liquid above %.1f K\n", envelope.Cricondentherm.T)
	crossings, _ := envelope.AtT(200)
	for _, p := range crossings.Points {
		fmt.Printf("%s point at %.2f MPa\n", p.Kind, p.P/1e6)
	}
	// Output:
	// no liquid above 230.5 K
	// dew point at 0.61 MPa
	// bubble point at 4.87 MPa
}

func ExampleMixture_Flash() {
	gas, _ := thermo.NewMixture(thermo.Spec{Components: []string{"methane", "ethane", "propane"}, Z: []float64{0.9, 0.07, 0.03}})
	flash, _ := gas.Flash(200, 3e6)
	for _, phase := range flash.Phases {
		fmt.Printf("%s: %.2f of the moles, %.0f kg/m³\n", phase.Kind, phase.Fraction, phase.Density)
	}
	// Output:
	// vapour: 0.87 of the moles, 42 kg/m³
	// liquid: 0.13 of the moles, 476 kg/m³
}
