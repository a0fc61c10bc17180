package main

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"critlab/internal/textfile"
	"critlab/thermo"
)

// sheet is a CSV file of numbers with a heading for each column and a label for each row.
type sheet struct {
	headings, labels []string
	rows             [][]float64
}

// readSheet takes an empty cell for 0.
func readSheet(path string) (s sheet, err error) {
	text, err := textfile.Read(path)
	if err != nil {
		return s, err
	}
	records, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil || len(records) < 2 {
		return s, fmt.Errorf("%s: %w", path, cmp.Or(err, errors.New("it has no rows")))
	}
	s.headings = records[0][1:]
	for i, record := range records[1:] {
		row := make([]float64, len(s.headings))
		for j, cell := range record[1:] {
			if row[j], err = strconv.ParseFloat(cmp.Or(strings.TrimSpace(cell), "0"), 64); err != nil {
				return s, fmt.Errorf("%s: line %d: %q is no number", path, i+2, cell)
			}
		}
		s.labels, s.rows = append(s.labels, record[0]), append(s.rows, row)
	}
	return s, nil
}

// mixtureSet is the compilation of Dimitrakopoulos, Jia and Li.
type mixtureSet struct{ components, kij, compositions, measured sheet }

func readMixtureSet(folder string) (s mixtureSet, err error) {
	read := func(name string) (file sheet) {
		if err == nil {
			file, err = readSheet(filepath.Join(folder, name+".csv"))
		}
		return file
	}
	s = mixtureSet{read("components"), read("kij"), read("compositions"), read("measured")}
	names := s.components.labels
	switch {
	case err != nil:
		return s, err
	case !slices.Equal(s.components.headings, []string{"Pc (MPa)", "Tc (K)", "Vc (l/mol)", "w"}),
		!slices.Equal(s.measured.headings, []string{"Tc (K)", "Pc (kPa)"}):
		return s, fmt.Errorf("%s: components.csv or measured.csv has other columns than the published files", folder)
	case !slices.Equal(names, s.kij.labels), !slices.Equal(names, s.kij.headings), !slices.Equal(names, s.compositions.headings),
		!slices.Equal(s.compositions.labels, s.measured.labels):
		return s, fmt.Errorf("%s: the files do not list the same components and mixtures in the same order", folder)
	}
	return s, nil
}

// withItsOwn is an equation with the set's kij, and with its constants if asked.
func (s *mixtureSet) withItsOwn(eos string, constants bool) model {
	name := eos + ", the set's kij"
	if constants {
		name += " and constants"
	}
	return model{name, func(spec *thermo.Spec) {
		spec.EOS, spec.KijMatrix = eos, s.kij.rows
		for i, row := range s.components.rows {
			if c := &spec.Custom[i]; constants {
				c.Pc, c.Tc, c.Omega = row[0]*1e6, row[1], row[3]
			}
		}
	}}
}

func reportMixtures(w io.Writer, folder string) error {
	s, err := readMixtureSet(folder)
	if err != nil {
		return err
	}
	rows := [][]string{append([]string{"Model"}, deviationHeadings...)}
	for _, m := range append([]model{s.withItsOwn("PR", true), s.withItsOwn("SRK", true), s.withItsOwn("PR", false)}, models...) {
		mix, err := m.mixture(s.components.labels, s.compositions.rows[0])
		if err != nil {
			return fmt.Errorf("%s: %w", m.name, err)
		}
		var d deviations
		for i, measured := range s.measured.rows {
			if err := d.add(mix.WithZ(s.compositions.rows[i]...), measured[0], measured[1]*1e3); err != nil {
				return fmt.Errorf("%s, number %s: %w", m.name, s.measured.labels[i], err)
			}
		}
		rows = append(rows, append([]string{m.name}, d.cells()...))
	}
	return writeTable(w, rows)
}
