package locus

import (
	"errors"
	"math"
	"slices"
	"testing"

	"critlab/thermo/internal/critical"
	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/models"
	"critlab/thermo/internal/models/modeltest"
)

var (
	methane         = eos.Pure{Tc: 190.56, Pc: 4.599e6, Omega: 0.011}
	hydrogenSulfide = eos.Pure{Tc: 373.1, Pc: 9e6, Omega: 0.081}
	usualLimits     = Limits{PMax: 200e6, TMin: 50}
)

func never() error { return nil }

func binaryModel(equation string, first, second eos.Pure, kij float64) *eos.Model {
	cubic := models.Cubics[slices.IndexFunc(models.Cubics, func(c *models.Cubic) bool { return c.Name == equation })]
	return modeltest.Cubic(cubic, []eos.Pure{first, second}, [][]float64{{0, kij}, {kij, 0}}, nil)
}

func sourGas(kij float64) *eos.Model { return binaryModel("PR", methane, hydrogenSulfide, kij) }

// circle is a family whose only curve is the unit circle in the parameter and ln T.
type circle struct{ linear linearisation }

func (c *circle) linearise(x coordinates, _ mode) *linearisation {
	c.linear = linearisation{
		f:        [2]float64{x[param]*x[param] + x[lnT]*x[lnT] - 1, x[packing]},
		gradient: [2][3]float64{{2 * x[param], 2 * x[lnT], 0}, {packing: 1}}, stiffness: 1,
	}
	return &c.linear
}

func (*circle) state(x coordinates) State { return State{Value: x[param], T: x[lnT]} }
func (*circle) beyond(*node) (End, bool)  { return 0, false }
func (*circle) chordError(_ *node, value, T, _ float64) float64 {
	return math.Hypot(value, T) / allowedChordError
}
func (*circle) longestStep(*node) float64 { return math.Inf(1) }

func TestALoopIsClosedTurnedAndClipped(t *testing.T) {
	f := newFollower(&circle{})
	seed, ok := f.correct(coordinates{0.1, 1.2, 0.3}, nil, mode{})
	c, err := follow(f, seed, never)
	if !ok || err != nil || c.ends != [2]End{Closed, Closed} || c.last().x != seed.x {
		t.Fatalf("got the ends %v and %v, want a closed loop", c.ends, err)
	}
	for i := 2; i < len(c.nodes); i++ {
		if chord := c.nodes[i].x.distance(c.nodes[i-1].x); chord*chord/8 > widestChordError*allowedChordError {
			t.Fatalf("got a chord of length %v, which strays too far", chord)
		}
	}
	if !c.contains(f, coordinates{0.6, -0.8}) || c.contains(f, coordinates{0.6, -0.8001}) {
		t.Error("contains does not tell the circle from a point beside it")
	}
	if turns := c.addTurns(f); len(turns) != 2 || math.Abs(turns[0].Value*turns[1].Value+1) > 1e-12 {
		t.Errorf("got the turns %v, want them at 1 and −1", statesOf(turns))
	}
	// The part that is kept holds the seed, so its two halves must be joined.
	parts := c.clip(f, func(n *node) float64 { return n.T + 0.5 }, LowTemperature)
	if len(parts) != 1 || parts[0].ends != [2]End{LowTemperature, LowTemperature} || math.Abs(parts[0].nodes[0].T+0.5)+math.Abs(parts[0].last().T+0.5) > 1e-11 {
		t.Errorf("got %d parts, want one arc that is cut at −0.5", len(parts))
	}
}

// Two van der Waals fluids that differ only by kij have a line at z1 = ½, on which
// b/V = 8·T/(27·kij·Tc).
func TestTheLiquidLineOfASymmetricMixtureIsExact(t *testing.T) {
	const kij = 0.1
	d, err := Trace(binaryModel("vdW", methane, methane, kij), Limits{PMax: 200e6, TMin: 10}, nil, never)
	if err != nil || d.Type() != "II" {
		t.Fatalf("got %v, want type II", err)
	}
	b, checked := eos.R*methane.Tc/(8*methane.Pc), 0
	for _, line := range d.Lines {
		for _, s := range line.States {
			if s.Stable && s.T < methane.Tc/2 {
				if checked++; math.Abs(s.Value-0.5) > 1e-9 || math.Abs(b/s.V-8*s.T/(27*kij*methane.Tc)) > 1e-9 {
					t.Errorf("got %+v, which is off the line", s)
				}
			}
		}
	}
	if checked < 10 {
		t.Errorf("got %d stable points of the liquid line", checked)
	}
}

