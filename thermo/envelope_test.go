package thermo

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
)

func mustCross(t *testing.T, e *Envelope, T float64) []SaturationPoint {
	t.Helper()
	c, err := e.AtT(T)
	if err != nil {
		t.Fatal(err)
	}
	return c.Points
}

func TestEnvelopeOfAPureFluidIsItsVapourPressure(t *testing.T) {
	for _, equation := range []string{"PR", "PC-SAFT"} {
		m := mustMix(t, Spec{EOS: equation, Components: []string{"propane", "methane"}, Z: []float64{1, 0}})
		e, critical := wholeEnvelope(t, m).WithQuality(), mustFind(t, m).StablePoints()[0]
		if len(e.Lines) != 1 || e.Lines[0].Kind != "saturation" || len(e.CriticalPoints) != 1 || len(e.QualityLines) != 0 || len(e.Untraced) != 0 ||
			!agreesTo(e.Cricondentherm.T, critical.T, 1e-8) || !agreesTo(e.Cricondenbar.P, critical.P, 1e-8) {
			t.Fatalf("%s: got\n%v\n%v", equation, e, e.Lines)
		}
		for _, want := range m.model.VapourPressures(0, 200)[1:] {
			if got := mustCross(t, e, want.T); len(got) != 1 || !agreesTo(got[0].P, want.P, 1e-7) || !agreesTo(got[0].V, want.V, 1e-6) || got[0].X[1] != 0 {
				t.Errorf("%s: got %v, want %v", equation, got, want)
			}
		}
	}
}

func TestEnvelopeOfANearlyPureFluidHasBothLines(t *testing.T) {
	pure := mustCross(t, wholeEnvelope(t, mustMix(t, Spec{Components: []string{"carbon dioxide"}, Z: []float64{1}})), 280)[0]
	for _, other := range []string{"nitrogen", "ethane", "propane"} {
		for impurity := 1e-3; impurity > 1e-14; impurity /= 30 {
			e := wholeEnvelope(t, mustMix(t, Spec{Components: []string{"carbon dioxide", other}, Z: []float64{1 - impurity, impurity}}))
			got := mustCross(t, e, 280)
			if len(got) != 2 || got[0].Kind == got[1].Kind || len(e.CriticalPoints) != 1 ||
				!agreesTo(got[0].P, pure.P, 30*impurity+1e-9) || !agreesTo(got[1].P, pure.P, 30*impurity+1e-9) {
				t.Errorf("%g of %s: got %v, want two points next to %v", impurity, other, got, pure)
			}
		}
	}
}

// Next to a critical point the line is interpolated. It must still be smooth to
// 1e-7, and pass through the critical point itself.
func TestCrossingsAreExactThroughACriticalPoint(t *testing.T) {
	for _, name := range []string{"rich gas", "gas condensate", "oil", "two critical points"} {
		e := wholeEnvelope(t, referenceFluid(t, name))
		for _, critical := range e.CriticalPoints {
			upper := func(offset float64) float64 { return slices.MaxFunc(mustCross(t, e, critical.T+offset), byPressure).P }
			for _, h := range []float64{1e-9, 1e-4, 0.003, 0.03, 0.3} {
				if got := (4*(upper(h)+upper(-h)) - upper(2*h) - upper(-2*h)) / 6; !agreesTo(got, critical.P, 1e-7) {
					t.Errorf("%s: crossings %g K from %v lead to %.10g Pa, not %.10g", name, h, critical, got, critical.P)
				}
			}
		}
	}
}

func byPressure(a, b SaturationPoint) int { return int(math.Copysign(1, a.P-b.P)) }

func TestCrossingsAtTheEnvelopesOwnPoints(t *testing.T) {
	for _, c := range envelopeCases(t) {
		e := wholeEnvelope(t, c.mixture(t))
		points := slices.Clone(e.ThreePhasePoints)
		for _, p := range []*SaturationPoint{e.Cricondenbar, e.Cricondentherm} {
			if p != nil {
				points = append(points, *p)
			}
		}
		for _, line := range e.Lines {
			points = append(points, line.Points[0], line.Points[len(line.Points)-1])
		}
		for _, p := range points {
			_, errT := e.AtT(p.T)
			if _, errP := e.AtP(p.P); errT != nil || errP != nil {
				t.Errorf("%s, through %v: %v", c.Name, p, errors.Join(errT, errP))
			}
		}
	}
}

