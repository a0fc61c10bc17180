// Package display shows things from the middle of a cell, and saves pictures
// and tables to files. A cell's last expression is shown without it.
//
//	for _, k := range []float64{0, 0.05} {
//		display.Markdown(fmt.Sprintf("### k12 = %g", k))
//		display.Show(mix.WithKij(0, 1, k).CriticalPoints())
//	}
//	display.Save(mix.Diagram(), "diagram.pdf")
//
// A call that fails returns its error, and a cell that drops it gets a
// warning. Outside a notebook, everything is printed as plain text.
package display
