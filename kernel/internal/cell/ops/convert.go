package ops

import (
	"reflect"

	"critlab/kernel/internal/cell/step"
)

type number interface {
	int | int8 | int16 | int32 | int64 | uint | uint8 | uint16 | uint32 | uint64 | uintptr | float32 | float64
}

// ConvertNumber converts between integers and floating-point numbers.
func ConvertNumber(from, to reflect.Kind) step.Op {
	switch from {
	case reflect.Int:
		return convertTo(to, slotAs[int])
	case reflect.Float64:
		return convertTo(to, slotAs[float64])
	case reflect.Float32:
		return convertTo(to, slotAs[float32])
	case reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64:
		return convertTo(to, reflect.Value.Int)
	}
	return convertTo(to, reflect.Value.Uint)
}

func slotAs[T number](v reflect.Value) T { return *step.PointerTo[T](v) }

func convertTo[From number](to reflect.Kind, read func(reflect.Value) From) step.Op {
	return [...]func(func(reflect.Value) From) step.Op{
		reflect.Int: convert[From, int], reflect.Int8: convert[From, int8], reflect.Int16: convert[From, int16],
		reflect.Int32: convert[From, int32], reflect.Int64: convert[From, int64],
		reflect.Uint: convert[From, uint], reflect.Uint8: convert[From, uint8], reflect.Uint16: convert[From, uint16],
		reflect.Uint32: convert[From, uint32], reflect.Uint64: convert[From, uint64], reflect.Uintptr: convert[From, uintptr],
		reflect.Float32: convert[From, float32], reflect.Float64: convert[From, float64],
	}[to](read)
}

func convert[From, To number](read func(reflect.Value) From) step.Op {
	return step.Op{Link: func(at []int, next *step.Step) step.Step {
		to, from := at[0], at[1]
		return func(f *step.Frame) step.Step {
			*step.Slot[To](f, to) = To(read(f.Value(from)))
			return *next
		}
	}}
}
