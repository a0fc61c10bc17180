// Package solve holds the project's equation solvers: [Root] for one unknown in
// a bracket, [Newton] for n equations in n unknowns, and [Follower] for the curve
// of n equations in n + 1 unknowns.
//
// Matrices are stored row by row. Lengths are Euclidean, so callers choose
// unknowns of like scale, such as logarithms. A Newton, a Follower and an [LU]
// are workspaces for one goroutine, which allocate only at their first use.
package solve
