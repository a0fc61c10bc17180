package thermo

import (
	"cmp"
	"fmt"
	"slices"

	"critlab/internal/table"
	"critlab/thermo/internal/locus"
)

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

const (
	// typeSteps is the number of even steps in which a range of kij is covered.
	typeSteps = 256
	// typeTolerance is how closely a boundary between two types is located.
	typeTolerance = 1e-6
	maxDiagrams   = 1000
)

// SweepTypes returns the ranges of kij, between two values, in which a binary's
// diagram has each type. It locates their boundaries to 1e-6.
func (m *Mixture) SweepTypes(from, to float64) (*TypeSweep, error) {
	limits, err := m.diagramLimits(nil)
	if err = cmp.Or(err, m.WithKij(0, 1, from).Err(), m.WithKij(0, 1, to).Err(), checkRange(from, to)); err != nil {
		return nil, err
	}
	from, to = min(from, to), max(from, to)
	samples := make([]typeSample, typeSteps+1)
	err = m.scope.ForEach("Tracing diagrams", len(samples), func(i int) {
		samples[i] = m.typeAt(min(from+(to-from)*float64(i)/typeSteps, to), limits)
	})
	if err != nil {
		return nil, err
	}
	starts := make([][]typeSample, typeSteps)
	err = m.scope.ForEach("Locating boundaries", typeSteps, func(i int) { starts[i] = m.typeChanges(samples[i], samples[i+1], limits) })
	if err != nil {
		return nil, err
	}
	s := &TypeSweep{Mixture: m}
	for _, start := range slices.Concat(samples[:1], slices.Concat(starts...)) {
		if start.err != nil {
			return nil, fmt.Errorf("%w (at kij = %.8g)", traceError(start.err), start.kij)
		}
		if len(s.Ranges) > 0 {
			s.Ranges[len(s.Ranges)-1].To = start.kij
		}
		s.Ranges = append(s.Ranges, TypeRange{Type: start.name, From: start.kij, To: to})
	}
	return s, nil
}

type typeSample struct {
	kij  float64
	name string
	err  error
}

func (m *Mixture) typeAt(kij float64, limits DiagramSettings) typeSample {
	order := m.byVolatility()
	traced, err := locus.Trace(m.WithKij(0, 1, kij).modelOf(order[:]), locus.Limits(limits), nil, func() error { return nil })
	if err != nil {
		return typeSample{kij: kij, err: err}
	}
	return typeSample{kij: kij, name: traced.Type()}
}

// typeChanges returns where each new type starts between two samples. Halving
// on both sides cannot step over a third type, however narrow its range.
func (m *Mixture) typeChanges(a, b typeSample, limits DiagramSettings) []typeSample {
	switch {
	case a.err != nil || a.name == b.name:
		return nil
	case b.err != nil:
		return []typeSample{b}
	case b.kij-a.kij < typeTolerance:
		return []typeSample{{kij: (a.kij + b.kij) / 2, name: b.name}}
	}
	middle := m.typeAt((a.kij+b.kij)/2, limits)
	return append(m.typeChanges(a, middle, limits), m.typeChanges(middle, b, limits)...)
}

// Table returns the ranges, and under them the limits that the types hold within.
func (s *TypeSweep) Table() table.Table {
	if s == nil {
		return table.Table{Notes: []string{"No result."}}
	}
	limits, err := s.Mixture.diagramLimits(nil)
	if err != nil {
		return table.Table{Notes: []string{err.Error()}}
	}
	t := table.Table{
		Title:   "Types of " + s.Mixture.pairName() + " against " + s.Mixture.kijLabel(),
		Columns: []table.Column{{Name: "Type"}, {Name: "From kij", Format: "%.6f"}, {Name: "To kij", Format: "%.6f"}},
		Notes: []string{
			fmt.Sprintf("A liquid–liquid line, which tells II from I and IV from V, counts if it is stable above %.4g K and below %.4g MPa.", limits.TMin, limits.PMax/1e6),
			"Model before the sweep: " + s.Mixture.describeModel() + ".",
		},
	}
	for _, r := range s.Ranges {
		t.Rows = append(t.Rows, []table.Cell{table.Text(r.Type), table.Number(r.From), table.Number(r.To)})
	}
	return t
}

// String returns the sweep's table as text.
func (s *TypeSweep) String() string { return s.Table().String() }

// SweepDiagrams returns a binary's diagram for each of up to 1000 values of kij.
// A notebook draws them over one another.
func (m *Mixture) SweepDiagrams(kij ...float64) (*DiagramSweep, error) {
	if _, err := m.diagramLimits(nil); err != nil {
		return nil, err
	}
	if len(kij) == 0 || len(kij) > maxDiagrams {
		return nil, invalidState("%d values of kij were given; give from 1 to %d, as in SweepDiagrams(0, 0.05, 0.1)", len(kij), maxDiagrams)
	}
	s := &DiagramSweep{Kij: slices.Clone(kij), Diagrams: make([]*Diagram, len(kij))}
	if err := m.scope.ForEach("Tracing diagrams", len(kij), func(i int) { s.Diagrams[i] = m.WithKij(0, 1, kij[i]).Diagram() }); err != nil {
		return nil, err
	}
	for i, d := range s.Diagrams {
		if err := d.Err(); err != nil {
			return nil, fmt.Errorf("%w (at kij = %.8g)", err, kij[i])
		}
	}
	return s, nil
}

// Table returns a row for each end point of each diagram, or one for a diagram
// that has none. Each diagram's LineTable has its lines.
func (s *DiagramSweep) Table() table.Table {
	if s == nil || len(s.Diagrams) == 0 || slices.ContainsFunc(s.Diagrams, func(d *Diagram) bool { return d.Err() != nil }) {
		return table.Table{Notes: []string{"No result."}}
	}
	t := table.Table{
		Title:   "Diagrams of " + s.Diagrams[0].Mixture.pairName(),
		Columns: append([]table.Column{{Name: s.Diagrams[0].Mixture.kijLabel()}, {Name: "Type"}}, s.Diagrams[0].columns("End point", "Phases")...),
	}
	for _, d := range s.Diagrams {
		start := []table.Cell{table.Number(d.Mixture.kij[0][1]), table.Text(d.Type)}
		if len(d.EndPoints) == 0 {
			t.Rows = append(t.Rows, start)
		}
		for _, e := range d.EndPoints {
			row := slices.Concat(start, []table.Cell{table.Text(e.Kind), table.Number(e.Z1)})
			t.Rows = append(t.Rows, stateCells(row, e.T, e.P, e.V, table.Text(e.Phases)))
		}
	}
	return t
}

// String returns the sweep's table as text.
func (s *DiagramSweep) String() string { return s.Table().String() }
