package console

import (
	"fmt"
	"strings"
	"sync"

	"critlab/kernel/internal/output"
)

// entryOverhead is charged for each entry, so that a limit bounds their count.
const entryOverhead = 1 << 10

// Entry is one recorded output: the text of a stream, or a display.
type Entry struct {
	Stream string // Stdout or Stderr; empty for a display
	Bundle output.Bundle
}

// Recorder is a Frontend that keeps what a notebook would end up showing.
type Recorder struct {
	limit int

	mu           sync.Mutex
	entries      []*recorded
	size         int
	cut          bool
	clearPending bool
}

type recorded struct {
	Entry
	id   string
	text strings.Builder
}

// NewRecorder returns a recorder that keeps about limit bytes, and puts a
// notice in place of the rest.
func NewRecorder(limit int) *Recorder { return &Recorder{limit: limit} }

// Stream implements Frontend.
func (r *Recorder) Stream(name, text string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if !r.accepting() {
		return
	}
	if last := len(r.entries) - 1; last < 0 || r.entries[last].Stream != name {
		r.entries = append(r.entries, &recorded{Entry: Entry{Stream: name}})
		r.size += entryOverhead
	}
	if room := max(0, r.limit-r.size); len(text) > room {
		text, r.cut = strings.ToValidUTF8(text[:room], ""), true
	}
	r.entries[len(r.entries)-1].text.WriteString(text)
	r.size += len(text)
}

// Display implements Frontend.
func (r *Recorder) Display(b output.Bundle, id string) {
	r.Update(b, id) // in Jupyter, all displays of one id show the same
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.accepting() {
		r.entries = append(r.entries, &recorded{Entry: Entry{Bundle: b}, id: id})
		r.size += entryOverhead + b.Size()
	}
}

// Update implements Frontend.
func (r *Recorder) Update(b output.Bundle, id string) {
	if id == "" {
		return
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, e := range r.entries {
		if e.id == id {
			r.size += b.Size() - e.Bundle.Size()
			e.Bundle = b
		}
	}
}

// Clear implements Frontend.
func (r *Recorder) Clear(wait bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.clearPending = wait; !wait {
		r.clear()
	}
}

// ClearIfPending does the Clear that waits for more output, if there is one.
func (r *Recorder) ClearIfPending() {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.clearPending {
		r.clear()
	}
}

func (r *Recorder) clear() {
	r.entries, r.size, r.cut, r.clearPending = nil, 0, false, false
}

// accepting prepares for one more output, and tells whether there is room.
func (r *Recorder) accepting() bool {
	if r.clearPending {
		r.clear()
	}
	r.cut = r.cut || r.size >= r.limit
	return !r.cut
}

// Entries returns the outputs so far.
func (r *Recorder) Entries() []Entry {
	r.mu.Lock()
	defer r.mu.Unlock()
	var entries []Entry
	for _, e := range r.entries {
		if e.Stream != "" {
			e.Bundle.Text = e.text.String()
		}
		entries = append(entries, e.Entry)
	}
	if r.cut {
		notice := fmt.Sprintf("Output beyond %d MB was left out.\n", max(1, r.limit>>20))
		entries = append(entries, Entry{Stderr, output.Bundle{Text: notice}})
	}
	return entries
}
