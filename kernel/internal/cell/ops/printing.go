package ops

import (
	"fmt"
	"io"
	"log"
	"maps"

	"critlab/kernel/internal/snapshot"
)

func init() { maps.Copy(standIns, printers) }

// printers hand fmt a snapshot of each operand.
//
//nolint:gocritic // unlambda overlooks the call whose result is spread.
var printers = map[string]any{
	"fmt.Print":    func(v ...any) (int, error) { return fmt.Print(snapshot.Operands(v)...) },
	"fmt.Println":  func(v ...any) (int, error) { return fmt.Println(snapshot.Operands(v)...) },
	"fmt.Printf":   func(f string, v ...any) (int, error) { return fmt.Printf(f, snapshot.OperandsOf(f, v)...) },
	"fmt.Fprint":   func(w io.Writer, v ...any) (int, error) { return fmt.Fprint(w, snapshot.Operands(v)...) },
	"fmt.Fprintln": func(w io.Writer, v ...any) (int, error) { return fmt.Fprintln(w, snapshot.Operands(v)...) },
	"fmt.Fprintf": func(w io.Writer, f string, v ...any) (int, error) {
		return fmt.Fprintf(w, f, snapshot.OperandsOf(f, v)...)
	},
	"fmt.Append":   func(b []byte, v ...any) []byte { return fmt.Append(b, snapshot.Operands(v)...) },
	"fmt.Appendln": func(b []byte, v ...any) []byte { return fmt.Appendln(b, snapshot.Operands(v)...) },
	"fmt.Appendf":  func(b []byte, f string, v ...any) []byte { return fmt.Appendf(b, f, snapshot.OperandsOf(f, v)...) },
	"fmt.Errorf":   func(f string, v ...any) error { return fmt.Errorf(f, snapshot.OperandsOf(f, v)...) },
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

func sprint(v ...any) string   { return fmt.Sprint(snapshot.Operands(v)...) }
func sprintln(v ...any) string { return fmt.Sprintln(snapshot.Operands(v)...) }
func sprintf(format string, v ...any) string {
	return fmt.Sprintf(format, snapshot.OperandsOf(format, v)...)
}
