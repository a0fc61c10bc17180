package assist

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"testing"

	"critlab/kernel/internal/symbols"
)

const earlierCells = `package main
import ("fmt"; "math"; "critlab/thermo"; "gonum.org/v1/plot")
type Tank struct { Volume float64; level int; inner }
type inner struct{ Wall float64 }
func (t *Tank) Fill(litres float64) {}
func area(r float64) float64 { return math.Pi * r * r }
var tank Tank
var tanks []Tank
var mix *thermo.Mixture
var p = plot.New()
var _ = fmt.Sprint
`

// fixedEnv is a session that has run earlierCells.
type fixedEnv []types.Object

func (e fixedEnv) Objects() []types.Object   { return e }
func (fixedEnv) Doc(obj types.Object) string { return "Earlier " + obj.Name() }

func newEnv(t testing.TB) fixedEnv {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "", earlierCells, 0)
	if err != nil {
		t.Fatal(err)
	}
	pkg, err := (&types.Config{Importer: symbols.Importer()}).Check("main", fset, []*ast.File{file}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return append(objectsIn(pkg.Scope()), objectsIn(pkg.Scope().Child(0))...)
}

// withCursor removes the ‸ that marks the cursor, which is at the end otherwise.
func withCursor(marked string) (string, int) {
	before, after, _ := strings.Cut(marked, "‸")
	return before + after, len(before)
}

func TestComplete(t *testing.T) {
	env := newEnv(t)
	for _, test := range []struct{ code, want string }{
		{"ther", "thermo"},
		{"tan", "tank tanks"},
		{"math.Sq", "Sqrt Sqrt2 SqrtE SqrtPhi SqrtPi"},
		{"math.hyp", "Hypot"},
		{"math.Hy‸xx + 1", "Hypot"},
		{"tank.", "Fill Volume Wall inner level"},
		{"tank.‸\nx := 1", "Fill Volume Wall inner level"},
		{"tanks[0].V", "Volume"},
		{"Tank.", "Fill"},
		{"p.X.Label.Tex", "Text TextStyle"},
		{"mix.WithZ(0.5, 0.5).CriticalPoints", "CriticalPoints"},
		{"mix.\n\tWithK", "WithKij"},
		{"mix.mod", ""},
		{"m, err := thermo.NewMixture(thermo.Spec{})\nm.WithK", "WithKij"},
		{"thermo.NewMixture(thermo.Spec{Compo", "Components"},
		{"thermo.Spec{\n\tCustom: nil,\n\tC", "Components"},
		{"thermo.Spec{C‸, Custom: nil}", "Components"},
		{"thermo.Spec{Kij: tank.Vo", "Volume"},
		{"[]*Tank{{Volume: 1, ", "level inner"},
		{"Tank{1, le", "len"},
		{"if tank.Vo", "Volume"},
		{"if x := tank.Vo", "Volume"},
		{"if true {\n} else if tank.Vo", "Volume"},
		{"for i := 0; i < tank.le", "level"},
		{"for index := 0; index < 3; index++ {\n\tfmt.Println(inde", "index"},
		{"for _, each := range tanks {\n\tswitch {\n\tcase each.Vo", "Volume"},
		{"for _, each := range tanks {}\neac", ""},
		{"late‸\nlater := 1", ""},
		{"defer tank.F", "Fill"},
		{"a, tank.Vo", "Volume"},
		{"tank := tank.inner\ntank.", "Wall"},
		{"type Tank struct{ New int }\nvar t Tank\nt.", "New"},
		{"func (t *Tank) Drain() {\n\tt.le", "level"},
		{"mine := tank\nfunc f() float64 {\n\treturn mine.Vo", "Volume"},
		{"func f(m *plot.Plott", "Plotter"},
		{"helpe‸\nfunc helper() {}", "helper"},
		{"go func(q Tank) { q.W", "Wall"},
		{"x := := 3\ntank.W", "Wall"},
		{"import str \"strings\"\nstr.ToU", "ToUpper ToUpperSpecial"},
		{"package main\nimport \"sort\"\nfunc main() {\n\tsort.Stab‸\n}", "Stable"},
		{"fallt", "fallthrough"},
		{"ρ₁ := 1\nρmax := 2 // é\nρm", "ρmax"},
		{`import "strco`, "strconv"},
		{"import (\n\t\"os\"\n\t\"floa‸\"\n)", "gonum.org/v1/gonum/floats"},
		{`fmt.Println("strco`, ""},
		{"// tank.", ""},
		{"x := 1.", ""},
		{"unknown.", ""},
	} {
		code, cursor := withCursor(test.code)
		var got []string
		for _, m := range Complete(env, code, cursor).Matches {
			got = append(got, m.Text)
		}
		if !slices.Equal(got, strings.Fields(test.want)) {
			t.Errorf("%q: got %q, want %q", test.code, got, test.want)
		}
	}
}

