package assist

import (
	"testing"

	"critlab/kernel/internal/cell"
)

func TestWithARealSession(t *testing.T) {
	session, err := cell.New()
	if err != nil {
		t.Fatal(err)
	}
	defer session.Close()
	for _, code := range []string{
		"type Tank struct{ level int }\nold := Tank{}",
		"type Tank struct{ depth int }\ntank := Tank{}",
		"// drain empties it.\nfunc (t *Tank) drain() {}",
	} {
		if _, err := session.Run(t.Context(), code); err != nil {
			t.Fatal(err)
		}
	}
	for code, want := range map[string]Match{
		"tank.de": {"depth", "field", "int"},
		"old.":    {"level", "field", "int"},
		"ol":      {"old", "variable", "Tank (earlier definition)"},
		"therm":   {"thermo", "package", "critlab/thermo"},
	} {
		if got := Complete(session, code, len(code)).Matches; len(got) != 1 || got[0] != want {
			t.Errorf("%q: got %v, want %v", code, got, want)
		}
	}
	want := Help{"func (*Tank).drain()", "drain empties it."}
	if got, _ := Inspect(session, "tank.drain(", 11); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
