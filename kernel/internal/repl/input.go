package repl

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/peterh/liner"

	"critlab/internal/textfile"
	"critlab/kernel/internal/console"
	"critlab/kernel/internal/engine"
)

const prompt, continuation, question = ">>> ", "... ", "input> "

// pipe reads a byte at a time, so that a cell's fmt.Scan gets the next line.
type pipe struct{ file io.Reader }

func (p *pipe) readLine(string) (string, error) {
	var (
		line []byte
		next [1]byte
	)
	for len(line) <= MaxCellBytes {
		if _, err := io.ReadFull(p.file, next[:]); err != nil || next[0] == '\n' {
			return strings.TrimPrefix(strings.TrimSuffix(string(line), "\r"), "\ufeff"), err
		}
		line = append(line, next[0])
	}
	return "", errTooLong
}

// terminal edits lines, and keeps their history between runs.
type terminal struct {
	editor *liner.State
	engine *engine.Engine
	input  *console.Input
	// A running cell gets the terminal as it was, with echo and whole lines.
	editing, running liner.ModeApplier
	historyPath      string
}

func openTerminal(e *engine.Engine) *terminal {
	t := &terminal{engine: e, input: console.NewInput()}
	t.running, _ = liner.TerminalMode()
	t.editor = liner.NewLiner()
	t.editing, _ = liner.TerminalMode()
	t.editor.SetCtrlCAborts(true)
	t.editor.SetMultiLineMode(true)
	t.editor.SetTabCompletionStyle(liner.TabPrints)
	if cache, err := os.UserCacheDir(); err == nil {
		t.historyPath = filepath.Join(cache, "critlab", "repl-history")
		if text, err := textfile.Read(t.historyPath); err == nil {
			_, _ = t.editor.ReadHistory(strings.NewReader(text)) // a damaged history is no reason to stop
		}
	}
	return t
}

func apply(mode liner.ModeApplier) {
	if mode != nil {
		_ = mode.ApplyMode() // if the terminal is gone, the next prompt says so
	}
}

func (t *terminal) readLine(before string) (string, error) {
	apply(t.editing)
	defer apply(t.running)
	t.editor.SetWordCompleter(func(line string, at int) (string, []string, string) {
		return complete(t.engine, before, line, at)
	})
	marker := prompt
	if before != "" {
		marker = continuation
	}
	line, err := t.editor.Prompt(marker)
	switch {
	case errors.Is(err, liner.ErrPromptAborted):
		return "", errAbandoned
	case errors.Is(err, io.EOF):
		fmt.Println()
	case strings.TrimSpace(line) != "":
		t.editor.AppendHistory(line)
	}
	return line, err
}

// serveInput reads the terminal on a cell's behalf. A cell's own read of it
// could not be interrupted, and would take the user's next line of code.
func (t *terminal) serveInput(ctx context.Context, interrupt func()) (stop func(), err error) {
	if err := t.input.Mend(); err != nil {
		return nil, err
	}
	return t.input.Serve(ctx, func(context.Context) (string, error) {
		apply(t.editing)
		defer apply(t.running)
		t.editor.SetWordCompleter(nil)
		fmt.Println() // the editor wipes its line, where the cell's question may stand
		line, err := t.editor.Prompt(question)
		if errors.Is(err, liner.ErrPromptAborted) {
			interrupt()
		}
		return line, err
	}), nil
}

// complete answers Tab at a position, in code points, of a cell's last line.
func complete(e *engine.Engine, before, line string, at int) (head string, words []string, tail string) {
	runes := []rune(line)
	head, tail = string(runes[:at]), string(runes[at:])
	if strings.TrimSpace(head) == "" {
		return head, []string{"    "}, tail // indentation, typed or pasted
	}
	code := before + line
	completion := e.Complete(code, len(before)+len(head))
	if len(completion.Matches) == 0 || completion.Start < len(before) {
		return head, nil, tail
	}
	for _, match := range completion.Matches {
		words = append(words, match.Text)
	}
	return code[len(before):completion.Start], words, code[completion.End:]
}

func (t *terminal) close() {
	var history bytes.Buffer
	_, _ = t.editor.WriteHistory(&history) // a buffer takes everything
	_ = t.editor.Close()
	t.input.Close()
	if t.historyPath == "" || history.Len() == 0 {
		return
	}
	err := os.MkdirAll(filepath.Dir(t.historyPath), 0o700)
	if err = errors.Join(err, textfile.WriteAtomic(t.historyPath, history.Bytes())); err != nil {
		fmt.Fprintln(os.Stderr, "The history was not saved:", err)
	}
}
