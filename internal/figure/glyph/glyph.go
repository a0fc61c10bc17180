// Package glyph lays out strings in a font and turns glyphs into outlines.
package glyph

import (
	"slices"
	"sync"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/vg"
)

// Run is a string laid out in one font. Lengths are in ems.
type Run struct {
	Glyphs []Placed
	Width  float64
}

// Placed is one glyph of a Run: its origin from the start of the run, and its size.
type Placed struct {
	Index      sfnt.GlyphIndex
	X, Y, Size float64
}

// At returns the glyph's origin and size in a run of the given size that starts at pt.
func (g Placed) At(pt vg.Point, size vg.Length) (vg.Point, vg.Length) {
	return pt.Add(vg.Point{X: vg.Length(g.X), Y: vg.Length(g.Y)}.Scale(size)), vg.Length(g.Size) * size
}

// The fonts have only some superscripts and subscripts, so all are made from ordinary glyphs.
var (
	ordinary     = []rune("0123456789+−ij")
	superscripts = []rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻")
	subscripts   = []rune("₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼ")
)

func script(r rune) (base rune, rise, size float64) {
	if i := slices.Index(superscripts, r); i >= 0 {
		return ordinary[i], 0.33, 0.7
	}
	if i := slices.Index(subscripts, r); i >= 0 {
		return ordinary[i], -0.16, 0.7
	}
	return r, 0, 1
}

type runKey struct {
	font *sfnt.Font
	text string
}

const maxCachedRuns = 4096

// gonum/plot measures each label many times a picture, and kerning is slow.
var cache struct {
	sync.Mutex
	runs map[runKey]Run
	buf  sfnt.Buffer
}

// Layout places the glyphs of text, with kerning. A rune that the font lacks
// gets the font's empty box.
func Layout(f *sfnt.Font, text string) Run {
	cache.Lock()
	defer cache.Unlock()
	key := runKey{f, text}
	run, ok := cache.runs[key]
	if !ok {
		if cache.runs == nil || len(cache.runs) >= maxCachedRuns {
			cache.runs = map[runKey]Run{}
		}
		run = layout(f, &cache.buf, text)
		cache.runs[key] = run
	}
	return run
}

func layout(f *sfnt.Font, buf *sfnt.Buffer, text string) Run {
	em := fixed.Int26_6(f.UnitsPerEm())
	var run Run
	for _, r := range text {
		base, rise, size := script(r)
		index, err := f.GlyphIndex(buf, base)
		if err != nil {
			continue
		}
		if n := len(run.Glyphs); n > 0 && size == 1 && run.Glyphs[n-1].Size == 1 {
			if kern, err := f.Kern(buf, run.Glyphs[n-1].Index, index, em, xfont.HintingNone); err == nil {
				run.Width += float64(kern) / float64(em)
			}
		}
		run.Glyphs = append(run.Glyphs, Placed{index, run.Width, rise, size})
		if advance, err := f.GlyphAdvance(buf, index, em, xfont.HintingNone); err == nil {
			run.Width += size * float64(advance) / float64(em)
		}
	}
	return run
}

// AppendOutline adds to path the outline of a glyph of the given size, with its
// origin at pt. Curves are cubic, as gonum's PDF canvas misdraws quadratic ones.
func AppendOutline(path vg.Path, f *sfnt.Font, index sfnt.GlyphIndex, size vg.Length, pt vg.Point) vg.Path {
	em := fixed.Int26_6(f.UnitsPerEm())
	segments, err := f.LoadGlyph(nil, index, em, nil)
	if err != nil {
		return path
	}
	scale := size / vg.Length(em)
	at := func(p fixed.Point26_6) vg.Point {
		return vg.Point{X: pt.X + vg.Length(p.X)*scale, Y: pt.Y - vg.Length(p.Y)*scale}
	}
	for _, s := range segments {
		a, b, c := at(s.Args[0]), at(s.Args[1]), at(s.Args[2])
		switch s.Op {
		case sfnt.SegmentOpMoveTo:
			path.Move(a)
		case sfnt.SegmentOpLineTo:
			path.Line(a)
		case sfnt.SegmentOpQuadTo:
			pen := path[len(path)-1].Pos
			path.CubeTo(pen.Add(a.Sub(pen).Scale(2.0/3)), b.Add(a.Sub(b).Scale(2.0/3)), b)
		case sfnt.SegmentOpCubeTo:
			path.CubeTo(a, b, c)
		}
	}
	return path
}
