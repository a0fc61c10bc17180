package hint

import (
	"go/types"
	"strings"
	"testing"
)

// The hints' own cases are cells, in package engine.

func FuzzHabits(f *testing.F) {
	for _, line := range []string{
		"for k in [0.1, 0.2]: print(f'{k:.2f}') # k", "m = [0 1; 1 0]", "f = lambda x: -x**(1/3)", "=LOG(2)^-2", "for k = 0:0.1:1",
		`d = {"a": (1, 2)}`, "P := 1,000,000 bar", "!ls -l", "def f(x=1): return “a”", "for a, b in zip(x):",
	} {
		f.Add(line)
	}
	f.Fuzz(func(t *testing.T, line string) {
		hint := For(Fault{Message: "syntax error", Cell: line, Lookup: types.Universe.Lookup})
		if len(hint) > 40*maxLine || strings.HasPrefix(hint, " ") {
			t.Errorf("%q gets %q", line, hint)
		}
	})
}
