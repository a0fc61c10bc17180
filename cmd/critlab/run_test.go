package main

import (
	"strings"
	"testing"
)

func TestRunAndKernelCommandLines(t *testing.T) {
	const notebook = "../../kernel/testdata/sour-gas.ipynb"
	for _, test := range []struct {
		args   []string
		status int
		want   string
	}{
		{[]string{"run", notebook, "-p", "z=0.52,0.48", "-p", "kij=0.07"}, exitOK, "kij 0.07 and z [0.52 0.48]"},
		{[]string{"run", notebook, "-p", "z=-1,2"}, exitFailure, "cell 3 failed"},
		{[]string{"run", "missing.ipynb"}, exitFailure, "missing.ipynb"},
		{[]string{"run"}, exitUsage, "IN.ipynb"},
		{[]string{"kernel"}, exitUsage, "connection-file"},
		{[]string{"kernel", "--connection-file", "missing.json"}, exitFailure, "missing.json"},
	} {
		var text strings.Builder
		if got := execute(t.Context(), test.args, &text, &text); got != test.status || !strings.Contains(text.String(), test.want) {
			t.Errorf("%v: got status %d and %q, want %d and %q", test.args, got, &text, test.status, test.want)
		}
	}
}
