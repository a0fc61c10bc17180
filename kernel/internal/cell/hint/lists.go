package hint

import "strings"

// lists rewrites [1, 2], [1 2; 3 4], (1, 2) and {"a": 1} where a value starts.
func (d *draft) lists() {
	if len(d.Path) > 0 {
		return
	}
	d.replace(`\b(?:np|numpy)\.array\((\[.*\])\)`, "$1", listReason)
	for from := 0; !d.hasNoGo; {
		at := pattern(`(?:^|[=:(,]|\brange|\breturn)\s*([\[({])`).FindStringSubmatchIndex(d.code[from:])
		if at == nil {
			break
		}
		open, startsLine := from+at[2], at[0] == at[2] && from > 0
		end := closing(d.code, open)
		if from = open + 1; startsLine {
			continue
		}
		if end < 0 {
			if d.code[open] == '[' {
				d.advise(listReason + ` Write []float64{…} for numbers, or []string{…} for text.`)
			}
			break
		}
		if literal := d.literal(d.code[:open], d.code[open:end+1], d.code[end+1:]); literal != "" {
			d.change(d.code[:open]+literal+d.code[end+1:], listReason)
			from = open + len(literal)
		}
	}
	if d.match(`=\s*`+number+`:`+number+`(?::`+number+`)?;?$`) != nil {
		d.advise(evenSteps)
	}
}

const (
	listReason = "A list or map names the type of its elements, and has them between { and }."
	evenSteps  = `For evenly spaced numbers, import "gonum.org/v1/gonum/floats" and write floats.Span(make([]float64, n), first, last).`
)

// literal returns the Go for bracketed text, or "" if that is no list.
func (d *draft) literal(before, text, after string) string {
	inner := strings.TrimSpace(text[1 : len(text)-1])
	items := splitItems(inner)
	isValue := pattern(`(?:[=:]|\brange)\s*$`).MatchString(before)
	switch text[0] {
	case '[':
		if pattern(`^[\pL_*\[]`).MatchString(after) {
			return "" // A type, such as []float64.
		}
		if rows := strings.Split(inner, ";"); len(rows) > 1 {
			return list(wrapped(rows))
		}
	case '(':
		if !isValue || len(items) < 2 {
			return ""
		}
	case '{':
		if !isValue || strings.Contains(before, "map[") || strings.HasSuffix(strings.TrimSpace(before), `":`) {
			return ""
		}
		if key, value, isMap := strings.Cut(inner, ":"); isMap {
			if !strings.HasPrefix(key, `"`) {
				return ""
			}
			return "map[string]" + elementType(strings.TrimSpace(value)) + text
		}
	}
	return list(itemsOf(inner))
}

func wrapped(rows []string) []string {
	for i, row := range rows {
		rows[i] = "[" + strings.TrimSpace(row) + "]"
	}
	return rows
}

// itemsOf also takes MATLAB's spaces for commas.
func itemsOf(inner string) []string {
	if pattern(`^(?:(?:-?` + number + `|` + name + `|".")(?:\s+|$))+$`).MatchString(inner) {
		return strings.Fields(inner)
	}
	return splitItems(inner)
}

func list(items []string) string {
	if len(items) == 0 {
		return "[]float64{}"
	}
	if !strings.HasPrefix(items[0], "[") {
		return "[]" + elementType(items[0]) + "{" + strings.Join(items, ", ") + "}"
	}
	element := elementType(strings.TrimPrefix(items[0], "["))
	for i, row := range items {
		items[i] = "{" + strings.Join(itemsOf(strings.Trim(row, "[]")), ", ") + "}"
	}
	return "[][]" + element + "{" + strings.Join(items, ", ") + "}"
}

func elementType(item string) string {
	if strings.HasPrefix(item, `"`) {
		return "string"
	}
	return "float64"
}
