package cubic

// series holds a function's value and first three derivatives along a line in
// the mole numbers. The imaginary parts carry the complex step in ln T.
type series [4]complex128

func line(value, slope float64) series { return series{complex(value, 0), complex(slope, 0)} }

func (a series) plus(b series) series {
	return series{a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]}
}

func (a series) scaled(k complex128) series { return series{k * a[0], k * a[1], k * a[2], k * a[3]} }

func (a series) times(b series) series {
	return series{
		a[0] * b[0],
		a[1]*b[0] + a[0]*b[1],
		a[2]*b[0] + 2*a[1]*b[1] + a[0]*b[2],
		a[3]*b[0] + 3*(a[2]*b[1]+a[1]*b[2]) + a[0]*b[3],
	}
}

func (a series) over(b series) (q series) {
	inverse := reciprocal(b[0])
	q[0] = a[0] * inverse
	q[1] = (a[1] - q[0]*b[1]) * inverse
	q[2] = (a[2] - 2*q[1]*b[1] - q[0]*b[2]) * inverse
	q[3] = (a[3] - 3*(q[2]*b[1]+q[1]*b[2]) - q[0]*b[3]) * inverse
	return q
}

// reciprocal is 1/c for a stepped number, at a fraction of the cost.
func reciprocal(c complex128) complex128 {
	r := 1 / real(c)
	return complex(r, -imag(c)*r*r)
}

func (a series) values() [4]float64 {
	return [4]float64{real(a[0]), real(a[1]), real(a[2]), real(a[3])}
}
