// Package widget adds sliders and dropdowns to a notebook. [Interact] shows
// what a function returns, and calls it again whenever a control moves:
//
//	widget.Interact(widget.Slider{Label: "k12", Min: 0, Max: 0.12, Step: 0.001, Value: 0.08},
//		func(k float64) any { return mix.WithKij(0, 1, k).Diagram() })
//
// Outside Jupyter, the function is shown once, for the starting values.
package widget
