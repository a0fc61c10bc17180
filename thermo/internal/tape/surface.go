package tape

// Surface holds Taylor coefficients in two variables x and y, by rising order:
// those of 1; x, y; x², xy, y²; x³, x²y, and so on.
type Surface [(MaxOrder + 1) * (MaxOrder + 2) / 2]float64

// Coefficient returns where a Surface has that of xⁱ·yʲ.
func Coefficient(i, j int) int { return (i+j)*(i+j+1)/2 + j }

// addScaled adds w·b, up to an order of 2 to 4.
func (s *Surface) addScaled(w float64, b *Surface, order int) {
	s[0] += w * b[0]
	s[1] += w * b[1]
	s[2] += w * b[2]
	s[3] += w * b[3]
	s[4] += w * b[4]
	s[5] += w * b[5]
	if order > 2 {
		s[6] += w * b[6]
		s[7] += w * b[7]
		s[8] += w * b[8]
		s[9] += w * b[9]
	}
	if order > 3 {
		s[10] += w * b[10]
		s[11] += w * b[11]
		s[12] += w * b[12]
		s[13] += w * b[13]
		s[14] += w * b[14]
	}
}

// addSeries adds w·a, where a is a function of x alone.
func (s *Surface) addSeries(w float64, a *Series) {
	s[0] += w * a[0]
	s[1] += w * a[1]
	s[3] += w * a[2]
	s[6] += w * a[3]
	s[10] += w * a[4]
}

// addMixed adds w·a·b, where a is a function of x alone.
func (s *Surface) addMixed(w float64, a *Series, b *Surface, order int) {
	a0, a1, a2 := w*a[0], w*a[1], w*a[2]
	s[0] += a0 * b[0]
	s[1] += a0*b[1] + a1*b[0]
	s[2] += a0 * b[2]
	s[3] += a0*b[3] + a1*b[1] + a2*b[0]
	s[4] += a0*b[4] + a1*b[2]
	s[5] += a0 * b[5]
	if order == 2 {
		return
	}
	a3 := w * a[3]
	s[6] += a0*b[6] + a1*b[3] + a2*b[1] + a3*b[0]
	s[7] += a0*b[7] + a1*b[4] + a2*b[2]
	s[8] += a0*b[8] + a1*b[5]
	s[9] += a0 * b[9]
	if order == 3 {
		return
	}
	s[10] += a0*b[10] + a1*b[6] + a2*b[3] + a3*b[1] + w*a[4]*b[0]
	s[11] += a0*b[11] + a1*b[7] + a2*b[4] + a3*b[2]
	s[12] += a0*b[12] + a1*b[8] + a2*b[5]
	s[13] += a0*b[13] + a1*b[9]
	s[14] += a0 * b[14]
}

// addProduct adds w·a·b.
func (s *Surface) addProduct(w float64, a, b *Surface, order int) {
	a0, a1, a2, b0, b1, b2 := a[0], a[1], a[2], b[0], b[1], b[2]
	s[0] += w * (a0 * b0)
	s[1] += w * (a0*b1 + a1*b0)
	s[2] += w * (a0*b2 + a2*b0)
	s[3] += w * (a0*b[3] + a1*b1 + a[3]*b0)
	s[4] += w * (a0*b[4] + a1*b2 + a2*b1 + a[4]*b0)
	s[5] += w * (a0*b[5] + a2*b2 + a[5]*b0)
	if order == 2 {
		return
	}
	s[6] += w * (a0*b[6] + a1*b[3] + a[3]*b1 + a[6]*b0)
	s[7] += w * (a0*b[7] + a1*b[4] + a2*b[3] + a[3]*b2 + a[4]*b1 + a[7]*b0)
	s[8] += w * (a0*b[8] + a1*b[5] + a2*b[4] + a[4]*b2 + a[5]*b1 + a[8]*b0)
	s[9] += w * (a0*b[9] + a2*b[5] + a[5]*b2 + a[9]*b0)
	if order == 3 {
		return
	}
	s[10] += w * (a0*b[10] + a1*b[6] + a[3]*b[3] + a[6]*b1 + a[10]*b0)
	s[11] += w * (a0*b[11] + a1*b[7] + a2*b[6] + a[3]*b[4] + a[4]*b[3] + a[6]*b2 + a[7]*b1 + a[11]*b0)
	s[12] += w * (a0*b[12] + a1*b[8] + a2*b[7] + a[3]*b[5] + a[4]*b[4] + a[5]*b[3] + a[7]*b2 + a[8]*b1 + a[12]*b0)
	s[13] += w * (a0*b[13] + a1*b[9] + a2*b[8] + a[4]*b[5] + a[5]*b[4] + a[8]*b2 + a[9]*b1 + a[13]*b0)
	s[14] += w * (a0*b[14] + a2*b[9] + a[5]*b[5] + a[9]*b2 + a[14]*b0)
}

// compose sets s to f(a), where f is expanded around a[0].
func (s *Surface) compose(f *Series, a *Surface, order int) {
	f1, f2, x, y := f[1], f[2], a[1], a[2]
	// xx, xy and yy are the coefficients of the square of a's linear part.
	xx, xy, yy := x*x, 2*x*y, y*y
	s[0], s[1], s[2] = f[0], f1*x, f1*y
	s[3], s[4], s[5] = f1*a[3]+f2*xx, f1*a[4]+f2*xy, f1*a[5]+f2*yy
	if order == 2 {
		return
	}
	f3, twice := f[3], 2*f2
	s[6] = f1*a[6] + twice*x*a[3] + f3*xx*x
	s[7] = f1*a[7] + twice*(x*a[4]+y*a[3]) + 3*f3*xx*y
	s[8] = f1*a[8] + twice*(x*a[5]+y*a[4]) + 3*f3*x*yy
	s[9] = f1*a[9] + twice*y*a[5] + f3*yy*y
	if order == 3 {
		return
	}
	f4, thrice := f[4], 3*f3
	s[10] = f1*a[10] + twice*x*a[6] + f2*a[3]*a[3] + thrice*xx*a[3] + f4*xx*xx
	s[11] = f1*a[11] + twice*(x*a[7]+y*a[6]+a[3]*a[4]) + thrice*(xx*a[4]+xy*a[3]) + 2*f4*xx*xy
	s[12] = f1*a[12] + twice*(x*a[8]+y*a[7]+a[3]*a[5]) + f2*a[4]*a[4] + thrice*(xx*a[5]+xy*a[4]+yy*a[3]) + 6*f4*xx*yy
	s[13] = f1*a[13] + twice*(x*a[9]+y*a[8]+a[4]*a[5]) + thrice*(xy*a[5]+yy*a[4]) + 2*f4*xy*yy
	s[14] = f1*a[14] + twice*y*a[9] + f2*a[5]*a[5] + thrice*yy*a[5] + f4*yy*yy
}
