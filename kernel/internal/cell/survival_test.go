package cell

import (
	"context"
	"errors"
	"fmt"
	"go/types"
	"os"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"weak"

	"critlab/internal/task"
)

// value runs a cell that must succeed and show one value.
func value(t testing.TB, s *Session, code string) any {
	t.Helper()
	result, err := s.Run(context.Background(), code)
	if err != nil || len(result.Values) != 1 {
		t.Fatalf("%s: got %v, %v, want one value", code, result.Values, err)
	}
	return result.Values[0]
}

func errorName(err error) string {
	if failure, ok := errors.AsType[*Error](err); ok {
		return failure.Name
	}
	return fmt.Sprint(err)
}

func TestAnInterruptEndsAnyWait(t *testing.T) {
	s := newSession(t)
	printed(t, s, `import ("sort"; "sync"; "time"; "gonum.org/v1/gonum/optimize")
		kept, started := 41, make(chan bool)
		next := func() int { kept++; return kept }
		var mu sync.Mutex
		func spin() { for {} }
		func fib(n int) int { if n < 2 { return n }; return fib(n-1) + fib(n-2) }
		type Slow struct{}
		func (Slow) String() string { spin(); return "" }
		requests := make(chan chan int)
		go func() { for reply := range requests { reply <- 7 } }()`)
	started := value(t, s, "started").(chan bool)
	for name, code := range map[string]string{
		"loop":                "for {}",
		"goto":                "again: goto again",
		"recursion":           "fib(200)",
		"sleep":               "time.Sleep(time.Hour)",
		"receive":             "<-make(chan int)",
		"send":                "make(chan int) <- 1",
		"select":              "select {}",
		"wait group":          "var wg sync.WaitGroup; wg.Add(1); wg.Wait()",
		"goroutines":          "var wg sync.WaitGroup; for range 3 { wg.Go(spin) }; wg.Wait()",
		"recovering":          "for { func() { defer func() { recover() }(); spin() }() }",
		"deferred loop":       "defer spin(); spin()",
		"holding a lock":      "mu.Lock(); defer func() { mu.Unlock() }(); spin()",
		"swallowed":           "for { _ = fmt.Sprint(Slow{}) }",
		"callback":            "sort.Slice([]int{1, 2}, func(i, j int) bool { spin(); return true })",
		"library's goroutine": "optimize.Minimize(optimize.Problem{Func: func([]float64) float64 { spin(); return 0 }}, []float64{1}, nil, nil)",
	} {
		t.Run(name, func(t *testing.T) {
			ctx, interrupt := context.WithCancel(context.Background())
			defer interrupt()
			go func() { <-started; <-started; interrupt() }()
			if _, err := s.Run(ctx, "started <- true; go func() { started <- true }()\n"+code); errorName(err) != Interrupt {
				t.Fatalf("got %v, want an interrupt", err)
			}
			const check = "kept = 41; mu.Lock(); mu.Unlock(); reply := make(chan int); requests <- reply; next() + <-reply"
			if got := value(t, s, check); got != 49 {
				t.Errorf("afterwards got %v, want 49", got)
			}
		})
	}
}

func TestCodeThatWasLeftBehindDoesNotGoOn(t *testing.T) {
	s := newSession(t)
	printed(t, s, `import "sync"; var mu sync.Mutex; mu.Lock(); x, waiting, ended := 1, make(chan bool), make(chan bool)`)
	waiting := value(t, s, "waiting").(chan bool)
	ctx, interrupt := context.WithCancel(context.Background())
	go func() { <-waiting; interrupt() }()
	if _, err := s.Run(ctx, "defer close(ended); close(waiting); mu.Lock(); x = 2"); errorName(err) != Interrupt {
		t.Fatalf("got %v, want an interrupt", err)
	}
	if got := value(t, s, "mu.Unlock(); <-ended; x"); got != 1 {
		t.Errorf("x = %v, want 1", got)
	}
}

func TestADeadlockedCellCanBeMendedAndRunAgain(t *testing.T) {
	s := newSession(t)
	waiting := value(t, s, `import ("sync"; "time"); var wg sync.WaitGroup; waiting := make(chan bool, 1); waiting`).(chan bool)
	const cell = "var wg sync.WaitGroup; wg.Add(%d); time.AfterFunc(20*time.Millisecond, func() { wg.Done(); waiting <- true }); wg.Wait(); 1"
	ctx, interrupt := context.WithCancel(context.Background())
	go func() { <-waiting; interrupt() }()
	if _, err := s.Run(ctx, fmt.Sprintf(cell, 2)); errorName(err) != Interrupt {
		t.Fatalf("got %v, want an interrupt", err)
	}
	if got := value(t, s, fmt.Sprintf(cell, 1)); got != 1 {
		t.Errorf("got %v, want 1", got)
	}
}

