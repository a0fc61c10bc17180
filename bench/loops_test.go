package main

import "testing"

func TestEveryLoopBecomesACell(t *testing.T) {
	declarations, bodies, err := asCells("package p\nfunc f() int { return 1 }\nfunc Twice() int { n := f(); return 2 * n }")
	if err != nil || declarations != "func f() int { return 1 }\n" || bodies["Twice"] != " n := f(); 2 * n" {
		t.Errorf("got %q, %q, %v", declarations, bodies, err)
	}
	if _, bodies, err = asCells(loopsSource); err != nil || len(bodies) != len(cellLoops) {
		t.Fatalf("got %d cells for %d rows, %v", len(bodies), len(cellLoops), err)
	}
	for _, loop := range cellLoops {
		if bodies[loop.goName] == "" {
			t.Errorf("no cell for %s", loop.goName)
		}
	}
}