func TestCompletionSaysWhatItReplaces(t *testing.T) {
	got := Complete(newEnv(t), "é := tank.Fi()", 13)
	want := []Match{{"Fill", "method", "func(litres float64)"}}
	if got.Start != 11 || got.End != 13 || !slices.Equal(got.Matches, want) {
		t.Errorf("got %+v", got)
	}
}

func TestInspect(t *testing.T) {
	env := newEnv(t)
	for _, test := range []struct{ code, signature, doc string }{
		{"math.Sqrt", "func math.Sqrt(x float64) float64", "square root"},
		{"math.‸Sqrt(2)", "func math.Sqrt", "square root"},
		{"math.Sqrt(", "func math.Sqrt", "square root"},
		{"math.Sqrt(2)", "func math.Sqrt", "square root"},
		{"math.Hypot(math.Abs(1), ", "func math.Hypot", "Hypot returns"},
		{"math.Hypot(math.Abs(1)‸, 2)", "func math.Hypot", "Hypot returns"},
		{"math.Hypot(math.Abs(‸1), 2)", "func math.Abs", "absolute"},
		{"if math.Hypot(1 + ", "func math.Hypot", "Hypot returns"},
		{"math.Hypot(undefine", "func math.Hypot", "Hypot returns"},
		{`fmt.Printf("tank`, "func fmt.Printf", "format"},
		{"ma‸th.Pi", `package math // import "math"`, "Package math"},
		{"math.Pi", "= 3.14159", "constants"},
		{"mix", "var mix *thermo.Mixture", "Earlier mix"},
		{"m2 := mix\nm2", "var m2 *thermo.Mixture", "Mixture"},
		{"mix.WithKij(0, ", "WithKij(", "WithKij"},
		{"thermo.Spec{", "    Kij float64\n", "Spec"},
		{"thermo.Spec{Ki‸j: 1}", "field Kij float64", "Kij"},
		{"p.X.Min", "field Min float64", "minimum"},
		{"area(", "func area(r float64) float64", "Earlier area"},
		{"tank.Fill", "Fill(litres float64)", "Earlier Fill"},
		{"Tank", "func (*Tank).Fill", "Earlier Tank"},
		{"x := 1\n// twice doubles.\nfunc twice(x int) int { return 2 * x }\ntwice(", "func twice(x int) int", "twice doubles."},
		{"// Pipe carries.\ntype Pipe struct {\n\tD float64 // bore\n}\nPipe", "// bore\n    D float64", "Pipe carries."},
		{"append(", "func append", "appends"},
		{"import \"slices\"\nslices.Max(", "func slices.Max[S ~[]E", "maximal"},
	} {
		code, cursor := withCursor(test.code)
		got, ok := Inspect(env, code, cursor)
		if !ok || !strings.Contains(got.Signature, test.signature) || !strings.Contains(got.Doc, test.doc) {
			t.Errorf("%q: got %q, want %q and %q", test.code, got, test.signature, test.doc)
		}
	}
	for _, code := range []string{"", "1 + 2", "unknown", "// area"} {
		if got, ok := Inspect(env, code, len(code)); ok {
			t.Errorf("%q: got %q, want nothing", code, got)
		}
	}
}

func FuzzAnyCodeAndCursor(f *testing.F) {
	env := newEnv(f)
	for _, code := range []string{
		"", "tank.", "func (t Tank) M() { for i := range t.", "import (\"fm", "x := `a\r\nb` /* c", "type A struct{ *A }\nA{}.",
		"}) tank.(", "\xff\x00.", "func f[T any](x T) { x.", strings.Repeat("(", 100),
	} {
		f.Add(code, len(code))
		f.Add(code, len(code)/2)
	}
	f.Fuzz(func(t *testing.T, code string, cursor int) {
		if got := Complete(env, code, cursor); got.Start < 0 || got.Start > got.End || got.End > len(code) {
			t.Errorf("replaces %d to %d of %d bytes", got.Start, got.End, len(code))
		}
		if got, ok := Inspect(env, code, cursor); ok && got.Signature == "" {
			t.Error("help without a signature")
		}
	})
}

func BenchmarkComplete(b *testing.B) {
	env, code := newEnv(b), "for _, each := range tanks {\n\tfmt.Println(math."
	for b.Loop() {
		Complete(env, code, len(code))
	}
}
