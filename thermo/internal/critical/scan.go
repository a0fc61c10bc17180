package critical

import (
	"errors"
	"math"
	"sync"

	"critlab/internal/task"
	"critlab/thermo/internal/eos"
)

// Errors of a scan that could not vouch for its answer.
var (
	ErrDegenerate = errors.New("a whole stretch of the spinodal is critical, as in an exactly symmetric mixture; change a fraction slightly to get single points")
	ErrUnresolved = errors.New("the spinodal is too irregular to follow; check the constants and any alpha function, or narrow the window")
)

const (
	// firstStrips is the number of strips in packing fraction that the window
	// starts with. Each is halved at least once.
	firstStrips    = 20
	narrowestStrip = 1e-11
	maxColumns     = 50000
	// margin widens the temperatures scanned, so that a branch can be seen to
	// leave the window without locating where.
	margin = 1.15
	// sameRoot is the relative distance within which two roots are one.
	sameRoot = 1e-7
)

// crossing is a point of the spinodal.
type crossing struct {
	T, V, cubic float64
	// gap is the next eigenvalue, less its growth with density, or 0 if unknown.
	gap float64
	u   []float64
}

// column lists the spinodal's points at one packing fraction, coldest first.
type column struct {
	eta       float64
	crossings []crossing
	// stableBelow says that the fluid is stable below the first crossing. It
	// reveals a branch that runs from top to bottom between two columns.
	stableBelow bool
	// nearMiss is as in zeros, and 0 if unknown.
	nearMiss float64
}

// stacks is a scan's storage, which is handed on to a later scan.
type stacks struct {
	crossings []crossing
	vectors   []float64
}

var spareStacks = sync.Pool{New: func() any { return new(stacks) }}

type scan struct {
	field field
	// One of these two finds the spinodal.
	exact      eos.SpinodalSolver
	sampled    *sampledZeros
	window     Window
	task       *task.Task
	hasIslands bool
	// A crossing below tooCold or above tooHot is well outside the window.
	tooCold, tooHot float64

	// The columns in use form a stack, whose storage these are.
	crossings []crossing
	vectors   []float64
	columns   int
	// flat says that the cubic form was all noise on the last branch seen.
	flat bool

	found Findings
	err   error
}

// FindAll returns the critical points in a window that Trim has passed.
//
// At each of a row of packing fractions it finds every temperature on the
// spinodal. Between neighbouring columns it joins those points into branches,
// and halves the strip until the cubic form along each branch is plainly of
// one sign or plainly monotonic. Newton's method then polishes each change of sign.
func (s System) FindAll(w Window) (Findings, error) {
	if len(s.Z) != 2 {
		f := newFluidField(s)
		if s.Model.HasEdge() {
			f.mixed = map[float64]*eos.Fluid{} // its samples crowd towards the edge
		}
		return s.findAll(w, f, nil)
	}
	blend := s.Model.Borrow()
	defer blend.Release()
	return s.findAll(w, &binaryField{System: s, blend: blend, remembers: true}, blend)
}

// findAll tries the fast path of the blend, unless that is nil.
func (s System) findAll(w Window, f field, blend *eos.Blend) (Findings, error) {
	stacks := spareStacks.Get().(*stacks)
	defer spareStacks.Put(stacks)
	sc := scan{
		field: f, window: w,
		crossings: stacks.crossings[:0], vectors: stacks.vectors[:0],
		task: s.Scope.Start("Searching for critical points", firstStrips), hasIslands: s.hasIslands(),
	}
	defer sc.task.Finish()
	sc.chooseSpinodal(s, blend)
	if sc.run(); sc.sampled != nil {
		sc.found.Evaluations += sc.sampled.evaluations
	}
	stacks.crossings, stacks.vectors = sc.crossings, sc.vectors
	sc.found.Iterations += sc.columns
	return sc.found, sc.err
}

// hasIslands reports whether the scan looks for the small closed parts that the
// spinodal of a model with an edge has near close packing. They are made by a
// few unlike components, and with many the search for them would take seconds.
func (s System) hasIslands() bool { return s.Model.HasEdge() && len(s.Z) <= manyComponents }

