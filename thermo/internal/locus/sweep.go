package locus

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync/atomic"

	"critlab/thermo/internal/critical"
	"critlab/thermo/internal/stability"
)

// Branches is what a sweep finds.
type Branches struct {
	Curves [][]State
	// Merges holds the points at which a curve turns back in the parameter.
	Merges []State
	// Stops holds the points at which a curve ends inside the limits, where its
	// two smallest eigenvalues meet.
	Stops []State
}

// sweepSearches is the number of values at which a sweep searches for all roots.
const sweepSearches = 65

// Sweep returns the critical points of a problem over its whole range. It
// searches for all roots at a row of values, and follows the curve through each
// root that no earlier curve contains.
func Sweep(p *Problem) (*Branches, error) {
	seeds, err := p.search()
	if err != nil {
		return nil, err
	}
	curves, err := newGeneral(p).followAll(seeds)
	if err != nil {
		return nil, err
	}
	g, found := newGeneral(p), &Branches{}
	for _, whole := range curves {
		for _, c := range whole.clip(g.follower, g.margin, Edge) {
			if err := g.describe(found, &c); err != nil {
				return nil, err
			}
		}
	}
	slices.SortFunc(found.Merges, func(a, b State) int { return cmp.Compare(a.Value, b.Value) })
	return found, nil
}

// search returns the roots at evenly spaced values.
func (p *Problem) search() ([]coordinates, error) {
	roots, failures := make([][]coordinates, sweepSearches), make([]error, sweepSearches)
	var failed atomic.Int32
	err := p.Scope.ForEach("Searching for branches", sweepSearches, func(i int) {
		if failed.Load() > 1 {
			return
		}
		// A root at the very end of the range could fall outside it by rounding.
		const inset = 1e-9
		x := p.coordinate(p.From + (p.To-p.From)*float64(i)/(sweepSearches-1))
		x = min(max(x, p.coordinate(p.From)+inset), p.coordinate(p.To)-inset)
		if roots[i], failures[i] = p.rootsAt(x); failures[i] != nil {
			failed.Add(1)
		}
	})
	// One value may happen to be the symmetric one; its neighbours then serve.
	if i := slices.IndexFunc(failures, func(err error) bool { return errors.Is(err, critical.ErrDegenerate) }); i >= 0 {
		failures[i] = nil
	}
	return slices.Concat(roots...), cmp.Or(err, cmp.Or(failures...))
}

func (p *Problem) rootsAt(coordinate float64) (roots []coordinates, err error) {
	system := p.At(p.value(coordinate))
	system.Scope = p.Scope
	window, err := system.Trim(p.Window)
	if err != nil {
		return nil, nil //nolint:nilerr // where the model has no meaning, it has no root
	}
	found, err := system.FindAll(window)
	if err != nil {
		return nil, fmt.Errorf("%w at the value %.6g: %w", ErrLost, p.value(coordinate), err)
	}
	for _, root := range found.Roots {
		b, _, _ := system.Model.Bulk(root.T, root.V, system.Z)
		roots = append(roots, coordinates{coordinate, math.Log(root.T), logit(b / root.V)})
	}
	return roots, nil
}

func (g *general) followAll(seeds []coordinates) (curves []curve, err error) {
	work := g.Scope.Start("Following branches", len(seeds))
	defer work.Finish()
	for _, x := range seeds {
		if err := work.Step(); err != nil {
			return nil, err
		}
		if slices.ContainsFunc(curves, func(c curve) bool { return c.contains(g.follower, x) }) {
			continue
		}
		seed, ok := g.follower.correct(x, nil, mode{})
		if !ok {
			continue // a singular point; its neighbours serve
		}
		if _, outside := g.beyond(&seed); outside {
			continue
		}
		c, err := follow(g.follower, seed, work.Err)
		if err != nil {
			return nil, err
		}
		curves = append(curves, c)
	}
	return curves, nil
}

// describe adds a curve that is within the limits, with its stability.
func (g *general) describe(found *Branches, c *curve) error {
	const samePoint = 1e-6
	if c.nodes[0].Value > c.last().Value {
		c.reverse()
	}
	for _, i := range [2]int{len(c.nodes) - 2, 1} {
		if len(c.nodes) > 2 && min(c.nodes[i].x.distance(c.nodes[i-1].x), c.nodes[i].x.distance(c.nodes[i+1].x)) < samePoint {
			c.nodes = slices.Delete(c.nodes, i, i+1)
		}
	}
	turns := c.addTurns(g.follower)
	if err := cmp.Or(g.testAll(turns), g.testAll(c.nodes), g.addChanges(c), c.checkEnds(math.Inf(1))); err != nil {
		return err
	}
	for side, n := range [2]*node{&c.nodes[0], c.last()} {
		if c.ends[side] == Singular || c.ends[side] == Apex {
			found.Stops = append(found.Stops, n.State)
		}
	}
	found.Curves, found.Merges = append(found.Curves, statesOf(c.nodes)), append(found.Merges, statesOf(turns)...)
	return nil
}

func (p *Problem) test(n *node) error {
	system := p.At(n.Value)
	rival, err := stability.Rival(system.Scope, system.Model, system.Z, n.T, n.V)
	n.Stable = rival == nil
	return err
}

func (p *Problem) testAll(nodes []node) error {
	failures := make([]error, len(nodes))
	err := p.Scope.ForEach("Testing stability", len(nodes), func(i int) { failures[i] = p.test(&nodes[i]) })
	return cmp.Or(err, cmp.Or(failures...))
}

// addChanges inserts, by bisection, the last stable point before each unstable stretch.
func (g *general) addChanges(c *curve) error {
	const bisections = 30
	for i := len(c.nodes) - 1; i > 0; i-- {
		a, b := &c.nodes[i-1], &c.nodes[i]
		if a.Stable == b.Stable {
			continue
		}
		var last node
		from, to := 0.0, 1.0
		for range bisections {
			share := (from + to) / 2
			n, _ := g.follower.between(a, b, share)
			if err := g.test(&n); err != nil {
				return err
			}
			if n.Stable {
				last = n
			}
			if n.Stable == a.Stable {
				from = share
			} else {
				to = share
			}
		}
		if last.Stable {
			c.nodes = slices.Insert(c.nodes, i, last)
		}
	}
	return nil
}
