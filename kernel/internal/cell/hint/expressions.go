package hint

import (
	"go/types"
	"strings"
)

const (
	number       = `(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`
	decimalComma = `(^|[^\w.,]|,\s)(\d+),(\d+(?:[eE][-+]?\d+)?)($|[^\w.,]|,\s)`
)

// symbols replaces the characters that come with text from a book or a document.
func (d *draft) symbols() {
	plain := strings.NewReplacer("\u00a0", " ", "\u200b", "", "−", "-", "–", "-", "×", "*", "·", "*", "÷", "/", "≤", "<=", "≥", ">=", "≠", "!=", "²", "**2", "³", "**3")
	d.change(plain.Replace(d.code), "Go takes only the plain characters of a keyboard for operators and spaces.")
}

// numbers rewrites the ways in which people write numbers on paper.
func (d *draft) numbers() {
	if d.says("octal literal") && d.match(`\d,0\d`) == nil {
		d.replace(`(^|[^\w.])0+(\d)`, "$1$2", "A leading zero makes a number octal in Go.")
	}
	if d.says("octal literal", "too many arguments", "mixture of field:value", "assignment mismatch", "expected 1 expression") {
		d.replaceFunc(`\b[1-9]\d{0,2}(?:,\d{3}){2,}\b|\b[1-9]\d{0,2},000\b`, "A number has no commas in Go.", func(m []string) string { return strings.ReplaceAll(m[0], ",", "") })
		for range 2 { // Neighbours share the comma between them.
			d.replace(decimalComma, "$1$2.$3$4", "The decimal sign is a point in Go.")
		}
	}
	if len(d.Path) > 0 {
		return
	}
	d.replace(`(^|[^\w.])(`+number+`)\s*%\s*($|[,)}])`, "${1}${2}e-2$3", "% is the remainder in Go, and no percent sign.")
	d.replaceFunc(`(^|[^\w.])(`+number+`)\s*(°C|K|Pa|kPa|MPa|bar|atm)\s*($|[,)}])`, "A number has no unit: critlab counts in K and Pa.", func(m []string) string {
		value := m[2]
		if !strings.ContainsAny(value, ".eE") {
			value += ".0"
		}
		inSI := map[string]string{"°C": " + 273.15", "kPa": " * 1e3", "MPa": " * 1e6", "bar": " * 1e5", "atm": " * 101325"}
		return m[1] + value + inSI[m[3]] + m[4]
	})
	d.replaceFunc(`(^|[^\w.])(`+number+`)(\(|`+name+`)?`, "Every product needs its *.", func(m []string) string {
		if m[3] == "(" || m[3] != "" && d.knows(m[3]) {
			return m[1] + m[2] + "*" + m[3]
		}
		return m[0]
	})
}

func (d *draft) operators() {
	const logic = "Go writes and, or and not as &&, || and !."
	d.replace(`\s+and\s+`, " && ", logic)
	d.replace(`\s+or\s+`, " || ", logic)
	d.replace(`\bnot\s+(`+name+`)(\s*(?:$|[{&|)]))`, "!$1$2", logic)
	d.replace(`\bnot\s+([^{&|]*[^{&|\s])`, "!($1)", logic)
	d.replace(`~=|<>`, "!=", "Unequal is != in Go.")
	if d.match(`[\pL_)\]]\s*\.[*/^]`) != nil {
		d.advise(eachElement)
	}
	if len(d.Path) == 0 && d.match(`^(?:for|if|switch|func|var|const)\b`) == nil {
		d.replace(`(\{\s*|^|,\s*)(\p{Lu}\w*)\s*=\s*([^=;]*?(?:,|\}))`, "$1$2: $3", "A field gets its value with a colon.")
		if d.match(`\w\([^{;]*\b\w+\s*=[^=]`) != nil && d.match(`:=.*\{`) == nil {
			d.advise(`Go has no named arguments. Give the values in order, or as fields: thermo.NewMixture(thermo.Spec{Components: []string{"CO2"}}).`)
		}
	}
}

const eachElement = "Go has no arithmetic on whole lists. Loop over the elements: for i, x := range xs { ys[i] = 2 * x }."

// powers rewrites from the right, as powers bind.
func (d *draft) powers() {
	if len(d.reasons) == 0 && d.says("undefined") {
		return // The fault is in a name, and a ^ may be meant.
	}
	for !d.hasNoGo {
		all := pattern(`\s*(?:\*\*|\^)\s*`).FindAllStringIndex(d.code, -1)
		if len(all) == 0 {
			return
		}
		at := all[len(all)-1]
		start, end := operandStart(d.code[:at[0]]), at[1]+operandEnd(d.code[at[1]:])
		if start == at[0] || end == at[1] {
			return
		}
		base, exponent := d.code[start:at[0]], d.code[at[1]:end]
		power := "math.Pow(" + d.asFloat(base) + ", " + d.asFloat(exponent) + ")"
		if digits := strings.Trim(exponent, "()"); base == "10" && pattern(`^-?\d+$`).MatchString(digits) {
			power = "1e" + digits
		}
		d.change(d.code[:start]+power+d.code[end:], "Go has no operator for powers: ^ is exclusive or.")
	}
}

// asFloat converts the whole numbers of an operand, so that (1/3) is a third.
func (d *draft) asFloat(operand string) string {
	if strings.HasPrefix(operand, "(") && closing(operand, 0) == len(operand)-1 {
		operand = operand[1 : len(operand)-1]
	}
	if strings.Contains(operand, "[") {
		return operand
	}
	operand = pattern(`(^|[^\w.])(\d+)(\s*/\s*\d+)($|[^\w.])`).ReplaceAllString(operand, "$1$2.0$3$4")
	return pattern(`\.?`+name).ReplaceAllStringFunc(operand, func(word string) string {
		if v, ok := d.Lookup(word).(*types.Var); ok && has(v.Type(), types.IsInteger) && !strings.Contains(operand, "("+word+")") {
			return "float64(" + word + ")"
		}
		return word
	})
}
