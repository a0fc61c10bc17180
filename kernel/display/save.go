package display

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"critlab/internal/figure"
	"critlab/kernel/internal/render"
)

// Save writes value to a file, in the format that the name ends in: .png, .svg
// or .pdf for a plot or any result with a picture, and .csv for all the points
// of a result, or for anything that Table shows. Headings name a CSV's columns.
// An existing file is replaced only once the new one is complete.
//
//	display.Save(mix.Diagram(), "diagram.pdf")
//	display.Save(display.Columns(zs, ts), "mine.csv", "z1", "T (K)")
func Save(value any, path string, headings ...string) error {
	if err := save(value, path, headings); err != nil {
		return fmt.Errorf("display: %s not saved: %w", path, err)
	}
	return nil
}

func save(value any, path string, headings []string) error {
	if err, failed := value.(error); failed {
		return err
	}
	switch {
	case value == nil:
		return errNothing
	case strings.EqualFold(filepath.Ext(path), ".csv"):
		t, err := render.FullTable(value, headings...)
		if err != nil {
			return err
		}
		return t.SaveCSV(path)
	case figure.CheckFormat(path) != nil:
		return errEnding
	}
	p, err := render.Picture(value)
	if err != nil {
		return err
	}
	return figure.Save(p, path)
}

var (
	errEnding  = errors.New("end the name in .png, .svg or .pdf for a picture, or .csv for a table")
	errNothing = errors.New("the value is nil. display.Plot and display.Table only show; to save your own x and y, give " +
		`planeplot.Lines("x", "y", planeplot.Series{X: xs, Y: ys}) for a picture or display.Columns(xs, ys) for a table`)
)
