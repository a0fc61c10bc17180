// Package batch runs a notebook from top to bottom, without Jupyter.
package batch

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"critlab/kernel/internal/console"
	"critlab/kernel/internal/engine"
	"critlab/kernel/internal/ipynb"
	"critlab/kernel/internal/output"
	"critlab/kernel/internal/progress"
)

// MaxCellBytes of one cell's output are kept.
const MaxCellBytes = 8 << 20

// The cell tags that matter, as papermill and nbclient spell them.
const (
	parametersTag = "parameters"
	injectedTag   = "injected-parameters"
	mayFailTag    = "raises-exception"
	skipTag       = "skip-execution"
)

// Job is a notebook that is ready to run.
type Job struct {
	notebook    *ipynb.Notebook
	parameters  *parameters // nil without any
	log         *outputLog
	worthSaving bool
}

// Prepare checks the notebook, and settings of the form name=value.
func Prepare(notebook *ipynb.Notebook, settings []string) (*Job, error) {
	if language := notebook.Language(); language != "" && !strings.EqualFold(language, "go") {
		return nil, fmt.Errorf("the notebook is in %s, and critlab runs Go: change its kernel in JupyterLab", language)
	}
	job := &Job{notebook: notebook, log: &outputLog{}}
	if len(settings) == 0 {
		return job, nil
	}
	var err error
	job.parameters, err = newParameters(notebook, settings)
	return job, err
}

// Run runs the cells until one fails, and leaves their outputs in the notebook.
// The cells after it lose their old outputs, which no longer follow from the
// code. Text, if not nil, gets each cell's output as plain text.
func (j *Job) Run(ctx context.Context, text io.Writer, drawBar func(output.Bundle)) error {
	j.log.begin(nil)
	streams, err := console.Attach(j.log)
	if err != nil {
		return err
	}
	defer j.log.store()
	defer streams.Close()
	evaluator, err := engine.New()
	if err != nil {
		return err
	}
	j.clear()
	j.worthSaving = true

	for i := 0; i < len(j.notebook.Cells); i++ { // the parameters add a cell
		cell := j.notebook.Cells[i]
		if !cell.IsCode() || cell.HasTag(skipTag) || strings.TrimSpace(cell.Source()) == "" {
			continue
		}
		if err := streams.Mend(); err != nil {
			return err
		}
		run := j.log.begin(cell)
		stopInput := streams.ServeInput(ctx, func(context.Context) (string, error) { return "", io.EOF })
		stopBar := progress.Watch(ctx, drawBar)
		run.result, run.err = evaluator.Execute(ctx, cell.Source())
		stopBar()
		stopInput()
		streams.Flush()
		if text != nil {
			run.print(text)
		}
		if run.err != nil && (!cell.HasTag(mayFailTag) || ctx.Err() != nil) {
			j.worthSaving = j.parameters == nil || !cell.HasTag(injectedTag)
			return j.stopped(ctx, i, run.err)
		}
		if j.parameters != nil && cell == j.parameters.cell {
			source, err := j.parameters.source(evaluator.Lookup)
			if err != nil {
				j.worthSaving = false
				return err
			}
			j.notebook.Cells = slices.Insert(j.notebook.Cells, i+1, ipynb.NewCodeCell(source, injectedTag))
		}
	}
	return nil
}

// WorthSaving is false if Run stopped at a mistyped parameter or before any
// cell: the old outputs are then worth more than the new.
func (j *Job) WorthSaving() bool { return j.worthSaving }

func (j *Job) clear() {
	if j.parameters != nil {
		j.notebook.Cells = slices.DeleteFunc(j.notebook.Cells, func(c *ipynb.Cell) bool { return c.HasTag(injectedTag) })
	}
	for _, cell := range j.notebook.Cells {
		if cell.IsCode() && !cell.HasTag(skipTag) {
			cell.SetOutputs(0, nil)
		}
	}
	j.notebook.AddMetadata("kernelspec", map[string]string{"name": "critlab", "display_name": "Go (critlab)", "language": "go"})
	j.notebook.AddMetadata("language_info", map[string]string{"name": "go", "mimetype": "text/x-go", "file_extension": ".go"})
}

func (j *Job) stopped(ctx context.Context, index int, err error) error {
	name := fmt.Sprintf("cell %d", index+1)
	if j.notebook.Cells[index].HasTag(injectedTag) {
		name += ", which sets the parameters,"
	}
	if ctx.Err() != nil {
		return fmt.Errorf("%s was interrupted: %w", name, ctx.Err())
	}
	return fmt.Errorf("%s failed:\n%s", name, engine.AsError(err).Details())
}
