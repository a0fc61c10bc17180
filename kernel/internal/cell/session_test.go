package cell

import (
	"context"
	"encoding/json"
	"io"
	"os"
	"strings"
	"testing"
)

func newSession(t testing.TB) *Session {
	t.Helper()
	s, err := New()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	return s
}

// capture returns what f writes to a standard stream.
func capture(t testing.TB, stream **os.File, f func()) string {
	t.Helper()
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	text := make(chan []byte)
	go func() {
		all, _ := io.ReadAll(reader)
		_ = reader.Close()
		text <- all
	}()
	original := *stream
	*stream = writer
	func() {
		defer func() { *stream, _ = original, writer.Close() }()
		f()
	}()
	return string(<-text)
}

// printed runs a cell that must succeed, and returns what it prints.
func printed(t testing.TB, s *Session, code string) string {
	t.Helper()
	return capture(t, &os.Stdout, func() {
		if _, err := s.Run(context.Background(), code); err != nil {
			t.Fatalf("%s\nfailed:\n%s", code, report(err))
		}
	})
}

func report(err error) string { return strings.Join(err.(*Error).Traceback, "\n") } //nolint:errorlint // Run promises the type.

func TestReferenceCells(t *testing.T) {
	data, err := os.ReadFile("../../../testdata/cells.json")
	if err != nil {
		t.Fatal(err)
	}
	var reference struct {
		Setup string
		Cells []struct{ Name, Code, Stdout string }
	}
	if err := json.Unmarshal(data, &reference); err != nil || len(reference.Cells) == 0 {
		t.Fatalf("no cells: %v", err)
	}
	s := newSession(t)
	printed(t, s, reference.Setup)
	for _, c := range reference.Cells {
		t.Run(c.Name, func(t *testing.T) {
			if got := printed(t, s, c.Code); got != c.Stdout {
				t.Errorf("%s\ngot  %q\nwant %q", c.Code, got, c.Stdout)
			}
		})
	}
}
