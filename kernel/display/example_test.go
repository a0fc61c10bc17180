package display_test

import (
	"fmt"

	"critlab/kernel/display"
)

func ExampleTable() {
	type fluid struct {
		Name string
		Tc   float64
	}
	if err := display.Table([]fluid{{"methane", 190.56}, {"ethane", 305.32}}, "Fluid", "Tc (K)"); err != nil {
		fmt.Println(err)
	}
	// Output:
	// Fluid    Tc (K)
	// methane  190.56
	// ethane   305.32
}
