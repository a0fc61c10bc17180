package cell

import (
	"context"
	"flag"
	"math/rand/v2"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"
)

var shuffles = flag.Int("shuffles", 1000, "how many cells TestCellsInAnyOrder runs")

// The transcripts' cells use the same few names for all kinds of things. Run
// in random order and with names swapped, they redefine each other in every
// way. Each must run, or fail for a reason that lies in its own text.
func TestCellsInAnyOrder(t *testing.T) {
	var cells []string
	for paragraph := range strings.SplitSeq(read(t, "testdata/sessions/names.txt"), "\n\n") {
		code, _, _ := strings.Cut(paragraph, "\n| ")
		cells = append(cells, regexp.MustCompile(`^== .*`).ReplaceAllString(code, ""))
	}
	names := strings.Fields("V T K E A f g v x k n s a b Pick Stack String Norm")
	random := rand.New(rand.NewPCG(1, 2))
	var (
		s       *Session
		history []string
	)
	for i, at := 0, 0; i < *shuffles; i++ {
		if i%100 == 0 {
			s, history = newSession(t), nil
		}
		if at = (at + 1) % len(cells); random.IntN(4) == 0 {
			at = random.IntN(len(cells))
		}
		code := cells[at]
		if random.IntN(4) == 0 {
			from := regexp.MustCompile(`\b` + names[random.IntN(len(names))] + `\b`)
			code = from.ReplaceAllString(code, names[random.IntN(len(names))])
		}
		if random.IntN(10) == 0 {
			code += "\npanic(0)"
		}
		history = append(history, code)
		ctx, cancel := context.WithTimeout(context.Background(), 10*time.Second)
		capture(t, &os.Stdout, func() {
			if _, err := s.Run(ctx, code); err != nil && isOurFault(err) {
				t.Fatalf("%s\nthe last cell failed with: %s", strings.Join(history, "\n%%\n"), report(err))
			}
		})
		cancel()
	}
}

func isOurFault(err error) bool {
	text := err.Error()
	if errorName(err) == CompileError {
		return strings.Contains(text, "ˑ") || !strings.HasPrefix(text, "cell:") && !strings.Contains(text, "rename yours")
	}
	return strings.Contains(text, "reflect") || strings.Contains(text, "failed to compile")
}
