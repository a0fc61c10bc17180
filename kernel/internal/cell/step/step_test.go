package step

import (
	"reflect"
	"testing"
)

func TestTheInsidesLieAsExpected(t *testing.T) {
	if err := checkLayout(); err != nil {
		t.Error(err)
	}
	moved := struct{ _, root *node }{root: nil}
	if sameFields(reflect.TypeFor[program](), reflect.TypeOf(moved)) == nil {
		t.Error("a field that has moved goes unnoticed")
	}
}

// sumOfQuotients adds 12/n for n down to 1, or panics if it starts at 0.
func sumOfQuotients(t *testing.T) *Code {
	t.Helper()
	count := Op{Link: func(at []int, next *Step) Step {
		return func(f *Frame) Step {
			*Slot[int](f, at[0]) += *Slot[int](f, at[1])
			return *next
		}
	}}
	codes, err := Text{
		Source: `package main
			import . "cell"
			func f(n int, calls int) (sum int) {
			again:
				` + Call("Count", []string{"calls", "One"}) + `
				sum += (Twelve / (n))
				n -= One
				if n >= One { goto again }
				return
			}`,
		Values: map[string]reflect.Value{"One": reflect.ValueOf(1), "Twelve": reflect.ValueOf(12)},
		Ops:    map[string]Op{"Count": count},
	}.Compile()
	if err != nil || len(codes) != 1 {
		t.Fatalf("got %d functions, %v", len(codes), err)
	}
	return codes[0]
}

const sumSlot, nSlot, callsSlot = 0, 1, 2

func TestAFrameServesManyCallsWithoutAllocating(t *testing.T) {
	f, calls := sumOfQuotients(t).NewFrame(), new(int)
	var at Step
	allocations := testing.AllocsPerRun(1, func() {
		*Slot[int](f, nSlot) = 3
		f.Bind(callsSlot, reflect.ValueOf(calls).UnsafePointer())
		f.Run(&at)
		if sum := *Slot[int](f, sumSlot); sum != 22 {
			t.Errorf("sum = %d, want 22", sum)
		}
		f.Clear()
	})
	if allocations != 0 || *calls != 6 || f.Address(callsSlot) != nil {
		t.Errorf("%v allocations, %d calls, bound to %v; want 0, 6 and nil", allocations, *calls, f.Address(callsSlot))
	}
}

func TestOnlyOperationsAreSteps(t *testing.T) {
	if got := len(sumOfQuotients(t).lines); got != 6 {
		t.Errorf("got %d steps, want 6: the Op, /, +=, -=, >= and return", got)
	}
}

func TestAPanicIsTracedToItsLine(t *testing.T) {
	code := sumOfQuotients(t)
	var at Step
	defer func() {
		if value := recover(); value == nil || code.Line(at) != 3 {
			t.Errorf("got %v at line %d, want a division by zero at 3", value, code.Line(at))
		}
	}()
	f := code.NewFrame()
	f.Bind(callsSlot, reflect.ValueOf(new(int)).UnsafePointer())
	f.Run(&at)
}
