// Validation compares each model with two sets of measured critical points,
// and prints the tables of docs/validation.md.
//
//	go run ./internal/validation FOLDER
//
// That page says where the files come from, and how FOLDER holds them.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
)

const (
	mixturesFolder = "dimitrakopoulos-2014"
	lociFolder     = "hicks-young-1975"
)

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintf(os.Stderr, "Usage: go run ./internal/validation FOLDER\nFOLDER holds %s and %s; see docs/validation.md.\n", mixturesFolder, lociFolder)
		os.Exit(2)
	}
	if err := run(os.Stdout, os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, "validation:", err)
		os.Exit(1)
	}
}

// run reports on either set without the other.
func run(w io.Writer, folder string) error {
	return errors.Join(
		reportMixtures(w, filepath.Join(folder, mixturesFolder)),
		reportLoci(w, filepath.Join(folder, lociFolder, "critical_loci.csv")))
}
