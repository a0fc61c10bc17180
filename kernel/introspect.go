package kernel

import (
	"unicode/utf8"

	"critlab/kernel/internal/wire"
)

// cursorRequest is code with a cursor, which Jupyter counts in code points.
type cursorRequest struct {
	Code   string `json:"code"`
	Cursor *int   `json:"cursor_pos"`
}

// offset returns the cursor in bytes. One that is missing is at the end.
func (r cursorRequest) offset() int {
	if r.Cursor != nil {
		passed := 0
		for offset := range r.Code {
			if passed >= *r.Cursor {
				return offset
			}
			passed++
		}
	}
	return len(r.Code)
}

func (r cursorRequest) codePoints(offset int) int { return utf8.RuneCountInString(r.Code[:offset]) }

func (k *kernel) complete(m *wire.Message) (content, error) {
	var request cursorRequest
	if err := decode(m, &request); err != nil {
		return nil, err
	}
	completion := k.evaluator.Complete(request.Code, request.offset())
	start, end := request.codePoints(completion.Start), request.codePoints(completion.End)
	matches, details := []string{}, []content{}
	for _, match := range completion.Matches {
		matches = append(matches, match.Text)
		details = append(details, content{
			"start": start, "end": end, "text": match.Text, "type": match.Kind, "signature": match.Detail,
		})
	}
	return content{
		"matches": matches, "cursor_start": start, "cursor_end": end,
		"metadata": content{"_jupyter_types_experimental": details},
	}, nil
}

func (k *kernel) inspect(m *wire.Message) (content, error) {
	var request cursorRequest
	if err := decode(m, &request); err != nil {
		return nil, err
	}
	help, found := k.evaluator.Inspect(request.Code, request.offset())
	reply := displayContent(help, "")
	reply["found"] = found
	return reply, nil
}

func (k *kernel) isComplete(m *wire.Message) (content, error) {
	var request struct{ Code string }
	if err := decode(m, &request); err != nil {
		return nil, err
	}
	status, indent := k.evaluator.IsComplete(request.Code)
	if status == "incomplete" {
		return content{"status": status, "indent": indent}, nil
	}
	return content{"status": status}, nil
}
