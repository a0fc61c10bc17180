package snapshot

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// maxPrintedDepth keeps fmt well within Go's stack.
const maxPrintedDepth = 100_000

// Operands returns snapshots of the operands of fmt.Print. It panics if one
// cannot be printed.
func Operands(v []any) []any { return OperandsOf("", v) }

// OperandsOf is like Operands, for fmt.Printf.
func OperandsOf(format string, v []any) []any {
	safe := make([]any, len(v))
	for i, how := range usesOf(format, len(v)) {
		if safe[i] = v[i]; how == unopened {
			continue
		}
		var err error
		printing := Printing{Depth: maxPrintedDepth, Parts: math.MaxInt, Raw: how == raw}
		if safe[i], err = printing.Of(v[i]); err != nil {
			panic(fmt.Errorf("cannot print a %T that %w; print a part of it", v[i], err))
		}
	}
	return safe
}

// use is how far fmt looks into an operand.
type use int

// The uses, each of which looks further than the one before.
const (
	unopened    use = iota // %T and %p
	withMethods            // %v and %s, which stop at a String or Error method
	raw                    // %d and %#v, which do not
)

// usesOf returns how a format of fmt.Printf uses each of its operands.
func usesOf(format string, operands int) []use {
	uses, mentioned := make([]use, operands), make([]bool, operands)
	next := 0
	take := func(how use) {
		if next >= 0 && next < operands {
			uses[next], mentioned[next] = max(uses[next], how), true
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
				take(unopened)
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
			uses[i] = withMethods // fmt lists the operands that are left over
		}
	}
	return uses
}

func useOf(verb rune, flags string) use {
	switch {
	case verb == 'T' || verb == 'p':
		return unopened
	case (verb == 'v' || verb == 'w') && !strings.Contains(flags, "#"), strings.ContainsRune("sqxX", verb):
		return withMethods
	}
	return raw
}
