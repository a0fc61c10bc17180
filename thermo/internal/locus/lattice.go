package locus

import (
	"math"
	"math/bits"
	"sort"

	"gonum.org/v1/gonum/floats"

	"critlab/thermo/internal/eos"
)

// The lattice on which lines that touch neither pure critical point are sought.
var (
	// seedShares are logits of the first component's share of the covolume.
	// They are off centre, since a symmetric mixture has a line at 0.
	seedShares   = [...]float64{-7, -4.6, -3.1, -2, -1.15, -0.4, 0.3, 1.05, 1.9, 3, 4.5, 7}
	seedPackings = [...]float64{0.08, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.88, 0.94, 0.98, 0.997}
)

const (
	// seedStep is the lattice's spacing in ln T.
	seedStep = 0.22
	// The lattice ends at these shares of the temperatures at which lines end.
	coldestSeed, hottestSeed = 1.01, 0.55
)

// lattice looks for critical lines in the manner of marching cubes. It marks
// where the spinodal cuts each edge. If the cubic form has both signs among the
// cuts around a face, a critical line passes through that face.
type lattice struct {
	*binary
	// levels holds the coordinates of the planes, and values the same as z1, T and η.
	levels, values [3][]float64
	strides        [3]int
	// eigenvalues is NaN where the model has no meaning.
	eigenvalues []float64
	signs       []uint8
	// inside has, for each composition and temperature, a bit for each packing
	// that is inside the spinodal.
	inside []uint16
	// visited marks, by its lowest corner, each cell that a known line enters.
	visited []bool
	// cutAt holds 1 + the index in cuts of each edge's cut, once it is known.
	cutAt [][3]int16
	cuts  []cut
}

// cut is the point of the spinodal on one edge, as z1, T and η.
type cut struct {
	at   [3]float64
	mode eos.Mode
}

// wholeLattice covers all compositions and temperatures.
func wholeLattice(b *binary) *lattice {
	compositions := make([]float64, len(seedShares))
	for i, share := range seedShares {
		compositions[i] = share + math.Log(b.model.Covolume(1)/b.model.Covolume(0))
	}
	coldest, hottest := math.Log(b.coldest*coldestSeed), math.Log(b.hottest*hottestSeed)
	steps := int(math.Ceil((hottest - coldest) / seedStep))
	return newLattice(b, compositions, floats.Span(make([]float64, steps+1), coldest, hottest))
}

// newLattice takes the planes of the first two coordinates.
func newLattice(b *binary, compositions, temperatures []float64) *lattice {
	l := &lattice{binary: b, levels: [3][]float64{compositions, temperatures, make([]float64, len(seedPackings))}}
	var counts [3]int
	for axis, levels := range l.levels {
		counts[axis], l.values[axis] = len(levels), make([]float64, len(levels))
	}
	for i, level := range compositions {
		l.values[param][i], _ = fractions(level)
	}
	for j, level := range temperatures {
		l.values[lnT][j] = math.Exp(level)
	}
	for k, eta := range seedPackings {
		l.levels[packing][k], l.values[packing][k] = logit(eta*b.model.Densest), eta*b.model.Densest
	}
	l.strides = [3]int{counts[1] * counts[2], counts[2], 1}
	size := counts[0] * l.strides[0]
	l.eigenvalues, l.visited, l.cutAt = make([]float64, 0, size), make([]bool, size), make([][3]int16, size)
	l.signs, l.cuts = make([]uint8, 0, size), make([]cut, 0, size/10)
	l.inside = make([]uint16, 0, counts[0]*counts[1])
	l.fill()
	return l
}

func (l *lattice) fill() {
	for _, z1 := range l.values[0] {
		for _, T := range l.values[1] {
			l.blend.Set(T, z1, 1-z1)
			meaningful := l.blend.Holds()
			var inside uint16
			for k, eta := range l.values[2] {
				value, signs := math.NaN(), uint8(0)
				if meaningful {
					l.blend.SetPacking(eta)
					value, signs = l.blend.SmallestEigenvalue()
				}
				l.eigenvalues, l.signs = append(l.eigenvalues, value), append(l.signs, signs)
				if value < 0 {
					inside |= 1 << k
				}
			}
			l.inside = append(l.inside, inside)
		}
	}
}

