// A cell's types look like compiled ones to fmt, errors, sort, json and reflect.
package main

import (
	"bufio"
	"bytes"
	"container/heap"
	"container/list"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"io"
	"os"
	"reflect"
	"sort"
	"strings"
	"sync"
	"text/template"
	"time"
)

type Phase int

const (
	Liquid Phase = iota
	Vapour
)

func (p Phase) String() string                { return [...]string{"liquid", "vapour"}[p] }
func (p Phase) MarshalText() ([]byte, error)  { return []byte(p.String()), nil }
func (p *Phase) UnmarshalText(b []byte) error { *p = Phase(len(b) % 5); return nil }

type Base struct {
	ID   int `json:"id"`
	name string
}

func (b Base) Name() string     { return b.name }
func (b *Base) Rename(s string) { b.name = s }

type State struct {
	Base
	T, P   float64
	Phase  Phase
	hidden Phase
	By     map[Phase][]float64 `json:",omitempty"`
}

type Tree struct {
	Kids []*Tree
	By   map[string]Tree
	V    int
}

type Nest []Nest
type Step func(int) (Step, int)
type Set struct{ m map[int]bool }
type Handle struct{ f func() string }
type Func func(float64) float64
type Names map[string]int
type Vec [3]float64
type Empty struct{}
type One [1]*int

func (o One) String() string { return fmt.Sprint(o[0] == nil) }
func (o *One) Error() string { return "pointer to " + o.String() }

type Duration time.Duration
type Builder strings.Builder

func (s Set) String() string    { return fmt.Sprint("set", len(s.m)) }
func (h Handle) String() string { return h.f() }
func (f Func) String() string   { return fmt.Sprint(f(2)) }
func (n Names) String() string  { return fmt.Sprint(len(n), " names") }
func (Empty) String() string    { return "empty" }
func (v Vec) GoString() string  { return "Vec!" }
func (v Vec) Format(f fmt.State, verb rune) {
	w, _ := f.Width()
	fmt.Fprintf(f, "<%c %d %g>", verb, w, v[0])
}

type RangeError struct {
	Low float64
	Err error
}

func (e *RangeError) Error() string { return fmt.Sprint("below ", e.Low) }
func (e *RangeError) Unwrap() error { return e.Err }
func (e *RangeError) Soft() bool    { return true }

type Code int

func (c Code) Error() string { return fmt.Sprint("code ", int(c)) }

type Queue []State

