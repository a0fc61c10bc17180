package raster

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image/png"
	"math"

	"github.com/klauspost/compress/flate"
)

// encoder holds the buffers that one picture hands on to the next.
type encoder struct {
	runs     []run
	shades   []shade
	rows     []uint8
	deflated bytes.Buffer
	flate    *flate.Writer
}

// compressionLevel is the quickest; the next one saves 2 % of the bytes, for half as much time again.
const compressionLevel = 1

// PNG returns the picture as a PNG file. A palette makes it a third of the size
// and far quicker to compress; a picture too colourful for one is stored in full.
func (c *Canvas) PNG() ([]byte, error) {
	e := &c.encoder
	var palette []uint32
	if e.scan(&c.pixels) {
		palette = choosePalette(e.shades)
	}
	if palette == nil {
		var buf bytes.Buffer
		err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&buf, c.whole())
		return buf.Bytes(), err
	}
	if err := e.deflate(c.img.Rect.Dx(), c.img.Rect.Dy()); err != nil {
		return nil, err
	}
	return c.assemble(palette, e.deflated.Bytes()), nil
}

// scanlines returns the palette entries, each row led by PNG's "no filter" byte.
func (e *encoder) scanlines(width, height int) []uint8 {
	e.rows = resized(e.rows, (width+1)*height)
	clear(e.rows)
	at, rowEnd := 0, 0
	for _, r := range e.runs {
		if at == rowEnd {
			at, rowEnd = at+1, rowEnd+width+1
		}
		switch entry := e.shades[r.shade].entry; {
		case r.length == 1:
			e.rows[at] = entry
		case entry != 0:
			repeat(e.rows[at:at+int(r.length)], entry)
		}
		at += int(r.length)
	}
	return e.rows
}

// deflate writes the rows as a zlib stream (RFC 1950).
func (e *encoder) deflate(width, height int) (err error) {
	const zlibHeader = "\x78\x5e"
	e.deflated.Reset()
	e.deflated.WriteString(zlibHeader)
	if e.flate == nil {
		if e.flate, err = flate.NewWriter(&e.deflated, compressionLevel); err != nil {
			return err
		}
	}
	e.flate.Reset(&e.deflated)
	if _, err := e.flate.Write(e.scanlines(width, height)); err != nil {
		return err
	}
	err = e.flate.Close()
	e.deflated.Write(binary.BigEndian.AppendUint32(nil, e.checksum(width)))
	return err
}

// checksum returns the scanlines' Adler-32. Summed by runs, it spares a tenth of a picture's time.
func (e *encoder) checksum(width int) uint32 {
	const modulus = 65521
	sum, sums, left := uint64(1), uint64(0), 0
	for _, r := range e.runs {
		if left == 0 { // the row's filter byte is 0
			sum, left = sum%modulus, width
			sums = (sums + sum) % modulus
		}
		count, entry := uint64(r.length), uint64(e.shades[r.shade].entry)
		sum, sums, left = sum+count*entry, sums+count*sum+entry*count*(count+1)/2, left-int(r.length)
	}
	return uint32(sums%modulus<<16 | sum%modulus)
}

// assemble writes the chunks of an 8-bit indexed PNG (ISO/IEC 15948, section 11).
func (c *Canvas) assemble(palette []uint32, deflated []byte) []byte {
	const bitDepth, indexedColor, perMetre, metresPerInch = 8, 3, 1, 0.0254
	pair := func(a, b int) []byte {
		return binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, uint32(a)), uint32(b))
	}
	var colors []byte
	for _, clr := range palette {
		colors = append(colors, byte(clr), byte(clr>>8), byte(clr>>16))
	}
	density := int(math.Round(c.dpi / metresPerInch))
	file := append(make([]byte, 0, len(deflated)+1024), "\x89PNG\r\n\x1a\n"...)
	file = appendChunk(file, "IHDR", append(pair(c.img.Rect.Dx(), c.img.Rect.Dy()), bitDepth, indexedColor, 0, 0, 0))
	file = appendChunk(file, "PLTE", colors)
	file = appendChunk(file, "pHYs", append(pair(density, density), perMetre))
	file = appendChunk(file, "IDAT", deflated)
	return appendChunk(file, "IEND", nil)
}

func appendChunk(file []byte, name string, data []byte) []byte {
	file = binary.BigEndian.AppendUint32(file, uint32(len(data)))
	start := len(file)
	file = append(append(file, name...), data...)
	return binary.BigEndian.AppendUint32(file, crc32.ChecksumIEEE(file[start:]))
}
