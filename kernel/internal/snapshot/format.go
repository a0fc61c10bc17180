package snapshot

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// Use is how far fmt looks into an operand.
type Use int

// The uses, each of which looks further than the one before.
const (
	Unopened    Use = iota // %T and %p
	WithMethods            // %v and %s, which stop at a String or Error method
	Raw                    // %d and %#v, which do not
)

// Uses returns how a format of fmt.Printf uses each of its operands.
func Uses(format string, operands int) []Use {
	uses, mentioned := make([]Use, operands), make([]bool, operands)
	next := 0
	take := func(use Use) {
		if next >= 0 && next < operands {
			uses[next], mentioned[next] = max(uses[next], use), true
		}
		next++
	}
	for {
		var found bool
		if _, format, found = strings.Cut(format, "%"); !found {
			break
		}
		flags := format[:len(format)-len(strings.TrimLeft(format, "+-# .*[]0123456789"))]
		for i, flag := range flags {
			if flag == '*' {
				take(Unopened)
			} else if digits, _, closed := strings.Cut(flags[i+1:], "]"); flag == '[' && closed {
				position, _ := strconv.Atoi(digits)
				next = position - 1
			}
		}
		verb, size := utf8.DecodeRuneInString(format[len(flags):])
		if format = format[len(flags)+size:]; verb != '%' && size > 0 {
			take(useOf(verb, flags))
		}
	}
	for i := range uses {
		if !mentioned[i] {
			uses[i] = WithMethods // fmt lists the operands that are left over
		}
	}
	return uses
}

func useOf(verb rune, flags string) Use {
	switch {
	case verb == 'T' || verb == 'p':
		return Unopened
	case (verb == 'v' || verb == 'w') && !strings.Contains(flags, "#"), strings.ContainsRune("sqxX", verb):
		return WithMethods
	}
	return Raw
}
