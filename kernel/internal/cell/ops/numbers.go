package ops

import (
	"reflect"
	"slices"

	"critlab/kernel/internal/cell/step"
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
var Complex = inPlace(func(f *step.Frame, at []int) {
	f.Value(at[0]).SetComplex(complex(f.Value(at[1]).Float(), f.Value(at[2]).Float()))
})

// Real is the built-in function.
var Real = inPlace(func(f *step.Frame, at []int) { f.Value(at[0]).SetFloat(real(f.Value(at[1]).Complex())) })

// Imag is the built-in function.
var Imag = inPlace(func(f *step.Frame, at []int) { f.Value(at[0]).SetFloat(imag(f.Value(at[1]).Complex())) })

// Panic is the built-in function.
func Panic(value any) { panic(value) }
