package kernel

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"critlab/kernel/internal/batch"
	"critlab/kernel/internal/ipynb"
	"critlab/kernel/internal/progress"
)

// RunSettings are the options of RunNotebook. The zero value runs the notebook
// in silence and saves nothing.
type RunSettings struct {
	// Output is where to save the notebook with its new outputs. It may be the
	// notebook's own path.
	Output string
	// Parameters, each as name=value, override the cell tagged "parameters".
	Parameters []string
	// Text gets the cells' outputs as plain text.
	Text io.Writer
}

// RunNotebook runs the notebook at path, in that file's folder, until a cell
// fails or ctx is cancelled. The outputs up to then are saved in any case.
// Settings may be nil.
func RunNotebook(ctx context.Context, path string, settings *RunSettings) error {
	if settings == nil {
		settings = &RunSettings{}
	}
	notebook, err := ipynb.Read(path)
	if err != nil {
		return err
	}
	job, err := batch.Prepare(notebook, settings.Parameters)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	destination, err := checkDestination(settings.Output)
	if err != nil {
		return err
	}
	goBack, err := enter(filepath.Dir(path))
	if err != nil {
		return err
	}
	defer goBack()

	if err = job.Run(ctx, settings.Text, progress.OnTerminal(os.Stderr)); err != nil {
		err = fmt.Errorf("%s: %w", path, err)
	}
	if destination != "" && job.WorthSaving() {
		err = errors.Join(err, notebook.Write(destination))
	}
	return err
}

// otherFormats are the endings that promise something else than a notebook.
var otherFormats = []string{".csv", ".docx", ".go", ".htm", ".html", ".md", ".pdf", ".png", ".svg", ".tex", ".txt", ".xlsx"}

// checkDestination finds a wrong path before the work is done. It returns the
// absolute path, since cells may change the working folder.
func checkDestination(path string) (string, error) {
	if path == "" {
		return "", nil
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return "", fmt.Errorf("%s is a folder: give the output a file name, such as out.ipynb", path)
	}
	if ending := strings.ToLower(filepath.Ext(path)); slices.Contains(otherFormats, ending) {
		return "", fmt.Errorf("%s would hold a notebook, not %s: end the name in .ipynb, and convert it with jupyter nbconvert", path, ending)
	}
	if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
		return "", fmt.Errorf("cannot save %s: create the folder %s first", path, filepath.Dir(path))
	}
	return filepath.Abs(path)
}

func enter(folder string) (goBack func(), err error) {
	previous, err := os.Getwd()
	if err != nil {
		return nil, err
	}
	return func() { _ = os.Chdir(previous) }, os.Chdir(folder)
}
