package locus

import (
	"critlab/internal/solve"
	"critlab/thermo/internal/eos"
)

// mode is a soft mode: the eigenvector of Q's smallest eigenvalue. The cubic form
// is odd in it, so its sign is handed on from node to node. The zero mode takes
// either sign.
type mode struct {
	binary  eos.Direction
	general []float64
}

// linearisation is the two critical conditions near one place.
type linearisation struct {
	f        [2]float64
	gradient [2][3]float64
	mode     mode
	// quartic and stiffness are as in eos.LineConditions.
	quartic, stiffness float64
}

// family is a mixture with one free parameter. It is a workspace for one goroutine.
type family interface {
	// linearise returns nil where the model has no meaning. The result is valid
	// until the next call.
	linearise(x coordinates, near mode) *linearisation
	state(x coordinates) State
	// beyond reports whether a curve ends at n, and at what.
	beyond(n *node) (End, bool)
	// chordError takes how far a chord that ends at n strays from the curve in
	// Value, T and P, and returns it as a multiple of what a picture allows.
	chordError(n *node, value, T, P float64) float64
	// longestStep is the family's own bound on a step from n.
	longestStep(n *node) float64
}

// node is a point of a curve.
type node struct {
	State
	x, tangent         coordinates
	mode               mode
	quartic, stiffness float64
}

// onPath returns the solver's view of n, through which it can change n.
func (n *node) onPath() solve.Node { return solve.Node{X: n.x[:], Tangent: n.tangent[:]} }

func statesOf(nodes []node) []State {
	states := make([]State, len(nodes))
	for i := range nodes {
		states[i] = nodes[i].State
	}
	return states
}

func opposite(a, b float64) bool { return (a < 0) != (b < 0) }
