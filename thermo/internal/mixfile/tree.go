package mixfile

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"critlab/internal/suggest"
	"critlab/internal/units"
)

type kind int

const (
	kindNull kind = iota
	kindBool
	kindNumber
	kindText
	kindList
	kindObject
)

func (k kind) String() string {
	return [...]string{"null", "true or false", "a number", "text", "a list", "an object"}[k]
}

// node is a JSON value that remembers its line and keeps repeated keys.
type node struct {
	kind     kind
	line     int
	key      string // as written, if the value belongs to an object
	text     string
	children []*node
}

// scanner reads nodes from JSON whose syntax has been checked.
type scanner struct {
	*json.Decoder
	data         []byte
	offset, line int
	budget       int // how many more values the present entry may have
}

func newScanner(data []byte) *scanner {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	return &scanner{Decoder: decoder, data: data, line: 1}
}

func (s *scanner) next() (json.Token, error) {
	token, err := s.Token()
	end := int(s.InputOffset())
	s.line += bytes.Count(s.data[s.offset:end], []byte("\n"))
	s.offset = end
	return token, err
}

// enterList reports whether the next value is a list, and enters it if so.
func (s *scanner) enterList() bool {
	if !bytes.HasPrefix(bytes.TrimLeft(s.data[s.offset:], " \n"), []byte("[")) {
		return false
	}
	_, err := s.next()
	return err == nil
}

func (s *scanner) value() (*node, error) {
	token, err := s.next()
	if err != nil {
		return nil, err
	}
	if s.budget--; s.budget < 0 {
		return nil, errorAt(s.line, "one mixture has more values than the limit of %d", maxValues)
	}
	n := &node{line: s.line}
	switch token := token.(type) {
	case bool:
		n.kind = kindBool
	case json.Number:
		n.kind, n.text = kindNumber, token.String()
	case string:
		n.kind, n.text = kindText, token
	case json.Delim:
		if n.kind = kindList; token == '{' {
			n.kind = kindObject
		}
		err = s.fill(n)
	}
	return n, err
}

func (s *scanner) fill(parent *node) error {
	for s.More() {
		key, line := "", 0
		if parent.kind == kindObject {
			token, err := s.next()
			if err != nil {
				return err
			}
			key, line = fmt.Sprint(token), s.line
			if isIgnored(key) {
				if err := s.Decode(new(json.RawMessage)); err != nil {
					return err
				}
				continue
			}
		}
		child, err := s.value()
		if err != nil {
			return err
		}
		if child.key = key; line != 0 {
			child.line = line
		}
		parent.children = append(parent.children, child)
	}
	_, err := s.next()
	return err
}

// fold drops letter case, spaces and joining marks from a key or a keyword.
func fold(s string) string { return joiners.Replace(strings.ToLower(strings.TrimSpace(s))) }

var joiners = strings.NewReplacer(" ", "", "_", "", "-", "", "–", "")

func isIgnored(key string) bool {
	key = fold(key)
	return key == "expect" || key == "partial" || key == "comment"
}

// fields returns an object's values under the known keys. A null counts as absent.
func (n *node) fields(what string, known ...string) (map[string]*node, error) {
	if n.kind != kindObject {
		return nil, errorAt(n.line, "%s must be an object in { }, not %v", what, n.kind)
	}
	spelling := map[string]string{}
	for _, key := range known {
		spelling[fold(key)] = key
	}
	fields, seen := map[string]*node{}, map[string]int{}
	for _, child := range n.children {
		key, ok := spelling[fold(child.key)]
		if !ok {
			hint := suggest.Hint(child.key, append(known[:len(known):len(known)], "expect", "partial", "comment"))
			if hint == "" {
				hint = "; use " + suggest.Either(known)
			}
			return nil, errorAt(child.line, "unknown key %.40q in %s%s", child.key, what, hint)
		}
		if first, ok := seen[key]; ok && key != "source" {
			return nil, errorAt(child.line, "%q is given twice, first on line %d; keep one", key, first)
		}
		if seen[key] = child.line; child.kind != kindNull {
			fields[key] = child
		}
	}
	return fields, nil
}

func (n *node) asText(what string) (string, error) {
	if n.kind != kindText {
		return "", errorAt(n.line, "%s must be text in quotation marks, not %v", what, n.kind)
	}
	return n.text, nil
}

// asNumber reads a number, which may be in quotation marks. There it may be
// followed by a unit of quantity, if that is not nil.
func (n *node) asNumber(what string, quantity *units.Quantity) (float64, error) {
	if n.kind != kindNumber && n.kind != kindText {
		return 0, errorAt(n.line, "%s must be a number, not %v", what, n.kind)
	}
	number, suffix := units.Split(n.text)
	if whole, decimals, ok := strings.Cut(number, ","); ok && (len(decimals) != 3 || strings.TrimLeft(whole, "+-") == "0") {
		number = whole + "." + decimals // a comma that cannot be a thousands separator
	}
	value, err := strconv.ParseFloat(number, 64)
	if err != nil || suffix != "" && quantity == nil {
		return 0, errorAt(n.line, "%s must be a finite number such as 0.5 or 4.6e6, not %.40q", what, n.text)
	}
	if suffix == "" {
		return value, nil
	}
	unit, ok := quantity.Parse(suffix)
	if !ok {
		return 0, errorAt(n.line, "%s has the unknown unit %.40q; use %s", what, suffix, quantity.Choices)
	}
	return unit.SI(value), nil
}

// listOf reads each element of the list n.
func listOf[T any](n *node, what string, read func(*node) (T, error)) ([]T, error) {
	if n.kind != kindList {
		return nil, errorAt(n.line, "%s must be a list in [ ], not %v", what, n.kind)
	}
	var values []T
	for _, child := range n.children {
		value, err := read(child)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}

// asMatrix reads a square matrix with one row for each component.
func (n *node) asMatrix(what string, size int) ([][]float64, error) {
	matrix, err := listOf(n, what, func(row *node) ([]float64, error) {
		values, err := listOf(row, "each row of "+what, func(n *node) (float64, error) { return n.asNumber("each value of "+what, nil) })
		if err == nil && len(values) != size {
			err = errorAt(row.line, "a row of %s has %d values; it needs one for each of the %d components", what, len(values), size)
		}
		return values, err
	})
	if err == nil && len(matrix) != size {
		err = errorAt(n.line, "%s has %d rows; it needs one for each of the %d components", what, len(matrix), size)
	}
	return matrix, err
}
