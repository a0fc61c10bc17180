package lower

import (
	"cmp"
	"iter"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"critlab/kernel/internal/cell/ops"
	"critlab/kernel/internal/cell/step"
)

// statement is one line of a lowered function.
type statement struct {
	kind kind
	// text is the name of a step.Op or a label, or all of a control statement.
	text              string
	targets, operands []string
	// isOptional is true if it can go when nothing uses its target.
	isOptional bool
	// line is the cell's.
	line int
}

type kind int

const (
	assignment kind = iota
	// binding makes its target stand for storage elsewhere.
	binding
	// filling writes a part of its target.
	filling
	// computation is an Op that changes only its targets.
	computation
	// effect is an Op that may change any shared memory.
	effect
	label
	jump
	condition
	// control ends a condition's block, or the function.
	control
)

func (s *statement) String() string {
	switch s.kind {
	case assignment:
		return shortened(s.targets[0], s.operands[0])
	case label:
		return s.text + ":"
	case jump:
		return "goto " + s.text
	case condition:
		return "if " + s.operands[0] + " {"
	case control:
		return s.text
	}
	return step.Call(s.text, slices.Concat(s.targets, s.operands))
}

// print appends the function to the file, and returns the cell's line for each
// of its lines. The declarations are jumped over: a frame starts with them.
func (f *function) print(heading string, start int) (lines []int) {
	f.text.WriteString(heading + " { goto start")
	for _, variable := range f.variables {
		f.text.WriteString("; var " + variable + " " + f.typeName(f.slots[variable].typ))
	}
	f.text.WriteString("; start:\n")
	lines = []int{start}
	for _, s := range f.code {
		f.text.WriteString(s.String() + "\n")
		lines = append(lines, cmp.Or(s.line, start))
	}
	f.text.WriteString("}\n")
	return lines
}

// shortened writes x = x + y as x += y, for which the interpreter looks up x once.
// An operand that is not a name is in parentheses, so y is all the rest.
func shortened(target, value string) string {
	if rest, ok := strings.CutPrefix(value, target+" "); ok && strings.ContainsAny(rest[:1], "+-*") {
		return target + " " + rest[:1] + "=" + rest[1:]
	}
	return target + " = " + value
}

// slot is a variable of a lowered function.
type slot struct {
	typ reflect.Type
	// isShared is true if it may be reached other than by its name.
	isShared bool
	// isPassed is true of a parameter or a result.
	isPassed bool
}

func (f *function) emit(s statement) {
	s.line = f.line
	f.code = append(f.code, &s)
}

func (f *function) assign(target, value string) {
	if target != value {
		f.emit(statement{kind: assignment, targets: []string{target}, operands: []string{value}})
	}
}

// declare returns a new variable, which is zero when the function starts.
func (f *function) declare(t reflect.Type) string {
	name := "v" + strconv.Itoa(len(f.variables))
	f.variables = append(f.variables, name)
	f.slots[name] = &slot{typ: t}
	return name
}

// moveDirectly hands the copies that are left to ops.Move.
func (f *function) moveDirectly() {
	for _, s := range f.code {
		if s.kind != assignment {
			continue
		}
		if t, from := f.slots[s.targets[0]].typ, s.operands[0]; f.slots[from] != nil && f.slots[from].typ == t || f.isConstant(from, t) {
			s.kind, s.text = computation, f.fixedOp("Move", ops.Move)
		}
	}
}

func (f *function) isConstant(name string, t reflect.Type) bool {
	value := f.program.Module.Text.Values[name]
	return value.IsValid() && value.Type() == t
}

// operate writes an Op, with a new variable for each result.
func (f *function) operate(kind kind, op string, results []reflect.Type, operands ...string) []expr {
	targets, values := make([]string, len(results)), make([]expr, len(results))
	for i, t := range results {
		targets[i] = f.declare(t)
		values[i] = expr{targets[i], fixed}
	}
	f.emit(statement{kind: kind, text: op, targets: targets, operands: operands})
	return values
}

func (f *function) compute(op string, result reflect.Type, operands ...string) expr {
	return f.operate(computation, op, []reflect.Type{result}, operands...)[0]
}

// standFor returns a new variable that an Op binds to storage of type t.
func (f *function) standFor(op string, t reflect.Type, operands ...string) string {
	target := f.operate(binding, op, []reflect.Type{t}, operands...)[0].text
	f.slots[target].isShared = true
	return target
}

// words yields the start and end of each name in a text, and of each number.
func words(text string) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		start := 0
		for end := 0; end <= len(text); end++ {
			if end < len(text) && !strings.ContainsRune(" ,()+-*/%&|^<>=!", rune(text[end])) {
				continue
			}
			if end > start && !yield(start, end) {
				return
			}
			start = end + 1
		}
	}
}

func (s *statement) rename(from, to string) {
	for _, texts := range [][]string{s.targets, s.operands} {
		for i, text := range texts {
			renamed, copied := "", 0
			for start, end := range words(text) {
				if text[start:end] == from {
					renamed, copied = renamed+text[copied:start]+to, end
				}
			}
			texts[i] = renamed + text[copied:]
		}
	}
}
