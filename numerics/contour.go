package numerics

import "slices"

// LevelCurves returns the curves on which F1 = target.X and those on which
// F2 = target.Y, as finely as the grid shows them. They cross at the target's
// pre-images. A change of sign through a pole is left out.
func (s *Signs) LevelCurves(target Point) (f1, f2 []Curve) {
	if s.Err() != nil {
		return nil, nil
	}
	g := s.grid
	return g.levelCurves(func(row *gridRow) []float64 { return row.f1 }, target.X),
		g.levelCurves(func(row *gridRow) []float64 { return row.f2 }, target.Y)
}

func (g *grid) levelCurves(values func(*gridRow) []float64, level float64) []Curve {
	var crossings []crossing
	for axis := range 2 {
		for j := range g.size.Rows - axis {
			near, far := values(&g.rows[j]), values(&g.rows[j+axis])[1-axis:]
			for i := range far {
				a, b := near[i]-level, far[i]-level
				if !(a < 0 && b >= 0 || a >= 0 && b < 0) {
					continue
				}
				e := edge{i, j, axis}
				if g.rows[j].barriers[i]&(nodePoleRight<<axis) == 0 {
					crossings = append(crossings, crossing{e, g.place(i, j).toward(g.place(e.end()), a/(a-b))})
				}
			}
		}
	}
	return g.link(crossings)
}

// link joins crossings that share a cell into curves, as marching squares does.
func (g *grid) link(crossings []crossing) []Curve {
	neighbours := pairUp(crossings)
	visited := make([]bool, len(crossings))
	var curves []Curve
	// Open curves are walked from an end; whatever is left after them is closed.
	for _, degree := range [2]int{1, 2} {
		for start := range crossings {
			if visited[start] || len(neighbours[start]) != degree {
				continue
			}
			curve := Curve{Closed: degree == 2}
			for k := start; ; {
				visited[k] = true
				curve.Points = append(curve.Points, g.point(crossings[k].u))
				next := slices.IndexFunc(neighbours[k], func(n int) bool { return !visited[n] })
				if next < 0 {
					break
				}
				k = neighbours[k][next]
			}
			if curve.Closed {
				curve.Points = append(curve.Points, curve.Points[0])
			}
			curves = append(curves, curve)
		}
	}
	return curves
}

// pairUp returns each crossing's partners, at most one in each of its two cells.
func pairUp(crossings []crossing) [][]int {
	// A key holds a cell's row, its column and a crossing, so that sorting groups them by cell.
	const crossingBits, columnBits = 32, 16
	keys := make([]uint64, 0, 2*len(crossings))
	for k, c := range crossings {
		for _, cell := range [2][2]int{{c.i, c.j}, {c.i - c.axis, c.j - 1 + c.axis}} {
			keys = append(keys, (uint64(cell[1]+1)<<columnBits|uint64(cell[0]+1))<<crossingBits|uint64(k))
		}
	}
	slices.Sort(keys)
	neighbours, room := make([][]int, len(crossings)), make([]int, 2*len(crossings))
	for k := range neighbours {
		neighbours[k] = room[2*k : 2*k : 2*k+2]
	}
	for free := make([]int, 0, 4); len(keys) > 0; free = free[:0] {
		for cell := keys[0] >> crossingBits; len(keys) > 0 && keys[0]>>crossingBits == cell; keys = keys[1:] {
			free = append(free, int(uint32(keys[0])))
		}
		for len(free) >= 2 {
			a, b := closestPair(crossings, free)
			neighbours[a], neighbours[b] = append(neighbours[a], b), append(neighbours[b], a)
			free = slices.DeleteFunc(free, func(k int) bool { return k == a || k == b })
		}
	}
	return neighbours
}

func closestPair(crossings []crossing, among []int) (a, b int) {
	nearest := 2.0
	for n, k := range among {
		for _, l := range among[:n] {
			if d := crossings[k].u.distance(crossings[l].u); d < nearest {
				a, b, nearest = k, l, d
			}
		}
	}
	return a, b
}
