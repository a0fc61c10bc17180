// Every operator and conversion, on every kind of number, with a variable or a
// constant on either side, as a value and as a condition.
package main

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"reflect"
	"time"
)

type integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

type ordinary interface{ integer | ~float32 | ~float64 }

func arithmetic[T ordinary | ~complex64 | ~complex128](a, b T) {
	fmt.Println(a+b, a+3, 3+b, a-b, a-3, 3-b, a*b, a*3, 3*b, a/b, a/3, 100/b, -a, a == b, a != b, a == 3, 3 != b, (a*b+a)/b)
	var s struct{ x [1]T }
	p := &s.x[0]
	s.x[0] = a * b
	*p = -*p
	s.x[0]++
	*p -= b
	fmt.Println(s)
}

func order[T cmp.Ordered](a, b T) {
	var zero T
	fmt.Print(a < b, a <= b, a > b, a >= b, a < zero, a <= zero, zero > b, zero >= b, !(a < b) == (b < a), min(a, b), max(a, b, zero), " ")
	for _, pair := range [][2]T{{a, b}, {b, a}, {a, a}, {zero, zero}} {
		x, y, taken := pair[0], pair[1], ""
		if x < y {
			taken += "<"
		}
		if x <= y && zero <= y {
			taken += "≤"
		}
		if x > y || x > zero {
			taken += ">"
		}
		if x >= y && x >= zero {
			taken += "≥"
		}
		if x == y || zero == y {
			taken += "="
		}
		if x != y && x != zero {
			taken += "≠"
		}
		fmt.Print(taken, ",")
	}
	fmt.Println()
}

func conversions[T ordinary](a T) {
	fmt.Println(int(a), int8(a), int16(a), int32(a), int64(a), uint(a), uint8(a), uint16(a), uint32(a), uint64(a), uintptr(a),
		float32(a), float64(a), time.Duration(a))
}

func integers[T integer](a, b T) {
	arithmetic(a, b)
	order(a, b)
	conversions(a)
	fmt.Println(a%b, a%3, 100%b, a&b, a&6, 6&b, a|b, a|6, 6|b, a^b, a^6, 6^b, a&^b, a&^6, 6&^b, ^a)
	fmt.Println(a<<b, a<<3, 1<<b, T(1)<<b, a>>b, a>>3, T(64)>>b, a<<(b*b*2), a>>(b*b*2), []int{1, 2, 3, 4, 5, 6, 7, 8}[b], "abcdefgh"[b:], len(make([]int, b)))
}

func floats[T ~float32 | ~float64](a, b T) {
	arithmetic(a, b)
	order(a, b)
	order(T(math.NaN()), b)
	conversions(a)
	arithmetic(T(math.Copysign(0, -1)), T(math.Inf(1)))
}

func logic[T ~bool](a, b T) {
	c := T(a == b)
	fmt.Println(a == b, a != b, !a, !!b, a && b, a || !c, a == true, false != b, c)
}

func main() {
	integers(math.MinInt64+5, 7)
	integers[int8](-125, 7)
	integers[int16](-32765, 7)
	integers[int32](math.MaxInt32-2, 7)
	integers[int64](math.MaxInt64-2, 7)
	integers[uint](math.MaxUint64-2, 7)
	integers[uint8](253, 7)
	integers[uint16](65533, 7)
	integers[uint32](math.MaxUint32-2, 7)
	integers[uint64](1<<63+1<<39+1, 7)
	integers[uintptr](math.MaxUint64-2, 7)
	integers[time.Month](-3, 7)
	integers[os.FileMode](0o755, 7)
	integers[reflect.Kind](20, 7)
	floats[float32](100.1, 0.7)
	floats(100.1, 0.7)
	arithmetic[complex64](1.1+2i, 0.3-7i)
	arithmetic(1.1+2i, 0.3-7i)
	order("a", "b")
	order[reflect.StructTag]("b", "")
	logic(true, false)
	type flag bool
	logic[flag](false, false)
}