func TestRecursionMayBeDeepButNotEndless(t *testing.T) {
	s := newSession(t)
	if got := value(t, s, "func sum(n int) int { if n == 0 { return 0 }; return n + sum(n-1) }; sum(10000)"); got != 50005000 {
		t.Errorf("got %v, want 50005000", got)
	}
	_, err := s.Run(context.Background(), `type T int
		func (t T) String() string { return fmt.Sprint(t) }
		_ = T(1).String()`)
	if errorName(err) != StackOverflow {
		t.Errorf("got %v, want a stack overflow", err)
	}
}

func TestALibraryMayCallBackFromManyGoroutines(t *testing.T) {
	s := newSession(t)
	f := value(t, s, `type V struct{ x float64 }
		func (v V) String() string { return fmt.Sprint("v", v.x) }
		func(i int) (text string) {
			defer func() { text += fmt.Sprint(recover()) }()
			text = fmt.Sprint([]V{{float64(i)}})
			panic(i)
		}`).(func(int) string)
	got := make([]string, 500)
	if err := s.Call(context.Background(), func() { _ = task.ForEach("", len(got), func(i int) { got[i] = f(i) }) }); err != nil {
		t.Fatal(err)
	}
	for i := range got {
		if want := fmt.Sprintf("[v%d]%d", i, i); got[i] != want {
			t.Fatalf("got %q, want %q", got[i], want)
		}
	}
	failing := value(t, s, "func(i int) { _ = 1 / (i - 3) }").(func(int))
	err := s.Call(context.Background(), func() { _ = task.ForEach("", 8, failing) })
	if errorName(err) != Panic || !strings.Contains(report(err), "_ = 1 / (i - 3)") {
		t.Errorf("got %v, want a panic with its line", err)
	}
}

func TestCallMayBeUsedInsideACell(t *testing.T) {
	s := newSession(t)
	hook := value(t, s, "var guarded func(func()) string; &guarded").(*func(func()) string)
	*hook = func(f func()) string { return errorName(s.Call(context.Background(), f)) }
	if got := value(t, s, `guarded(func() { panic(1) }) + guarded(func() {})`); got != "Panic<nil>" {
		t.Errorf("got %q, want the inner panic alone", got)
	}
}

func TestAPanicAfterItsCellIsReported(t *testing.T) {
	s := newSession(t)
	late := value(t, s, `func() int { panic("late") }`).(func() int)
	got := capture(t, &os.Stderr, func() {
		var wg sync.WaitGroup
		wg.Go(func() { late() })
		wg.Wait()
	})
	if !strings.Contains(got, "panic: late") {
		t.Errorf("standard error has %q, want the panic", got)
	}
}

func TestShownValuesAreOrdinaryGoValues(t *testing.T) {
	rows := reflect.ValueOf(value(t, newSession(t), "type Row struct{ T float64 `unit:\"K\"`; note string }; []Row{{1, \"a\"}}"))
	row := rows.Type().Elem()
	if got := fmt.Sprint(row, row.Field(0).Tag, " ", row.Field(1).Name, rows.Index(0).Field(0)); got != `main.Rowunit:"K" note1` {
		t.Errorf("got %s", got)
	}
}

func TestOldFunctionsAndClosuresStillWork(t *testing.T) {
	s := newSession(t)
	printed(t, s, "func counter() func() int { n := 0; return func() int { n++; return n } }; next := counter(); next();")
	for range recentCells {
		printed(t, s, "")
	}
	if got := value(t, s, "10*next() + counter()()"); got != 21 {
		t.Errorf("got %v, want 21", got)
	}
}

