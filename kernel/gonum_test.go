package kernel

import (
	"path"
	"testing"
)

func TestGonumPackagesWorkInCells(t *testing.T) {
	c := startKernel(t)
	c.run(`import ("gonum.org/v1/gonum/blas"; "gonum.org/v1/gonum/mat"; "gonum.org/v1/gonum/unit/constant")`)
	for _, test := range []struct{ path, code, want string }{
		{"optimize/convex/lp", `least, x, err := lp.Simplex([]float64{-1, -2, 0}, mat.NewDense(1, 3, []float64{1, 1, 1}), []float64{4}, 0, nil)
			fmt.Print(least, x, err)`, "-8 [0 4 0] <nil>"},
		{"stat/distmv", `normal, _ := distmv.NewNormal([]float64{0, 0}, mat.NewSymDense(2, []float64{1, 0, 0, 1}), nil)
			fmt.Printf("%.6f %d", 2*math.Pi*normal.Prob([]float64{0, 0}), len(normal.Rand(nil)))`, "1.000000 2"},
		{"stat/combin", `fmt.Print(combin.Binomial(5, 2), combin.Combinations(3, 2))`, "10 [[0 1] [0 2] [1 2]]"},
		{"mathext", `fmt.Printf("%.6f", 6*mathext.Zeta(2, 1)/math.Pi/math.Pi)`, "1.000000"},
		{"num/dual", `d := dual.Number{Real: 3, Emag: 1}; fmt.Print(dual.Mul(d, d).Emag)`, "6"},
		{"dsp/fourier", `fmt.Print(real(fourier.NewFFT(4).Coefficients(nil, []float64{1, 0, -1, 0})[1]))`, "2"},
		{"spatial/r3", `v := r3.NewRotation(math.Pi/2, r3.Vec{Z: 1}).Rotate(r3.Vec{X: 2}); fmt.Printf("%.3f", v.Y)`, "2.000"},
		{"unit", `var force unit.Force
			err := force.From(unit.Mass(2).Unit().Mul(unit.Acceleration(3)))
			fmt.Print(force, err, float64(constant.Avogadro))`, "6 N <nil> 6.02214076e+23"},
		{"blas/blas64", `a := blas64.General{Rows: 1, Cols: 2, Stride: 2, Data: []float64{3, 4}}
			product := blas64.General{Rows: 1, Cols: 1, Stride: 1, Data: []float64{0}}
			blas64.Gemm(blas.NoTrans, blas.Trans, 1, a, a, 0, product)
			fmt.Print(product.Data)`, "[25]"},
	} {
		want(t, c.run(`import "`+path.Join("gonum.org/v1/gonum", test.path)+"\"\n"+test.code).plain(), test.want)
	}
}
