package interval

import "math"

// Taylor is a Taylor model: it holds every function of x and y, each from −1
// to 1, that is its cubic polynomial plus a power series whose coefficients'
// absolute values sum to at most Remainder. The zero value is the function 0.
//
// That sum is a norm with ‖f·g‖ ≤ ‖f‖·‖g‖. It bounds a function's values, and
// its slopes on any smaller square, so no derivative has to be carried along.
// An enclosure's excess width falls with the fourth power of a box's size,
// where that of plain intervals falls with the first.
type Taylor struct {
	// C holds the coefficients of 1, x, y, x², xy, y², x³, x²y, xy² and y³.
	C         [10]float64
	Remainder float64
}

// The places in Taylor.C of the constant and of the linear terms.
const (
	One = iota
	X
	Y
)

// Constant returns the model of any constant in a.
func Constant(a Interval) Taylor {
	if !(a.Magnitude() < huge) {
		return Unknown()
	}
	return Taylor{C: [10]float64{One: a.Mid()}, Remainder: a.Radius()}
}

// Variable returns a.Mid() + a.Radius()·x, or the same with y: a function that
// takes every value in a. The axis is X or Y.
func Variable(a Interval, axis int) Taylor {
	var f Taylor
	f.C[One], f.C[axis] = a.Mid(), a.Radius()
	return f
}

// Unknown returns the model that says nothing of its function.
func Unknown() Taylor { return Taylor{Remainder: math.NaN()} }

// roundUp makes a true bound of a sum of products of numbers that are not
// negative, computed with at most 100 roundings in a row.
func roundUp(bound float64) float64 { return bound*(1+0x1p-46) + tiny }

// degrees returns the norm of the polynomial's terms of each degree.
func (f *Taylor) degrees() (n0, n1, n2, n3 float64) {
	c := &f.C
	return math.Abs(c[0]), math.Abs(c[1]) + math.Abs(c[2]), math.Abs(c[3]) + math.Abs(c[4]) + math.Abs(c[5]),
		(math.Abs(c[6]) + math.Abs(c[7])) + (math.Abs(c[8]) + math.Abs(c[9]))
}

func (f *Taylor) polynomialNorm() float64 {
	n0, n1, n2, n3 := f.degrees()
	return (n0 + n1) + (n2 + n3)
}

// Norm bounds the sum of the absolute values of all the function's coefficients.
func (f Taylor) Norm() float64 { return roundUp(f.polynomialNorm() + f.Remainder) }

// Known reports whether the model is finite.
func (f *Taylor) Known() bool { return f.Remainder < huge }

// Add returns f + g.
func (f Taylor) Add(g Taylor) Taylor {
	for i := range f.C {
		f.C[i] += g.C[i]
	}
	f.Remainder = roundUp(f.Remainder + g.Remainder + unit*f.polynomialNorm())
	return f
}

// Sub returns f − g.
func (f Taylor) Sub(g Taylor) Taylor {
	for i := range f.C {
		f.C[i] -= g.C[i]
	}
	f.Remainder = roundUp(f.Remainder + g.Remainder + unit*f.polynomialNorm())
	return f
}

// Combine returns ofF·f + ofG·g.
func Combine(ofF float64, f *Taylor, ofG float64, g *Taylor) (h Taylor) {
	h.SetCombination(ofF, f, ofG, g)
	return h
}

// SetCombination is Combine without the copying. f may be either argument.
func (f *Taylor) SetCombination(ofG float64, g *Taylor, ofH float64, h *Taylor) {
	ofBoth := math.Abs(ofG)*(g.Remainder+2*unit*g.polynomialNorm()) + math.Abs(ofH)*(h.Remainder+2*unit*h.polynomialNorm())
	a, b, c := &g.C, &h.C, &f.C
	c[0], c[1], c[2], c[3], c[4] = ofG*a[0]+ofH*b[0], ofG*a[1]+ofH*b[1], ofG*a[2]+ofH*b[2], ofG*a[3]+ofH*b[3], ofG*a[4]+ofH*b[4]
	c[5], c[6], c[7], c[8], c[9] = ofG*a[5]+ofH*b[5], ofG*a[6]+ofH*b[6], ofG*a[7]+ofH*b[7], ofG*a[8]+ofH*b[8], ofG*a[9]+ofH*b[9]
	f.Remainder = roundUp(ofBoth)
	f.check()
}

