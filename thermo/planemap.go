package thermo

import (
	"fmt"
	"math"

	"critlab/numerics"
	"critlab/thermo/internal/eos"
)

// leastPaperFraction is the least z2 for the paper's Δn. Its F2 has a term
// (q11/q12)³/z2², which for a trace makes F2 = 0 hug the whole spinodal.
const leastPaperFraction = 1e-3

// PlaneMap returns the paper's map of a binary over the default window, for
// the stages of package numerics. It takes x = V in m³/mol and y = T in K to
// F1 = det Q and F2 = the cubic form along Δn = (1, −q11/q12), and has a pole
// where q12 = 0. The critical points are among the pre-images of
// numerics.Origin; PointsFrom picks them out.
//
// The paper's Δn cannot serve a pure fluid, or a second component with a
// fraction below 0.001. F2 is then scaled another way, which has no pole, and
// the map's name says so.
func (m *Mixture) PlaneMap() numerics.Map { return m.PlaneMapIn(Window{}) }

// PlaneMapIn is PlaneMap over a window of your own.
func (m *Mixture) PlaneMapIn(window Window) numerics.Map {
	if err := m.Err(); err != nil {
		return numerics.FailedMap(err)
	}
	w, err := m.window(window)
	if err != nil {
		return numerics.FailedMap(err)
	}
	b, err := m.asBinary()
	if err != nil {
		return numerics.FailedMap(err)
	}
	rule, name := eos.Paper, m.Name()+", "+m.describeModel()
	if b.z2 < leastPaperFraction {
		rule, name = eos.Adjugate, name+" (pole-free Δn)"
	}
	f := mapOf(func(V, T float64) numerics.Value { return b.valueAtVolume(V, T, rule, w.VMinOverB) })
	f.F = func(V, T float64) (f1, f2 float64) { return b.conditionsAt(V, T, rule, w.VMinOverB) }
	least, most := b.covolumeRange(w.TMin, w.TMax)
	if rule == eos.Paper {
		b.useFastPaperMap(&f, w.VMinOverB*least)
	}
	f.Name = name
	f.X = numerics.Axis{Name: "V", Unit: "cm³/mol", Scale: 1e6, Log: true, Min: w.VMinOverB * least, Max: w.VMaxOverB * most}
	f.Y = numerics.Axis{Name: "T", Unit: "K", Min: w.TMin, Max: w.TMax}
	if rule == eos.Paper {
		f.Pole, f.PoleName = func(V, T float64) float64 { return f.Evaluate(V, T).Pole }, "q12 = 0"
	}
	return f.WithContext(m.scope.Context())
}

// mapOf returns the map whose F and Jacobian are those that evaluate gives.
func mapOf(evaluate func(x, y float64) numerics.Value) numerics.Map {
	return numerics.Map{
		Evaluate: evaluate,
		F: func(x, y float64) (f1, f2 float64) {
			v := evaluate(x, y)
			return v.F1, v.F2
		},
		Jacobian: func(x, y float64) (f1x, f1y, f2x, f2y float64) {
			v := evaluate(x, y)
			return v.F1x, v.F1y, v.F2x, v.F2y
		},
	}
}

// binary is the components present in a mixture. A pure fluid is a binary of
// that component with none of itself.
type binary struct {
	model  *eos.Model
	z1, z2 float64
}

func (m *Mixture) asBinary() (binary, error) {
	switch len(m.present) {
	case 1:
		return binary{m.modelOf([]int{m.present[0], m.present[0]}), 1, 0}, nil
	case 2:
		return binary{m.system.Model, m.system.Z[0], m.system.Z[1]}, nil
	}
	return binary{}, fmt.Errorf("%w: the plane inversion is for two components, and this mixture has %d; use CriticalPoints (method auto)",
		ErrInvalidMixture, len(m.present))
}

// at returns a blend at T, which the caller must release.
func (b binary) at(T float64) *eos.Blend {
	blend := b.model.Borrow()
	blend.Set(T, b.z1, b.z2)
	return blend
}

func (b binary) covolume(T float64) float64 {
	blend := b.at(T)
	defer blend.Release()
	return blend.B
}

