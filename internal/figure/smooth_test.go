package figure

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func TestSmoothFollowsAnEllipseAndKeepsACorner(t *testing.T) {
	var arc []XY
	for angle := 0.0; angle < 2*math.Pi; angle += 0.2 + 0.03*angle {
		arc = append(arc, XY{100 * math.Cos(angle), math.Sin(angle)})
	}
	smooth := Smooth(arc)
	if len(smooth) < 3*len(arc) {
		t.Errorf("got %d points from %d", len(smooth), len(arc))
	}
	for _, p := range smooth[5 : len(smooth)-5] {
		if off := math.Abs(math.Hypot(p.X/100, p.Y) - 1); off > 5e-4 { // the chords are up to 2e-2 off
			t.Errorf("%v is %g off the curve", p, off)
		}
	}
	for _, points := range [][]XY{{{0, 0}, {1, 0}, {1, 1}}, {{0, 1}, {1, 1}, {1, 1}, {2, 1}}} {
		if got := Smooth(points); !slices.Equal(got, points) {
			t.Errorf("got %v, want %v", got, points)
		}
	}
}

func TestATagCoversNoOtherLine(t *testing.T) {
	f := New("", Axis{}, Axis{})
	for name, y := range map[string]float64{"alone": 0, "crowded": 1, "crowding": 1.005} {
		points := []XY{{0, y}, {1, y}}
		f.Line("", Pen{}, points...)
		f.Tag(name, Ink, points...)
	}
	p := f.Plot()
	if _, err := PNG(p); err != nil || !strings.HasSuffix(Describe(p), "Labels: alone") {
		t.Errorf("got %v and %q", err, Describe(p))
	}
}
