package hint

import "strings"

// ForPanic explains the run time's commonest panics, given the line that raised one. It may be "".
func ForPanic(message, line string) string {
	if strings.HasPrefix(message, "runtime error: invalid memory address") {
		switch name := pattern(`\.(Cricondenbar|Cricondentherm)\.`).FindStringSubmatch(line); {
		case name != nil:
			return name[1] + " is nil where the envelope has none, as when it is open. Show the envelope to see why, and test for nil first."
		case strings.Contains(line, ".Proof."):
			return "Proof is nil until the result is proved: proved, err := result.Prove()."
		case strings.Contains(line, ".BeatenBy."):
			return "BeatenBy is nil for a stable point, and for an artefact."
		}
		return "Something on that line is nil. Most often the call that made it had failed: check its error."
	}
	switch numbers := pattern(`^runtime error: index out of range \[(-?\d+)\] with length (\d+)`).FindStringSubmatch(message); {
	case numbers == nil:
	case numbers[2] == "0" && strings.Contains(line, "Points"):
		return "The list is empty: a mixture can have no such point. Test its len first, or loop over it with range."
	case numbers[2] == "0":
		return "The list is empty. Add to it with append, or give it a length with make."
	case numbers[1] == numbers[2]:
		return "Lists count from 0, so the last index is one less than the length."
	}
	return ""
}
