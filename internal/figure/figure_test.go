package figure

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"image/png"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"critlab/internal/figure/glyph"
	"critlab/internal/figure/raster"
)

func drawn(t *testing.T, p *plot.Plot) image.Image {
	t.Helper()
	data, err := PNG(p)
	return decode(t, data, err)
}

func decode(t *testing.T, data []byte, err error) image.Image {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	img, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	return img
}

// extent returns the box round the pixels of one colour.
func extent(img image.Image, want color.NRGBA) (box image.Rectangle) {
	paletted, _ := img.(*image.Paletted)
	entry := slices.Index(paletted.Palette, color.Color(color.RGBA(want)))
	for i, got := range paletted.Pix {
		if x, y := i%paletted.Stride, i/paletted.Stride; int(got) == entry {
			box = box.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	return box
}

func segment(from, to XY) *plot.Plot {
	f := New("Title\nsubtitle", Axis{Label: "V (cm³/mol)"}, Axis{Label: "F₁"})
	f.Line("", Pen{Color: Blue}, from, to)
	f.Marks("", Marker{Color: Green}, from)
	return f.Plot()
}

func labelsOf(ticks []plot.Tick) string {
	slices.SortFunc(ticks, func(a, b plot.Tick) int { return int(math.Copysign(1, a.Value-b.Value)) })
	var labels []string
	for _, tick := range ticks {
		if !tick.IsMinor() {
			labels = append(labels, tick.Label)
		}
	}
	return strings.Join(labels, " ")
}

func TestTicks(t *testing.T) {
	for _, tc := range []struct {
		scale  Scale
		lo, hi float64
		want   string
	}{
		{linear{}, 0, 1, "0 0.2 0.4 0.6 0.8 1.0"},
		{linear{}, -30, 260, "0 50 100 150 200 250"},
		{linear{}, -2.5e-7, 2.2e-7, "−2×10⁻⁷ −1×10⁻⁷ 0 1×10⁻⁷ 2×10⁻⁷"},
		{Log{}, 27, 330, "50 100 200"},
		{Log{}, 40, 90, "40 50 60 70 80 90"},
		{Log{}, 1e-9, 1e9, "10⁻⁹ 10⁻⁶ 10⁻³ 10⁰ 10³ 10⁶ 10⁹"},
		{SymLog{Linear: 1}, -2e4, 2e2, "−10⁴ −10³ −10² −10 0 10 10²"},
	} {
		if got := labelsOf((&ticker{axis: &plot.Axis{Scale: tc.scale}, count: 7}).Ticks(tc.lo, tc.hi)); got != tc.want {
			t.Errorf("%T from %g to %g: got %q, want %q", tc.scale, tc.lo, tc.hi, got, tc.want)
		}
	}
}

func TestLongLabelsGetFewerTicks(t *testing.T) {
	f := New("", Axis{}, Axis{})
	f.spaceTicks(Size{240, 300})
	if got, want := labelsOf(f.plot.X.Tick.Marker.Ticks(49.6649, 49.6851)), "49.67 49.68"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestFrameIsTheSameOnAnyScale(t *testing.T) {
	var tops []vg.Length
	for _, scale := range []Scale{linear{}, SymLog{Linear: 1}} {
		p := New("", Axis{}, Axis{Label: "a label as long as this one is", Scale: scale, Max: 1e12}).Plot()
		tops = append(tops, p.DataCanvas(draw.NewCanvas(nil, 400, 300)).Max.Y)
	}
	if math.Abs(float64(tops[0]-tops[1])) > 3 {
		t.Errorf("the frames reach up to %v, want about the same", tops)
	}
}

func TestAnyRangeGetsTwoDistinctLabels(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		lo := math.Pow(10, 60*random.Float64()-30)
		hi := lo * (1 + math.Pow(10, 20*random.Float64()-10))
		for _, scale := range []Scale{linear{}, Log{}, SymLog{Linear: 1}} {
			labels := strings.Fields(labelsOf((&ticker{axis: &plot.Axis{Scale: scale}, count: 4 + random.IntN(4)}).Ticks(lo, hi)))
			if n := len(labels); n < 2 || n > 10 || len(slices.Compact(labels)) != n {
				t.Fatalf("%T from %g to %g: got %q", scale, lo, hi, labels)
			}
		}
	}
}

func TestAwkwardDataIsDrawn(t *testing.T) {
	for _, ends := range [][2]XY{
		{{1, 1}, {1, 1}}, {{0, 0}, {0, 0}}, {{-1e290, 0}, {1e290, 1e-290}}, {{5, 5}, {math.NaN(), math.Inf(1)}},
	} {
		if extent(drawn(t, segment(ends[0], ends[1])), Green).Empty() {
			t.Errorf("the first of %v is not drawn", ends)
		}
	}
}

func TestUsersPlotOfNearlyEqualValues(t *testing.T) {
	for _, ys := range [][2]float64{{1, math.Nextafter(1, 2)}, {1e17, 1e17}, {-3e8, -3e8 + 1e-7}, {1e-300, 2e-300}, {0, 1e-17}, {0, 1e300}} {
		line, err := plotter.NewLine(plotter.XYs{{X: 0, Y: ys[0]}, {X: 1, Y: ys[1]}})
		if err != nil {
			t.Fatal(err)
		}
		line.Color, line.Width = Green, 3
		p := plot.New()
		p.Add(line)
		if extent(drawn(t, p), Green).Empty() {
			t.Errorf("the line between %v is not drawn", ys)
		}
	}
}

func TestKeyStandsClearOfTheData(t *testing.T) {
	f := New("", Axis{Min: 0, Max: 1}, Axis{Min: 0, Max: 1})
	f.Field([]float64{0, 1}, []float64{0, 1}, []Class{{Color: Sky}}, func(int, int) int { return 0 }, nil)
	f.KeyMark("a long name that has to be wrapped", Marker{Color: Green})
	img := drawn(t, f.Plot())
	if data, key := extent(img, Sky), extent(img, Green); data.Empty() || key.Empty() || key.Min.X <= data.Max.X {
		t.Errorf("the key at %v is not beside the data at %v", key, data)
	}
}

func TestFieldFollowsTheAxes(t *testing.T) {
	f := New("", Axis{Scale: Log{}, Min: 1, Max: 100}, Axis{Min: 0, Max: 2})
	f.Field([]float64{1, 10, 100}, []float64{0, 1, 2}, []Class{{Color: Sky}, {Color: Orange}},
		func(i, j int) int { return i / 2 * (j / 2) }, nil)
	asShapes := raster.New(2*defaultSize.Width, 2*defaultSize.Height, pngDPI)
	if err := drawOn(outlined{asShapes}, f.Plot()); err != nil {
		t.Fatal(err)
	}
	data, err := asShapes.PNG()
	for way, img := range map[string]image.Image{"an image": drawn(t, f.Plot()), "shapes": decode(t, data, err)} {
		all, corner := extent(img, Sky), extent(img, Orange)
		want := image.Rect(all.Max.X-all.Dx()/4, all.Min.Y, all.Max.X, all.Min.Y+all.Dy()/4)
		if corner.Empty() || !corner.In(want.Inset(-2)) || !want.In(corner.Inset(-2)) {
			t.Errorf("as %s, the top right node covers %v, want %v", way, corner, want)
		}
	}
}

func TestFieldsBorderIsWhereItsSizeVanishes(t *testing.T) {
	f, ends := New("", Axis{Min: 0, Max: 1}, Axis{Min: 0, Max: 1}), []float64{0, 1}
	f.Field(ends, ends, []Class{{Color: Sky}, {Color: Orange}},
		func(_, j int) int { return j }, func(_, j int) float64 { return math.Abs(ends[j] - 0.2) })
	img := drawn(t, f.Plot())
	below, above := extent(img, Sky), extent(img, Orange)
	if got := float64(below.Dy()) / float64(below.Dy()+above.Dy()); math.Abs(got-0.2) > 0.005 || below.Min.Y < above.Max.Y {
		t.Errorf("the classes cover %v and %v, want the border a fifth of the way up", below, above)
	}
}

func TestSteadyHoldsTheViewWithoutHidingData(t *testing.T) {
	var steady Steady
	dot := func(from, to XY) image.Rectangle {
		p := segment(from, to)
		before := p.X.Max
		data, err := steady.PNG(p)
		if p.X.Max != before {
			t.Errorf("the plot's own limit went from %g to %g", before, p.X.Max)
		}
		return extent(decode(t, data, err), Green)
	}
	first := dot(XY{5, 5}, XY{15, 15})
	if got := dot(XY{5, 5}, XY{12, 9}); got != first {
		t.Errorf("the same point moved from %v to %v", first, got)
	}
	if got := dot(XY{5, 5}, XY{15.1, 15.1}); got != first {
		t.Errorf("data that grew within the margin moved the same point from %v to %v", first, got)
	}
	if dot(XY{30, 30}, XY{12, 9}).Empty() {
		t.Error("a point beyond the held view is hidden")
	}
	if got := dot(XY{5, 5}, XY{5.1, 5.1}); got.Min.Y != first.Min.Y {
		t.Errorf("data that shrank to a speck is at %v, want a fresh view with it level with %v", got, first)
	}
}

func TestBrokenPlotsGiveErrors(t *testing.T) {
	negativeLog := plot.New()
	negativeLog.Y.Scale, negativeLog.Y.Min, negativeLog.Y.Max = plot.LogScale{}, -1, 1
	panicking := plot.New()
	panicking.Add(plotter.NewFunction(func(float64) float64 { panic("oops") }))
	notANumber := plot.New()
	notANumber.X.Min = math.NaN()
	cause := errors.New("cause")
	for p, want := range map[*plot.Plot]error{
		negativeLog: ErrDraw, panicking: ErrDraw, notANumber: ErrDraw, {}: ErrDraw, nil: errNilPlot, Failed(cause): cause,
	} {
		if _, err := PNG(p); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

func TestSave(t *testing.T) {
	dir, p := t.TempDir(), Panels("Two", Row{New("a", Axis{}, Axis{Label: "ω₁"}), New("b", Axis{}, Axis{})})
	for name, want := range map[string]string{"a.png": "\x89PNG", "a.SVG": "<?xml", "a.pdf": "%PDF"} {
		path := filepath.Join(dir, name)
		if err := Save(p, path); err != nil {
			t.Fatal(err)
		}
		if err := Save(Failed(os.ErrInvalid), path); !errors.Is(err, os.ErrInvalid) {
			t.Errorf("saving a failed picture gave %v", err)
		}
		if got, _ := os.ReadFile(path); !bytes.HasPrefix(got, []byte(want)) {
			t.Errorf("%s starts with %.8q, want %q", name, got, want)
		}
	}
	if err := Save(p, filepath.Join(dir, "a.gif")); !errors.Is(err, ErrFormat) {
		t.Errorf("got %v, want ErrFormat", err)
	}
}

func TestFontHasOurGlyphs(t *testing.T) {
	face := font.DefaultCache.Lookup(textStyle(10, Ink, 0, 0).Font, 10).Face
	for _, r := range "⁰¹⁹⁻₀₁₂ᵢⱼ−×·–≤→′Δωκ°±" {
		if glyph.Layout(face, string(r)).Glyphs[0].Index == 0 {
			t.Errorf("no glyph for %c", r)
		}
	}
}

func BenchmarkPNG(b *testing.B) {
	for b.Loop() {
		f := New("Title\nsubtitle", Axis{Label: "T (K)"}, Axis{Label: "P (MPa)"})
		for k := range 4 {
			points := make([]XY, 300)
			for i := range points {
				points[i] = XY{float64(i), math.Sin(float64(i*(k+1)) / 150)}
			}
			f.Line("line "+Number(float64(k), 1), Pen{Color: Hue(k), Dash: Dash(k % 2)}, points...)
		}
		data, err := PNG(f.Plot())
		if err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(float64(len(data)), "bytes")
	}
}