// Shift returns f + k.
func (f Taylor) Shift(k float64) Taylor {
	f.C[One] += k
	f.Remainder = roundUp(f.Remainder + unit*math.Abs(f.C[One]))
	return f
}

// Scale returns k·f.
func (f Taylor) Scale(k float64) Taylor { return f.scale(k, 0) }

// Times returns k·f for any constant in k.
func (f Taylor) Times(k Interval) Taylor { return f.scale(k.Mid(), k.Radius()) }

func (f *Taylor) scale(k, radius float64) (h Taylor) {
	for i := range f.C {
		h.C[i] = k * f.C[i]
	}
	h.Remainder = roundUp((math.Abs(k)+radius)*f.Remainder + (radius+unit*math.Abs(k))*f.polynomialNorm())
	h.check()
	return h
}

// check gives up on a model that has grown huge. The remainder shows it,
// being at least unit times the polynomial.
func (f *Taylor) check() {
	if !(f.Remainder < huge) {
		f.Remainder = math.NaN()
	}
}

// Mul returns f·g.
func (f Taylor) Mul(g Taylor) (h Taylor) {
	h.SetProduct(&f, &g)
	return h
}

// SetProduct is Mul without the copying. f may be either argument.
func (f *Taylor) SetProduct(g, h *Taylor) {
	g0, g1, g2, g3 := g.degrees()
	h0, h1, h2, h3 := h.degrees()
	gAll, hAll := (g0+g1)+(g2+g3), (h0+h1)+(h2+h3)
	dropped := g1*h3 + g2*(h2+h3) + g3*(h1+h2+h3)
	// No product below passes through more than four roundings, and the one of
	// the constants through one.
	rounding := unit * (g0*h0 + 4*(g0*(h1+h2+h3)+(g1+g2+g3)*hAll))
	f.Remainder = roundUp(dropped + rounding + g.Remainder*(hAll+h.Remainder) + gAll*h.Remainder)
	f.check()
	a, b, c := &g.C, &h.C, &f.C
	c[9] = (a[0]*b[9] + a[9]*b[0]) + (a[2]*b[5] + a[5]*b[2])
	c[8] = (a[0]*b[8] + a[8]*b[0]) + (a[2]*b[4] + a[4]*b[2]) + (a[1]*b[5] + a[5]*b[1])
	c[7] = (a[0]*b[7] + a[7]*b[0]) + (a[1]*b[4] + a[4]*b[1]) + (a[2]*b[3] + a[3]*b[2])
	c[6] = (a[0]*b[6] + a[6]*b[0]) + (a[1]*b[3] + a[3]*b[1])
	c[5] = a[0]*b[5] + a[5]*b[0] + a[2]*b[2]
	c[4] = (a[0]*b[4] + a[4]*b[0]) + (a[1]*b[2] + a[2]*b[1])
	c[3] = a[0]*b[3] + a[3]*b[0] + a[1]*b[1]
	c[2] = a[0]*b[2] + a[2]*b[0]
	c[1] = a[0]*b[1] + a[1]*b[0]
	c[0] = a[0] * b[0]
}

// Hull returns a model that holds all that f or g holds.
func (f Taylor) Hull(g Taylor) Taylor {
	var mean Taylor
	for i := range mean.C {
		mean.C[i] = (f.C[i] + g.C[i]) / 2
	}
	mean.Remainder = max(f.Sub(mean).Norm(), g.Sub(mean).Norm())
	return mean
}
