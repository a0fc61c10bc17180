// Package planeplot draws the stages of the inversion of a map from the plane
// to the plane, and simple x–y curves.
//
// A stage's result draws itself as a cell's last expression. Call a function of
// this package for another view of it, or to change the picture first:
//
//	p := planeplot.Curves(curves)
//	p.Title.Text = "Where the map folds"
//	p.Y.Min, p.Y.Max = 200, 300
//	p
//
// Limits and anything added to a picture are in the units of its axis labels.
// A function given a failed result returns a picture that carries the error:
// showing it, or saving it with display.Save, reports that error.
package planeplot