func TestNamesAreListed(t *testing.T) {
	s := newSession(t)
	printed(t, s, "// V is a vector.\ntype V struct{ X float64 }\nv, p := V{1}, plot.New()")
	printed(t, s, "// Norm is its length.\nfunc (v V) Norm() float64 { return v.X }")
	objects := s.Objects()
	find := func(name string) types.Object {
		return objects[slices.IndexFunc(objects, func(o types.Object) bool { return o.Name() == name })]
	}
	method, _, _ := types.LookupFieldOrMethod(find("v").Type(), true, nil, "Norm")
	if got := s.Doc(find("V")) + s.Doc(method); got != "V is a vector.\nNorm is its length.\n" {
		t.Errorf("comments = %q", got)
	}
	if _, ok := find("math").(*types.PkgName); !ok {
		t.Errorf("math is a %T, want a package", find("math"))
	}
	variables := s.Variables()
	if got := fmt.Sprint(variables[0].Name, variables[0].Type, variables[1:]); got != "p*plot.Plot[{v V {1}}]" {
		t.Errorf("variables = %s", got)
	}
}

func TestIsComplete(t *testing.T) {
	for code, want := range map[string]string{
		"":               "complete",
		"x := 1 // note": "complete",
		"func f() {\n}":  "complete",
		"x := 1 +":       "incomplete",
		"mix.":           "incomplete",
		"if x {\n for {": "incomplete\t\t",
		"s := `a":        "incomplete",
		"/* a":           "incomplete",
		"x := \"a":       "invalid",
		"x := )":         "invalid",
		"x y":            "invalid",
	} {
		if status, indent := IsComplete(code); status+indent != want {
			t.Errorf("IsComplete(%q) = %q, %q, want %q", code, status, indent, want)
		}
	}
}

// FuzzCompile checks that any text is either translated or refused in words.
func FuzzCompile(f *testing.F) {
	for _, code := range []string{"x := 1", "type T[E any] struct{ *T[E] }; T[int]{}", "func (a) b()", "import \"os\"; a: goto a", "var x, y = 1, x"} {
		f.Add(code)
	}
	f.Fuzz(func(t *testing.T, code string) {
		if _, _, err := newSession(t).compile(code); err != nil && strings.Contains(err.Error(), "could not translate") {
			t.Fatal(err)
		}
	})
}

func BenchmarkFirstCell(b *testing.B) {
	for b.Loop() {
		s, _ := New()
		value(b, s, "math.Sqrt(2)")
	}
}

func BenchmarkTrivialCell(b *testing.B) {
	s := newSession(b)
	for b.Loop() {
		value(b, s, "1 + 1")
	}
}

func BenchmarkCallback(b *testing.B) {
	s := newSession(b)
	f := value(b, s, "func(x, y float64) (float64, float64) { return x*x - y*y + x, 2*x*y - y }").(func(x, y float64) (float64, float64))
	_ = s.Call(context.Background(), func() {
		for b.Loop() {
			f(1, 2)
		}
	})
}

// BenchmarkLongSession runs 5,000 cells that define and redefine variables,
// functions and types. It compares the last 500 with the first 500.
func BenchmarkLongSession(b *testing.B) {
	const cells, window = 5000, 500
	forms := []string{
		"x%[1]d := float64(%[1]d); x%[1]d",
		"func f(x float64) float64 { return math.Sqrt(x) + %d }; f(2)",
		"type V struct{ X float64 }; func (v V) String() string { return fmt.Sprint(v.X + %d) }; v := V{1}; fmt.Sprint(v)",
		"total := 0.0; for i := range 10 { total += f(float64(i + %d)) }; total",
		"func g%[1]d() float64 { return f(total) }; g%[1]d()",
	}
	for b.Loop() {
		s, before := newSession(b), liveHeap()
		var elapsed [cells + 1]float64
		for i := range cells {
			value(b, s, fmt.Sprintf(forms[i%len(forms)], i))
			elapsed[i+1] = float64(b.Elapsed().Microseconds())
		}
		b.ReportMetric((elapsed[window]-elapsed[0])/window, "µs/first-cell")
		b.ReportMetric((elapsed[cells]-elapsed[cells-window])/window, "µs/last-cell")
		b.ReportMetric((liveHeap()-before)/1e6, "MB-kept")
		runtime.KeepAlive(s)
	}
}

func liveHeap() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

func TestClosingFreesTheVariables(t *testing.T) {
	s := newSession(t)
	block := weak.Make(value(t, s, `big := new([1 << 20]byte)
type T int
func (T) String() string { return fmt.Sprint(big[0]) }
_ = fmt.Sprint(T(1))
big`).(*[1 << 20]byte))
	s.Close()
	if runtime.GC(); block.Value() != nil {
		t.Error("a variable that a method reads has outlived its session")
	}
}
