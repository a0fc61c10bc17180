package proof

import (
	"cmp"
	"runtime"
	"slices"
	"sync/atomic"

	"critlab/internal/task"
	"critlab/thermo/internal/interval"
)

// Box is a rectangle in the two variables of a proof.
type Box struct{ X, Y interval.Interval }

// Within reports whether all of b is in other.
func (b Box) Within(other Box) bool { return b.X.Within(other.X) && b.Y.Within(other.Y) }

// Apart reports whether the boxes have no point in common.
func (b Box) Apart(other Box) bool { return b.X.Apart(other.X) || b.Y.Apart(other.Y) }

func width(a interval.Interval) float64 { return a.Hi - a.Lo }

// Reason says what became of a box.
type Reason uint8

// The reasons. Those from Singular on leave a box undecided.
const (
	// Outside and Inside: the smallest eigenvalue is positive, or negative.
	Outside Reason = iota
	Inside
	// CubicForm: it is not 0 wherever the spinodal passes through the box.
	CubicForm
	// Isolated: the box holds no critical point but, perhaps, one that is enclosed.
	Isolated
	// Above: no phase in the box lies below the tangent plane. Below: one does.
	Above
	Below

	// Singular: roots merge, or two eigenvalues vanish together.
	Singular
	// Unbounded: the model has a pole, or no value.
	Unbounded
	// Jump: the model may be discontinuous.
	Jump
	// OverBudget: the box was never examined.
	OverBudget
	// Opaque and TooLarge: the model's formula cannot be used at all.
	Opaque
	TooLarge
)

// Decided reports whether the reason settles its box.
func (r Reason) Decided() bool { return r < Singular }

// Tile is a box that is not divided any further.
type Tile struct {
	Box
	Reason Reason
}

// verdict is what one look at a box gives.
type verdict struct {
	reason Reason
	// halve is the side to halve if the box is undecided: interval.X or interval.Y.
	halve int
	// only forbids halving the other side instead, which along a pole or a jump
	// would just multiply the boxes.
	only bool
	root *root
}

// boxesInARow is how many neighbours a worker takes at once. They mostly share
// their first side, and so all that depends on it alone.
const boxesInARow = 8

// search is a branch-and-bound search of a window.
type search struct {
	scope  task.Scope
	label  string
	window Box
	// narrowest is the width below which a side is not halved.
	narrowest float64
	budget    int
	// newJudge is called once for each core, and its judge keeps so many Taylor models.
	newJudge func() func(Box) verdict
	models   int
}

// covering is a window's tiles, and the roots that some of them lead to.
type covering struct {
	tiles    []Tile
	roots    []*root
	examined int
}

// cover halves the window until each box is decided, too small or over the
// budget. It works through one depth at a time, on all cores, so its result does
// not depend on their number, and one hard spot cannot starve the rest. A phase
// Below the plane ends the work.
func (s search) cover() (c covering, err error) {
	work := s.scope.Start(s.label, 0)
	defer work.Finish()
	const mostModels = 500_000 // of all cores together, in 44 MB
	judges := make([]func(Box) verdict, max(1, min(runtime.GOMAXPROCS(0), mostModels/max(s.models, 1))))
	level, verdicts := []Box{s.window}, []verdict(nil)
	for len(level) > 0 && c.examined+len(level) <= s.budget {
		verdicts = slices.Grow(verdicts[:0], len(level))[:len(level)]
		var taken atomic.Int64
		share := func(worker int) {
			if judges[worker] == nil {
				judges[worker] = s.newJudge()
			}
			for {
				first := int(taken.Add(boxesInARow)) - boxesInARow
				for i := first; i < first+boxesInARow; i++ {
					if i >= len(level) || work.Step() != nil {
						return
					}
					verdicts[i] = judges[worker](level[i])
				}
			}
		}
		if workers := min(len(judges), 1+len(level)/boxesInARow); workers == 1 {
			share(0)
		} else {
			err = s.scope.ForEach(s.label, workers, share)
		}
		if err = cmp.Or(err, work.Err()); err != nil {
			return covering{}, err
		}
		level = c.deepen(level, verdicts, s.narrowest)
		if slices.ContainsFunc(verdicts, func(v verdict) bool { return v.reason == Below }) {
			break
		}
	}
	for _, box := range level {
		c.tiles = append(c.tiles, Tile{box, OverBudget})
	}
	return c, nil
}

// deepen files the boxes that are done with, and returns the halves of the others.
func (c *covering) deepen(level []Box, verdicts []verdict, narrowest float64) (next []Box) {
	c.examined += len(level)
	for i, v := range verdicts {
		if v.root != nil {
			c.roots = append(c.roots, v.root)
		}
		if !v.reason.Decided() {
			if low, high, ok := level[i].halves(v, narrowest); ok {
				next = append(next, low, high)
				continue
			}
		}
		c.tiles = append(c.tiles, Tile{level[i], v.reason})
	}
	slices.SortFunc(next, func(a, b Box) int {
		return cmp.Or(cmp.Compare(a.X.Lo, b.X.Lo), cmp.Compare(a.X.Hi, b.X.Hi), cmp.Compare(a.Y.Lo, b.Y.Lo))
	})
	return next
}

// halves cuts the side that the verdict names, or the other if that is too narrow.
func (b Box) halves(v verdict, narrowest float64) (low, high Box, ok bool) {
	low, high = b, b
	first, second := [2]*interval.Interval{&low.X, &high.X}, [2]*interval.Interval{&low.Y, &high.Y}
	if v.halve == interval.Y {
		first, second = second, first
	}
	if width(*first[0]) < narrowest && !v.only {
		first = second
	}
	ok = width(*first[0]) >= narrowest
	middle := first[0].Mid()
	first[0].Hi, first[1].Lo = middle, middle
	return low, high, ok
}
