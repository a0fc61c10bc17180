package watch

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"critlab/internal/task"
)

func TestANestedRunLeavesTheOuterOnesErrorsAlone(t *testing.T) {
	var log Log
	site, kept := &Site{Line: 1, Before: "failed: ", After: "."}, errors.New("kept")
	outer := log.Begin()
	log.Keep(site, kept)
	inner := log.Begin()
	log.Note(site, errors.New("dropped"))
	log.Note(&Site{Line: 2}, fmt.Errorf("search: %w", task.ErrInterrupted))
	log.End(inner)
	_ = log.Read(kept)
	log.End(outer)
	if got := inner.Warnings(nil); !slices.Equal(got, []string{"line 1: failed: dropped."}) || !outer.IsQuiet() {
		t.Errorf("the inner run warns %q, and the outer %q", got, outer.Warnings(nil))
	}
}

func TestTheNextRunTellsOfWhatHappenedBetweenRuns(t *testing.T) {
	var log Log
	log.Note(&Site{Cell: "first", Line: 3, Function: "f"}, "late")
	run := log.Begin()
	log.End(run)
	if got := run.Warnings("second"); !slices.Equal(got, []string{"line 3 of an earlier cell, in f: late"}) {
		t.Errorf("got %q", got)
	}
}

func TestErrorsThatAreReadTakeNoRoom(t *testing.T) {
	var log Log
	site, run := &Site{Line: 1}, log.Begin()
	for range 2 * maxUnread {
		err := errors.New("handled")
		log.Keep(site, err)
		_ = log.Read(err)
	}
	log.Keep(site, errors.New("the last"))
	log.End(run)
	if got := run.Warnings(nil); len(run.events) > maxUnread || !slices.Equal(got, []string{"line 1: the last"}) {
		t.Errorf("%d events, warning %q", len(run.events), got)
	}
}
