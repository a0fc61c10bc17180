package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"runtime"
	"slices"
	"strings"
)

// fastest stands for whichever peer is, among those that do the whole task.
const fastest = "the fastest"

type row struct {
	task                    string
	ours                    timing
	peers                   map[string]measurement
	result, target, verdict string
}

func (r row) judged(result, target string, met bool) row {
	r.result, r.target, r.verdict = result, target, "**missed**"
	if met {
		r.verdict = "met"
	}
	return r
}

// versus compares one thread with one thread. A target of 0 means none.
func (r row) versus(rival string, target float64) row {
	name, seconds := "", math.Inf(1)
	for peer, m := range r.peers {
		if (rival == fastest || rival == peer) && m.Cannot == "" && !m.Partial && m.net() < seconds {
			name, seconds = peer, m.net()
		}
	}
	if name == "" {
		r.result = "no peer to compare"
		return r
	}
	ratio := seconds / r.ours.oneThread
	r.result = fmt.Sprintf("%s as fast as %s", times(ratio), name)
	if target == 0 {
		return r
	}
	return r.judged(r.result, fmt.Sprintf("≥ %g×", target), ratio >= target)
}

type report struct {
	library, kernel []row
	cells           []row
	versions        []string
	failure         error
	notes           []string
}

func (r *report) fail(err error) { r.failure = errors.Join(r.failure, err) }

func (r *report) write(w io.Writer) {
	r.writeTable(w, r.library, libraryPeers)
	r.writeTable(w, r.kernel, []string{ipykernel})
	r.writeTable(w, r.cells, []string{ipykernel, compiledGo})
	for i, note := range r.notes {
		fmt.Fprintf(w, "%d. %s\n", i+1, note)
	}
	fmt.Fprintf(w, "\nMedians of wall-clock time. Ratios compare one thread with one thread. A library peer's time is net of "+
		"its empty call, which is in parentheses. %s on %s/%s with %d cores",
		runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.GOMAXPROCS(0))
	fmt.Fprintf(w, "%s.\n", strings.Join(append([]string{""}, r.versions...), "; "))
}

func (r *report) writeTable(w io.Writer, rows []row, peers []string) {
	if len(rows) == 0 {
		return
	}
	line := func(cells ...[]string) { fmt.Fprintf(w, "| %s |\n", strings.Join(slices.Concat(cells...), " | ")) }
	line([]string{"Task", "critlab, one thread", "critlab, all cores"}, peers, []string{"Result", "Target", "Verdict"})
	line([]string{"---"}, slices.Repeat([]string{"---:"}, 2+len(peers)), []string{"---", "---", "---"})
	for _, row := range rows {
		cells := []string{row.task, duration(row.ours.oneThread), duration(row.ours.allCores)}
		for _, peer := range peers {
			cells = append(cells, r.peerCell(peer, row.peers[peer]))
		}
		line(cells, []string{row.result, row.target, row.verdict})
	}
	fmt.Fprintln(w)
}

func (r *report) peerCell(peer string, m measurement) string {
	if m.Cannot != "" {
		return "–" + r.footnote(peer, m.Cannot)
	}
	cell := duration(m.net())
	if m.Empty > 0 {
		cell += " (" + duration(m.Empty) + ")"
	}
	if m.Partial {
		m.Note += "; left out of the ratio"
	}
	if m.Note != "" {
		cell += r.footnote(peer, m.Note)
	}
	return cell
}

func (r *report) footnote(peer, text string) string {
	note := peer + ": " + text + "."
	if !slices.Contains(r.notes, note) {
		r.notes = append(r.notes, note)
	}
	return fmt.Sprintf("<sup>%d</sup>", slices.Index(r.notes, note)+1)
}

func duration(seconds float64) string {
	if seconds == 0 {
		return ""
	}
	for _, unit := range []string{"s", "ms", "µs"} {
		if seconds >= 1 {
			return threeDigits(seconds) + " " + unit
		}
		seconds *= 1000
	}
	return threeDigits(seconds) + " ns"
}

func times(ratio float64) string { return threeDigits(ratio) + "×" }

func threeDigits(x float64) string {
	if x >= 100 {
		return fmt.Sprintf("%.0f", x)
	}
	return fmt.Sprintf("%.3g", x)
}
