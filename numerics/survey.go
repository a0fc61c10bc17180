package numerics

import (
	"fmt"
	"math"
	"slices"
	"sync"
)

const (
	// smallestCell is where splitting stops. Two pre-images this close differ
	// in F by about its square, which is rounding error.
	smallestCell = 1e-7
	// crowdedCells at once along barriers mean that splitting is following
	// a whole pole line, and not closing in on points.
	crowdedCells, overcrowdedCells = 256, 8192
	// mostCells are kept at once, beyond one for each cell of the grid.
	mostCells = 20_000
)

// survey says where the pre-images of a target are, so that a bank can
// surround each. It drops the grid's cells that cannot hold one, and quarters
// the rest until F is one to one on them.
type survey struct {
	*grid
	target vec
	sites  []site
	doubts []vec // places where nothing could be decided
}

// site is the place of one pre-image.
type site struct {
	sample
	blur     float64
	multiple bool
}

func (g *grid) survey(target vec) (*survey, error) {
	s := &survey{grid: g, target: target}
	left, err := s.searchGrid()
	var smallest []cell
	for previous := 0; err == nil; {
		for _, root := range left.roots {
			s.admit(root, true)
		}
		cells := left.open
		if smallest = append(smallest, left.smallest...); len(cells) == 0 {
			break
		}
		if len(cells)+len(smallest) > mostCells+min(g.size.Columns*g.size.Rows, 10*mostCells) {
			return nil, fmt.Errorf("%w: F is close to %v along a whole curve or region, as around %s; its pre-images are not separate points, or are too many for one window",
				ErrUnresolved, target.point(), g.describe(cells[len(cells)/2].centre()))
		}
		left, err = s.refine(cells, 2*len(cells) < 3*previous)
		previous = len(cells)
	}
	if err != nil {
		return nil, err
	}
	work := s.scope.Start("Multiple pre-images", len(smallest))
	defer work.Finish()
	for k := range smallest {
		s.settle(&smallest[k])
		if err := work.Step(); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(s.sites, func(a, b site) int { return compareLeftToRight(a.u, b.u) })
	return s, nil
}

// searchGrid finds the cells of the grid that may hold a pre-image, and follows
// them down wherever they are few.
func (s *survey) searchGrid() (findings, error) {
	const rowsPerBand = 16
	bands := make([]findings, (s.size.Rows-2)/rowsPerBand+1)
	// Descents are deepest where curves and poles crowd, so those bands start first.
	order, crossings := make([]int, len(bands)), make([]int, len(bands))
	for j := range s.size.Rows - 1 {
		band := j / rowsPerBand
		order[band] = band
		crossings[band] += len(s.rows[j].seeds) + len(s.rows[j].poles)
	}
	slices.SortStableFunc(order, func(a, b int) int { return crossings[b] - crossings[a] })
	err := s.scope.ForEach("Survey", len(bands), func(n int) {
		band := order[n]
		lower, upper := make([]uint8, s.size.Columns), make([]uint8, s.size.Columns)
		first := band * rowsPerBand
		s.clearances(first, upper)
		for j := first; j < min(first+rowsPerBand, s.size.Rows-1); j++ {
			lower, upper = upper, lower
			s.clearances(j+1, upper)
			barriers, above := s.rows[j].barriers, s.rows[j+1].barriers
			for i := range s.size.Columns - 1 {
				hasPole := barriers[i]|barriers[i+1]&nodePoleAbove|above[i]&nodePoleRight != 0
				if !hasPole && lower[i]&lower[i+1]&upper[i]&upper[i+1] != 0 {
					continue
				}
				c := cell{corners: [4]sample{s.node(i, j), s.node(i+1, j), s.node(i, j+1), s.node(i+1, j+1)}}
				if c.nearBarrier = hasPole || !c.isWhole(); !c.isEmpty(s.target, 0) {
					bands[band].open = append(bands[band].open, c)
				}
			}
		}
		s.descend(&bands[band])
	})
	return gather(bands), err
}

// clearances is a quick first test for a whole row. Corners that share a bit
// are all undefined, or all above or below the target in one component by more
// than their reach. No point is over half a cell from a corner, so that leaves
// a factor of 2 for a plane and of 4 for a parabola's dip.
func (s *survey) clearances(j int, bits []uint8) {
	row, beside := &s.rows[j], &s.rows[max(j-1, 1-j)]
	dx, dy := s.spacing[0], s.spacing[1]
	for i := range bits {
		jacobian, diagonal := &row.jacobians[i], max(i-1, 1-i)
		bits[i] = clearance(row.f1[i]-s.target[0], jacobian[0][0]*dx, jacobian[0][1]*dy, beside.f1[diagonal]-row.f1[i]) |
			clearance(row.f2[i]-s.target[1], jacobian[1][0]*dx, jacobian[1][1]*dy, beside.f2[diagonal]-row.f2[i])<<2
		if row.class[i] == 0 {
			bits[i] = 1 << 4
		}
	}
}

func clearance(value, riseX, riseY, toNeighbour float64) uint8 {
	switch reach := math.Abs(riseX) + math.Abs(riseY) + touching*math.Abs(toNeighbour); {
	case value > reach:
		return 1
	case value < -reach:
		return 2
	}
	return 0
}

// findings is what splitting leaves of some cells.
type findings struct {
	roots          []sample
	open, smallest []cell
}

func gather(parts []findings) (all findings) {
	for _, f := range parts {
		all = findings{append(all.roots, f.roots...), append(all.open, f.open...), append(all.smallest, f.smallest...)}
	}
	return all
}

// widestDescent is the most cells that one core follows down by itself.
const widestDescent = 64

// levels lends each descent room for two levels of cells, which are large.
var levels = sync.Pool{New: func() any { return new([2][]cell) }}

// descend splits f's open cells until none is left, or too many for one core.
func (s *survey) descend(f *findings) {
	room := levels.Get().(*[2][]cell)
	defer levels.Put(room)
	for depth := 0; len(f.open) > 0 && len(f.open) <= widestDescent; depth++ {
		cells := f.open
		f.open = room[depth%2][:0]
		for n := range cells {
			s.split(&cells[n], 0, f)
		}
		room[depth%2] = f.open
	}
	f.open = append([]cell(nil), f.open...)
}

// refine splits every cell once. If their number has stopped growing they are
// closing in on points, and each is followed down, which keeps the cores busy.
func (s *survey) refine(cells []cell, closingIn bool) (findings, error) {
	atBarriers := 0
	for k := range cells {
		if cells[k].nearBarrier {
			atBarriers++
		}
	}
	found := make([]findings, len(cells))
	err := s.scope.ForEach("Survey", len(cells), func(k int) {
		if s.split(&cells[k], atBarriers, &found[k]); closingIn && atBarriers <= crowdedCells {
			s.descend(&found[k])
		}
	})
	return gather(found), err
}

// split solves c if F is one to one on it, and otherwise keeps the quarters
// that may hold a pre-image.
func (s *survey) split(c *cell, crowd int, into *findings) {
	centre := s.offPole(c.centre())
	if root, ok := s.solveIn(c, centre); ok {
		into.roots = append(into.roots, root)
		return
	}
	kept := &into.open
	if size := c.size(); max(size[0], size[1]) <= 2*smallestCell {
		kept = &into.smallest
	}
	parts := s.quarter(c, centre)
	for n := range parts {
		if !parts[n].isEmpty(s.target, crowd) {
			*kept = append(*kept, parts[n])
		}
	}
}

// solveIn returns the only pre-image in or beside c. It fails if c must be split.
func (s *survey) solveIn(c *cell, centre sample) (sample, bool) {
	if !c.isOneToOne(&centre) {
		return centre, false
	}
	size := c.size()
	root, ok := s.newton(centre, s.target, 2*size.length(), stepTolerance)
	offset := root.u.minus(centre.u).abs()
	return root, ok && offset[0] <= 0.75*size[0] && offset[1] <= 0.75*size[1]
}
