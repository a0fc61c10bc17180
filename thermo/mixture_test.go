package thermo

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func expectErrorWith(t *testing.T, what string, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("%s: got the error %v, want one with %q", what, err, want)
	}
}

func TestABadSpecIsRefusedWithItsCause(t *testing.T) {
	custom := func(c Component) func(*Spec) {
		return func(s *Spec) { c.Name = "H2S"; s.Custom = []Component{c} }
	}
	for want, spoil := range map[string]func(*Spec){
		"no components":                        func(s *Spec) { s.Components = nil },
		`did you mean "methane"`:               func(s *Spec) { s.Components[0] = "methan" },
		"limit of 100":                         func(s *Spec) { s.Components = slices.Repeat([]string{"methane"}, 101) },
		`unknown equation of state "BWR"`:      func(s *Spec) { s.EOS = "BWR" },
		"1 mole fractions for 2 components":    func(s *Spec) { s.Z = s.Z[:1] },
		"fraction of methane is -0.1":          func(s *Spec) { s.Z[0] = -0.1 },
		"fraction of hydrogen sulfide is NaN":  func(s *Spec) { s.Z[1] = math.NaN() },
		"fraction of hydrogen sulfide is +Inf": func(s *Spec) { s.Z[1] = math.Inf(1) },
		"sum to 0":                             func(s *Spec) { s.Z = []float64{0, 0} },
		"kij[0][1] is NaN":                     func(s *Spec) { s.Kij = math.NaN() },
		"kij[0][1] is 8":                       func(s *Spec) { s.Kij = 8 },
		"not symmetric":                        func(s *Spec) { s.KijMatrix = [][]float64{{0, 0.1}, {0.2, 0}} },
		"with itself":                          func(s *Spec) { s.KijMatrix = [][]float64{{1, 0}, {0, 0}} },
		"kij[1] has 1 entries":                 func(s *Spec) { s.KijMatrix = [][]float64{{0, 0}, {0}} },
		"both Kij and KijMatrix":               func(s *Spec) { s.Kij, s.KijMatrix = 0.1, [][]float64{{0, 0}, {0, 0}} },
		"3 × 3 matrix":                         func(s *Spec) { s.Components, s.Z, s.Kij = append(s.Components, "CO2"), append(s.Z, 1), 0.1 },
		"give it in Pa":                        custom(Component{Tc: 373.1, Pc: 9000}),
		"give it in K":                         custom(Component{Tc: -82.6, Pc: 9e6}),
		"needs both its Tc":                    custom(Component{Pc: 9e6}),
		"alpha function":                       custom(Component{Tc: 373.1, Pc: 9e6, Alpha: func(float64) float64 { return -1 }}),
		"which Components does not name":       func(s *Spec) { s.Custom = []Component{{Name: "oil", Tc: 700, Pc: 1e6}} },
		"NRTL's g has 0 rows":                  func(s *Spec) { s.WongSandler = &WongSandler{} },
		"unknown Wong–Sandler cross term":      func(s *Spec) { s.WongSandler = &WongSandler{Cross: "other"} },
	} {
		spec := Spec{Components: []string{"methane", "H2S"}, Z: []float64{0.5, 0.5}}
		spoil(&spec)
		m, err := NewMixture(spec)
		expectErrorWith(t, "NewMixture", err, want)
		_, err = m.WithZ(1, 1).WithKij(0, 1, 0).CriticalPoints()
		expectErrorWith(t, "a later call", err, want)
	}
}

func TestABadChangeIsCarriedAndLeavesTheOriginal(t *testing.T) {
	m := sourGas(t)
	for want, changed := range map[string]*Mixture{
		"3 mole fractions": m.WithZ(1, 2, 3), "is -1": m.WithZ(-1, 2), "no pair (1, 2)": m.WithKij(1, 2, 0.1),
		"is NaN": m.WithKij(0, 1, math.NaN()), "is empty": nil, "NewMixture": {},
	} {
		expectErrorWith(t, "Err", changed.Err(), want)
		if _, err := changed.Pressure(300, 1e-3); !errors.Is(err, ErrInvalidMixture) || !strings.Contains(changed.String(), want) {
			t.Errorf("%s: Pressure gave %v, and String %q", want, err, changed)
		}
	}
	if !reflect.DeepEqual(m, sourGas(t)) {
		t.Error("the original changed")
	}
}

