package ops

import (
	"reflect"
	"slices"
)

// ShiftFault panics for a negative shift count.
func ShiftFault() {
	count := -1
	_ = 1 << count
}

// Convert converts to and from strings, and between complex numbers.
func Convert(from, to reflect.Type) reflect.Value {
	return unary(from, to, func(v reflect.Value) reflect.Value { return v.Convert(to) })
}

// Extreme is the built-in max or min of count values.
func Extreme(t reflect.Type, count int, largest bool) reflect.Value {
	if direct, ok := directExtremes[extremeKey{t, largest}]; ok && count == 2 {
		return reflect.ValueOf(direct)
	}
	return function(slices.Repeat(typeList{t}, count), typeList{t}, func(args values) values {
		best := args[0]
		for _, v := range args[1:] {
			switch {
			case v.CanFloat():
				best = extreme(best.Float(), v.Float(), largest)
			case v.CanInt():
				best = extreme(best.Int(), v.Int(), largest)
			case v.CanUint():
				best = extreme(best.Uint(), v.Uint(), largest)
			default:
				best = extreme(best.String(), v.String(), largest)
			}
		}
		return values{best.Convert(t)}
	})
}

type extremeKey struct {
	t       reflect.Type
	largest bool
}

var directExtremes = map[extremeKey]any{
	{reflect.TypeFor[float64](), true}:  func(a, b float64) float64 { return max(a, b) },
	{reflect.TypeFor[float64](), false}: func(a, b float64) float64 { return min(a, b) },
	{intType, true}:                     func(a, b int) int { return max(a, b) },
	{intType, false}:                    func(a, b int) int { return min(a, b) },
}

func extreme[T float64 | int64 | uint64 | string](a, b T, largest bool) reflect.Value {
	if largest {
		return reflect.ValueOf(max(a, b))
	}
	return reflect.ValueOf(min(a, b))
}

// Complex is the built-in function.
func Complex(part, whole reflect.Type) reflect.Value {
	return function(typeList{part, part}, typeList{whole}, func(args values) values {
		return values{reflect.ValueOf(complex(args[0].Float(), args[1].Float())).Convert(whole)}
	})
}

// Part is the built-in real or imag.
func Part(whole, part reflect.Type, imaginary bool) reflect.Value {
	return unary(whole, part, func(v reflect.Value) reflect.Value {
		if imaginary {
			return reflect.ValueOf(imag(v.Complex())).Convert(part)
		}
		return reflect.ValueOf(real(v.Complex())).Convert(part)
	})
}

// Panic is the built-in function.
func Panic(value any) { panic(value) }
