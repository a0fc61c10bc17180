package hint

import "strings"

// closing returns the index of the bracket that closes the one at open, or -1.
func closing(code string, open int) int {
	depth := 0
	for i := open; i < len(code); i++ {
		if depth += nesting(code[i]); depth == 0 {
			return i
		}
	}
	return -1
}

func nesting(b byte) int {
	switch b {
	case '(', '[', '{':
		return 1
	case ')', ']', '}':
		return -1
	}
	return 0
}

// itemEnd returns where the first item of a list ends: at a comma, or at the
// list's own closing bracket.
func itemEnd(code string) int {
	depth := 0
	for i := range len(code) {
		if depth += nesting(code[i]); depth < 0 || depth == 0 && code[i] == ',' {
			return i
		}
	}
	return len(code)
}

func splitItems(code string) (items []string) {
	for strings.TrimSpace(code) != "" {
		end := itemEnd(code)
		items, code = append(items, strings.TrimSpace(code[:end])), code[min(end+1, len(code)):]
	}
	return items
}

// operandStart returns where the operand begins that code ends in.
func operandStart(code string) int {
	if at := pattern(`\b\d+\.?\d*[eE][-+]\d+$`).FindStringIndex(code); at != nil {
		return at[0]
	}
	depth, i := 0, len(code)
	for ; i > 0; i-- {
		b := code[i-1]
		if depth == 0 && (b == '}' || nesting(b) >= 0 && !inWord(b)) {
			break
		}
		depth -= nesting(b)
	}
	return i
}

// operandEnd returns where the operand ends that code begins with, sign included.
func operandEnd(code string) int {
	depth, i := 0, len(pattern(`^[-+]?(?:`+number+`)?`).FindString(code))
	for ; i < len(code); i++ {
		b := code[i]
		if depth == 0 && (b == '{' || nesting(b) <= 0 && !inWord(b)) {
			break
		}
		depth += nesting(b)
	}
	return i
}

func inWord(b byte) bool {
	return b == '_' || b == '.' || b >= 0x80 || '0' <= b && b <= '9' || 'a' <= b|0x20 && b|0x20 <= 'z'
}
