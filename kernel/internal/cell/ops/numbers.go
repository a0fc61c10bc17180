package ops

import (
	"fmt"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"critlab/kernel/internal/cell/machine"
)

// ShiftFault panics for a negative shift count.
func ShiftFault(frame *machine.Frame, line int) {
	frame.Line = line
	count := -1
	_ = 1 << count
}

// Convert converts where the interpreter might not: to and from strings, and
// between numbers that it would round twice or cut differently.
func Convert(from, to reflect.Type) reflect.Value {
	return unary(from, to, func(v reflect.Value) reflect.Value {
		switch {
		case v.CanFloat():
			v = reflect.ValueOf(fromFloat(v.Float(), to.Kind()))
		case v.CanInt() && to.Kind() == reflect.Float32:
			v = reflect.ValueOf(float32(v.Int()))
		case v.CanUint() && to.Kind() == reflect.Float32:
			v = reflect.ValueOf(float32(v.Uint()))
		}
		return v.Convert(to)
	})
}

func fromFloat(x float64, to reflect.Kind) any {
	switch to {
	case reflect.Int8:
		return int8(x)
	case reflect.Int16:
		return int16(x)
	case reflect.Int32:
		return int32(x)
	case reflect.Uint8:
		return uint8(x)
	case reflect.Uint16:
		return uint16(x)
	case reflect.Uint32:
		return uint32(x)
	}
	return x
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

// Print is the built-in print or println, which write to standard error.
func Print(in typeList, line bool) reflect.Value {
	return function(in, nil, func(args values) values {
		texts := make([]string, len(args))
		for i, v := range args {
			texts[i] = printed(v)
		}
		if line {
			fmt.Fprintln(os.Stderr, strings.Join(texts, " "))
		} else {
			fmt.Fprint(os.Stderr, strings.Join(texts, ""))
		}
		return nil
	})
}

func printed(v reflect.Value) string {
	switch kind := v.Kind(); {
	case v.CanInt():
		return strconv.FormatInt(v.Int(), 10)
	case v.CanUint():
		return strconv.FormatUint(v.Uint(), 10)
	case v.CanFloat():
		return strconv.FormatFloat(v.Float(), 'g', -1, v.Type().Bits())
	case kind == reflect.String:
		return v.String()
	case kind == reflect.Slice:
		return fmt.Sprintf("[%d/%d]%#x", v.Len(), v.Cap(), v.Pointer())
	case kind == reflect.Pointer, kind == reflect.Map, kind == reflect.Chan, kind == reflect.Func:
		return fmt.Sprintf("%#x", v.Pointer())
	}
	return fmt.Sprint(v)
}
