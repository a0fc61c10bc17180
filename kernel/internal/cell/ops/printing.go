package ops

import (
	"fmt"
	"io"
	"log"
	"maps"
	"math"

	"critlab/kernel/internal/cell/shape"
	"critlab/kernel/internal/snapshot"
)

// maxPrintedDepth keeps fmt well within Go's stack.
const maxPrintedDepth = 100_000

func init() { maps.Copy(standIns, printers) }

// printers hand fmt a snapshot of each operand.
var printers = map[string]any{
	"fmt.Print":    func(v ...any) (int, error) { return fmt.Print(operands(v)...) },
	"fmt.Println":  func(v ...any) (int, error) { return fmt.Println(operands(v)...) },
	"fmt.Printf":   func(f string, v ...any) (int, error) { return fmt.Printf(f, operandsOf(f, v)...) },
	"fmt.Fprint":   func(w io.Writer, v ...any) (int, error) { return fmt.Fprint(w, operands(v)...) },
	"fmt.Fprintln": func(w io.Writer, v ...any) (int, error) { return fmt.Fprintln(w, operands(v)...) },
	"fmt.Fprintf":  func(w io.Writer, f string, v ...any) (int, error) { return fmt.Fprintf(w, f, operandsOf(f, v)...) },
	"fmt.Append":   func(b []byte, v ...any) []byte { return fmt.Append(b, operands(v)...) },
	"fmt.Appendln": func(b []byte, v ...any) []byte { return fmt.Appendln(b, operands(v)...) },
	"fmt.Appendf":  func(b []byte, f string, v ...any) []byte { return fmt.Appendf(b, f, operandsOf(f, v)...) },
	"fmt.Errorf":   func(f string, v ...any) error { return fmt.Errorf(f, operandsOf(f, v)...) },
	"fmt.Sprint":   sprint,
	"fmt.Sprintln": sprintln,
	"fmt.Sprintf":  sprintf,

	"log.Print":             func(v ...any) { log.Print(sprint(v...)) },
	"log.Println":           func(v ...any) { log.Print(sprintln(v...)) },
	"log.Printf":            func(f string, v ...any) { log.Print(sprintf(f, v...)) },
	"log.Panic":             func(v ...any) { log.Panic(sprint(v...)) },
	"log.Panicln":           func(v ...any) { log.Panic(sprintln(v...)) },
	"log.Panicf":            func(f string, v ...any) { log.Panic(sprintf(f, v...)) },
	"(*log.Logger).Print":   func(l *log.Logger, v ...any) { l.Print(sprint(v...)) },
	"(*log.Logger).Println": func(l *log.Logger, v ...any) { l.Print(sprintln(v...)) },
	"(*log.Logger).Printf":  func(l *log.Logger, f string, v ...any) { l.Print(sprintf(f, v...)) },
	"(*log.Logger).Panic":   func(l *log.Logger, v ...any) { l.Panic(sprint(v...)) },
	"(*log.Logger).Panicln": func(l *log.Logger, v ...any) { l.Panic(sprintln(v...)) },
	"(*log.Logger).Panicf":  func(l *log.Logger, f string, v ...any) { l.Panic(sprintf(f, v...)) },
}

func sprint(v ...any) string                 { return fmt.Sprint(operands(v)...) }
func sprintln(v ...any) string               { return fmt.Sprintln(operands(v)...) }
func sprintf(format string, v ...any) string { return fmt.Sprintf(format, operandsOf(format, v)...) }

func operands(v []any) []any { return operandsOf("", v) }

func operandsOf(format string, v []any) []any {
	safe := make([]any, len(v))
	for i, use := range snapshot.Uses(format, len(v)) {
		if safe[i] = v[i]; use == snapshot.Unopened {
			continue
		}
		var err error
		printing := snapshot.Printing{Depth: maxPrintedDepth, Parts: math.MaxInt, Raw: use == snapshot.Raw}
		if safe[i], err = printing.Of(v[i]); err != nil {
			panic(shape.RuntimeError(fmt.Sprintf("cannot print a %T that %v; print a part of it", v[i], err)))
		}
	}
	return safe
}
