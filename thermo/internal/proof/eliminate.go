package proof

import (
	"cmp"
	"math"
	"slices"

	"critlab/thermo/internal/interval"
	"critlab/thermo/internal/proof/formula"
)

// equations encloses two functions whose common zeros in a box are the roots
// that are sought. It is a workspace for one goroutine.
type equations interface {
	// enclose returns ok = false if it has no such functions for the box. Its
	// reason stands in that case, and wherever they do not decide the box.
	// With bySign it stops as soon as it knows the first one's sign.
	enclose(b Box, bySign bool) (f [2]interval.Taylor, reason Reason, ok bool)
	// measure returns the roughness of the enclosures over b.
	measure(b Box) roughness
}

// eliminator reduces the critical conditions to two functions, by symmetric
// elimination with the largest pivot first. If all pivots but the last are
// positive throughout a box, Sylvester's law of inertia gives the last the sign
// of the smallest eigenvalue, and back-substitution gives the null vector. So no
// eigenvector is needed, and no normalisation has a pole.
type eliminator struct {
	*conditions
	machine *formula.Machine
	// entries is the lower triangle. Elimination leaves the multipliers in it.
	entries      []interval.Taylor
	order        []int
	column, null []interval.Taylor
	// last is the box that the machine holds.
	last          Box
	lastRoughness roughness
}

func newEliminator(c *conditions) *eliminator {
	n := len(c.z)
	return &eliminator{
		conditions: c, machine: c.program.NewMachine(), entries: make([]interval.Taylor, n*(n+1)/2),
		last: Box{X: interval.Exact(math.NaN())}, order: make([]int, n), column: make([]interval.Taylor, n), null: make([]interval.Taylor, n),
	}
}

func (e *eliminator) at(i, j int) *interval.Taylor {
	if i < j {
		i, j = j, i
	}
	return &e.entries[i*(i+1)/2+j]
}

func (e *eliminator) enclose(b Box, bySign bool) (f [2]interval.Taylor, reason Reason, ok bool) {
	if !e.measure(b).known() {
		return f, Unbounded, false
	}
	for i, row := range e.matrix {
		e.order[i] = i
		for j, entry := range row {
			*e.at(i, j) = *e.machine.Value(entry)
		}
	}
	for rest := e.order; ; rest = rest[1:] {
		if e.choosePivot(rest); bySign && e.indefinite(rest) {
			return f, Inside, false
		}
		f[0] = *e.at(rest[0], rest[0])
		if len(rest) == 1 {
			break
		}
		if !f[0].Range().Positive() {
			return f, Singular, false
		}
		e.eliminate(rest[0], rest[1:])
	}
	if bySign && f[0].Range().Positive() {
		return f, Outside, false
	}
	if f[1] = e.cubicForm(); !e.machine.Continuous() {
		return f, Jump, true
	}
	return f, Singular, true
}

// measure leaves the matrix over b in the machine.
func (e *eliminator) measure(b Box) roughness {
	m := e.machine
	if b == e.last {
		return e.lastRoughness
	}
	m.Set(e.x, interval.Variable(b.X, interval.X))
	m.Set(e.y, interval.Variable(b.Y, interval.Y))
	m.Run(matrixGroup)
	e.last, e.lastRoughness = b, roughness{}
	if !m.Value(e.b).Range().Positive() || !m.Value(e.defined).Known() {
		e.lastRoughness.remainder = math.NaN()
	}
	for _, row := range e.matrix {
		for _, entry := range row {
			e.lastRoughness.add(m.Value(entry))
		}
	}
	return e.lastRoughness
}

func (e *eliminator) centre(i, j int) float64 { return e.at(i, j).C[interval.One] }

// choosePivot moves the largest diagonal entry to the front of rest.
func (e *eliminator) choosePivot(rest []int) {
	for k, i := range rest {
		if e.centre(i, i) > e.centre(rest[0], rest[0]) {
			rest[0], rest[k] = i, rest[0]
		}
	}
}

// indefinite reports whether the rest of the matrix is sure to have a negative eigenvalue.
func (e *eliminator) indefinite(rest []int) bool {
	centre := e.centre
	lowest := slices.MinFunc(rest, func(i, j int) int { return cmp.Compare(centre(i, i), centre(j, j)) })
	if e.at(lowest, lowest).Range().Negative() {
		return true
	}
	// The diagonal can be small, or positive, and yet a pair of rows be indefinite.
	var i, j int
	var least float64
	for k, p := range rest {
		for _, q := range rest[:k] {
			if minor := max(centre(p, p), 0)*max(centre(q, q), 0) - centre(p, q)*centre(p, q); minor < least {
				i, j, least = p, q, minor
			}
		}
	}
	if least == 0 {
		return false
	}
	sin, cos := math.Sincos(math.Atan2(-2*centre(i, j), centre(j, j)-centre(i, i)) / 2)
	first, second := interval.Combine(cos, e.at(i, i), sin, e.at(i, j)), interval.Combine(cos, e.at(i, j), sin, e.at(j, j))
	return interval.Combine(cos, &first, sin, &second).Range().Negative()
}

func (e *eliminator) eliminate(pivot int, rest []int) {
	var product interval.Taylor
	inverse := e.at(pivot, pivot).Inv()
	for k, i := range rest {
		multiplier := e.at(i, pivot)
		e.column[i] = *multiplier
		multiplier.SetProduct(multiplier, &inverse)
		for _, j := range rest[:k+1] {
			entry := e.at(i, j)
			product.SetProduct(multiplier, &e.column[j])
			entry.SetCombination(1, entry, -1, &product)
		}
	}
}

// cubicForm encloses the cubic form along the vector that is null on the spinodal.
func (e *eliminator) cubicForm() interval.Taylor {
	last := len(e.order) - 1
	for k := last; k >= 0; k-- {
		i := e.order[k]
		if e.null[i] = (interval.Taylor{}); k == last {
			e.null[i].C[interval.One] = 1
		}
		for _, j := range e.order[k+1:] {
			e.null[i] = e.null[i].Sub(e.at(i, j).Mul(e.null[j]))
		}
		e.machine.Set(e.direction[i], e.null[i])
	}
	e.machine.Run(cubicGroup)
	return *e.machine.Value(e.cubic)
}
