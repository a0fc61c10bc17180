package lower

import (
	"reflect"
	"slices"
	"strings"
)

// The scheduler copies a value wherever a later write might change it, and a
// copy costs as much as a multiplication. Most can go again: within a run of
// statements that no jump enters, it is plain what is written and when.

// reach is how many statements ahead a variable is followed.
const reach = 64

// usage is where a variable is mentioned.
type usage struct {
	// first and last are indexes of statements. They may lie too far apart.
	first, last int
	writes      int
	// isCarried is true if the first statement reads it: in a loop, it then holds
	// what the last pass has left.
	isCarried bool
}

type tidier struct {
	code  []*statement
	slots map[string]*slot
	uses  map[string]*usage
}

// tidy removes needless labels, copies and bindings.
func (f *function) tidy() {
	t := tidier{code: withoutIdleLabels(f.code), slots: f.slots, uses: map[string]*usage{}}
	t.survey()
	for i, s := range t.code {
		switch {
		case s == nil:
		case s.isOptional && t.uses[s.targets[0]].last == i:
			t.code[i] = nil
			delete(t.uses, s.targets[0])
		case s.kind == filling:
		case s.kind == binding:
			t.reuseBinding(i)
		case s.kind == assignment && t.readOriginal(i):
		default:
			for t.writeDirectly(i) {
			}
		}
	}
	f.code = slices.DeleteFunc(t.code, func(s *statement) bool { return s == nil })
	f.variables = slices.DeleteFunc(f.variables, func(name string) bool { return t.uses[name] == nil })
}

// withoutIdleLabels drops those that are reached only from the line above.
func withoutIdleLabels(code []*statement) (kept []*statement) {
	jumps := map[string]int{}
	for _, s := range code {
		if s.kind == jump {
			jumps[s.text]++
		}
	}
	for _, s := range code {
		if last := len(kept) - 1; s.kind == label && jumps[s.text] == 1 && last >= 0 && kept[last].kind == jump && kept[last].text == s.text {
			kept = kept[:last]
		} else {
			kept = append(kept, s)
		}
	}
	return kept
}

func (t *tidier) survey() {
	for i, s := range t.code {
		for k, text := range slices.Concat(s.operands, s.targets) {
			for start, end := range words(text) {
				if name := text[start:end]; t.uses[name] != nil {
					t.uses[name].last = i
				} else if t.slots[name] != nil {
					t.uses[name] = &usage{first: i, last: i, isCarried: k < len(s.operands)}
				}
			}
		}
		for _, target := range s.targets {
			t.uses[target].writes++
		}
		for _, operand := range s.operands {
			name, isAddress := strings.CutPrefix(operand, "&")
			if v := t.slots[name]; v != nil && (isAddress || s.kind == binding && hasParts(v.typ)) {
				v.isShared = true
			}
		}
	}
}

func hasParts(t reflect.Type) bool { return t.Kind() == reflect.Struct || t.Kind() == reflect.Array }

// isTemporary reports whether statement i alone sets a variable, and nothing
// before it reads that.
func (t *tidier) isTemporary(name string, i int) bool {
	v, use := t.slots[name], t.uses[name]
	return v != nil && !v.isShared && !v.isPassed && use.writes == 1 && use.first == i && !use.isCarried
}

// copyAt returns the variables of statement i if it is "to = from", of one type.
func (t *tidier) copyAt(i int) (to, from string, ok bool) {
	if i == len(t.code) || t.code[i].kind != assignment {
		return "", "", false
	}
	to, from = t.code[i].targets[0], t.code[i].operands[0]
	return to, from, t.slots[to] != nil && t.slots[from] != nil && t.slots[to].typ == t.slots[from].typ
}

// readOriginal removes "v = x" if x can be read wherever v is.
func (t *tidier) readOriginal(i int) bool {
	v, x, ok := t.copyAt(i)
	if !ok || !t.isTemporary(v, i) || !t.lasts(x, i, t.uses[v].last) {
		return false
	}
	t.code[i] = nil
	t.replace(v, x)
	return true
}

// writeDirectly has statement i set x, if it sets v and "x = v" follows.
func (t *tidier) writeDirectly(i int) bool {
	s, next := t.code[i], i+1
	for next < len(t.code) && t.code[next] == nil {
		next++
	}
	x, v, ok := t.copyAt(next)
	if !ok || !slices.Contains(s.targets, v) || !t.isTemporary(v, i) || !t.lasts(x, next, t.uses[v].last) {
		return false
	}
	if len(s.targets) > 1 && (t.slots[x].isShared || slices.Contains(s.targets, x)) {
		return false // The order of the writes would matter.
	}
	if use := t.uses[x]; use.first == next {
		use.first = i
	}
	t.code[next] = nil
	t.replace(v, x)
	return true
}

// reuseBinding removes a binding that repeats an earlier one.
func (t *tidier) reuseBinding(i int) {
	s := t.code[i]
	for j := i - 1; j >= max(0, i-reach); j-- {
		earlier := t.code[j]
		if earlier == nil || earlier.text != s.text || !slices.Equal(earlier.operands, s.operands) {
			continue
		}
		// A use beyond this run might come after the earlier one is bound anew.
		same := t.isOneRun(j, t.uses[s.targets[0]].last)
		for _, operand := range s.operands {
			// Of a struct or an array, only the address matters.
			v := t.slots[operand]
			same = same && (v == nil || hasParts(v.typ) || t.lasts(operand, j, i))
		}
		if same && t.uses[s.targets[0]].first == i {
			t.code[i] = nil
			t.uses[earlier.targets[0]].writes += t.uses[s.targets[0]].writes
			t.replace(s.targets[0], earlier.targets[0])
		}
		return
	}
}

func (t *tidier) replace(v, x string) {
	use := t.uses[v]
	for _, s := range t.code[use.first : use.last+1] {
		if s != nil {
			s.rename(v, x)
		}
	}
	t.uses[x].last = max(t.uses[x].last, use.last)
	delete(t.uses, v)
}

// isOneRun reports whether statement to is near, and reached only through from.
func (t *tidier) isOneRun(from, to int) bool {
	return to-from <= reach && !slices.ContainsFunc(t.code[from:to+1], func(s *statement) bool { return s != nil && s.kind == label })
}

// lasts reports whether statement to finds a variable as statement from left it.
func (t *tidier) lasts(name string, from, to int) bool {
	return t.isOneRun(from, to) && (from == to || !slices.ContainsFunc(t.code[from+1:to], func(s *statement) bool { return s != nil && t.mayChange(s, name) }))
}

func (t *tidier) mayChange(s *statement, name string) bool {
	v := t.slots[name]
	if v.isShared && s.kind == effect {
		return true
	}
	return slices.ContainsFunc(s.targets, func(target string) bool {
		written := t.slots[target]
		mayOverlap := written.typ.Kind() == v.typ.Kind() || hasParts(written.typ) || hasParts(v.typ)
		return target == name || s.kind != binding && v.isShared && written.isShared && mayOverlap
	})
}
