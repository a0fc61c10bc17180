package progen

import (
	"slices"
	"strings"
	"testing"

	"critlab/kernel/internal/symbols"
)

func TestProgramsAreWellTyped(t *testing.T) {
	for seed := range uint64(300) {
		if err := New(seed).Check(symbols.Importer()); err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
}

func TestASeedFixesTheProgram(t *testing.T) {
	first, again, other := New(7).String(), New(7).String(), New(10).String()
	if first != again || first == other {
		t.Error("programs do not follow their seeds")
	}
}

func TestShrinkKeepsTheFailureAndLittleElse(t *testing.T) {
	p := New(1)
	p.Stmts = slices.Insert(p.Stmts, 4, "if true {\n\tfmt.Println(1)\n\tfmt.Println(\"fault\")\n}")
	small := Shrink(p, symbols.Importer(), func(batch []Program) int {
		return slices.IndexFunc(batch, func(p Program) bool { return strings.Contains(p.String(), `"fault"`) })
	})
	if len(small.Decls) != 0 || len(small.Stmts) != 1 || strings.TrimSpace(small.Stmts[0]) != `fmt.Println("fault")` {
		t.Errorf("got\n%v", small)
	}
}