func TestIsobarsMatchTheReferencesIsotherms(t *testing.T) {
	for _, c := range envelopeCases(t) {
		e := wholeEnvelope(t, c.mixture(t))
		for _, want := range c.Expect.Crossings {
			for _, P := range want.P {
				got, err := e.AtP(P)
				if err != nil || !slices.ContainsFunc(got.Points, func(p SaturationPoint) bool { return p.P == P && agreesTo(p.T, want.T, 1e-6) }) {
					t.Errorf("%s: got %v (%v), want %g K among them", c.Name, got, err, want.T)
				}
			}
		}
	}
}

func TestCrossingsBeyondTheLimitsWidenThem(t *testing.T) {
	m := referenceFluid(t, "lean gas")
	narrow := m.EnvelopeWithin(&EnvelopeSettings{TMin: 180, TMax: 200, PMax: 5e6})
	if !narrow.Open || narrow.Cricondentherm != nil || len(narrow.CriticalPoints) != 0 || len(narrow.Lines) != 2 {
		t.Errorf("got %v\n%v", narrow, narrow.Lines)
	}
	if got := mustCross(t, narrow, 120); len(got) != 1 || got[0].Kind != "bubble" || !agreesTo(got[0].P, 174272.0227, 1e-8) {
		t.Errorf("got %v", got)
	}
	if got, err := narrow.AtP(100); err != nil || len(got.Points) != 0 || got.Limits.PMin > 100 {
		t.Errorf("got %v (%v)", got, err)
	}
}

func TestStrokesStayNearTheLines(t *testing.T) {
	for _, c := range envelopeCases(t) {
		check := crossCheck{e: wholeEnvelope(t, c.mixture(t))}
		for a, b := range check.strokes {
			T, P := (a.T+b.T)/2, (a.P+b.P)/2
			if slices.ContainsFunc(mustCross(t, check.e, T), func(p SaturationPoint) bool { return agreesTo(P, p.P, 0.01) }) {
				continue
			}
			if got, err := check.e.AtP(P); err != nil || !slices.ContainsFunc(got.Points, func(p SaturationPoint) bool { return agreesTo(T, p.T, 0.001) }) {
				t.Errorf("%s: the stroke from %v to %v strays (%v)", c.Name, a, b, err)
			}
		}
	}
}

func TestQualityLinesAgreeWithFlashes(t *testing.T) {
	for _, c := range envelopeCases(t) {
		m := c.mixture(t)
		plain := wholeEnvelope(t, m)
		e := plain.WithQuality(0.1, 0.5).WithQuality(0.5, 0.9)
		want := map[string]int{"wet gas": 0, "flue gas": 1, "no critical point": 1}
		count, special := want[c.Name]
		if !special {
			count = 3
		}
		if e.Err() != nil || len(e.Untraced) > 0 || len(e.QualityLines) < count || len(plain.QualityLines) > 0 {
			t.Errorf("%s: got %v\n%v", c.Name, e, e.QualityLines)
		}
		for _, line := range e.QualityLines {
			for _, p := range line.Points[1 : len(line.Points)-1] {
				f, err := m.Flash(p.T, p.P)
				if err == nil && len(f.Phases) == 1 && agreesTo(p.T, e.CriticalPoints[0].T, 1e-4) {
					continue // the phases are too alike for a flash to tell apart
				}
				if err != nil || len(f.Phases) != 2 || !agreesTo(f.Phases[0].Fraction, line.VapourFraction, 1e-4) {
					t.Errorf("%s: at %v on the %v the flash gives %v (%v)", c.Name, p, line, f, err)
				}
			}
		}
	}
}

func TestEnvelopeSaysWhenThereIsNoEdge(t *testing.T) {
	gas := referenceFluid(t, "lean gas")
	for want, limits := range map[string]EnvelopeSettings{
		"is one phase everywhere": {TMin: 300, TMax: 400},
		"is nowhere one phase":    {TMin: 180, TMax: 190, PMin: 1e6, PMax: 2e6},
	} {
		if e := gas.EnvelopeWithin(&limits); e.Err() != nil || len(e.Lines) > 0 || e.Open || !strings.Contains(e.String(), want) {
			t.Errorf("got %v, want a note that it %s", e, want)
		}
	}
}

