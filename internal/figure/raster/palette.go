package raster

import (
	"cmp"
	"slices"
)

const (
	maxColors = 256
	// maxShades is how many distinct colours are worth trying to fit into a palette.
	maxShades = 4096
	// An area of at least flatArea pixels keeps its exact colour.
	flatArea = 2000
)

// colorTolerances are the errors, out of 255 in any channel, allowed to a rare
// colour (the blend at an edge), in the order in which they are tried.
var colorTolerances = []int{0, 4, 8, 12}

type shade struct {
	color uint32
	count int
	entry uint8 // in the palette
}

// scan splits a picture into runs, and reports whether it has at most maxShades colours.
func (e *encoder) scan(p *pixels) bool {
	e.runs, e.shades = e.runs[:0], e.shades[:0]
	var slots [4 * maxShades]int16 // open addressing; a shade's index plus one
	for y := range p.img.Rect.Dy() {
		first := len(e.runs)
		e.runs = p.appendRuns(e.runs, y)
		for k := first; k < len(e.runs); k++ {
			r := &e.runs[k]
			slot := r.color * 0x9e3779b1 >> 16 % uint32(len(slots))
			for slots[slot] != 0 && e.shades[slots[slot]-1].color != r.color {
				slot = (slot + 1) % uint32(len(slots))
			}
			if slots[slot] == 0 {
				if len(e.shades) == maxShades {
					return false
				}
				e.shades = append(e.shades, shade{color: r.color})
				slots[slot] = int16(len(e.shades))
			}
			r.shade = int32(slots[slot] - 1)
			e.shades[r.shade].count += int(r.length)
		}
	}
	return true
}

// choosePalette gives each shade an entry, or returns nil if 256 will not do.
func choosePalette(shades []shade) []uint32 {
	byCount := make([]*shade, len(shades))
	for i := range shades {
		byCount[i] = &shades[i]
	}
	slices.SortStableFunc(byCount, func(a, b *shade) int { return cmp.Compare(b.count, a.count) })
	for _, tolerance := range colorTolerances {
		if palette := fitPalette(byCount, tolerance); palette != nil {
			return palette
		}
	}
	return nil
}

func fitPalette(byCount []*shade, tolerance int) []uint32 {
	var palette []uint32
	for _, s := range byCount {
		entry := -1
		if s.count < flatArea {
			entry = slices.IndexFunc(palette, func(clr uint32) bool { return alike(clr, s.color, tolerance) })
		}
		if entry < 0 {
			if len(palette) == maxColors {
				return nil
			}
			entry, palette = len(palette), append(palette, s.color)
		}
		s.entry = uint8(entry)
	}
	return palette
}

func alike(a, b uint32, tolerance int) bool {
	for shift := 0; shift < 24; shift += 8 {
		if d := int(uint8(a>>shift)) - int(uint8(b>>shift)); d > tolerance || -d > tolerance {
			return false
		}
	}
	return true
}
