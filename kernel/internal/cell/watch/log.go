// Package watch keeps what a cell's code reports while it runs, such as an error
// that it has dropped, and words it as one warning for each line.
package watch

import (
	"errors"
	"reflect"
	"slices"
	"sync"
)

// Site is a place that may warn. Its warning is Before, a detail, and After.
type Site struct {
	// Cell stands for the cell that it is in, and Function names the function.
	Cell          any
	Line          int
	Function      string
	Before, After string
}

// Log gathers the events of a session. The zero value is ready for use, from
// any goroutine.
type Log struct {
	mu sync.Mutex
	// runs are under way, the innermost last: a cell may draw a widget.
	runs []*Run
	// between takes the events of goroutines while there is no run.
	between *Run
}

// Run holds the events of one cell or callback.
type Run struct {
	events []*event
	bySite map[*Site]*event
	// unread are the errors that variables have held and nothing has read yet.
	unread map[error][]*event
}

// event is what has happened at a site, count times. The detail is the first's.
type event struct {
	site   *Site
	detail any
	count  int
}

// maxUnread bounds the errors that a run remembers. Later ones are not counted.
const maxUnread = 100_000

// Begin starts a run.
func (l *Log) Begin() *Run {
	l.mu.Lock()
	defer l.mu.Unlock()
	run := l.between
	if l.between = nil; run == nil {
		run = &Run{}
	}
	l.runs = append(l.runs, run)
	return run
}

// End ends a run, which may then be read.
func (l *Log) End(run *Run) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.runs = slices.DeleteFunc(l.runs, func(r *Run) bool { return r == run })
}

func (l *Log) current() *Run {
	if len(l.runs) > 0 {
		return l.runs[len(l.runs)-1]
	}
	if l.between == nil {
		l.between = &Run{}
	}
	return l.between
}

// Note counts an event. Its detail is printed when the run has ended.
func (l *Log) Note(site *Site, detail any) {
	l.mu.Lock()
	defer l.mu.Unlock()
	run := l.current()
	if run.bySite == nil {
		run.bySite = map[*Site]*event{}
	}
	if run.bySite[site] == nil {
		run.bySite[site] = &event{site: site, detail: detail}
		run.events = append(run.events, run.bySite[site])
	}
	run.bySite[site].count++
}

// Keep counts an error as dropped until it is Read.
func (l *Log) Keep(site *Site, err error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	run, key := l.current(), keyOf(err)
	if i := slices.IndexFunc(run.unread[key], func(e *event) bool { return e.site == site }); i >= 0 {
		run.unread[key][i].count++
		return
	}
	if len(run.events) >= maxUnread {
		if len(run.unread) > maxUnread/2 {
			return
		}
		run.events = slices.DeleteFunc(run.events, func(e *event) bool { return e.count == 0 })
	}
	if run.unread == nil {
		run.unread = map[error][]*event{}
	}
	e := &event{site, err, 1}
	run.events, run.unread[key] = append(run.events, e), append(run.unread[key], e)
}

// Read says that the code has looked at an error, which it returns.
func (l *Log) Read(err error) error {
	if err == nil {
		return nil
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	key := keyOf(err)
	for _, run := range append(slices.Clip(l.runs), l.current()) {
		for _, e := range run.unread[key] {
			e.count = 0
		}
		delete(run.unread, key)
	}
	return err
}

var errIncomparable = errors.New("any error that cannot be a key")

func keyOf(err error) error {
	//nolint:errorlint,gocritic // A value that holds NaN differs from itself.
	if !reflect.ValueOf(err).Comparable() || err != err {
		return errIncomparable
	}
	return err
}