// chooseSpinodal sets exact or sampled.
func (s *scan) chooseSpinodal(system System, blend *eos.Blend) {
	w := s.window
	end := system.endOfModel(w.TMin, 2*w.TMax)
	coldest, hottest := w.TMin/margin, min(w.TMax*margin, (3+poleClearance)/4*end)
	s.tooCold, s.tooHot = math.Sqrt(coldest*w.TMin), math.Sqrt(hottest*w.TMax)
	if blend != nil {
		if solver := blend.SpinodalSolver(); solver != nil && solver.PrepareSpinodal(system.Z[0], system.Z[1], coldest, hottest) {
			s.exact = solver
			return
		}
	}
	s.sampled = newSampledZeros(s.field, coldest, hottest, end)
	switch {
	case len(system.Z) > manyComponents:
		s.sampled.prime(w, 4)
	case !s.hasIslands:
		s.sampled.prime(w, 2)
	}
}

// firstColumn returns the packing fraction at the end of the first i strips.
func (w Window) firstColumn(i int) float64 {
	lightest, densest := 1/w.VMaxOverB, 1/w.VMinOverB
	return lightest + (densest-lightest)*float64(i)/firstStrips
}

func (s *scan) run() {
	left := s.column(s.window.firstColumn(0))
	for i := 1; i <= firstStrips && s.err == nil; i++ {
		right := s.column(s.window.firstColumn(i))
		s.strip(left, right, stripHistory{})
		left = right
		if err := s.task.Step(); err != nil {
			s.err = err
		}
	}
}

func (s *scan) column(eta float64) column {
	if s.columns++; s.columns > maxColumns {
		s.err = ErrUnresolved
		if s.flat {
			s.err = ErrDegenerate
		}
	}
	first, c := len(s.crossings), column{eta: eta}
	if s.exact != nil {
		var points []eos.SpinodalPoint
		points, c.stableBelow = s.exact.Spinodal(eta)
		for i := range points {
			s.crossings = append(s.crossings, crossing{})
			s.crossings[first+i].setBinary(&points[i], eta, &s.vectors)
		}
		s.found.Evaluations += 1 + len(points)
	} else {
		found := s.sampled.find(eta)
		if s.sampled.exhausted() {
			s.err = ErrUnresolved
		}
		for _, T := range found.temperatures {
			if point, softest := s.field.crossing(T, eta, &s.vectors); softest {
				s.crossings = append(s.crossings, point)
			}
		}
		c.stableBelow, c.nearMiss = found.stableBelow, found.nearMiss
		s.found.Evaluations += len(found.temperatures)
	}
	for i := first; i < len(s.crossings); i++ {
		if math.IsNaN(s.crossings[i].cubic) {
			s.err = ErrUnresolved
		}
	}
	c.crossings = s.crossings[first:]
	return c
}

// polish runs Newton's method from where the cubic form changes sign between a
// and b, and reports whether it found the root that lies between them.
func (s *scan) polish(a, b *crossing, cubicA, cubicB float64) bool {
	share := cubicA / (cubicA - cubicB)
	guess := Root{T: a.T + share*(b.T-a.T), V: a.V + share*(b.V-a.V)}
	reach := distance(Root{a.T, a.V}, Root{b.T, b.V})
	root, steps, ok := s.field.newton(guess, reach/100)
	s.found.Iterations += steps
	s.found.Evaluations += steps
	reach += sameRoot
	if !ok || distance(root, Root{a.T, a.V}) > reach || distance(root, Root{b.T, b.V}) > reach {
		return false
	}
	if root.T >= s.window.TMin && root.T <= s.window.TMax {
		s.found.Add(root)
	}
	return true
}

func distance(a, b Root) float64 {
	dT, dV := 2*(a.T-b.T)/(a.T+b.T), 2*(a.V-b.V)/(a.V+b.V)
	return math.Sqrt(dT*dT + dV*dV)
}

// Add records a root unless it is already known.
func (f *Findings) Add(root Root) {
	for _, known := range f.Roots {
		if distance(known, root) < sameRoot {
			return
		}
	}
	f.Roots = append(f.Roots, root)
}
