package widget_test

import (
	"fmt"

	"critlab/kernel/widget"
)

func ExampleInteract() {
	err := widget.Interact(
		widget.Slider{Label: "T", Min: 200, Max: 400, Value: 300},
		widget.Dropdown{Label: "unit", Options: []string{"°C", "K"}},
		func(T float64, unit string) {
			if unit == "°C" {
				T -= 273.15
			}
			fmt.Printf("%.2f %s\n", T, unit)
		})
	if err != nil {
		fmt.Println(err)
	}
	// Output:
	// T = 300, unit = °C
	// A still picture. Run this cell in JupyterLab, after those above it, to get the controls.
	// 26.85 °C
}
