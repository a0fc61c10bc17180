package thermo_test

import (
	"fmt"
	"log"

	"critlab/thermo"
)

func ExampleMixture_CriticalPoints() {
	mix, err := thermo.NewMixture(thermo.Spec{Components: []string{"methane", "H2S"}, Z: []float64{0.51, 0.49}, Kij: 0.08})
	if err != nil {
		log.Fatal(err)
	}
	result, err := mix.CriticalPoints()
	if err != nil {
		log.Fatal(err)
	}
	for _, point := range result.StablePoints() {
		fmt.Println(point)
	}
	// Output:
	// T = 276.26 K, P = 14345.2 kPa, V = 56.369 cm³/mol, stable
	// T = 243.84 K, P = 15475.0 kPa, V = 44.027 cm³/mol, stable
}

func ExampleMixture_WithKij() {
	mix, err := thermo.NewMixture(thermo.Spec{Components: []string{"methane", "H2S"}, Z: []float64{0.51, 0.49}})
	if err != nil {
		log.Fatal(err)
	}
	for _, kij := range []float64{0.08, 0.09} {
		result, err := mix.WithKij(0, 1, kij).CriticalPoints()
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("kij = %g: %d stable points\n", kij, len(result.StablePoints()))
	}
	// Output:
	// kij = 0.08: 2 stable points
	// kij = 0.09: 0 stable points
}
