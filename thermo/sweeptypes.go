package thermo

// TypeSweep is the type of a binary's diagram against kij.
type TypeSweep struct {
	Mixture *Mixture
	// Ranges covers the swept values of kij without a gap, in rising order.
	Ranges []TypeRange
}

// TypeRange is a range of kij over which a binary's diagram keeps its type.
type TypeRange struct {
	// Type is as in a Diagram.
	Type     string
	From, To float64
}

// DiagramSweep is a binary's diagram for several values of kij.
type DiagramSweep struct {
	// Diagrams[i] is the diagram for Kij[i].
	Kij      []float64
	Diagrams []*Diagram
}
