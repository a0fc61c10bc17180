package numerics_test

import (
	"fmt"

	"critlab/numerics"
)

// The three solutions of p³ − 3p = 1, as a map of the plane that leaves y alone.
func ExampleSolve() {
	m := numerics.Map{
		F: func(x, y float64) (float64, float64) { return x*x*x - 3*x, y },
		X: numerics.Axis{Min: -3, Max: 3},
		Y: numerics.Axis{Min: -1, Max: 1},
	}
	result, err := numerics.Solve(m, numerics.Point{X: 1}, nil)
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, p := range result.PreImages {
		fmt.Printf("%.6f\n", p.X)
	}
	// Output:
	// -1.532089
	// -0.347296
	// 1.879385
}

// z² + z̄ folds the plane along a circle. Inside the circle's image a point has
// four pre-images, and outside it two.
func Example_stages() {
	m := numerics.Map{
		F: func(x, y float64) (float64, float64) { return x*x - y*y + x, 2*x*y - y },
		X: numerics.Axis{Min: -2, Max: 2},
		Y: numerics.Axis{Min: -2, Max: 2},
	}
	curves := numerics.CriticalCurves(numerics.SignMap(m, nil), nil)
	fmt.Println(curves.Images())

	bank, err := numerics.NewBank(curves, numerics.Origin, nil)
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, target := range []numerics.Point{numerics.Origin, {X: 0, Y: 1}} {
		if result, err := bank.Invert(m, target); err == nil {
			fmt.Println(target, "has", len(result.PreImages))
		}
	}
	// Output:
	// 1 critical image (1 closed, 3 cusps)
	// (0, 0) has 4
	// (0, 1) has 2
}
