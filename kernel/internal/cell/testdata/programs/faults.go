// Every run-time panic has the compiler's own value, and recover follows its rules.
package main

import (
	"errors"
	"fmt"
	"runtime"
	"sort"
)

type P struct {
	X    int
	B    bool
	S    string
	F    func() int
	Next *P
	A    [3]float64
	I    any
	M    map[int]int
}

func (p P) Value() int    { return p.X }
func (p *P) Pointer() int { return 7 }

type Shape interface{ Area() float64 }

func try(name string, f func()) {
	defer func() {
		r := recover()
		_, isRuntime := r.(runtime.Error)
		fmt.Println(name, r, isRuntime)
	}()
	f()
}

func helper()   { fmt.Println("indirect", recover()) }
func direct()   { fmt.Println("direct", recover()) }
func (P) Save() { fmt.Println("method", recover()) }

func named() (n int, err error) {
	defer func() {
		if r := recover(); r != nil {
			n, err = n*2, fmt.Errorf("caught %v", r)
		}
	}()
	n = 21
	panic("x")
}

func unnamed() int {
	defer func() { recover() }()
	defer panic("late")
	return 5
}

func use(...any) {}

func main() {
	var p *P
	var s []int
	var m map[string]int
	var e error
	var a any
	var c chan int
	var arr *[3]int
	zero, minus, three := 0, -1, 3
	try("field", func() { use(p.X) })
	try("bool", func() {
		if p.B {
			use()
		}
	})
	try("arith", func() { use(p.X + 1) })
	try("store", func() { p.S = "x" })
	try("store sum", func() { p.X = zero + three })
	try("copy", func() { q := *p; use(q) })
	try("whole", func() { *p = P{} })
	try("address", func() { use(&p.S) })
	try("unused address", func() { _ = &p.A })
	try("range", func() {
		for i := range p.A {
			use(i)
		}
	})
	try("unused index", func() { _ = s[three] })
	try("chain", func() { use((&P{}).Next.Next) })
	try("nil test", func() { use(p.M == nil, p.I != nil) })
	try("func", func() { (&P{}).F() })
	try("value method", func() { p.Value() })
	try("pointer method", func() { use(p.Pointer()) })
	try("bound", func() { use(p.Value) })
	try("interface", func() { use(e.Error()) })
	try("array", func() { use(arr[1]) })
	try("array slice", func() { use(arr[:]) })
	var n *int
	var x *float64
	var b *bool
	var text *string
	try("int", func() { use(*n) })
	try("int op", func() { *n++ })
	try("convert", func() { use(float64(*n)) })
	try("neg", func() { use(-*x) })
	try("compare", func() { use(*x < 1) })
	try("not", func() { use(!*b) })
	try("len", func() { use(len(*text)) })
	try("concat", func() { use(*text + "a") })
	try("argument", func() { fmt.Sprint(sort.SearchInts(nil, *n)) })
	try("unused", func() { _ = *n })
	try("index", func() { use(s[three]) })
	try("constant index", func() { use(s[2]) })
	try("negative", func() { use([]int{1}[minus]) })
	try("array index", func() { var v [3]int; v[three] = 1 })
	try("string index", func() { use("abc"[three]) })
	try("byte index", func() { use(s[uint8(three)]) })
	try("slice", func() { use(s[:three]) })
	try("slice low", func() { use([]int{1, 2}[three:]) })
	try("slice order", func() { use(make([]int, 5)[three:zero]) })
	try("slice max", func() { use(s[:zero:three]) })
	try("string slice", func() { use("ab"[:three]) })
	try("array slice", func() { var v [2]int; use(v[:three]) })
	try("to array", func() { use([2]int(s)) })
	try("divide", func() { use(1 / zero) })
	try("remainder", func() { use(uint8(three) % uint8(zero)) })
	try("shift", func() { use(1 << minus) })
	try("map", func() { m["a"] = 1 })
	try("map read", func() { use(m["a"]); delete(m, "a"); clear(m) })
	try("hash", func() { use(map[any]int{s: 1}) })
	try("uncomparable", func() { use(any(s) == any(s)) })
	try("uncomparable own", func() { use(any(P{}) == any(P{})) })
	try("make", func() { use(make([]int, minus)) })
	try("make cap", func() { use(make([]int, three, zero)) })
	try("make chan", func() { use(make(chan int, minus)) })
	try("close nil", func() { close(c) })
	try("close twice", func() { c := make(chan int); close(c); close(c) })
	try("send closed", func() { c := make(chan int); close(c); c <- 1 })
	try("assert nil", func() { use(a.(int)) })
	try("assert", func() { use(any("s").(int)) })
	try("assert own", func() { use(any(&P{}).(P)) })
	try("assert interface", func() { use(any(P{}).(Shape)) })
	try("assert stringer", func() { use(any(1).(fmt.Stringer)) })
	try("assert nil interface", func() { use(e.(Shape)) })
	try("assert error", func() { use(errors.New("x").(*runtime.TypeAssertionError)) })
	try("panic nil", func() {
		defer func() { fmt.Printf("%T\n", recover()) }() // its text differs between releases
		panic(nil)
	})
	try("panic value", func() { panic(P{X: 1}) })
	try("replaced", func() { defer func() { panic("second") }(); panic("first") })
	try("indirect", func() { defer func() { helper() }(); panic(1) })
	try("direct", func() { defer direct(); panic(2) })
	try("method", func() { defer P{}.Save(); panic(3) })
	try("method value", func() { f := P{}.Save; defer f(); panic(4) })
	try("by interface", func() { var i interface{ Save() } = &P{}; defer i.Save(); panic(5) })
	try("bare", func() { defer recover(); panic(6) })
	try("nested", func() {
		defer func() {
			try("inner", func() { panic("in") })
			fmt.Println(recover(), recover())
		}()
		panic("out")
	})
	try("nil defer", func() { var f func(); defer f(); fmt.Println("reached") })
	try("through a library", func() { sort.Slice([]int{1, 2}, func(i, j int) bool { panic("less") }) })
	try("iterator", func() {
		for range func(yield func() bool) { yield(); yield() } {
			break
		}
	})
	fmt.Println(named())
	fmt.Println(unnamed())
	done := make(chan bool)
	go func() {
		defer close(done)
		defer func() { fmt.Println("exit", recover()) }()
		runtime.Goexit()
	}()
	<-done
}
