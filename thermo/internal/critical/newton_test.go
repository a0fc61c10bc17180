package critical

import (
	"math"
	"testing"

	"critlab/internal/solve"
	"critlab/thermo/internal/models"
)

func generalNewton(s System, guess Root) (Root, error) {
	blend := s.Model.Borrow()
	defer blend.Release()
	newton := solve.Newton{MaxSteps: maxNewtonSteps, Tolerance: lastStep, LongestStep: largestStep, Linearise: func(x, f, jacobian []float64) bool {
		blend.Set(math.Exp(x[1]), s.Z[0], s.Z[1])
		blend.SetVolume(math.Exp(x[0]))
		value, slopes := blend.Linearise(blend.SafeNormalisation())
		copy(f, value[:])
		copy(jacobian, slopes[0][:])
		copy(jacobian[2:], slopes[1][:])
		return true
	}}
	x := []float64{math.Log(guess.V), math.Log(guess.T)}
	_, err := newton.Solve(x)
	return Root{T: math.Exp(x[1]), V: math.Exp(x[0])}, err
}

func TestBinaryNewtonAgreesWithTheGeneralOne(t *testing.T) {
	s := binary(models.Cubics[0], methane, hydrogenSulfide, 0.2, 0.08)
	got, _, ok := s.Newton(s.UsualGuess())
	if want, err := generalNewton(s, s.UsualGuess()); !ok || err != nil || distance(got, want) > 1e-12 {
		t.Errorf("got %v (%v), want %v (%v)", got, ok, want, err)
	}
}

func BenchmarkBinaryNewton(b *testing.B) {
	s := binary(models.Cubics[0], methane, hydrogenSulfide, 0.2, 0.08)
	guess := s.UsualGuess()
	b.Run("written out", func(b *testing.B) {
		for b.Loop() {
			s.Newton(guess)
		}
	})
	b.Run("general", func(b *testing.B) {
		for b.Loop() {
			_, _ = generalNewton(s, guess)
		}
	})
}
