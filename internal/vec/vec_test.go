package vec

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestAgreesWithGonumAtEveryLength(t *testing.T) {
	for n := 1; n < 10; n++ {
		var a, b, got []float64
		Allocate(n, &a, &b, &got)
		for i := range n {
			a[i], b[i] = float64(i*i-7), float64(3-2*i)
		}
		if Dot(a, b) != floats.Dot(a, b) || math.Abs(Norm(a)-floats.Norm(a, 2)) > 1e-13 || math.Abs(Distance(a, b)-floats.Distance(a, b, 2)) > 1e-13 {
			t.Errorf("n = %d: got %v, %v and %v", n, Dot(a, b), Norm(a), Distance(a, b))
		}
		if Multiply(got, slices.Repeat(a, n), b); !slices.Equal(got, slices.Repeat([]float64{floats.Dot(a, b)}, n)) {
			t.Errorf("n = %d: got the product %v", n, got)
		}
		AddScaledTo(got, a, 2, b)
		AddScaled(got, -2, b)
		if Scale(got, 3); !slices.Equal(got, floats.ScaleTo(b, 3, a)) {
			t.Errorf("n = %d: got %v, want three times %v", n, got, a)
		}
	}
}

func TestMultiplyTakesLongRows(t *testing.T) {
	matrix, v, got := make([]float64, long*long), make([]float64, long), make([]float64, long)
	for i := range v {
		v[i], matrix[i*long+long-1-i] = float64(i), 1
	}
	Multiply(got, matrix, v)
	if slices.Reverse(v); !slices.Equal(got, v) {
		t.Errorf("got %v, want %v", got, v)
	}
}
