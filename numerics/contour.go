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
	cellsOf := func(c crossing) [2][2]int { return [2][2]int{{c.i, c.j}, {c.i - c.axis, c.j - 1 + c.axis}} }
	inCell := make(map[[2]int][]int, 2*len(crossings))
	for k, c := range crossings {
		for _, cell := range cellsOf(c) {
			inCell[cell] = append(inCell[cell], k)
		}
	}
	neighbours := make([][]int, len(crossings))
	for _, c := range crossings {
		for _, cell := range cellsOf(c) {
			for free := inCell[cell]; len(free) >= 2; {
				a, b := closestPair(crossings, free)
				neighbours[a], neighbours[b] = append(neighbours[a], b), append(neighbours[b], a)
				free = slices.DeleteFunc(free, func(k int) bool { return k == a || k == b })
			}
			delete(inCell, cell)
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
