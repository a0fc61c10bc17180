package kernel

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"critlab/kernel/internal/output"
	"critlab/kernel/internal/wire"
)

// The oldest cells are forgotten beyond these limits.
const (
	maxHistoryCells = 10_000
	maxHistoryBytes = 16 << 20
)

// historySession numbers this run of the kernel, the only one that it recalls.
const historySession = 1

type history struct {
	entries []historyEntry
	bytes   int
}

type historyEntry struct {
	line         int
	code, result string
}

type historyRequest struct {
	Access  string `json:"hist_access_type"`
	Output  bool   `json:"output"`
	Session int    `json:"session"`
	Start   int    `json:"start"`
	Stop    int    `json:"stop"`
	N       *int   `json:"n"`
	Pattern string `json:"pattern"`
	Unique  bool   `json:"unique"`
}

func (h *history) add(line int, code string, shown []output.Bundle) {
	entry := historyEntry{line, code, lastOf(shown).Text}
	h.entries = append(h.entries, entry)
	h.bytes += len(entry.code) + len(entry.result)
	for len(h.entries) > maxHistoryCells || h.bytes > maxHistoryBytes {
		h.bytes -= len(h.entries[0].code) + len(h.entries[0].result)
		h.entries[0] = historyEntry{}
		h.entries = h.entries[1:]
	}
}

// find returns the entries that a request asks for, oldest first.
func (h *history) find(request historyRequest) ([]historyEntry, error) {
	wanted, err := request.filter()
	if err != nil {
		return nil, err
	}
	var found []historyEntry
	seen := map[string]bool{}
	for _, entry := range slices.Backward(h.entries) {
		if request.Access != "range" && request.N != nil && len(found) >= *request.N {
			break
		}
		if wanted(entry) && (!request.Unique || !seen[entry.code]) {
			found, seen[entry.code] = append(found, entry), true
		}
	}
	slices.Reverse(found)
	return found, nil
}

func (r historyRequest) filter() (func(historyEntry) bool, error) {
	switch r.Access {
	case "tail":
		return func(historyEntry) bool { return true }, nil
	case "range":
		thisSession := r.Session == 0 || r.Session == historySession
		return func(e historyEntry) bool { return thisSession && e.line >= r.Start && (r.Stop == 0 || e.line < r.Stop) }, nil
	case "search":
		glob := strings.NewReplacer(`\*`, ".*", `\?`, ".").Replace(regexp.QuoteMeta(r.Pattern))
		pattern, err := regexp.Compile("(?s)^" + glob + "$")
		return func(e historyEntry) bool { return pattern.MatchString(e.code) }, err
	}
	return nil, fmt.Errorf("hist_access_type %.80q is unknown: use tail, range or search", r.Access)
}

func (k *kernel) recall(m *wire.Message) (content, error) {
	request := historyRequest{Access: "tail", Pattern: "*"}
	if err := decode(m, &request); err != nil {
		return nil, err
	}
	entries, err := k.history.find(request)
	rows := [][]any{}
	for _, entry := range entries {
		row := []any{historySession, entry.line, entry.code}
		if request.Output {
			row[2] = []string{entry.code, entry.result}
		}
		rows = append(rows, row)
	}
	return content{"history": rows}, err
}
