package batch

import (
	"fmt"
	"io"
	"sync"

	"critlab/kernel/internal/console"
	"critlab/kernel/internal/engine"
	"critlab/kernel/internal/ipynb"
	"critlab/kernel/internal/output"
)

// cellRun is all that one cell has shown.
type cellRun struct {
	cell     *ipynb.Cell
	recorder *console.Recorder
	result   []output.Bundle
	err      error
}

// outputLog is the console's front end. It records under the running cell,
// but lets an update reach a display of any earlier cell.
type outputLog struct {
	mu   sync.Mutex
	runs []*cellRun // by execution count; the first is for what precedes any cell
}

func (l *outputLog) begin(cell *ipynb.Cell) *cellRun {
	l.mu.Lock()
	defer l.mu.Unlock()
	run := &cellRun{cell: cell, recorder: console.NewRecorder(MaxCellBytes)}
	l.runs = append(l.runs, run)
	return run
}

func (l *outputLog) all() []*cellRun {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.runs
}

func (l *outputLog) current() *console.Recorder {
	runs := l.all()
	return runs[len(runs)-1].recorder
}

func (l *outputLog) Stream(name, text string) { l.current().Stream(name, text) }

func (l *outputLog) Clear(wait bool) { l.current().Clear(wait) }

func (l *outputLog) Display(b output.Bundle, id string) {
	l.Update(b, id)
	l.current().Display(b, id)
}

func (l *outputLog) Update(b output.Bundle, id string) {
	for _, run := range l.all() {
		run.recorder.Update(b, id)
	}
}

// store writes the outputs into their cells.
func (l *outputLog) store() {
	for count, run := range l.all() {
		if run.cell != nil {
			run.cell.SetOutputs(count, run.outputs(count))
		}
	}
}

func (r *cellRun) entries() []console.Entry {
	if len(r.result) > 0 || r.err != nil {
		r.recorder.ClearIfPending()
	}
	return r.recorder.Entries()
}

func (r *cellRun) outputs(count int) []ipynb.Output {
	var outputs []ipynb.Output
	for _, entry := range r.entries() {
		if entry.Stream != "" {
			outputs = append(outputs, ipynb.StreamOutput(entry.Stream, entry.Bundle.Text))
		} else {
			outputs = append(outputs, ipynb.DisplayOutput(entry.Bundle))
		}
	}
	for i, b := range r.result {
		if i < len(r.result)-1 {
			outputs = append(outputs, ipynb.DisplayOutput(b))
		} else {
			outputs = append(outputs, ipynb.ResultOutput(count, b))
		}
	}
	if r.err != nil {
		failure := engine.AsError(r.err)
		outputs = append(outputs, ipynb.ErrorOutput(failure.Name, failure.Message, failure.Traceback))
	}
	return outputs
}

func (r *cellRun) print(w io.Writer) {
	for _, entry := range r.entries() {
		if entry.Stream != "" {
			fmt.Fprint(w, entry.Bundle.Text)
		} else {
			fmt.Fprintln(w, entry.Bundle.Text)
		}
	}
	for _, b := range r.result {
		fmt.Fprintln(w, b.Text)
	}
}