func TestEnvelopeRefusesBadInput(t *testing.T) {
	gas := referenceFluid(t, "lean gas")
	errorOf := func(_ *Crossings, err error) error { return err }
	for want, err := range map[string]error{
		"TMin below TMax":   gas.EnvelopeWithin(&EnvelopeSettings{TMin: -50}).Err(),
		"T from NaN":        gas.EnvelopeWithin(&EnvelopeSettings{TMin: math.NaN()}).Err(),
		"50 bar is 5e6":     gas.EnvelopeWithin(&EnvelopeSettings{PMax: 200}).Err(),
		"10 % is 0.1":       gas.Envelope().WithQuality(10).Err(),
		"at most 200":       gas.Envelope().WithQuality(make([]float64, 201)...).Err(),
		"0 °C is 273.15":    errorOf(gas.Envelope().AtT(0)),
		"absolute":          errorOf(gas.Envelope().AtP(-1)),
		"envelope is empty": errorOf(new(Envelope).AtT(200)),
		"it is empty":       (*Mixture)(nil).Envelope().WithQuality().Err(),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error that says %q", err, want)
		}
	}
	for _, empty := range []fmt.Stringer{(*Envelope)(nil), new(Envelope), (*Crossings)(nil), new(Crossings), (*Flash)(nil), new(Flash), EnvelopeLine{}} {
		if empty.String() == "" {
			t.Errorf("an empty %T says nothing", empty)
		}
	}
}

func TestEnvelopesFullTableHasEveryPoint(t *testing.T) {
	e, want := wholeEnvelope(t, referenceFluid(t, "gas condensate")).WithQuality(0.5), 0
	for _, line := range e.Lines {
		want += len(line.Points)
	}
	if got := len(e.FullTable().Rows); got != want+len(e.QualityLines[0].Points) {
		t.Errorf("got %d rows, want %d and those of %v", got, want, e.QualityLines)
	}
}

func TestEnvelopeAndFlashStopWithTheirContext(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	gas := referenceFluid(t, "lean gas").WithContext(ctx)
	e := wholeEnvelope(t, gas)
	cancel()
	_, flashErr := gas.Flash(200, 2e6)
	_, crossErr := e.AtT(200)
	for _, err := range []error{gas.Envelope().Err(), e.WithQuality().Err(), flashErr, crossErr} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("got %v, want it cancelled", err)
		}
	}
}

func TestConcurrentFlashesAndCrossingsRepeatExactly(t *testing.T) {
	gas := referenceFluid(t, "wet gas")
	e := wholeEnvelope(t, gas)
	answer := func(k int) string {
		f, _ := gas.Flash(270+float64(k), 2e6)
		c, _ := e.AtT(270 + float64(k))
		return fmt.Sprintf("%#v %#v", f.Phases, c.Points)
	}
	got := make([]string, 8)
	var group sync.WaitGroup
	for k := range got {
		group.Go(func() { got[k] = answer(k) })
	}
	group.Wait()
	for k := range got {
		if want := answer(k); got[k] != want {
			t.Errorf("got %s, and then %s", got[k], want)
		}
	}
}

func TestEnvelopeOfAHundredComponentsWithWater(t *testing.T) {
	const water = 99
	spec := alkaneLike(t, water+1).Spec()
	spec.Custom[water], spec.Z[water] = Component{Name: "water", Tc: 647.1, Pc: 22064e3, Omega: 0.344}, 0.002
	spec.Components[water] = "water"
	for i := range water {
		spec.KijMatrix[i][water], spec.KijMatrix[water][i] = 0.5, 0.5
	}
	m := mustMix(t, spec)
	e := wholeEnvelope(t, m)
	if len(e.ThreePhasePoints) == 0 || len(e.CriticalPoints) != 1 {
		t.Fatalf("got %v\n%v", e, e.Lines)
	}
	corner := e.ThreePhasePoints[len(e.ThreePhasePoints)-1]
	if f, err := m.Flash(0.97*corner.T, 0.5*corner.P); err != nil || len(f.Phases) < 2 {
		t.Errorf("inside %v: got %v (%v)", corner, f, err)
	}
	c := crossCheck{T: t, oracle: oracle{textbookCubic(m.Spec(), m.Kij()), rand.New(rand.NewPCG(1, 1))}, m: m, counts: map[string]int{}}
	c.checkPoint(corner)
}
