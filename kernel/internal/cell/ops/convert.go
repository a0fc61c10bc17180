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
	return [...]func(reflect.Kind) step.Op{
		reflect.Int: convertFrom[int], reflect.Int8: convertFrom[int8], reflect.Int16: convertFrom[int16],
		reflect.Int32: convertFrom[int32], reflect.Int64: convertFrom[int64],
		reflect.Uint: convertFrom[uint], reflect.Uint8: convertFrom[uint8], reflect.Uint16: convertFrom[uint16],
		reflect.Uint32: convertFrom[uint32], reflect.Uint64: convertFrom[uint64], reflect.Uintptr: convertFrom[uintptr],
		reflect.Float32: convertFrom[float32], reflect.Float64: convertFrom[float64],
	}[from](to)
}

func convertFrom[From number](to reflect.Kind) step.Op {
	return step.Op{Link: [...]func([]int, *step.Step) step.Step{
		reflect.Int: convert[From, int], reflect.Int8: convert[From, int8], reflect.Int16: convert[From, int16],
		reflect.Int32: convert[From, int32], reflect.Int64: convert[From, int64],
		reflect.Uint: convert[From, uint], reflect.Uint8: convert[From, uint8], reflect.Uint16: convert[From, uint16],
		reflect.Uint32: convert[From, uint32], reflect.Uint64: convert[From, uint64], reflect.Uintptr: convert[From, uintptr],
		reflect.Float32: convert[From, float32], reflect.Float64: convert[From, float64],
	}[to]}
}

func convert[From, To number](at []int, next *step.Step) step.Step {
	to, from := at[0], at[1]
	return func(f *step.Frame) step.Step {
		*step.Slot[To](f, to) = To(*step.Slot[From](f, from))
		return *next
	}
}
