package hint

import (
	"cmp"
	"fmt"
	"go/token"
	"strings"
)

const name = `[\pL_][\pL\d_]*`

// statements rewrites the headers of loops, conditions and functions.
func (d *draft) statements() {
	d.replace(`^=\s*`, "", "A formula needs no = in front.")
	d.replace(`^(?:float|double)\s+(`+name+`)\s*=\s*`, "var $1 float64 = ", "The type follows the name in Go.")
	d.replace(`^(int|string|bool|float64)\s+(`+name+`)\s*=\s*`, "var $2 $1 = ", "The type follows the name in Go.")
	d.replace(`^(const|var)\s+(`+name+`)\s*:=`, "$1 $2 =", "After const and var comes a plain =.")
	d.replace(`^end(?:if|for|while|function)?;?$`, "}", "A block ends with } in Go.")
	d.loops()
	const braces = "A block stands between { and } in Go."
	d.replace(`^while\b\s*(.*?)\s*[:{]?$`, "for $1 {", "Go's only loop is for, and its block stands between { and }.")
	d.replace(`^\}?\s*(?:elif|elseif)\b\s*(.*?)\s*[:{]?$`, "} else if $1 {", braces)
	d.replace(`^else\s*:?$`, "} else {", braces)
	d.replace(`^(if\b[^{]*?[\pL\d_)\]"])\s*(?::|\sthen)?$`, "$1 {", braces)
	d.replace(`^(if\b[^{:]*?)\s*:\s+([^={].*)$`, "$1 { $2 }", braces)
	d.replace(`^((?:\} else )?if [^=;{]*[^=!<>:~])=([^=][^;]*)$`, "$1==$2", "To compare, Go has ==.")
	d.definitions()
	switch {
	case d.match(`^(?:import\s+[\w.]+(?:\s+as\s+\w+)?|from\s+[\w.]+\s+import\b.*)$`) != nil:
		d.advise(`A cell runs Go, and has no Python modules. thermo, math, fmt and plot need no import. Others are quoted, as in import "strings".`)
	case d.match(`^(?:try|except\b.*|finally)\s*[:{]?$`) != nil:
		d.advise("Go has no exceptions. A call returns its error: result, err := …, and then if err != nil { … }.")
	case d.match(`^(?:clc|clear all|close all|clear;)`) != nil:
		d.advise("To forget all variables, run %reset.")
	case d.match(`\[.+\bfor\b.+\bin\b.+\]`) != nil:
		d.advise("Go builds a list in a loop: var ys []float64, and then for _, x := range xs { ys = append(ys, x*x) }.")
	case d.match(`\S\s+if\s.+\selse\s[^{]+$|\s\?\s.+:|\bIF\(`) != nil:
		d.advise("Go chooses with a statement: y := b, and then if condition { y = a }.")
	}
}

func (d *draft) loops() {
	const reason = "Go loops with range or with a counter, and a block stands between { and }."
	d.replace(`^for\s*\((?:int\s+)?(`+name+`)\s*:?=([^;]*;[^;]*;[^{]*)\)\s*(?:\{(.*))?$`, "for $1 :=$2 {$3", "The header of a for has no parentheses in Go.")
	if m := d.match(`^for\s+(` + name + `)\s*=\s*([^:;]+):([^:;]+)(?::([^:;]+))?$`); m != nil {
		from, step, to := m[2], "1", m[3]
		if m[4] != "" {
			step, to = m[3], m[4]
		}
		d.change(counter(m[1], from, "=", to, step), reason)
	}
	m := d.match(`^for\s+(` + name + `(?:\s*,\s*` + name + `)?)\s+in\s+(.+?)\s*(?:[:{]?$|:\s+([^\]]*)$|(\{.*)$)`)
	if m == nil {
		return
	}
	names, list := m[1], m[2]
	header := "for _, " + names + " := range " + list + " {"
	if call := pattern(`^(range|enumerate|zip)\((.*)\)$|^(.*)\.items\(\)$`).FindStringSubmatch(list); call != nil {
		arguments := append(splitItems(call[2]), "", "", "")
		switch header = "for " + names + " := range " + cmp.Or(call[3], arguments[0]) + " {"; {
		case call[1] == "zip":
			first, second, _ := strings.Cut(names, ",")
			header = fmt.Sprintf("for i, %s := range %s { %s := %s[i];", first, arguments[0], strings.TrimSpace(second), arguments[1])
		case call[1] == "range" && arguments[1] != "":
			header = counter(names, arguments[0], "", arguments[1], cmp.Or(arguments[2], "1"))
		}
	}
	if m[3] != "" {
		header += " " + m[3] + " }"
	}
	d.change(header+strings.TrimPrefix(m[4], "{"), reason)
}

