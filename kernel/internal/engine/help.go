package engine

import (
	"fmt"
	"regexp"
	"strings"

	"critlab/kernel/internal/output"
)

// helpPattern finds the ways in which IPython's and MATLAB's users ask about a
// name: x?, ?x, help(x), help x and doc x. Without a name they ask for the page.
var helpPattern = regexp.MustCompile(`^(?:\?\??\s*([\pL\d_.]*)|([\pL_][\pL\d_.]*)(?:\(\))?\s*\?\??|(?:help|doc)(?:\s+([\pL\d_.]+)|\s*\(\s*["']?([\pL\d_.]*)["']?\s*\))?)$`)

// helpRequest returns the name that a cell asks about, if that is all it does.
func (e *Engine) helpRequest(code string) (name string, ok bool) {
	code = strings.TrimSpace(code)
	hasMark := strings.Contains(code, "?")
	if !hasMark && !strings.HasPrefix(code, "help") && !strings.HasPrefix(code, "doc ") {
		return "", false
	}
	groups := helpPattern.FindStringSubmatch(code)
	if groups == nil || !hasMark && strings.HasPrefix(code, "help") && e.Lookup("help") != nil {
		return "", false
	}
	return strings.Join(groups[1:], ""), true
}

func (e *Engine) help(name string) ([]output.Bundle, error) {
	if name == "" {
		return []output.Bundle{{Text: helpPage, Markdown: helpPage}}, nil
	}
	help, found := e.Inspect(name, len(name))
	if !found {
		return nil, fmt.Errorf("%%help knows no name %s: try one such as thermo.NewMixture", name)
	}
	return []output.Bundle{help}, nil
}

const helpPage = "**critlab** runs Go. The last line of a cell is shown as a picture, a table or text.\n" +
	"`thermo`, `ad`, `numerics`, `display`, `widget`, `phaseplot`, `planeplot`, `plot`, `plotter`, `vg`,\n" +
	"`fmt` and `math` need no import. Tab completes a name, and Shift-Tab explains it.\n" + `
    mix, err := thermo.NewMixture(thermo.Spec{
        Components: []string{"methane", "H2S"}, Z: []float64{0.51, 0.49}, Kij: 0.08})
    mix.CriticalPoints()

| At the top of a cell | Does                                       |
|----------------------|--------------------------------------------|
| %help                | Shows this page                            |
| %help NAME, or NAME? | Explains a name, such as thermo.NewMixture |
| %who                 | Lists your variables                       |
| %time                | Times the rest of the cell                 |
| %warnings off        | Stops the warnings, until %warnings on     |
| %reset               | Forgets all that earlier cells defined     |`
