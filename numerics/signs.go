package numerics

import (
	"cmp"
	"fmt"
	"math"
	"sync"
)

// GridSettings tunes SignMap. The zero value is the default.
type GridSettings struct {
	// Columns and Rows count the grid's points along x and along y, from 8 to
	// 2,500. The default is 200. Each point takes about 55 bytes.
	Columns, Rows int
}

const (
	defaultGridSide  = 200
	smallestGridSide = 8
	largestGridSide  = 2500
)

func (s *GridSettings) filled() (GridSettings, error) {
	var g GridSettings
	if s != nil {
		g = *s
	}
	g.Columns, g.Rows = cmp.Or(g.Columns, defaultGridSide), cmp.Or(g.Rows, defaultGridSide)
	if min(g.Columns, g.Rows) < smallestGridSide || max(g.Columns, g.Rows) > largestGridSide {
		return g, fmt.Errorf("%w: a grid of %d × %d points; Columns and Rows must be from %d to %d, or 0 for %d",
			ErrInput, g.Columns, g.Rows, smallestGridSide, largestGridSide, defaultGridSide)
	}
	return g, nil
}

// What is known of a node of the grid, as bits.
const (
	nodeDefined   uint8 = 1 << iota
	nodePositive        // det J ≥ 0
	nodePoleSide        // the declared pole function is positive
	nodePoleRight       // a pole crosses the edge to the next column
	nodePoleAbove       // a pole crosses the edge to the next row
)

// grid is the map sampled on evenly spaced nodes of the unit square.
type grid struct {
	*plane
	size    GridSettings
	spacing vec
	rows    []gridRow
}

type gridRow struct {
	f1, f2    []float64
	jacobians []matrix
	class     []uint8 // nodeDefined, nodePositive and nodePoleSide
	sign      []int8
	sheet     []int32
	undefined int

	// scanRow fills the rest, while other rows read the fields above.
	barriers  []uint8 // nodePoleRight and nodePoleAbove
	seeds     []seed
	seedEdges []edge // on which the seeds lie
	poles     []crossing
	runs      []run
}

// SignMap is the first stage. It samples m on a grid, on all cores, and
// records the sign of det J, the sheets and the poles. Pass nil for the
// default settings.
func SignMap(m Map, settings *GridSettings) *Signs {
	s := &Signs{Map: m.named()}
	s.err = s.compute(m, settings)
	return s
}

func (s *Signs) compute(m Map, settings *GridSettings) error {
	p, err := newPlane(m)
	if err != nil {
		return err
	}
	size, err := settings.filled()
	if err != nil {
		return err
	}
	g := &grid{p, size, vec{1 / float64(size.Columns-1), 1 / float64(size.Rows-1)}, make([]gridRow, size.Rows)}
	xs, ys := g.lines(0, size.Columns), g.lines(1, size.Rows)
	if err := m.scope.ForEach("Sign map", size.Rows, func(j int) { g.sampleRow(j, xs, ys[j]) }); err != nil {
		return err
	}
	if g.undefinedShare() == 1 {
		return fmt.Errorf("%w: F or its Jacobian is NaN or infinite at every point of the grid (%s); move the window to where F is defined",
			ErrMap, p.window())
	}
	if err := m.scope.ForEach("Sign changes", size.Rows, g.scanRow); err != nil {
		return err
	}
	s.grid, s.X, s.Y = g, xs, ys
	var numbering sync.WaitGroup
	numbering.Go(func() { s.Sheets = g.numberSheets() })
	defer numbering.Wait()
	var poles []crossing
	for j := range g.rows {
		row := &g.rows[j]
		s.Sign, s.Sheet = append(s.Sign, row.sign), append(s.Sheet, row.sheet)
		s.F1, s.F2 = append(s.F1, row.f1), append(s.F2, row.f2)
		poles = append(poles, row.poles...)
	}
	s.Poles = g.link(poles)
	return nil
}

func (g *grid) lines(axis, count int) []float64 {
	values := make([]float64, count)
	for i := range values {
		values[i] = g.rulers[axis].value(float64(i) / float64(count-1))
	}
	return values
}

func (g *grid) place(i, j int) vec {
	return vec{float64(i) / float64(g.size.Columns-1), float64(j) / float64(g.size.Rows-1)}
}

func (g *grid) sampleRow(j int, xs []float64, y float64) {
	n := len(xs)
	row := gridRow{
		f1: make([]float64, n), f2: make([]float64, n), jacobians: make([]matrix, n),
		class: make([]uint8, n), sign: make([]int8, n), sheet: make([]int32, n),
	}
	var s sample
	for i, x := range xs {
		s.u = g.place(i, j)
		if g.fill(&s, Point{x, y}, false); !s.isDefined {
			row.f1[i], row.f2[i] = math.NaN(), math.NaN()
			row.undefined++
			continue
		}
		row.f1[i], row.f2[i], row.jacobians[i] = s.f[0], s.f[1], s.jacobian
		row.class[i], row.sign[i] = s.class(), -1
		if s.positive() {
			row.sign[i] = 1
		}
	}
	g.rows[j] = row
}

// class is the same all over a sheet.
func (s *sample) class() uint8 {
	if !s.isDefined {
		return 0
	}
	class := nodeDefined
	if s.positive() {
		class |= nodePositive
	}
	if s.side() {
		class |= nodePoleSide
	}
	return class
}

// node returns the sample at a node. Of its pole value only the side is kept.
func (g *grid) node(i, j int) sample {
	row := &g.rows[j]
	return sample{
		u: g.place(i, j), f: vec{row.f1[i], row.f2[i]}, jacobian: row.jacobians[i],
		pole: float64(row.class[i] & nodePoleSide), isDefined: row.class[i] != 0,
	}
}

// cellOf returns the lower left node of the cell that holds u.
func (g *grid) cellOf(u vec) (i, j int) {
	u = u.clamped()
	return min(int(u[0]/g.spacing[0]), g.size.Columns-2), min(int(u[1]/g.spacing[1]), g.size.Rows-2)
}

func (g *grid) undefinedShare() float64 {
	count := 0
	for j := range g.rows {
		count += g.rows[j].undefined
	}
	return float64(count) / float64(g.size.Columns*g.size.Rows)
}

// Err returns why the sign map could not be made, or nil.
func (s *Signs) Err() error {
	if s == nil || s.err == nil && s.grid == nil {
		return fmt.Errorf("%w: there is no sign map; make one with numerics.SignMap", ErrInput)
	}
	return s.err
}

// String sums the sign map up in words.
func (s *Signs) String() string {
	if err := s.Err(); err != nil {
		return err.Error()
	}
	positive := 0
	for j := range s.grid.rows {
		for _, class := range s.grid.rows[j].class {
			if class&nodePositive != 0 {
				positive++
			}
		}
	}
	size := s.grid.size
	share, undefined := float64(positive)/float64(size.Columns*size.Rows), s.grid.undefinedShare()
	text := fmt.Sprintf("Sign of det J on a %d × %d grid, %s: %.1f %% positive, %.1f %% negative",
		size.Columns, size.Rows, s.grid.window(), 100*share, 100*max(1-share-undefined, 0))
	if undefined > 0 {
		text += fmt.Sprintf(", %.1f %% undefined", 100*undefined)
	}
	return text + "; " + counted(s.Sheets, "sheet") + ", " + counted(len(s.Poles), "pole line")
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
