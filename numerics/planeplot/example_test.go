package planeplot_test

import (
	"fmt"

	"critlab/numerics/planeplot"
)

func ExampleFunction() {
	p := planeplot.Function(func(p float64) float64 { return p*p*p - 3*p }, -2.3, 2.3, 1)
	fmt.Println(p.Title.Text)
	// Output:
	// A function of one variable and its critical points
	// F(p) = 1 has 3 solutions for p from −2.3 to 2.3
}
