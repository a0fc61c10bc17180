// Package repl runs cells in a terminal, or from a pipe.
package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"regexp"
	"strings"

	"golang.org/x/term"

	"critlab/kernel/internal/engine"
	"critlab/kernel/internal/output"
	"critlab/kernel/internal/progress"
)

// MaxCellBytes is the longest input that can be one cell.
const MaxCellBytes = 1 << 20

var (
	errAbandoned = errors.New("the user pressed Ctrl-C")
	errTooLong   = fmt.Errorf("one statement is longer than the limit of %d MB", MaxCellBytes>>20)

	packageClause = regexp.MustCompile(`(?m)^package \w+`)
	mainFunction  = regexp.MustCompile(`(?m)^func main\(`)
)

// lineSource is the terminal or the pipe.
type lineSource interface {
	// readLine returns a line without its end. Before is the cell so far.
	readLine(before string) (string, error)
}

type session struct {
	engine   *engine.Engine
	lines    lineSource
	terminal *terminal // nil for a pipe
	stderr   *os.File
}

// Run reads cells from standard input and runs them, until the input ends.
func Run(ctx context.Context, version string) error {
	evaluator, err := engine.New()
	if err != nil {
		return err
	}
	defer output.SetSink(&screen{stdout: os.Stdout, stderr: os.Stderr})()
	s := &session{engine: evaluator, lines: &pipe{file: os.Stdin}, stderr: os.Stderr}
	if term.IsTerminal(int(os.Stdin.Fd())) && term.IsTerminal(int(os.Stdout.Fd())) {
		fmt.Println(engine.Banner(version), "Ctrl-D leaves.")
		s.terminal = openTerminal(evaluator)
		defer s.terminal.close()
		s.lines = s.terminal
	}
	return s.loop(ctx)
}

func (s *session) loop(ctx context.Context) error {
	failures := 0
	for ctx.Err() == nil {
		code, err := s.readCell()
		if errors.Is(err, errAbandoned) {
			continue
		}
		if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		failed, interrupted := s.runCell(ctx, code)
		if failed && s.terminal == nil {
			failures++
		}
		switch {
		case interrupted && s.terminal == nil:
			return context.Canceled
		case err != nil && failures > 0:
			return fmt.Errorf("%d of the input's statements failed", failures)
		case err != nil:
			return nil
		}
	}
	return ctx.Err()
}

// readCell reads lines until they can run. At io.EOF it returns what it has.
func (s *session) readCell() (string, error) {
	var code strings.Builder
	for {
		line, err := s.lines.readLine(code.String())
		if code.WriteString(line); code.Len() > MaxCellBytes {
			return "", errTooLong
		}
		if err != nil || s.canRun(code.String()) {
			return code.String(), err
		}
		code.WriteByte('\n')
	}
}

// canRun keeps a whole program together: in a pipe, functions may follow main.
func (s *session) canRun(code string) bool {
	if packageClause.MatchString(code) && (s.terminal == nil || !mainFunction.MatchString(code)) {
		return false
	}
	status, _ := s.engine.IsComplete(code)
	return status != "incomplete"
}

func (s *session) runCell(ctx context.Context, code string) (failed, interrupted bool) {
	if strings.TrimSpace(code) == "" {
		return false, false
	}
	ctx, interrupt, stopListening := onInterrupt(ctx)
	defer stopListening()
	shown, err := s.execute(ctx, interrupt, code)
	for _, b := range shown {
		output.Current().Display(b, "")
	}
	if err != nil {
		fmt.Fprintln(s.stderr, engine.AsError(err).Details())
	}
	return err != nil, ctx.Err() != nil
}

func (s *session) execute(ctx context.Context, interrupt func(), code string) ([]output.Bundle, error) {
	if s.terminal != nil {
		stop, err := s.terminal.serveInput(ctx, interrupt)
		if err != nil {
			return nil, err
		}
		defer stop()
	}
	defer progress.Watch(ctx, progress.OnTerminal(s.stderr))()
	return s.engine.Execute(ctx, code)
}

// onInterrupt differs from signal.NotifyContext in that stop does not cancel,
// so that the goroutines which a cell has started go on.
func onInterrupt(parent context.Context) (ctx context.Context, interrupt, stop func()) {
	ctx, cancel := context.WithCancel(context.WithoutCancel(parent))
	unlink := context.AfterFunc(parent, cancel)
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt)
	go func() {
		if _, signalled := <-signals; signalled {
			cancel()
		}
	}()
	return ctx, cancel, func() {
		unlink()
		signal.Stop(signals)
		close(signals)
	}
}
