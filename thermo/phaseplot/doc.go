// Package phaseplot draws thermo's results: phase envelopes, a binary's critical,
// Pxy and Txy diagrams, sweeps, fits, basins of attraction and the tangent-plane test.
//
// A result draws itself as a cell's last expression. Call a function of this
// package for another view of it, or to change the picture first:
//
//	p := phaseplot.PT(mix.Diagram())
//	p.Y.Max = 20 // MPa
//	p
//
// Limits and anything added to a picture are in the units of its axis labels.
// A function given a failed result returns a picture that carries the error:
// showing it, or saving it with display.Save, reports that error.
package phaseplot
