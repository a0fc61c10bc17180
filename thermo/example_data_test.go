package thermo_test

import (
	"fmt"

	"critlab/thermo"
)

func ExampleMixture_FitKij() {
	mix, _ := thermo.NewMixture(thermo.Spec{Components: []string{"methane", "H2S"}, Z: []float64{0.5, 0.5}})
	// Calculated with kij = 0.08, and rounded.
	data, _ := thermo.ParseCriticalData(`
		x_methane, T (°C), P (bar)
		0.1196,    86.2,   104.4
		0.2778,    63.1,   124.0
		0.51,      3.1,`)
	fit, err := mix.FitKij(data, nil)
	fmt.Printf("%.3f %v\n", fit.Kij, err)
	// Output: 0.080 <nil>
}

func ExampleMixture_CompareMethods() {
	mix, _ := thermo.NewMixture(thermo.Spec{Components: []string{"methane", "H2S"}, Z: []float64{0.51, 0.49}, Kij: 0.08})
	comparison, _ := mix.CompareMethods(nil)
	for _, run := range comparison.Runs {
		if run.Err == nil && len(run.Result.Points) < 2 {
			fmt.Println(run.Method, "misses a point")
		}
	}
	// Output:
	// heidemann-khalil misses a point
	// damped-newton misses a point
}

func ExampleLoadMixture() {
	mix, err := thermo.LoadMixture("testdata/mixture-v1.json")
	fmt.Println(mix.Name(), mix.Z(), err)
	// Output: example 3 [0.2 0.8] <nil>
}
