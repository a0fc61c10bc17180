package watch

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"critlab/internal/task"
)

const (
	// maxLines may warn in one run, and maxPerLine slips are told of each.
	maxLines   = 20
	maxPerLine = 3
	// maxDetail is how many characters of an error's text are quoted.
	maxDetail = 1000
)

// IsQuiet reports whether the run has nothing to warn of.
func (r *Run) IsQuiet() bool {
	return !slices.ContainsFunc(r.events, func(e *event) bool { return e.count > 0 })
}

// Warnings returns one for each line, in the order of the lines, and those of
// other cells than cell last. It calls Error methods, which may be the user's.
func (r *Run) Warnings(cell any) []string {
	type line struct {
		cell   any
		number int
	}
	var firsts []*event
	sentences := map[line][]string{}
	for _, e := range r.totals() {
		at, sentence := line{e.site.Cell, e.site.Line}, e.sentence()
		if sentences[at] == nil {
			firsts = append(firsts, e)
		}
		if len(sentences[at]) < maxPerLine && !slices.Contains(sentences[at], sentence) {
			sentences[at] = append(sentences[at], sentence)
		}
	}
	var own, others []string
	slices.SortStableFunc(firsts, func(a, b *event) int { return cmp.Compare(a.site.Line, b.site.Line) })
	for _, e := range firsts {
		text := strings.Join(sentences[line{e.site.Cell, e.site.Line}], " Also: ")
		if e.site.Cell == cell {
			own = append(own, fmt.Sprintf("line %d: %s", e.site.Line, text))
		} else {
			others = append(others, e.site.elsewhere(cell != nil)+": "+text)
		}
	}
	warnings := slices.Concat(own, others)
	if more := len(warnings) - maxLines; more > 1 {
		warnings = append(warnings[:maxLines], fmt.Sprintf("%d more lines have warnings.", more))
	}
	return warnings
}

// totals returns one event for each site.
func (r *Run) totals() []*event {
	var totals []*event
	bySite := map[*Site]*event{}
	for _, e := range r.events {
		if total := bySite[e.site]; total != nil {
			total.count += e.count
		} else if e.count > 0 && !e.isRoutine() {
			bySite[e.site] = new(*e)
			totals = append(totals, bySite[e.site])
		}
	}
	return totals
}

// isRoutine is true of the end of a file, and of an interrupt, which is reported anyway.
func (e *event) isRoutine() bool {
	err, _ := e.detail.(error)
	return err == io.EOF || errors.Is(err, task.ErrInterrupted) //nolint:errorlint // A wrapped EOF is a failure.
}

func (e *event) sentence() string {
	detail := strings.TrimRight(fmt.Sprintf("%.*s", maxDetail, fmt.Sprint(e.detail)), ".\n")
	after := e.site.After
	if strings.HasSuffix(detail, "?") {
		after = strings.TrimPrefix(after, ".")
	}
	if e.count > 1 {
		after += fmt.Sprintf(" (%d times)", e.count)
	}
	return e.site.Before + detail + after
}

// elsewhere names the site for the reader of a later cell, or of a widget.
func (s *Site) elsewhere(inCell bool) string {
	place := fmt.Sprintf("line %d", s.Line)
	if inCell {
		place += " of an earlier cell"
	}
	if s.Function != "" {
		place += ", in " + s.Function
	}
	return place
}
