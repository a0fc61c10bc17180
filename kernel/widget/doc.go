// Package widget adds sliders and dropdowns to a notebook. [Interact] shows
// what a function returns, and calls it again whenever a control moves.
package widget
