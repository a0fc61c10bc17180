package progress

import (
	"fmt"
	"io"
	"os"
	"unicode/utf8"

	"golang.org/x/term"

	"critlab/kernel/internal/output"
)

// OnTerminal returns a function for Watch that keeps the bar on one line of w.
// It draws nothing unless w is a terminal.
func OnTerminal(w io.Writer) func(output.Bundle) {
	if file, ok := w.(*os.File); !ok || !term.IsTerminal(int(file.Fd())) {
		return func(output.Bundle) {}
	}
	width := 0
	return func(b output.Bundle) {
		_, _ = fmt.Fprintf(w, "\r%-*s\r", width, b.Text) // spaces wipe the last bar
		width = utf8.RuneCountInString(b.Text)
	}
}
