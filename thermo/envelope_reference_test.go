package thermo

import (
	"cmp"
	"encoding/json"
	"math"
	"os"
	"slices"
	"testing"
)

// envelopeCase is an entry of testdata's envelopes.json.
type envelopeCase struct {
	Name, EOS  string
	Components []Component
	Z          []float64
	Kij        [][]float64
	Expect     struct {
		Crossings []struct {
			T float64
			P []float64
		}
		Flashes                      []Flash
		CriticalPoints               []State `json:"critical_points"`
		Cricondenbar, Cricondentherm *State
	}
}

func envelopeCases(t testing.TB) (cases []envelopeCase) {
	t.Helper()
	data, err := os.ReadFile("../testdata/envelopes.json")
	if err == nil {
		err = json.Unmarshal(data, &cases)
	}
	if err != nil {
		t.Fatal(err)
	}
	return cases
}

func (c *envelopeCase) mixture(t testing.TB) *Mixture {
	t.Helper()
	return mustMix(t, Spec{Name: c.Name, EOS: c.EOS, Custom: c.Components, Z: c.Z, KijMatrix: c.Kij})
}

func referenceFluid(t testing.TB, name string) *Mixture {
	t.Helper()
	cases := envelopeCases(t)
	return cases[slices.IndexFunc(cases, func(c envelopeCase) bool { return c.Name == name })].mixture(t)
}

func wholeEnvelope(t testing.TB, m *Mixture) *Envelope {
	t.Helper()
	e := m.Envelope()
	if e.Err() != nil || len(e.Untraced) > 0 {
		t.Fatalf("got no whole envelope:\n%v", e)
	}
	return e
}

func agreesTo(got, want, tolerance float64) bool {
	return math.Abs(got-want) <= tolerance*math.Abs(want)
}

func TestEnvelopesMatchTheReference(t *testing.T) {
	for _, c := range envelopeCases(t) {
		t.Run(c.Name, func(t *testing.T) {
			e := wholeEnvelope(t, c.mixture(t))
			t.Log(e, e.Lines)
			for _, want := range c.Expect.Crossings {
				got, err := e.AtT(want.T)
				if err != nil || !slices.EqualFunc(got.Points, want.P, func(p SaturationPoint, P float64) bool { return agreesTo(p.P, P, 1e-7) }) {
					t.Errorf("at %g K: got %v (%v), want %v", want.T, got, err, want.P)
				}
			}
			stable := (&Result{Points: e.CriticalPoints}).StablePoints()
			if !slices.EqualFunc(stable, c.Expect.CriticalPoints, func(p Point, s State) bool { return agreesTo(p.T, s.T, 1e-7) && agreesTo(p.P, s.P, 1e-7) }) {
				t.Errorf("got the stable critical points %v, want %v", stable, c.Expect.CriticalPoints)
			}
			// The reference gives the extreme itself to seven digits; where it lies is less sharp.
			if got, want := e.Cricondenbar, c.Expect.Cricondenbar; want != nil && (got == nil || !agreesTo(got.P, want.P, 1e-6) || !agreesTo(got.T, want.T, 1e-5)) {
				t.Errorf("got the cricondenbar %v, want %v", got, want)
			}
			if got, want := e.Cricondentherm, c.Expect.Cricondentherm; want != nil && (got == nil || !agreesTo(got.T, want.T, 1e-6) || !agreesTo(got.P, want.P, 1e-5)) {
				t.Errorf("got the cricondentherm %v, want %v", got, want)
			}
		})
	}
}

func TestFlashesMatchTheReference(t *testing.T) {
	const tolerance = 1e-6
	samePhase := func(got, want FlashPhase) bool {
		return agreesTo(got.Fraction, want.Fraction, tolerance) && agreesTo(got.V, want.V, tolerance) &&
			slices.EqualFunc(got.X, want.X, func(a, b float64) bool { return agreesTo(a, b, tolerance) })
	}
	for _, c := range envelopeCases(t) {
		m := c.mixture(t)
		for _, want := range c.Expect.Flashes {
			got, err := m.Flash(want.T, want.P)
			if err != nil {
				t.Errorf("%s: %v", c.Name, err)
				continue
			}
			slices.SortFunc(got.Phases, func(a, b FlashPhase) int { return cmp.Compare(b.V, a.V) })
			if !slices.EqualFunc(got.Phases, want.Phases, samePhase) {
				t.Errorf("got %v\nwant %#v", got, want.Phases)
			}
		}
	}
}

func BenchmarkEnvelope(b *testing.B) {
	for name, m := range map[string]*Mixture{
		"rich gas": referenceFluid(b, "rich gas"), "wet gas": referenceFluid(b, "wet gas"), "10": alkaneLike(b, 10), "100": alkaneLike(b, 100),
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				wholeEnvelope(b, m)
			}
		})
	}
}

func BenchmarkFlash(b *testing.B) {
	for name, m := range map[string]*Mixture{"rich gas": referenceFluid(b, "rich gas"), "10": alkaneLike(b, 10), "100": alkaneLike(b, 100)} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if f, err := m.Flash(250, 4e6); err != nil || len(f.Phases) != 2 {
					b.Fatal(f, err)
				}
			}
		})
	}
}
