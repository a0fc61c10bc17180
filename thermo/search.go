package thermo

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"critlab/internal/task"
	"critlab/thermo/internal/critical"
)

// SearchSettings chooses how Search looks for critical points. The zero value
// is the default.
type SearchSettings struct {
	// Method is "auto" (the default) or "inversion" (the paper's, for
	// binaries), which find every point without a guess; "heidemann-khalil" or
	// "damped-newton", which find the one point that a guess leads to;
	// "stochastic", a random global search; or "homotopy", which follows paths
	// from four guesses of its own, or from yours. "interval" finds every point
	// too, and proves it: see Result.Proof.
	Method string
	// Window is where to look.
	Window Window
	// GuessT (K) and GuessV (m³/mol) start the methods that need a guess. Left
	// at 0, they take that method's customary values.
	GuessT, GuessV float64
	// Seed makes the stochastic search repeatable.
	Seed uint64
	// MaxBoxes is how many boxes a proof may examine before it gives up. The
	// default is 200,000, or fewer where a box is dear.
	MaxBoxes int
}

// method is one way to find the roots of the critical conditions. Search
// verifies, labels and sorts what it returns.
type method struct {
	name string
	find func(m *Mixture, settings *SearchSettings, w critical.Window) (critical.Findings, error)
}

// methods lists the methods, the default first.
var methods = []method{
	{"auto", findByScan},
	{"inversion", findByInversion},
	{intervalMethod, nil}, // has more to say than roots; see prove
	{nestedLoops.name, nestedLoops.find},
	{dampedNewton.name, dampedNewton.find},
	{"stochastic", findByTunnelling},
	{homotopyName, findByHomotopy},
}

func findByScan(m *Mixture, _ *SearchSettings, w critical.Window) (critical.Findings, error) {
	found, err := m.system.FindAll(w)
	if err != nil && !errors.Is(err, task.ErrInterrupted) {
		err = fmt.Errorf("%w: %w", ErrNotConverged, err)
	}
	return found, err
}

func methodNamed(name string) (*method, error) {
	names := make([]string, len(methods))
	for i := range methods {
		names[i] = methods[i].name
	}
	index, err := choose("method", name, names)
	if err != nil {
		return nil, fmt.Errorf("thermo: %w", err)
	}
	return &methods[index], nil
}

// CriticalPoints finds every critical point in the default window, with no
// guess, and says of each whether it is stable. A result without points means
// that the window holds none. Use Search for another window or method.
func (m *Mixture) CriticalPoints() (*Result, error) { return m.Search(nil) }

// Search is CriticalPoints with a choice of method and window. Settings may be nil.
func (m *Mixture) Search(settings *SearchSettings) (*Result, error) {
	if err := m.Err(); err != nil {
		return nil, err
	}
	if settings == nil {
		settings = &SearchSettings{}
	}
	chosen, err := methodNamed(settings.Method)
	if err != nil {
		return nil, err
	}
	window, err := m.window(settings.Window)
	if err != nil {
		return nil, err
	}
	if err := m.scope.Err(); err != nil {
		return nil, err
	}
	if chosen.name == intervalMethod {
		return m.prove(window, settings.MaxBoxes)
	}
	found, err := chosen.find(m, settings, window)
	if err != nil {
		return nil, err
	}
	return m.resultOf(chosen.name, window, found)
}

// resultOf turns a method's roots into labelled points: hottest first, and artefacts last.
func (m *Mixture) resultOf(methodName string, w critical.Window, found critical.Findings) (*Result, error) {
	result := &Result{
		Mixture: m, Method: methodName, Window: Window(w), Points: make([]Point, len(found.Roots)),
		Iterations: found.Iterations, Evaluations: found.Evaluations, Notes: append(m.notices(), found.Notes...),
		Paths: homotopyPaths(found.Paths),
	}
	for i, root := range found.Roots {
		var err error
		if result.Points[i], err = m.pointAt(root); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(result.Points, func(a, b Point) int { return cmp.Compare(b.T, a.T) })
	var artefacts []Point
	result.Points = slices.DeleteFunc(result.Points, func(p Point) bool {
		switch {
		case p.Artefact:
			artefacts, result.Notes = append(artefacts, p), append(result.Notes, m.artefactNotice(p.T))
		case m.system.NearEndOfModel(p.T):
			result.Notes = append(result.Notes, fmt.Sprintf(
				"The point at %.2f K is close to where the Wong–Sandler covolume has a zero or a pole, and is not to be trusted.", p.T))
		}
		return p.Artefact
	})
	result.Points = append(result.Points, artefacts...)
	return result, nil
}
