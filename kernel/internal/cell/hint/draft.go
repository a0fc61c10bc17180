package hint

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// draft is a line on its way to being Go.
type draft struct {
	*Fault
	// code has one character for each of the strings, so that no pattern looks
	// inside them, and lacks the comment.
	code, comment string
	strings       []string
	reasons       []string
	// hasNoGo says that part of the line has no counterpart.
	hasNoGo bool
}

// habits rewrites whatever the line has from other languages.
func habits(f *Fault) string {
	d := &draft{Fault: f}
	d.read(f.line())
	for _, rewrite := range []func(*draft){
		(*draft).symbols, (*draft).statements, (*draft).lists, (*draft).functions, (*draft).numbers,
		(*draft).operators, (*draft).powers, (*draft).firstAssignment,
	} {
		rewrite(d)
	}
	if reasons := strings.Join(d.reasons, " "); d.hasNoGo || reasons == "" {
		return reasons
	}
	return write(strings.Join(d.reasons, " "), strings.TrimSpace(d.unmask(d.code)+" "+d.comment))
}

// typedHabits is for the habits that happen to parse as Go.
func typedHabits(f *Fault) string {
	if f.says("cannot indirect", "operator ^ not defined", "undefined: ", "not exported by package", "undefined (type []") ||
		pattern(`\^|\*\*`).MatchString(f.line()) && f.says("truncated", "mismatched types", "cannot use") ||
		f.says("too many arguments", "mixture of field:value", "assignment mismatch") && pattern(`\d,\d`).MatchString(f.line()) {
		return habits(f)
	}
	return ""
}

func (d *draft) because(reason string) {
	if !slices.Contains(d.reasons, reason) {
		d.reasons = append(d.reasons, reason)
	}
}

// advise is for what cannot be rewritten.
func (d *draft) advise(advice string) {
	d.because(advice)
	d.hasNoGo = true
}

// patterns are compiled when first needed, so that they cost nothing at start.
var patterns sync.Map

func pattern(expression string) *regexp.Regexp {
	compiled, ok := patterns.Load(expression)
	if !ok {
		compiled, _ = patterns.LoadOrStore(expression, regexp.MustCompile(expression))
	}
	return compiled.(*regexp.Regexp)
}

func (d *draft) match(expression string) []string {
	return pattern(expression).FindStringSubmatch(d.code)
}

// replace gives its reason if it changes anything.
func (d *draft) replace(expression, template, reason string) {
	d.change(pattern(expression).ReplaceAllString(d.code, template), reason)
}

func (d *draft) replaceFunc(expression, reason string, rewrite func(groups []string) string) {
	compiled := pattern(expression)
	d.change(compiled.ReplaceAllStringFunc(d.code, func(found string) string {
		if groups := compiled.FindStringSubmatch(found); groups != nil {
			return rewrite(groups)
		}
		return found
	}), reason)
}

func (d *draft) change(code, reason string) {
	if code != d.code {
		d.code = code
		d.because(reason)
	}
}

// firstMask stands for the first string. It is a character for private use.
const firstMask = '\uE000'

const (
	quoted = `"(?:\\.|[^"\\])*"|` + "`[^`]*`" + `|\bf"[^"]*"|\bf'[^']*'|'(?:\\.|[^'\\])*'|[“„][^”“]*[”“]|‘[^’]*’`
	// A % starts a comment where it cannot be the remainder.
	commentStart = `//|#|^%+|;\s*%|\s%(?:\s*\pL+\s+\pL)`
)

// read masks the strings and takes off the comment.
func (d *draft) read(line string) {
	for {
		text, comment := pattern(quoted).FindStringIndex(line), pattern(commentStart).FindStringIndex(line)
		if comment != nil && (text == nil || comment[0] < text[0]) {
			d.code, d.comment = strings.TrimSpace(d.code+line[:comment[0]]), line[comment[0]:]
			if !strings.HasPrefix(d.comment, "//") {
				d.comment = "// " + strings.TrimLeft(d.comment, "#%; \t")
				d.because("A comment starts with // in Go.")
			}
			return
		}
		if text == nil {
			d.code += line
			return
		}
		d.code += line[:text[0]] + `"` + string(firstMask+rune(len(d.strings))) + `"`
		d.strings, line = append(d.strings, d.goString(line[text[0]:text[1]])), line[text[1]:]
	}
}

func (d *draft) goString(text string) string {
	opening, size := utf8.DecodeRuneInString(text)
	_, closing := utf8.DecodeLastRuneInString(text)
	inner := text[size : len(text)-closing]
	switch {
	case opening == 'f':
		d.because("Go formats text with fmt.Sprintf.")
		return formatted(inner[1:])
	case opening == '"' || opening == '`' || opening == '\'' && pattern(`^(.|\\.|\\[xuU0-7]\w+)$`).MatchString(inner):
		return text
	}
	d.because("Text stands between plain double quotes in Go.")
	return `"` + strings.ReplaceAll(inner, `"`, `\"`) + `"`
}

// formatted turns the inside of an f-string into a call.
func formatted(text string) string {
	var arguments []string
	field := pattern(`\{([^{}:]+)(?::([^{}]*))?\}`)
	format := field.ReplaceAllStringFunc(strings.ReplaceAll(text, "%", "%%"), func(found string) string {
		groups := field.FindStringSubmatch(found)
		arguments = append(arguments, ", "+groups[1])
		if pattern(`^[\d.]*[defgs]$`).MatchString(groups[2]) {
			return "%" + groups[2]
		}
		return "%v"
	})
	return `fmt.Sprintf("` + format + `"` + strings.Join(arguments, "") + ")"
}

func (d *draft) unmask(code string) string {
	for i, text := range d.strings {
		code = strings.ReplaceAll(code, `"`+string(firstMask+rune(i))+`"`, text)
	}
	return code
}

// knows reports whether a name has a meaning, also from a line that the type
// checker has not seen.
func (d *draft) knows(name string) bool {
	if d.Lookup(name) != nil {
		return true
	}
	start, _ := d.lineAround(d.Offset)
	word := regexp.QuoteMeta(name)
	found, _ := regexp.MatchString(`\b`+word+`\b[\w, ]*:=|\b(?:var|const|func) `+word+`\b`, d.Cell[:start])
	return found
}
