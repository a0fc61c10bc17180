// Package critical solves Heidemann and Khalil's critical conditions: from a
// guess by Newton's method, or without one by a scan of the whole spinodal.
package critical

import (
	"critlab/internal/task"
	"critlab/thermo/internal/eos"
)

// System is a model at a composition whose fractions are all positive.
type System struct {
	Model *eos.Model
	Z     []float64
	// Scope can stop a search.
	Scope task.Scope
}

// Root is a temperature in K and a molar volume in m³/mol.
type Root struct{ T, V float64 }

// Findings is what a search found, and what it cost.
type Findings struct {
	Roots                   []Root
	Iterations, Evaluations int
	// Notes are sentences for the user about the search itself.
	Notes []string
	// Paths are those of a homotopy.
	Paths []Path
}

// Path is a curve along which a homotopy deforms a guess into roots.
type Path struct {
	Start         PathPoint
	Points, Turns []PathPoint
}

// PathPoint is a state on a Path. Progress is 0 at the guess and 1 at a root.
type PathPoint struct{ T, V, Progress float64 }
