// Package interval is arithmetic whose results are sure to hold the exact
// value: on numbers ([Interval]) and on functions of two variables ([Taylor]).
//
// Go has no directed rounding, so each result is widened by a bound on its
// rounding error. The bounds rest on two assumptions, which the tests hold
// against math/big:
//
//   - +, −, ×, ÷ and math.Sqrt round to nearest, as IEEE 754 demands. The
//     compiler may fuse a product with a sum: that drops a rounding, and no
//     bound here counts on one taking place.
//   - math.Log and math.Exp are within 2⁻⁴⁹ (8 to 16 units in the last place)
//     of the exact value, relative to it.
//
// An operation outside its domain, or one that overflows, gives an unknown
// result. Whatever is computed from that is unknown too, and no test of its
// sign succeeds.
package interval

const (
	// unit bounds the relative error of one rounding.
	unit = 0x1p-53
	// libraryError bounds the relative error of math.Log and math.Exp.
	libraryError = 0x1p-49
	// tiny is added to every bound, and covers underflow. Its fourth power is
	// still a normal number, since subnormal ones are slow.
	tiny = 0x1p-200
	// huge is where a Taylor model counts as overflowed. An underflow that is
	// multiplied by less stays below tiny.
	huge = 0x1p400
)
