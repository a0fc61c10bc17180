package phaseplot_test

import (
	"fmt"

	"critlab/thermo"
	"critlab/thermo/phaseplot"
)

func ExamplePT() {
	mix, err := thermo.NewMixture(thermo.Spec{Components: []string{"methane", "H2S"}, Z: []float64{0.51, 0.49}, Kij: 0.08})
	if err != nil {
		fmt.Println(err)
		return
	}
	p := phaseplot.PT(mix.Diagram())
	p.Y.Max = 20 // MPa
	fmt.Println(p.Title.Text)
	// Output:
	// Critical lines of methane + hydrogen sulfide: type III
	// PR, kij = 0.08; traced up to 200 MPa
}
