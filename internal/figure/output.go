package figure

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	imagedraw "image/draw"
	"math"
	"path/filepath"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"critlab/internal/figure/raster"
	"critlab/internal/textfile"
)

const (
	cssDPI    = 96
	sharpness = 2 // pixels of a PNG to one CSS pixel, each way
	pngDPI    = cssDPI * sharpness
	margin    = 7 // points round a picture
)

var (
	// ErrFormat reports a file name whose ending is no picture format.
	ErrFormat = errors.New("figure: unknown picture format")
	// ErrDraw reports a plot that panicked while it was drawn.
	ErrDraw = errors.New("figure: the plot cannot be drawn")

	errNilPlot = errors.New("figure: the plot is nil; make one with plot.New()")
)

// PNG draws p at twice SizeOf(p), so that it is sharp on any screen.
func PNG(p *plot.Plot) ([]byte, error) {
	if err := Err(p); err != nil {
		return nil, err
	}
	size := SizeOf(p)
	c := raster.New(size.Width*sharpness, size.Height*sharpness, pngDPI)
	if err := drawOn(c, p); err != nil {
		return nil, err // not released: the canvas may be in the middle of a stroke
	}
	defer c.Release()
	return c.PNG()
}

// CheckFormat returns ErrFormat unless Save can write a file of this name.
func CheckFormat(path string) error {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".png", ".svg", ".pdf":
		return nil
	}
	return fmt.Errorf("%w: end the name %q in .png, .svg or .pdf", ErrFormat, path)
}

// Save writes p to path as PNG, SVG or PDF, by the ending of the name. An
// existing file is replaced only once the new one is complete.
func Save(p *plot.Plot, path string) error {
	if err := CheckFormat(path); err != nil {
		return err
	}
	data, err := encode(p, strings.ToLower(filepath.Ext(path)))
	if err != nil {
		return err
	}
	return textfile.WriteAtomic(path, data)
}

func encode(p *plot.Plot, ending string) ([]byte, error) {
	if ending == ".png" {
		return PNG(p)
	}
	if err := Err(p); err != nil {
		return nil, err
	}
	width, height := SizeOf(p).lengths()
	var c vg.CanvasWriterTo = vgsvg.New(width, height)
	if ending == ".pdf" {
		c = uprightPDF{vgpdf.New(width, height)}
	}
	if err := drawOn(outlined{c}, p); err != nil {
		return nil, err
	}
	var buf bytes.Buffer
	_, err := c.WriteTo(&buf)
	if ending == ".svg" { // gonum labels the PNGs that it embeds as JPEGs
		return bytes.ReplaceAll(buf.Bytes(), []byte("data:image/jpg;"), []byte("data:image/png;")), err
	}
	return buf.Bytes(), err
}

// uprightPDF undoes the flip with which gonum's PDF canvas draws an image.
type uprightPDF struct{ *vgpdf.Canvas }

func (c uprightPDF) DrawImage(rect vg.Rectangle, img image.Image) {
	c.Push()
	defer c.Pop()
	c.Translate(vg.Point{Y: rect.Min.Y + rect.Max.Y})
	c.Scale(1, -1)
	eightBit := image.NewNRGBA(img.Bounds()) // it cannot embed deeper images
	imagedraw.Draw(eightBit, eightBit.Rect, img, img.Bounds().Min, imagedraw.Src)
	c.Canvas.DrawImage(rect, eightBit)
}

func (s Size) lengths() (width, height vg.Length) {
	return vg.Length(s.Width) * vg.Inch / cssDPI, vg.Length(s.Height) * vg.Inch / cssDPI
}

func drawOn(c vg.Canvas, p *plot.Plot) (err error) {
	for _, a := range []*plot.Axis{&p.X, &p.Y} {
		if err := checkAxis(a); err != nil {
			return err
		}
	}
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("%w: %v", ErrDraw, r)
		}
	}()
	width, height := SizeOf(p).lengths()
	page := draw.NewCanvas(c, width, height)
	if p.BackgroundColor != nil {
		page.SetColor(p.BackgroundColor)
		page.Fill(page.Path())
	}
	content := *p
	content.BackgroundColor = nil
	widenSliver(&content.X)
	widenSliver(&content.Y)
	content.Draw(draw.Crop(page, margin, -margin, margin, -margin))
	return nil
}

// widenSliver opens up an axis whose limits differ only by rounding, which has
// no room for ticks and can send gonum's search for them round for ever.
func widenSliver(a *plot.Axis) {
	if size := math.Abs(a.Max); finite(size) && math.Abs(a.Max-a.Min) <= narrowestView*size {
		a.Min, a.Max = a.Max-viewMargin*size, a.Max+viewMargin*size
	}
}

// checkAxis refuses the limits on which gonum's choice of ticks never ends.
func checkAxis(a *plot.Axis) error {
	if a.Tick.Marker == nil {
		return fmt.Errorf("%w: it has no axes; make it with plot.New()", ErrDraw)
	}
	if math.IsNaN(a.Min) || math.IsNaN(a.Max) || finite(a.Min) && finite(a.Max) && !finite(a.Max-a.Min) {
		return fmt.Errorf("%w: an axis runs from %g to %g; set its Min and Max to ordinary numbers", ErrDraw, a.Min, a.Max)
	}
	return nil
}