// counter writes a loop's header. With orEqual "=", its end counts too.
func counter(name, from, orEqual, to, step string) string {
	from, to, step = strings.TrimSpace(from), strings.TrimSpace(to), strings.TrimSpace(step)
	comparison, next := "<", name+" += "+step
	if strings.HasPrefix(step, "-") {
		comparison = ">"
	}
	if step == "1" {
		next = name + "++"
	}
	if strings.Contains(step, ".") && pattern(`^-?\d+$`).MatchString(from) {
		from += ".0"
	}
	if strings.Contains(step, ".") && orEqual != "" { // Rounding may carry the last step past the end.
		to += "+" + step + "/2"
	}
	return fmt.Sprintf("for %s := %s; %[1]s %[3]s %s; %s {", name, from, comparison+orEqual, to, next)
}

func (d *draft) definitions() {
	const reason = "A function names the types of its parameters and its result."
	header := func(name, parameters string) string {
		if strings.TrimSpace(parameters) != "" {
			parameters = pattern(`\s*[:=][^,]*`).ReplaceAllString(parameters, "") + " float64"
		}
		return "func" + name + "(" + parameters + ") float64 {"
	}
	d.replaceFunc(`^(?:def|function(?:\s+\S+\s*=)?)\s+(`+name+`)\s*\(([^)]*)\)\s*(?:->[^:]*)?[:{]?\s*(.*)$`, reason, func(m []string) string {
		if m[3] != "" {
			return header(" "+m[1], m[2]) + " " + m[3] + " }"
		}
		return header(" "+m[1], m[2])
	})
	d.replaceFunc(`(?:\blambda\b\s*([^:=]*):|@\(([^)]*)\))\s*([^=].*?);?$`, reason, func(m []string) string {
		end := itemEnd(m[3])
		return header("", m[1]+m[2]) + " return " + m[3][:end] + " }" + m[3][end:]
	})
}

// firstAssignment completes a line that has been rewritten for another reason.
func (d *draft) firstAssignment() {
	m := d.match(`^(` + name + `(?:\s*,\s*` + name + `)*)\s*=([^=].*?);?$`)
	if m == nil || len(d.reasons) == 0 {
		return
	}
	for _, target := range splitItems(m[1]) {
		if target != "_" && !d.knows(target) && !token.IsKeyword(target) {
			d.change(m[1]+" := "+strings.TrimSpace(m[2]), "A new variable is made with :=.")
			return
		}
	}
}

// misplacedBreak is for a line break where Go allows none.
func misplacedBreak(f *Fault) string {
	start, end := f.lineAround(f.Offset)
	above, below := strings.TrimSpace(f.Cell[:start]), strings.TrimSpace(f.Cell[end:])
	switch line := f.line(); {
	case strings.HasPrefix(line, "else") && strings.HasSuffix(above, "}"):
		return write("else stands on the line of the } before it.", "} "+line)
	case line == "{" && !strings.HasSuffix(above, ",") || strings.HasPrefix(below, "{") && pattern(`^(?:if|for|func|switch)\b[^{]*$`).MatchString(line):
		return "In Go the { stands at the end of the line that starts the block."
	case f.says("missing ',' before newline"):
		if code, _, _ := strings.Cut(line, " //"); habits(f) == "" {
			return write("In a list that spans lines, each line ends in a comma.", strings.TrimSpace(code)+",")
		}
	case pattern(`^(?:\.\pL|[*/] |&&|\|\|)`).MatchString(line) && above != "":
		return "A statement ends with its line. To continue it, move the " + pattern(`^(?:&&|\|\||.)`).FindString(line) + " to the end of the line above."
	}
	return ""
}

// shellCommand answers IPython's !ls.
func shellCommand(f *Fault) string {
	m := pattern(`^!\s*([a-z][\w.-]*)(\s.*)?$`).FindStringSubmatch(f.line())
	if m == nil || f.Lookup(m[1]) != nil || (&draft{Fault: f}).knows(m[1]) {
		return ""
	}
	const reason = "! is \"not\" in Go, and runs no shell command."
	switch m[1] {
	case "ls", "dir":
		return write(reason, `import "path/filepath"`, `filepath.Glob("*")`)
	case "pwd":
		return write(reason, `import "os"`, "os.Getwd()")
	case "pip", "conda", "go":
		return reason + " Nothing can be installed: a cell imports the packages that are built in."
	}
	words := strings.Fields(m[1] + m[2])
	for i, word := range words {
		words[i] = fmt.Sprintf("%q", word)
	}
	return write(reason, `import "os/exec"`, "out, err := exec.Command("+strings.Join(words, ", ")+").CombinedOutput()", "fmt.Print(string(out))")
}