// visit marks the cells that hold a node of the curve.
func (l *lattice) visit(c *curve) {
nodes:
	for i := range c.nodes {
		x, index := c.nodes[i].x, 0
		for axis, coordinate := range x {
			above := sort.SearchFloat64s(l.levels[axis], coordinate)
			if above == 0 || above == len(l.levels[axis]) {
				continue nodes
			}
			index += (above - 1) * l.strides[axis]
		}
		l.visited[index] = true
	}
}

// search calls try with a guess on each face that a line seems to cross, unless
// a known line is next to it.
func (l *lattice) search(try func(guess coordinates) error) error {
	for normal := 2; normal >= 0; normal-- {
		u, v := (normal+1)%3, (normal+2)%3
		limits := [3]int{len(l.levels[0]), len(l.levels[1]), len(l.levels[2])}
		limits[u]--
		limits[v]--
		for i := range limits[0] {
			for j := range limits[1] {
				for faces := l.facesCut(i, j, normal); faces != 0; faces &= faces - 1 {
					corner := [3]int{i, j, bits.TrailingZeros16(faces)}
					index := i*l.strides[0] + j*l.strides[1] + corner[2]
					if l.visited[index] || corner[normal] > 0 && l.visited[index-l.strides[normal]] {
						continue
					}
					if guess, found := l.crossFace(corner, index, u, v); found {
						if err := try(guess); err != nil {
							return err
						}
					}
				}
			}
		}
	}
	return nil
}

// facesCut returns a bit for each k at which the spinodal cuts the face that has
// the corner (i, j, k) and the given normal.
func (l *lattice) facesCut(i, j, normal int) uint16 {
	di, dj := len(l.levels[1]), 1
	columns := l.inside[i*di+j:]
	switch normal {
	case param:
		di = 0
	case lnT:
		dj = 0
	}
	some, all := columns[0]|columns[di]|columns[dj]|columns[di+dj], columns[0]&columns[di]&columns[dj]&columns[di+dj]
	if normal == packing {
		return some &^ all
	}
	const belowTop = 1<<(len(seedPackings)-1) - 1
	return (some | some>>1) &^ (all & (all >> 1)) & belowTop
}

// crossFace returns where the cubic form vanishes between two cuts of the face
// that the axes u and v span from a corner.
func (l *lattice) crossFace(corner [3]int, index, u, v int) (guess coordinates, found bool) {
	alongU, alongV := corner, corner
	alongU[u]++
	alongV[v]++
	var first *cut
	for _, c := range [4]*cut{
		l.cut(corner, index, u), l.cut(corner, index, v),
		l.cut(alongU, index+l.strides[u], v), l.cut(alongV, index+l.strides[v], u),
	} {
		if c == nil {
			continue
		}
		if first == nil {
			first = c
			continue
		}
		cubic := c.mode.Cubic
		if c.mode.U[0]*first.mode.U[0]+c.mode.U[1]*first.mode.U[1] < 0 {
			cubic = -cubic
		}
		if opposite(first.mode.Cubic, cubic) {
			share := first.mode.Cubic / (first.mode.Cubic - cubic)
			along := func(axis int) float64 { return first.at[axis] + share*(c.at[axis]-first.at[axis]) }
			return coordinates{logit(along(0)), math.Log(along(1)), logit(along(2))}, true
		}
	}
	return guess, false
}

// cut returns the spinodal's point on the edge from a corner along an axis, or nil.
func (l *lattice) cut(corner [3]int, index, axis int) *cut {
	from, to := l.eigenvalues[index], l.eigenvalues[index+l.strides[axis]]
	if !(from*to < 0) {
		return nil
	}
	if known := l.cutAt[index][axis]; known > 0 {
		return &l.cuts[known-1]
	}
	at := [3]float64{l.values[0][corner[0]], l.values[1][corner[1]], l.values[2][corner[2]]}
	at[axis] += from / (from - to) * (l.values[axis][corner[axis]+1] - at[axis])
	l.blend.Set(at[1], at[0], 1-at[0])
	l.blend.SetPacking(at[2])
	l.cuts = append(l.cuts, cut{at, l.blend.Softest()})
	l.cutAt[index][axis] = int16(len(l.cuts))
	return &l.cuts[len(l.cuts)-1]
}

func (l *lattice) centre(i, j, k int) coordinates {
	x, y, z := l.levels[0], l.levels[1], l.levels[2]
	return coordinates{(x[i] + x[i+1]) / 2, (y[j] + y[j+1]) / 2, (z[k] + z[k+1]) / 2}
}
