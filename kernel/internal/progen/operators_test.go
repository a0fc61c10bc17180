package progen

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"critlab/kernel/internal/symbols"
)

// extremes are constants of each scalar type, chosen to overflow and to round.
var extremes = [][]string{
	{"int", "-1 << 31", "-1", "0", "1<<31 - 1"},
	{"int8", "-128", "-1", "0", "127"},
	{"int16", "-1 << 15", "-1", "3", "1<<15 - 1"},
	{"int32", "-1 << 31", "-1", "3", "1<<24 + 1"},
	{"int64", "-1 << 63", "-1", "0", "1<<60 + 1<<36 + 1"},
	{"uint", "0", "3", "1<<32 - 1"},
	{"uint8", "0", "3", "255"},
	{"uint16", "1", "65", "1<<16 - 1"},
	{"uint32", "1", "1 << 31", "1<<32 - 1"},
	{"uint64", "0", "1<<63 + 1<<39 + 1", "1<<64 - 1"},
	{"uintptr", "0", "3", "1<<32 - 1"},
	{"float32", "0", "0.1", "-3e38", "1e-45"},
	{"float64", "0", "0.1", "-1e308", "5e-324"},
	{"complex64", "0", "1i", "0.5 - 4i"},
	{"complex128", "0", "1i", "0.5 - 4i"},
	{"string", `""`, `"a"`, `"\xff"`},
	{"bool", "true", "false"},
}

// The interpreter has separate code for each type and for a constant on either
// side of each operator, so random programs could miss a combination.
func TestEveryOperatorOnEveryType(t *testing.T) {
	var batch []Program
	for _, row := range extremes {
		batch = append(batch, operatorProgram(row[0], row[1:]))
	}
	for i, want := range mustRunCompiled(t, batch) {
		if got := evaluate(t, batch[i], i); got != want {
			t.Errorf("%s: %s", extremes[i][0], difference(got, want))
		}
	}
}

func operatorProgram(name string, constants []string) Program {
	values := list(constants, func(c string) string { return name + "(" + c + ")" })
	if strings.HasPrefix(name, "float") {
		values += fmt.Sprintf(", %[1]s(math.NaN()), %[1]s(math.Inf(1)), %[1]s(math.Copysign(0, -1))", name)
	}
	inLoops := func(lines ...string) Program {
		return Program{Stmts: []string{fmt.Sprintf("values := []%s{%s}\nfor _, x := range values { for _, y := range values { _, _ = x, y%s\n}}",
			name, values, indent(lines...))}}
	}
	valid := func(line string) bool { return inLoops(line).Check(symbols.Importer()) == nil }
	var lines []string
	for _, code := range operatorUses(name, constants) {
		if valid(code) {
			lines = append(lines, fmt.Sprintf("func() { defer func() { fmt.Println(%q, x, y, recover()) }(); %s }()", code, code))
		}
	}
	return inLoops(lines...)
}

// operatorUses returns statements on x and y, of which only some suit the type.
func operatorUses(name string, constants []string) []string {
	uses := []string{"fmt.Println(-x, +x)", "fmt.Println(^x)", "fmt.Println(!x)", "z := x; z++; fmt.Println(z); z = x; z--; fmt.Println(z)"}
	for _, row := range extremes {
		// Go leaves open what a float too large for an integer type becomes.
		if !strings.HasPrefix(name, "float") || !strings.Contains(row[0], "int") {
			uses = append(uses, "fmt.Println("+row[0]+"(x))")
		}
	}
	for _, other := range append(slices.Clone(constants), "y") {
		uses = append(uses, fmt.Sprintf("fmt.Println(min(x, %s), max(%[1]s, x))", other))
		for op := range strings.FieldsSeq("+ - * / % & | ^ &^ << >> && ||") {
			uses = append(uses, fmt.Sprintf("z := x %s (%s); fmt.Println(z)", op, other), fmt.Sprintf("fmt.Println(%s(%s) %s x)", name, other, op))
		}
		for op := range strings.FieldsSeq("== != < <= > >=") {
			uses = append(uses, fmt.Sprintf("fmt.Println(x %[1]s (%[2]s), (%[2]s) %[1]s x); if x %[1]s (%[2]s) { fmt.Print(1) }; if (%[2]s) %[1]s x { fmt.Print(2) }", op, other))
		}
	}
	return uses
}
