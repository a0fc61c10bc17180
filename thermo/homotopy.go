package thermo

import (
	"fmt"

	"critlab/internal/table"
	"critlab/thermo/internal/critical"
	"critlab/thermo/internal/rivals"
)

const homotopyName = "homotopy"

// HomotopyPath is the curve F(T, V) = (1 − t)·F(guess) that the method "homotopy"
// followed from one guess. F holds the two critical conditions, so the path meets
// a critical point wherever t is 1.
type HomotopyPath struct {
	Guess HomotopyPoint
	// Points runs along the whole path, on both sides of the guess.
	Points []HomotopyPoint
	// Turns holds the turning points, at which t stops rising or falling.
	Turns []HomotopyPoint
}

// HomotopyPoint is a state on a HomotopyPath.
type HomotopyPoint struct {
	T float64 // temperature, K
	V float64 // molar volume, m³/mol
	// Progress is t: 0 at the guess and 1 at a critical point. It goes beyond both.
	Progress float64
}

func findByHomotopy(m *Mixture, settings *SearchSettings, w critical.Window) (critical.Findings, error) {
	guesses := rivals.HomotopyGuesses(m.system, w)
	from := fmt.Sprintf("its %d paths", len(guesses))
	if settings.GuessT != 0 || settings.GuessV != 0 {
		guess, err := m.guessOf(settings, m.system.UsualGuess())
		if err != nil {
			return critical.Findings{}, err
		}
		guesses, from = []critical.Root{guess}, "the path from its guess ("+describeGuess(guess)+")"
	}
	found, err := rivals.Homotopy(m.system, w, guesses)
	if err == nil && len(found.Paths) == 0 {
		err = fmt.Errorf("%w: the homotopy could start no path; %s", ErrNotConverged, failureProvesNothing)
	}
	found.Notes = []string{fmt.Sprintf("This method finds only the points on %s, and may have missed others.", from)}
	return found, err
}

func homotopyPaths(paths []critical.Path) (converted []HomotopyPath) {
	points := func(all []critical.PathPoint) (converted []HomotopyPoint) {
		for _, p := range all {
			converted = append(converted, HomotopyPoint(p))
		}
		return converted
	}
	for _, path := range paths {
		converted = append(converted, HomotopyPath{Guess: HomotopyPoint(path.Start), Points: points(path.Points), Turns: points(path.Turns)})
	}
	return converted
}

// PathTable returns every point of every homotopy path, numbered from 1.
func (r *Result) PathTable() table.Table {
	if r == nil || len(r.Paths) == 0 {
		return table.Table{Notes: []string{`No paths: only the method "homotopy" has them.`}}
	}
	t := table.Table{Title: "Homotopy paths of " + r.Mixture.Name(), Columns: []table.Column{
		{Name: "Path"}, {Name: "t", Format: "%.4f"}, {Name: "T", Unit: "K", Format: "%.2f"}, {Name: "V", Unit: "cm³/mol", Format: "%.3f"},
	}}
	for i, path := range r.Paths {
		for _, p := range path.Points {
			t.Rows = append(t.Rows, []table.Cell{table.Int(i + 1), table.Number(p.Progress), table.Number(p.T), table.Number(p.V * 1e6)})
		}
	}
	return t
}
