package raster

import (
	"encoding/binary"
	"image"
)

// blockWidth is how many pixels of a row make a block: one cache line.
const blockWidth = 16

// pixels is an opaque picture whose blocks of one colour are never written out.
// Most of a plot is such blocks, and filling and scanning them took a third of its time.
type pixels struct {
	// img is up to date only in the blocks that are not flat.
	img image.RGBA
	// flat holds each block's one colour, or 0.
	flat   []uint32
	perRow int
}

// reset leaves the colours undefined.
func (p *pixels) reset(width, height int) {
	p.perRow = (width + blockWidth - 1) / blockWidth
	stride := 4 * blockWidth * p.perRow
	p.img = image.RGBA{Pix: resized(p.img.Pix, stride*height), Stride: stride, Rect: image.Rect(0, 0, width, height)}
	p.flat = resized(p.flat, p.perRow*height)
}

// span returns the pixels from x0 to x1 of a row, to be read or written.
func (p *pixels) span(x0, x1, y int) []uint8 {
	for k := y*p.perRow + x0/blockWidth; k <= y*p.perRow+(x1-1)/blockWidth && x0 < x1; k++ {
		if clr := p.flat[k]; clr != 0 {
			block := (*[4 * blockWidth]uint8)(p.img.Pix[4*blockWidth*k:])
			for i := 0; i < len(block); i += 8 {
				binary.LittleEndian.PutUint64(block[i:], uint64(clr)<<32|uint64(clr))
			}
			p.flat[k] = 0
		}
	}
	return p.img.Pix[y*p.img.Stride:][4*x0 : 4*x1]
}

// whole writes out every block, and returns the picture.
func (p *pixels) whole() *image.RGBA {
	for y := range p.img.Rect.Dy() {
		p.span(0, p.img.Rect.Dx(), y)
	}
	return &p.img
}

// set gives one colour to a box within the picture.
func (p *pixels) set(box image.Rectangle, clr uint32) {
	first, last := (box.Min.X+blockWidth-1)/blockWidth, box.Max.X/blockWidth
	if box.Max.X == p.img.Rect.Dx() {
		last = p.perRow
	}
	setSpan := func(x0, x1, y int) {
		for row := p.span(x0, x1, y); len(row) > 0; row = row[4:] {
			binary.LittleEndian.PutUint32(row, clr)
		}
	}
	for y := box.Min.Y; y < box.Max.Y; y++ {
		if first >= last {
			setSpan(box.Min.X, box.Max.X, y)
			continue
		}
		setSpan(box.Min.X, first*blockWidth, y)
		setSpan(min(last*blockWidth, box.Max.X), box.Max.X, y)
		row := p.flat[y*p.perRow:][first:last]
		for k := range row {
			row[k] = clr
		}
	}
}

// appendRuns appends the runs of row y.
func (p *pixels) appendRuns(runs []run, y int) []run {
	var open run
	for k, clr := range p.flat[y*p.perRow:][:p.perRow] {
		count := min(blockWidth, p.img.Rect.Dx()-k*blockWidth)
		if clr != 0 {
			if clr != open.color {
				runs, open = open.appendTo(runs), run{color: clr}
			}
			open.length += int32(count)
			continue
		}
		for block := p.img.Pix[y*p.img.Stride+4*blockWidth*k:][:4*count]; len(block) >= 4; block = block[4:] {
			if clr = binary.LittleEndian.Uint32(block); clr != open.color {
				runs, open = open.appendTo(runs), run{color: clr}
			}
			open.length++
		}
	}
	return open.appendTo(runs)
}

// run is a stretch of equal pixels within a row.
type run struct {
	color  uint32
	length int32
	// shade is the colour's index among an encoder's shades.
	shade int32
}

func (r run) appendTo(runs []run) []run {
	if r.length == 0 {
		return runs
	}
	return append(runs, r)
}
