package numerics

import "slices"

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
