package numerics

import (
	"fmt"
	"math"
	"slices"

	"critlab/internal/task"
)

const (
	// smallestCell is where splitting stops. Two pre-images this close differ
	// in F by about its square, which is rounding error.
	smallestCell = 1e-7
	// crowdedCells of one size along barriers mean that splitting is following
	// a whole pole line, and not closing in on points.
	crowdedCells = 256
	// mostCells of one size are examined, beyond one for each cell of the grid.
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
	cells, err := s.gridCells()
	for size := max(g.spacing[0], g.spacing[1]); err == nil && len(cells) > 0 && size > smallestCell; size /= 2 {
		if len(cells) > mostCells+min(g.size.Columns*g.size.Rows, 10*mostCells) {
			return nil, fmt.Errorf("%w: F is close to %v along a whole curve or region, as around %s; its pre-images are not separate points, or are too many for one window",
				ErrUnresolved, target.point(), g.describe(cells[len(cells)/2].centre()))
		}
		cells, err = s.refine(cells)
	}
	if err != nil {
		return nil, err
	}
	work := task.Start("Multiple pre-images", len(cells))
	defer work.Finish()
	for k := range cells {
		s.settle(&cells[k])
		if err := work.Step(); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(s.sites, func(a, b site) int { return compareLeftToRight(a.u, b.u) })
	return s, nil
}

// gridCells returns the cells of the grid that may hold a pre-image.
func (s *survey) gridCells() ([]cell, error) {
	const rowsPerBand = 16
	bands := make([][]cell, (s.size.Rows-2)/rowsPerBand+1)
	err := task.ForEach("Survey", len(bands), func(band int) {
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
				if c.nearBarrier = hasPole || !c.isWhole(); !c.isEmpty(s.target, false) {
					bands[band] = append(bands[band], c)
				}
			}
		}
	})
	return slices.Concat(bands...), err
}

// clearances is profile.staysClear for a whole row. Corners that share a bit
// are all clear above or below the target in one component, or all undefined.
func (s *survey) clearances(j int, bits []uint8) {
	row := &s.rows[j]
	for i := range bits {
		jacobian := &row.jacobians[i]
		bits[i] = clearance(row.f1[i]-s.target[0], jacobian[0][0]*s.spacing[0], jacobian[0][1]*s.spacing[1]) |
			clearance(row.f2[i]-s.target[1], jacobian[1][0]*s.spacing[0], jacobian[1][1]*s.spacing[1])<<2
		if row.class[i] == 0 {
			bits[i] = 1 << 4
		}
	}
}

func clearance(value, riseX, riseY float64) uint8 {
	switch reach := math.Abs(riseX) + math.Abs(riseY); {
	case value > reach:
		return 1
	case value < -reach:
		return 2
	}
	return 0
}

// refine solves the cells on which F is one to one, and returns the quarters
// of the others that may hold a pre-image.
func (s *survey) refine(cells []cell) ([]cell, error) {
	atBarriers := 0
	for k := range cells {
		if cells[k].nearBarrier {
			atBarriers++
		}
	}
	quarters, solved := make([][]cell, len(cells)), make([]*sample, len(cells))
	err := inBatches("Survey", len(cells), func(k int) {
		c := &cells[k]
		centre := s.at(c.centre())
		if solved[k] = s.solveIn(c, centre); solved[k] == nil {
			quarters[k] = slices.DeleteFunc(s.quarter(c, centre), func(part cell) bool {
				return part.isEmpty(s.target, atBarriers > crowdedCells)
			})
		}
	})
	for _, root := range solved {
		if root != nil && err == nil {
			s.admit(*root, true)
		}
	}
	return slices.Concat(quarters...), err
}

// inBatches is task.ForEach for steps so short that waking a core for a few
// of them would cost more than it saves.
func inBatches(label string, n int, do func(int)) error {
	const batch = 16
	if n > batch {
		return task.ForEach(label, (n-1)/batch+1, func(b int) {
			for k := b * batch; k < min((b+1)*batch, n); k++ {
				do(k)
			}
		})
	}
	work := task.Start(label, n)
	defer work.Finish()
	for k := range n {
		do(k)
	}
	return work.Err()
}

// solveIn returns the only pre-image in or beside c, or nil if c must be split.
func (s *survey) solveIn(c *cell, centre sample) *sample {
	if !c.isOneToOne(&centre) {
		return nil
	}
	size := c.size()
	root, ok := s.newton(centre, s.target, 2*size.length(), stepTolerance)
	if offset := root.u.minus(centre.u).abs(); !ok || offset[0] > 0.75*size[0] || offset[1] > 0.75*size[1] {
		return nil
	}
	return &root
}