func (q Queue) Len() int           { return len(q) }
func (q Queue) Less(i, j int) bool { return q[i].T < q[j].T }
func (q Queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *Queue) Push(x any)        { *q = append(*q, x.(State)) }
func (q *Queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

type reversed struct{ sort.Interface }

func (r reversed) Less(i, j int) bool { return r.Interface.Less(j, i) }

type Shout struct{ io.Writer }

func (s Shout) Write(b []byte) (int, error) { return s.Writer.Write(bytes.ToUpper(b)) }

type Counter struct {
	sync.Mutex
	*bytes.Buffer
	n int
}

type Namer interface{ Name() string }
type renamer interface {
	Namer
	Rename(string)
}
type private interface{ secret(xs ...int) int }

func (b Base) secret(xs ...int) int { return b.ID + len(xs) }

type Wrapper struct{ Namer }

type Pair[K comparable, V any] struct {
	Key K
	Val V
}

func (p Pair[K, V]) String() string { return fmt.Sprintf("%v=%v", p.Key, p.Val) }

type Broken struct{ p *int }

func (b Broken) String() string { return fmt.Sprint(*b.p) }

func main() {
	s := State{Base{1, "a"}, 300, 1e5, Vapour, Vapour, map[Phase][]float64{Liquid: {1}}}
	fmt.Printf("%v\n%+v\n%#v\n%T %T %T\n", s, &s, s, s, &s, []map[Phase]*State{})
	data, err := json.Marshal([]State{s})
	fmt.Println(string(data), err)
	var back []State
	fmt.Println(json.Unmarshal(data, &back), back)
	t := Tree{By: map[string]Tree{"x": {V: 2}}, Kids: []*Tree{nil}}
	fmt.Printf("%+v %v %T\n", t, Nest{{}, {{}, nil}}, Nest{})
	var step Step
	step = func(n int) (Step, int) { return step, n + 1 }
	next, n := step(1)
	_, n = next(n)
	fmt.Printf("%d %T\n", n, next)
	fmt.Println(Set{map[int]bool{1: true}}, []Set{{}}, &Set{}, Handle{func() string { return "h" }})
	fmt.Println(Func(func(x float64) float64 { return x * x }), Names{"a": 1}, Empty{}, []any{Empty{}, &Empty{}})
	fmt.Printf("%7v %s %v %v\n", Vec{1}, []Vec{{2}}, Duration(time.Second), time.Duration(Duration(5)))
	var own Builder
	(*strings.Builder)(&own).WriteString("built")
	fmt.Printf("%s %T\n", (*strings.Builder)(&own).String(), own)
	fmt.Println(One{}, One{&n}, &One{&n}, []One{{&n}}, fmt.Stringer(&One{}).String())
	fmt.Println(Broken{}, (*Broken)(nil))

	wrapped := fmt.Errorf("outer: %w", errors.Join(io.EOF, &RangeError{2, Code(7)}))
	var re *RangeError
	var code Code
	var soft interface{ Soft() bool }
	var other Namer
	fmt.Println(errors.As(wrapped, &re), re.Low, errors.As(wrapped, &code), code, errors.Is(wrapped, Code(7)), errors.Is(wrapped, Code(8)))
	fmt.Println(errors.As(wrapped, &soft), soft.Soft(), errors.As(wrapped, &other), other == nil)
	fmt.Println(errors.AsType[*RangeError](wrapped))
	var typedNil error = (*RangeError)(nil)
	fmt.Println(typedNil != nil, typedNil)

	q := &Queue{{T: 3}, {T: 1}}
	heap.Init(q)
	heap.Push(q, State{T: 2})
	fmt.Println(heap.Pop(q).(State).T)
	sort.Sort(reversed{*q})
	fmt.Println((*q)[0].T, sort.IsSorted(sort.Reverse(q)))
	w := bufio.NewWriter(Shout{os.Stdout})
	fmt.Fprintln(w, "quiet")
	w.Flush()
	rw := bufio.NewReadWriter(bufio.NewReader(strings.NewReader("x y")), nil)
	fmt.Println(rw.ReadString(' '))

	c := &Counter{Buffer: new(bytes.Buffer)}
	var locker sync.Locker = c
	locker.Lock()
	fmt.Fprint(c, "into the buffer")
	fmt.Println(c.TryLock(), c, c.Len())
	c.Unlock()

	var r renamer = &s
	r.Rename("b")
	var namer Namer = r
	_, isRenamer := Namer(s).(renamer)
	fmt.Println(namer.Name(), isRenamer, Wrapper{namer}.Name(), Namer(Wrapper{s}).Name(), namer.(private).secret(1, 2))
	fmt.Println(Namer.Name(s), (*State).Name(&s), namer == Namer(&s), any(namer) == any(r), os.Stdout != nil && Namer(os.Stdout).Name() != "")
	fmt.Printf("%T %v %+v\n", []Namer{}, []Namer{Base{}, nil}, Wrapper{Base{ID: 4}})
	for _, v := range []any{s, &s, Liquid, Code(1), 1, struct{ Base }{}, struct{ a, B int }{1, 2}, nil, []Phase{1}, time.Second} {
		switch v := v.(type) {
		case renamer:
			fmt.Println("renamer")
		case Namer:
			fmt.Printf("namer %T\n", v)
		case error, fmt.Stringer:
			fmt.Println("text", v)
		case struct{ a, B int }:
			fmt.Printf("%+v %[1]T\n", v)
		case []Phase:
			fmt.Println(v[0] + 0)
		default:
			fmt.Println(v)
		}
	}
	keys := map[any]int{Liquid: 1, 0: 2, Code(0): 3, Base{}: 4, Pair[int, Phase]{}: 5}
	fmt.Println(keys[Liquid], keys[0], keys[Code(0)], keys[Base{}], keys[Pair[int, Phase]{}], len(keys))
	fmt.Printf("%v %[1]T\n", []Pair[string, []Phase]{{"k", []Phase{1}}})

	l := list.New()
	l.PushBack(s)
	fmt.Println(l.Front().Value.(State).Phase, reflect.DeepEqual(s, l.Front().Value), reflect.DeepEqual(t, Tree{}))
	rt := reflect.TypeOf(s)
	fmt.Println(rt.Name(), rt.Kind(), rt.Field(0).Anonymous, rt.Field(5).Tag, rt.NumMethod(), reflect.ValueOf(s).MethodByName("Name").Call(nil)[0])
	template.Must(template.New("").Funcs(template.FuncMap{"twice": func(s State) Phase { return s.Phase }}).
		Parse("{{.Name}} {{.T}} {{.Phase}} {{twice .}}\n")).Execute(os.Stdout, s)
	method, _ := rt.MethodByName("Name")
	fmt.Println(method.Func.Call([]reflect.Value{reflect.ValueOf(s)})[0], rt.Method(0).Type)
	for method := range reflect.TypeOf(Vapour).Methods() {
		fmt.Println(method.Name, method.Func.Call([]reflect.Value{reflect.ValueOf(Vapour)})[0])
	}
	type apart struct{ Base Base }
	type joined struct{ Base }
	type dated struct{ Point image.Point }
	type located struct{ image.Point }
	both, _ := json.Marshal([]any{apart{}, dated{}})
	data, _ = json.Marshal([]any{joined{}, located{}, apart{}, dated{}, struct{ *Base }{&Base{}}})
	fmt.Printf("%s %s %T %v\n", both, data, struct{ Tree }{}, any(joined{}) == any(joined{}))
	type local struct{ Phase }
	fmt.Printf("%v %[1]T\n", local{Vapour})
	type same struct {
		ID   int
		name string
	}
	fmt.Println(same(s.Base), Base(same{2, "z"}).Name(), s.Base == Base{1, "b"}, [2]Base{} != [2]Base{{ID: 1}})
}
