package taped

import (
	"errors"
	"math"

	"critlab/internal/solve"
	"critlab/thermo/internal/eos"
	"critlab/thermo/internal/tape"
)

// ErrNoCriticalPoint is the error of a pure fluid that never condenses, or always does.
var ErrNoCriticalPoint = errors.New("no critical point between 1 and 10,000 K with V/b between 1.2 and 100")

// Pure returns the scales of a model of one component, from its own critical point.
func Pure(residual eos.Residual) (eos.Pure, error) {
	const hottest, coldest, cooling, tolerance = 1e4, 1, 0.7, 1e-13
	m, err := Compile(residual, 1, 0)
	if err != nil {
		return eos.Pure{}, err
	}
	f, one := m.NewMulti().(*multi), []float64{1}
	leastSlope := func(T float64) (slope float64) {
		f.Mix(T, one)
		s := f.isotherm()
		m.critical, slope = s.flattest()
		return slope
	}
	warm, warmSlope := hottest, leastSlope(hottest)
	for warm > coldest {
		cold := warm * cooling
		coldSlope := leastSlope(cold)
		if coldSlope < 0 && warmSlope >= 0 {
			Tc, _ := solve.Root(leastSlope, cold, warm, coldSlope, warmSlope, tolerance*cold)
			if slope := leastSlope(Tc); !(math.Abs(slope) < 1e-8) {
				break
			}
			f.Pack(m.critical)
			pure := eos.Pure{Tc: Tc, Pc: eos.R * Tc * f.eta / f.b * (1 + f.Excess()), Covolume: f.b, Packing: m.critical}
			pure.Omega = f.acentricFactor(pure)
			return pure, nil
		}
		warm, warmSlope = cold, coldSlope
	}
	return eos.Pure{}, ErrNoCriticalPoint
}

// flattest returns the first minimum of the isotherm's slope. If the slope only
// rises, that is at the lightest packing that was tried; if it only falls, NaN.
func (s *isotherm) flattest() (eta, slope float64) {
	const lightest, densest, growth, tolerance = 0.01, 0.85, 1.4, 1e-14
	bend := func(eta float64) float64 {
		a := s.energy(eta, tape.MaxOrder)
		return a[1] + 4*a[2] + 3*a[3]
	}
	eta = lightest
	for here := bend(eta); here < 0; {
		next := min(eta*growth, densest)
		there := bend(next)
		if there >= 0 {
			eta, _ = solve.Root(bend, eta, next, here, there, tolerance)
			break
		}
		if eta, here = next, there; eta == densest {
			return eta, math.NaN()
		}
	}
	_, slope = s.at(eta)
	return eta, slope
}

// acentricFactor serves starting guesses only, and is 0 if it cannot be found.
func (f *multi) acentricFactor(pure eos.Pure) float64 {
	const steps = 8
	T, P := 0.7*pure.Tc, 0.01*pure.Pc
	f.Mix(T, f.z)
	var inLiquid, inVapour [1]float64
	for range steps {
		dense, light := f.Packings(P*f.b/(eos.R*T), 0)
		if !(dense > light) {
			return 0
		}
		f.Pack(dense)
		f.LnHenry(inLiquid[:])
		f.Pack(light)
		f.LnHenry(inVapour[:])
		P *= math.Exp(inLiquid[0] - inVapour[0])
	}
	return -1 - math.Log10(P/pure.Pc)
}
