package split

import (
	"errors"
	"strings"
	"testing"
)

func TestCellSortsItems(t *testing.T) {
	for _, c := range []struct{ code, imports, declarations, statements string }{
		{`x := 1; import "os"; type T int`, `import "os";`, "type T int", "x := 1;"},
		{"func f() {}\nfunc() {}()", "", "func f() {}", "func() {}()"},
		{"func (v V) M() {}\nfunc(v V) V { return v }(v)", "", "func (v V) M() {}", "func(v V) V { return v }(v)"},
		{"func(v V) func() { return nil }(v)", "", "", "func(v V) func() { return nil }(v)"},
		{"for i := 0; i < 1; i++ { type T int }", "", "", "for i := 0; i < 1; i++ { type T int }"},
		{"var x int\n// c is one.\nconst c = 1", "", "// c is one. const c = 1", "var x int"},
		{"package main\nvar x int", "", "var x int", ""},
		{"s := `\nfunc f() {`", "", "", "s := ` func f() {`"},
	} {
		parts, err := Cell(c.code)
		squeeze := func(text string) string { return strings.Join(strings.Fields(text), " ") }
		got := [3]string{squeeze(parts.Imports), squeeze(parts.Declarations), squeeze(parts.Statements)}
		if want := [3]string{c.imports, c.declarations, c.statements}; err != nil || got != want {
			t.Errorf("Cell(%q) = %q, %v, want %q", c.code, got, err, want)
		}
	}
}

func TestCellRefusesBeyondItsLimits(t *testing.T) {
	for code, want := range map[string]string{
		strings.Repeat("(", MaxNesting+1): "nested more than 500",
		strings.Repeat(" ", MaxBytes+1):   "more than 1048576 bytes",
		"f(]":                             "unexpected ], expected )",
		"\x00":                            "NUL",
	} {
		if _, err := Cell(code); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// FuzzCell checks that each byte keeps its place in exactly one part.
func FuzzCell(f *testing.F) {
	for _, code := range []string{"package p\nimport \"a\" // b\nvar x", "func (a) b(/*\n*/) {}; x := `\r\n`", "type T; '", "}{"} {
		f.Add(code)
	}
	f.Fuzz(func(t *testing.T, code string) {
		Unfinished(code)
		parts, err := Cell(code)
		if fault, ok := errors.AsType[*Error](err); ok {
			if fault.Offset < 0 || fault.Offset > len(code) {
				t.Fatalf("offset %d is outside the cell", fault.Offset)
			}
			return
		}
		for i := range len(code) {
			holders := 0
			for _, part := range []string{parts.Imports, parts.Declarations, parts.Statements} {
				if part[i] == code[i] {
					holders++
				} else if part[i] != ' ' || code[i] == '\n' {
					t.Fatalf("byte %d has changed to %q", i, part[i])
				}
			}
			if code[i] != ' ' && code[i] != '\n' && (holders > 1 || holders == 0 && !parts.HasPackageClause) {
				t.Fatalf("byte %d is in %d parts", i, holders)
			}
		}
	})
}
