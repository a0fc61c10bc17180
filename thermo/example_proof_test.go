package thermo_test

import (
	"fmt"

	"critlab/thermo"
)

func ExampleResult_Prove() {
	mix, _ := thermo.NewMixture(thermo.Spec{Components: []string{"methane", "H2S"}, Z: []float64{0.51, 0.49}, Kij: 0.08})
	result, _ := mix.CriticalPoints()
	proved, err := result.Prove()
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println("complete:", proved.Proof.Complete)
	for _, e := range proved.Proof.Enclosures {
		fmt.Printf("one point between %.5f and %.5f K\n", e.T[0], e.T[1])
	}
	// Output:
	// complete: true
	// one point between 276.25637 and 276.25643 K
	// one point between 243.84338 and 243.84343 K
}