func TestAnEndPointHasTwoPhasesInEquilibrium(t *testing.T) {
	model := sourGas(0.08)
	d, err := Trace(model, usualLimits, nil, never)
	if err != nil || d.Type() != "III" || len(d.EndPoints) != 1 || d.EndPoints[0].Kind != Upper {
		t.Fatalf("got %+v and %v, want type III with an upper end point", d.EndPoints, err)
	}
	b, _ := newBinary(model, usualLimits)
	at := func(s State, eta float64) potentials {
		return b.potentialsAt(coordinates{math.Log(s.Value / s.Rest), math.Log(s.T), logit(eta)})
	}
	end := d.EndPoints[0]
	own, other := at(end.Critical, end.Packing), at(end.Other, end.OtherPacking)
	if max(math.Abs(own.P/other.P-1), math.Abs(own.lnF1-other.lnF1), math.Abs(own.lnF2-other.lnF2)) > 1e-9 || end.Critical.Value-end.Other.Value < 0.5 {
		t.Errorf("got %+v and %+v for %+v", own, other, end)
	}
}

func TestSweepFindsTheMergeThatTraceTurnsAt(t *testing.T) {
	model := sourGas(0.08)
	at := func(z1 float64) critical.System { return critical.System{Model: model, Z: []float64{z1, 1 - z1}} }
	found, err := Sweep(&Problem{At: at, From: 0.5, To: 0.6, IsFraction: true, Window: at(0.5).DefaultWindow(), PMax: 200e6})
	if err != nil || len(found.Merges) != 1 {
		t.Fatalf("got %+v and %v, want one merge", found, err)
	}
	d, err := Trace(model, usualLimits, nil, never)
	if err != nil {
		t.Fatal(err)
	}
	richest := 0.0
	for _, s := range d.Lines[1].States {
		richest = max(richest, s.Value)
	}
	if math.Abs(richest-found.Merges[0].Value) > 1e-9 {
		t.Errorf("got a merge at %v, but the line turns at %v", found.Merges[0].Value, richest)
	}
}

func TestTraceStopsWhenAsked(t *testing.T) {
	enough, calls := errors.New("enough"), 0
	_, err := Trace(sourGas(0.08), usualLimits, nil, func() error {
		if calls++; calls < 20 {
			return nil
		}
		return enough
	})
	if !errors.Is(err, enough) || calls != 20 {
		t.Errorf("got %v after %d calls", err, calls)
	}
}

func TestTypeDependsOnWhatTheStretchesJoin(t *testing.T) {
	joining := func(from, to End) Stretch { return Stretch{Ends: [2]End{from, to}, States: [2]State{{P: 1}, {P: 2}}} }
	whole, liquids := joining(First, Second), joining(Upper, HighPressure)
	short, toLower := joining(First, Upper), joining(Lower, Second)
	for _, test := range []struct {
		want      string
		stretches []Stretch
	}{
		{"I", []Stretch{whole}},
		{"II", []Stretch{whole, liquids}},
		{"III", []Stretch{short, joining(Second, HighPressure)}},
		{"IV", []Stretch{short, toLower, liquids}},
		{"V", []Stretch{short, toLower}},
		{NoType, []Stretch{whole, liquids, liquids}},
		{NoType, []Stretch{whole, joining(Lower, Upper)}},
	} {
		if got := (&Diagram{Stretches: test.stretches}).Type(); got != test.want {
			t.Errorf("%+v: got %s, want %s", test.stretches, got, test.want)
		}
	}
}

func TestFractionsKeepTheDigitsOfATrace(t *testing.T) {
	x, rest := fractions(100)
	if x != 1 || math.Abs(rest/math.Exp(-100)-1) > 1e-15 {
		t.Errorf("got %v and %v", x, rest)
	}
	if lnX, lnRest := logFractions(-pureLogit, 0, 1); lnX != -pureLogit || lnRest != 0 {
		t.Errorf("got %v and %v for a fraction that underflows", lnX, lnRest)
	}
}
