package cell

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// A transcript in testdata/sessions is a list of sessions, each from "== name"
// on. Lines that start with "| " are what the cell above them must give, and a
// blank line ends a cell.
func TestTranscripts(t *testing.T) {
	paths, _ := filepath.Glob("testdata/sessions/*.txt")
	if len(paths) == 0 {
		t.Fatal("no transcripts")
	}
	for _, path := range paths {
		for _, section := range strings.Split("\n"+read(t, path), "\n== ")[1:] {
			name, cells, _ := strings.Cut(section, "\n")
			t.Run(name, func(t *testing.T) {
				s := newSession(t)
				for paragraph := range strings.SplitSeq(strings.TrimSpace(cells), "\n\n") {
					code, want, _ := strings.Cut(paragraph, "\n| ")
					want = strings.ReplaceAll(want, "\n| ", "\n")
					if got := transcribe(t, s, code); got != want {
						t.Errorf("%s\n-- got --\n%s\n-- want --\n%s", code, got, want)
					}
				}
			})
		}
	}
}

// transcribe returns what a cell prints, shows, fails with and warns of.
func transcribe(t *testing.T, s *Session, code string) string {
	return strings.TrimSuffix(capture(t, &os.Stdout, func() {
		result, err := s.Run(context.Background(), code)
		if result.Values != nil {
			fmt.Println(append([]any{"=>"}, result.Values...)...)
		}
		if failure, ok := errors.AsType[*Error](err); ok {
			fmt.Println(strings.Join(failure.Traceback, "\n"))
		}
		for _, warning := range result.Warnings {
			fmt.Println("warning:", warning)
		}
	}), "\n")
}
