package thermo

import (
	"cmp"
	"errors"
	"fmt"

	"critlab/internal/task"
	"critlab/thermo/internal/critical"
	"critlab/thermo/internal/rivals"
)

// guessMethod is a method that goes from one guess to at most one point.
type guessMethod struct {
	name       string
	usualGuess func(critical.System, critical.Window) critical.Root
	solve      func(critical.System, critical.Window, critical.Root) (critical.Findings, error)
}

var (
	nestedLoops  = guessMethod{"heidemann-khalil", rivals.NestedLoopsGuess, rivals.NestedLoops}
	dampedNewton = guessMethod{"damped-newton", func(s critical.System, _ critical.Window) critical.Root { return s.UsualGuess() }, rivals.DampedNewton}
	guessMethods = []guessMethod{nestedLoops, dampedNewton}
)

const failureProvesNothing = `that does not mean that there is no critical point: the method "auto" finds them all`

// guessOf checks the user's guess, and fills in what it leaves out.
func (m *Mixture) guessOf(settings *SearchSettings, usual critical.Root) (critical.Root, error) {
	guess := critical.Root{T: cmp.Or(settings.GuessT, usual.T), V: cmp.Or(settings.GuessV, usual.V)}
	if guess != usual {
		if _, err := m.stateAt(guess.T, guess.V); err != nil {
			return guess, fmt.Errorf("%w (in the guess)", err)
		}
	}
	return guess, nil
}

func describeGuess(guess critical.Root) string {
	return fmt.Sprintf("T = %.5g K and V = %.5g cm³/mol", guess.T, guess.V*1e6)
}

func (g guessMethod) find(m *Mixture, settings *SearchSettings, w critical.Window) (critical.Findings, error) {
	guess, err := m.guessOf(settings, g.usualGuess(m.system, w))
	if err != nil {
		return critical.Findings{}, err
	}
	start := describeGuess(guess)
	found, err := g.solve(m.system, w, guess)
	if err != nil {
		return found, fmt.Errorf("%w: from %s, %s %w; %s", ErrNotConverged, start, g.name, err, failureProvesNothing)
	}
	found.Notes = []string{fmt.Sprintf("This method finds only the one point that its guess (%s) leads to, and may have missed others.", start)}
	return found, nil
}

func findByTunnelling(m *Mixture, settings *SearchSettings, w critical.Window) (critical.Findings, error) {
	found, err := rivals.Tunnelling(m.system, w, settings.Seed)
	if err != nil && !errors.Is(err, task.ErrInterrupted) {
		err = fmt.Errorf("%w: with seed %d, the stochastic search %w; %s", ErrNotConverged, settings.Seed, err, failureProvesNothing)
	}
	found.Notes = []string{fmt.Sprintf("This search is random (seed %d), and may have missed points.", settings.Seed)}
	return found, err
}
