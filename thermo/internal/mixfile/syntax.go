package mixfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

var jsonStart = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:[\s\[\pZ\p{Cf}]|(?:#|//)[^\n]*\n|/\*(?:[^*]|\*+[^*/])*\*+/)*[{\]]`)
})

// IsJSON reports whether text begins as a mixture file does, rather than as a table.
func IsJSON(text string) bool { return jsonStart().MatchString(text) }

// tidy returns text as strict JSON with the same lines, by blanking what people
// add by hand and what has one meaning only: comments, trailing commas, odd
// spaces, and single or typographic quotes.
func tidy(text string) ([]byte, error) {
	out := make([]byte, 0, len(text))
	line := func() int { return 1 + bytes.Count(out, []byte("\n")) }
	depth, comma := 0, -1 // comma is where in out a comma stands that follows a value, with nothing after it
	var previous rune
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == '#' || strings.HasPrefix(text, "//"):
			size = strings.IndexByte(text, '\n')
			if size < 0 {
				size = len(text)
			}
		case strings.HasPrefix(text, "/*"):
			comment, _, closed := strings.Cut(text[2:], "*/")
			if !closed {
				return nil, errorAt(line(), "a comment begins here and never ends; close it with */")
			}
			size = len(comment) + len("/**/")
			out = append(append(out, ' '), strings.Repeat("\n", strings.Count(comment, "\n"))...)
		case r == '\n':
			out = append(out, '\n')
		case unicode.IsSpace(r) || unicode.Is(unicode.Cf, r):
			out = append(out, ' ')
		case closingQuotes(r) != "":
			var ok bool
			if out, size, ok = appendString(out, text); !ok {
				return nil, errorAt(line(), "a quotation mark is missing: the text that begins on this line does not end on it")
			}
			comma, previous = -1, '"'
		default:
			switch r {
			case '[', '{':
				if depth++; depth > maxDepth {
					return nil, errorAt(line(), "brackets are nested deeper than the limit of %d", maxDepth)
				}
			case ']', '}':
				depth--
				if comma >= 0 {
					out[comma] = ' '
				}
			}
			if comma = -1; r == ',' && !strings.ContainsRune("[{,:", previous) {
				comma = len(out)
			}
			out, previous = utf8.AppendRune(out, r), r
		}
		text = text[size:]
	}
	return out, nil
}

// closingQuotes returns the marks that may end a string begun by r, if r begins one.
func closingQuotes(r rune) string {
	switch r {
	case '"':
		return `"`
	case '\'':
		return "'"
	case '“', '”', '„':
		return `“”"`
	case '‘', '’':
		return "’"
	}
	return ""
}

// appendString appends the string that text begins with in JSON's quotes, and
// returns its size in text.
func appendString(out []byte, text string) (_ []byte, size int, closed bool) {
	opening, start := utf8.DecodeRuneInString(text)
	closing := closingQuotes(opening)
	out = append(out, '"')
	escaped := false
	for i, r := range text[start:] {
		switch {
		case r == '\n':
			return out, 0, false
		case escaped:
			escaped = false
			if !strings.ContainsRune(`"\/bfnrtu`, r) {
				out = append(out, '\\') // a plain backslash, as in a Windows path
			}
		case r == '\\':
			escaped = true
		case strings.ContainsRune(closing, r):
			return append(out, '"'), start + i + utf8.RuneLen(r), true
		case r == '"':
			out = append(out, '\\')
		case r == '\t':
			r = ' '
		}
		out = utf8.AppendRune(out, r)
	}
	return out, 0, false
}

// checkSyntax reports the first fault in data, which may hold several values in a row.
func checkSyntax(data []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	for range maxEntries + 1 {
		start := int(decoder.InputOffset())
		var value json.RawMessage
		err := decoder.Decode(&value)
		switch {
		case err == nil:
			continue
		case errors.Is(err, io.EOF):
			return nil
		case errors.Is(err, io.ErrUnexpectedEOF):
			lastLine := 1 + bytes.Count(bytes.TrimRight(data, " \n"), []byte("\n"))
			return errorAt(lastLine, "the file ends too early; a closing } or ] is missing")
		}
		// A Decoder's offsets drift after its first value; those of Unmarshal do not.
		if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal(data[start:], &value)); ok {
			return explain(data, max(0, start+int(syntax.Offset)-1), syntax)
		}
		return err
	}
	return errTooManyEntries
}

// explain words the syntax error at data[at] with its likely mend.
func explain(data []byte, at int, err *json.SyntaxError) error {
	message := err.Error()
	mend := `write an object such as {"components": ["methane", "ethane"], "z": [0.5, 0.5]}`
	isDigit := func(i int) bool { return i >= 0 && '0' <= data[i] && data[i] <= '9' }
	switch {
	case isDigit(at) && isDigit(at-2) && data[at-1] == ',':
		mend = "write numbers with a decimal point, as in 0.08"
	case strings.Contains(message, "object key string"):
		mend = `put each key in quotation marks, as in "z"`
	case strings.Contains(message, "after object key:value"), strings.Contains(message, "after array element"):
		mend = "a comma or a closing bracket may be missing before it"
	case strings.Contains(message, "after object key"):
		mend = "put a colon after each key"
	case strings.Contains(message, "escape"):
		mend = `write a backslash as \\`
	case bytes.ContainsAny(data[:at], "[{"):
		mend = "put text in quotation marks, and write finite numbers as in 0.5 or 4.6e6"
	}
	for at > 0 && !utf8.RuneStart(data[at]) {
		at--
	}
	near, _, _ := bytes.Cut(data[at:min(at+80, len(data))], []byte("\n"))
	return errorAt(1+bytes.Count(data[:at], []byte("\n")), "not valid JSON at %#.20q; %s", near, mend)
}
