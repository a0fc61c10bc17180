package progen

import (
	"go/types"
	"math/rand/v2"
	"slices"
	"strings"
)

const (
	candidatesPerRound = 24
	maxTries           = 200
	// patience is how many rounds may find nothing smaller.
	patience = 2
)

// Shrink returns a smaller program that still fails. It removes and unwraps
// statements at random, and asks firstFailing, which returns an index or -1,
// about many well-typed candidates at once, because each question costs a
// compilation.
func Shrink(p Program, importer types.Importer, firstFailing func([]Program) int) Program {
	r := rand.New(rand.NewPCG(p.Seed, 1))
	for idle := 0; idle < patience; {
		candidates := p.candidates(r, importer)
		if at := firstFailing(candidates); at >= 0 {
			p, idle = candidates[at], 0
		} else {
			idle++
		}
	}
	return p
}

// candidates returns distinct smaller programs, the smallest first.
func (p Program) candidates(r *rand.Rand, importer types.Importer) []Program {
	var found []Program
	seen := map[string]bool{p.String(): true}
	lines := strings.Count(p.String(), "\n")
	for try := 0; len(found) < candidatesPerRound && try < maxTries; try++ {
		if c := p.cut(r, importer, 1+2*lines>>(try/4)); !seen[c.String()] {
			seen[c.String()] = true
			found = append(found, c)
		}
	}
	slices.SortFunc(found, func(a, b Program) int { return a.size() - b.size() })
	return found
}

func (p Program) size() int { return len(p.String()) }

// cut makes a number of attempts to remove something, and keeps those that
// leave the program well typed.
func (p Program) cut(r *rand.Rand, importer types.Importer, attempts int) Program {
	for range attempts {
		parts := slices.Concat(p.Decls, p.Stmts)
		if len(parts) == 0 {
			break
		}
		at := r.IntN(len(parts))
		parts[at] = cutLines(r, strings.Split(parts[at], "\n"))
		smaller := p
		notEmpty := func(part string) bool { return part != "" }
		smaller.Decls, smaller.Stmts = filter(parts[:len(p.Decls)], notEmpty), filter(parts[len(p.Decls):], notEmpty)
		if smaller.Check(importer) == nil {
			p = smaller
		}
	}
	return p
}

// cutLines removes a line with the block that it opens, or only the two ends
// of that block, or everything.
func cutLines(r *rand.Rand, lines []string) string {
	if r.IntN(3) == 0 {
		return ""
	}
	first := r.IntN(len(lines))
	last, open := first, 0
	for ; last < len(lines); last++ {
		if open += strings.Count(lines[last], "{") - strings.Count(lines[last], "}"); open <= 0 {
			break
		}
	}
	switch {
	case last == len(lines) || strings.Contains(lines[first], "if fuel"):
	case last > first && r.IntN(2) == 0:
		lines = slices.Concat(lines[:first], lines[first+1:last], lines[last+1:])
	default:
		lines = slices.Concat(lines[:first], lines[last+1:])
	}
	return strings.Join(lines, "\n")
}
