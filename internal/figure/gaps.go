package figure

import (
	"image"
	"math"
	"sort"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
)

// gap is the pixels between two neighbouring grid lines.
type gap struct {
	nodes  [2]int
	first  int       // pixel
	shares []float64 // how far each pixel is from the one node to the other
}

// gapsAlong returns the gaps in the part of an axis that the grid covers, and
// that part's ends as fractions of the axis.
func gapsAlong(a *plot.Axis, nodes []float64, length vg.Length) (gaps []gap, from, to float64) {
	var order []int
	at := make([]float64, len(nodes))
	for i, v := range nodes {
		if at[i] = fraction(a, v); finite(at[i]) {
			order = append(order, i)
		}
	}
	if len(order) < 2 {
		return nil, 0, 0
	}
	sort.Slice(order, func(i, j int) bool { return at[order[i]] < at[order[j]] })
	from, to = max(0, at[order[0]]), min(1, at[order[len(order)-1]])
	pixels := int(math.Round(max(0, to-from) * length.Dots(pngDPI)))
	for pixel := range pixels {
		u := from + (to-from)*(float64(pixel)+0.5)/float64(pixels)
		for len(order) > 2 && u > at[order[1]] {
			order = order[1:]
		}
		if len(gaps) == 0 || gaps[len(gaps)-1].nodes[0] != order[0] {
			gaps = append(gaps, gap{nodes: [2]int(order), first: pixel})
		}
		g := &gaps[len(gaps)-1]
		g.shares = append(g.shares, (u-at[order[0]])/(at[order[1]]-at[order[0]]))
	}
	return gaps, from, to
}

// nearestNodes returns the node nearest to each pixel.
func nearestNodes(gaps []gap) (nearest []int) {
	for _, g := range gaps {
		for _, share := range g.shares {
			node := g.nodes[0]
			if share > 0.5 {
				node = g.nodes[1]
			}
			nearest = append(nearest, node)
		}
	}
	return nearest
}

// interpolateBorders repaints each cell that two classes share by the sign of
// the bilinear interpolant of the size, which counts as negative in one of them.
func (l *field) interpolateBorders(img *image.Paletted, across, up []gap) {
	for _, row := range up {
		for _, column := range across {
			classes, sizes, ok := l.sharedCell(column.nodes, row.nodes)
			if !ok {
				continue
			}
			for j, v := range row.shares {
				left, right := sizes[0]+v*(sizes[2]-sizes[0]), sizes[1]+v*(sizes[3]-sizes[1])
				pixels := img.Pix[img.PixOffset(column.first, img.Rect.Dy()-1-row.first-j):]
				for i, u := range column.shares {
					if pixels[i] = classes[0]; left+u*(right-left) < 0 {
						pixels[i] = classes[1]
					}
				}
			}
		}
	}
}

// sharedCell returns a cell's two classes and the signed sizes at its corners,
// if it has just two and every size is known.
func (l *field) sharedCell(is, js [2]int) (classes [2]uint8, sizes [4]float64, ok bool) {
	class := func(corner int) uint8 { return l.nodes[js[corner/2]*len(l.xs)+is[corner%2]] }
	classes = [2]uint8{class(0), class(0)}
	for corner := range sizes {
		if class(corner) != classes[0] {
			classes[1] = class(corner)
		}
	}
	ok = classes[0] != classes[1]
	for corner := 0; ok && corner < len(sizes); corner++ {
		if sizes[corner] = l.size(is[corner%2], js[corner/2]); class(corner) != classes[0] {
			sizes[corner], ok = -sizes[corner], class(corner) == classes[1]
		}
		ok = ok && finite(sizes[corner])
	}
	return classes, sizes, ok
}
