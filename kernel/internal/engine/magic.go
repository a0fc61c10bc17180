package engine

import (
	"context"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strings"
	"time"

	"critlab/internal/suggest"
	"critlab/kernel/internal/assist"
	"critlab/kernel/internal/ipywidgets"
	"critlab/kernel/internal/output"
)

var magicNames = []string{"%help", "%reset", "%time", "%warnings", "%who"}

// magicPattern finds a magic at the top of a cell, below any line comments.
// IPython's users write %%time for a whole cell, so that is taken too.
var magicPattern = regexp.MustCompile(`^(?:\s|//.*\n)*(%%?(\w*))(.*)`)

// maxMagics may start one cell.
const maxMagics = 16

// magicCall is a cell that starts with a magic.
type magicCall struct {
	name     string // with one %
	argument string // the rest of its line
	// The cell without the magic's name, and without its whole line. Spaces
	// stand in for them, so that errors keep their line and column.
	afterName, afterLine string
	isLast               bool // nothing follows its line
}

func parseMagic(code string) (magicCall, bool) {
	at := magicPattern.FindStringSubmatchIndex(code)
	if at == nil {
		return magicCall{}, false
	}
	start, nameEnd, lineEnd := at[2], at[3], at[7]
	blankTo := func(end int) string { return code[:start] + strings.Repeat(" ", end-start) + code[end:] }
	argument, _, _ := strings.Cut(code[nameEnd:lineEnd], "//")
	return magicCall{
		name: "%" + code[at[4]:at[5]], argument: strings.TrimSpace(argument),
		afterName: blankTo(nameEnd), afterLine: blankTo(lineEnd), isLast: strings.TrimSpace(code[lineEnd:]) == "",
	}, true
}

// withoutMagic returns the Go in a cell, at the same offsets.
func withoutMagic(code string) string {
	for range maxMagics {
		call, ok := parseMagic(code)
		if !ok {
			break
		}
		if code = call.afterName; call.name == "%warnings" {
			code = call.afterLine
		}
	}
	return code
}

func completeMagic(code string, cursor int) (assist.Completion, bool) {
	at := magicPattern.FindStringSubmatchIndex(code[:cursor])
	if at == nil || at[3] != cursor {
		return assist.Completion{}, false
	}
	completion := assist.Completion{Start: at[4] - 1, End: cursor}
	for _, name := range magicNames {
		if strings.HasPrefix(name, code[completion.Start:cursor]) {
			completion.Matches = append(completion.Matches, assist.Match{Text: name, Kind: "magic"})
		}
	}
	return completion, true
}

func (e *Engine) runMagic(ctx context.Context, call magicCall) (shown []output.Bundle, err error) {
	if _, more := parseMagic(withoutMagic(call.afterName)); more {
		return nil, fmt.Errorf("a cell can start with %d magics at most", maxMagics)
	}
	switch call.name {
	case "%time":
		return e.timed(ctx, call.afterName)
	case "%help":
		shown, err = e.help(call.argument)
	case "%warnings":
		err = e.setWarnings(call.argument)
	case "%who", "%reset":
		if call.argument != "" && call.argument != "-f" { // IPython's "do not ask"
			return nil, fmt.Errorf("%s takes no argument: put %q on a line of its own", call.name, call.argument)
		}
		if call.name == "%who" {
			shown = []output.Bundle{e.who()}
		} else {
			err = e.reset()
		}
	default:
		hint := suggest.Hint(call.name, magicNames)
		if hint == "" || call.name == "%" {
			hint = "; a comment starts with // in Go"
		}
		return nil, fmt.Errorf("there is no magic %s, only %s%s", call.name, strings.Join(magicNames, ", "), hint)
	}
	if err != nil || call.isLast {
		return shown, err
	}
	for _, b := range shown {
		output.Current().Display(b, "")
	}
	return e.dispatch(ctx, call.afterLine)
}

func (e *Engine) timed(ctx context.Context, code string) ([]output.Bundle, error) {
	if strings.TrimSpace(code) == "" {
		return nil, errors.New("%time needs code to time, after it on its line or on the lines below")
	}
	start := time.Now()
	shown, err := e.dispatch(ctx, code)
	elapsed, unit := time.Since(start), time.Duration(1)
	for elapsed/unit >= 1000 { // three digits are all that a timing has
		unit *= 10
	}
	fmt.Fprintln(os.Stdout, "Wall time:", elapsed.Round(unit))
	return shown, err
}

func (e *Engine) setWarnings(setting string) error {
	if setting != "on" && setting != "off" {
		return errors.New("write %warnings off, or %warnings on")
	}
	e.quiet.Store(setting == "off")
	return nil
}

func (e *Engine) reset() error {
	fresh, err := New()
	if err != nil {
		return err
	}
	ipywidgets.CloseAll()
	e.session.Close()
	e.session = fresh.session
	fmt.Fprintln(os.Stdout, "All variables, functions, types and imports are forgotten.")
	return nil
}