// softest returns the softest mode at V and T.
func (b binary) softest(V, T float64) eos.Mode {
	blend := b.at(T)
	defer blend.Release()
	blend.SetVolume(V)
	return blend.Softest()
}

// covolumeRange returns the least and the greatest b, which depends on T under
// the Wong–Sandler rule.
func (b binary) covolumeRange(fromT, toT float64) (least, most float64) {
	const steps = 64
	least = math.Inf(1)
	for k := range steps + 1 {
		covolume := b.covolume(fromT + (toT-fromT)*float64(k)/steps)
		least, most = min(least, covolume), max(most, covolume)
	}
	return least, most
}

var undefinedValue = numerics.Value{F1: math.NaN(), F2: math.NaN()}

// pack moves the blend to V. It reports false where V/b is below the window's,
// which a rectangle in V and T takes in when b depends on T.
func pack(blend *eos.Blend, V, leastVOverB float64) bool {
	if !(blend.B > 0 && V >= leastVOverB*blend.B) {
		return false
	}
	blend.SetVolume(V)
	return true
}

// conditionsAt is valueAtVolume without the cost of the Jacobian.
func (b binary) conditionsAt(V, T float64, rule eos.Normalisation, leastVOverB float64) (det, cubic float64) {
	blend := b.at(T)
	if det, cubic = math.NaN(), math.NaN(); pack(blend, V, leastVOverB) {
		det, cubic = blend.Conditions(rule)
	}
	blend.Release()
	return det, cubic
}

func (b binary) valueAtVolume(V, T float64, rule eos.Normalisation, leastVOverB float64) numerics.Value {
	blend := b.at(T)
	defer blend.Release()
	if !pack(blend, V, leastVOverB) {
		return undefinedValue
	}
	var value eos.PaperValue
	if value.F, value.Jacobian = blend.Linearise(rule); rule == eos.Paper {
		value.Q12 = blend.Q12()
	}
	return planeValue(&value, V, T)
}

// useFastPaperMap gives f the model's fast path, if it has one.
func (b binary) useFastPaperMap(f *numerics.Map, leastV float64) {
	mapper, ok := b.model.Evaluator.(eos.PaperMapper)
	if !ok {
		return
	}
	evaluate, conditions := mapper.PaperMap(b.z1, b.z2), mapper.PaperConditions(b.z1, b.z2)
	if evaluate == nil {
		return
	}
	f.Evaluate = func(V, T float64) numerics.Value {
		if !(V >= leastV) {
			return undefinedValue
		}
		value := evaluate(T, V)
		return planeValue(&value, V, T)
	}
	f.F = func(V, T float64) (f1, f2 float64) {
		if !(V >= leastV) {
			return undefinedValue.F1, undefinedValue.F2
		}
		return conditions(T, V)
	}
}

func planeValue(v *eos.PaperValue, V, T float64) numerics.Value {
	perV, perT, j := 1/V, 1/T, &v.Jacobian
	return numerics.Value{
		F1: v.F[0], F1x: j[0][0] * perV, F1y: j[0][1] * perT,
		F2: v.F[1], F2x: j[1][0] * perV, F2y: j[1][1] * perT, Pole: v.Q12,
	}
}

// windowOf returns the window that a plane map covers. A user may have moved
// its axes, and the map is undefined below the V/b that it was made with.
func (b binary) windowOf(f *numerics.Map) Window {
	least, most := b.covolumeRange(f.Y.Min, f.Y.Max)
	w := Window{TMin: f.Y.Min, TMax: f.Y.Max, VMinOverB: f.X.Min / least, VMaxOverB: f.X.Max / most}
	isDefined := func(vOverB float64) bool {
		det, _ := f.F(vOverB*b.covolume(w.TMin), w.TMin)
		return !math.IsNaN(det)
	}
	if undefined := w.VMinOverB; !isDefined(undefined) {
		w.VMinOverB = w.VMaxOverB
		for range 60 {
			if middle := (undefined + w.VMinOverB) / 2; isDefined(middle) {
				w.VMinOverB = middle
			} else {
				undefined = middle
			}
		}
	}
	w.VMinOverB = max(w.VMinOverB, densestWindow)
	return w
}