func TestABadStateIsRefusedWithItsCause(t *testing.T) {
	m := sourGas(t)
	for want, state := range map[string][2]float64{
		"above the covolume b = 2.68": {300, 2e-5}, "T is -5": {-5, 1e-3}, "T is NaN": {math.NaN(), 1e-3}, "V is NaN": {300, math.NaN()},
	} {
		T, V := state[0], state[1]
		_, err := m.Pressure(T, V)
		expectErrorWith(t, "Pressure", err, want)
		_, err = m.Fugacities(T, V)
		expectErrorWith(t, "Fugacities", err, want)
		_, err = m.Q(T, V)
		expectErrorWith(t, "Q", err, want)
		_, err = m.CubicForm(T, V, []float64{1, -1})
		expectErrorWith(t, "CubicForm", err, want)
		_, err = m.CriticalPointNear(T, V)
		expectErrorWith(t, "CriticalPointNear", err, want)
	}
	_, err := m.WithZ(1, 0).Q(300, 1e-3)
	expectErrorWith(t, "Q", err, "hydrogen sulfide")
	_, err = m.Search(&SearchSettings{Window: Window{TMin: 600}})
	expectErrorWith(t, "Search", err, "TMin below TMax")
	_, err = m.Search(&SearchSettings{Method: "magic"})
	expectErrorWith(t, "Search", err, `unknown method "magic"`)
}

func TestAMixtureSharesNothingWithItsCaller(t *testing.T) {
	spec := Spec{Components: []string{"methane", "H2S"}, Z: []float64{0.51, 0.49}, KijMatrix: [][]float64{{0, 0.08}, {0.08, 0}}}
	m := mustMix(t, spec)
	spec.Z[0], spec.KijMatrix[0][1] = 9, 9
	m.Z()[0], m.Kij()[0][1], m.Components()[0].Tc, m.Spec().Z[0] = 9, 9, 9, 9
	if !reflect.DeepEqual(m, sourGas(t)) {
		t.Errorf("the mixture changed:\n%v", m)
	}
	if again := mustMix(t, m.Spec()); !reflect.DeepEqual(again, m) {
		t.Errorf("its Spec makes another mixture:\n%v", again)
	}
}

func TestCustomOverridesAComponentUnderAnyOfItsNames(t *testing.T) {
	h2s, _ := LookupComponent("H2S")
	h2s.Pc = 8.89e6
	m := mustMix(t, Spec{Components: []string{"C1", "h2s"}, Custom: []Component{h2s}, Z: []float64{51, 49}, Kij: 0.08})
	result := mustFind(t, m)
	if got := result.Points[0].T; !near(got, 278.9256664, 1e-8) {
		t.Errorf("got T = %v, want that with Pc = 8890 kPa", got)
	}
	if want := "summed to 100"; !strings.Contains(result.String(), want) {
		t.Errorf("want a notice with %q, got\n%v", want, result)
	}
}

func TestPropertiesMeetTheCriticalConditions(t *testing.T) {
	m := sourGas(t)
	for _, p := range mustFind(t, m).Points {
		q, err := m.Q(p.T, p.V)
		if err != nil {
			t.Fatal(err)
		}
		cubic, err := m.CubicForm(p.T, p.V, p.Direction)
		if null := q[0][0]*p.Direction[0] + q[0][1]*p.Direction[1]; err != nil || math.Abs(null) > 1e-10 || math.Abs(cubic) > 1e-10 {
			t.Errorf("at %v: (Q·Δn)₁ = %g and the cubic form = %g (%v), want both 0", p, null, cubic, err)
		}
	}
}

func TestATcInCelsiusGetsANotice(t *testing.T) {
	m := mustMix(t, Spec{Custom: []Component{{Name: "H2S", Tc: 100, Pc: 9e6, Omega: 0.081}}})
	if got, want := mustFind(t, m).String(), "far from the built-in 373.1 K"; !strings.Contains(got, want) {
		t.Errorf("want a notice with %q, got\n%s", want, got)
	}
}
