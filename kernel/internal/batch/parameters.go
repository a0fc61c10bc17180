package batch

import (
	"cmp"
	"errors"
	"fmt"
	"go/types"
	"maps"
	"slices"
	"strings"

	"critlab/internal/suggest"
	"critlab/kernel/internal/ipynb"
)

// parameters are the values that override those of the cell tagged parameters.
type parameters struct {
	cell     *ipynb.Cell
	declared map[string]declaration
	values   map[string]string
}

func newParameters(notebook *ipynb.Notebook, settings []string) (*parameters, error) {
	p := &parameters{values: map[string]string{}}
	for _, cell := range notebook.Cells {
		if !cell.IsCode() || !cell.HasTag(parametersTag) || cell.HasTag(skipTag) {
			continue
		}
		if p.cell != nil {
			return nil, errors.New(`two cells are tagged "parameters": join them, or take one tag away`)
		}
		p.cell = cell
	}
	if p.cell == nil {
		return nil, errors.New(`no cell is tagged "parameters": add that tag to the cell that holds the default values`)
	}
	p.declared = declarations(p.cell.Source())
	names := slices.Sorted(maps.Keys(p.declared))
	for _, setting := range settings {
		name, value, ok := strings.Cut(setting, "=")
		name = strings.TrimSpace(name)
		if !ok {
			return nil, fmt.Errorf("parameter %q has no value: write name=value, as in kij=0.09", setting)
		}
		if _, known := p.declared[name]; !known {
			return nil, fmt.Errorf("%q is not a parameter: the parameters cell sets %s%s",
				name, cmp.Or(strings.Join(names, ", "), "nothing"), suggest.Hint(name, names))
		}
		if _, twice := p.values[name]; twice {
			return nil, fmt.Errorf("parameter %s is given twice: keep one", name)
		}
		p.values[name] = value
	}
	return p, nil
}

// source returns the code of the cell that follows the parameters cell, once
// that has run. Assignments do, unless that cell has a constant to change or
// works with a parameter itself. Then it is run again, with the new values.
func (p *parameters) source(lookup func(string) types.Object) (string, error) {
	names := slices.SortedFunc(maps.Keys(p.values), func(a, b string) int {
		return cmp.Or(cmp.Compare(p.declared[a].start, p.declared[b].start), cmp.Compare(a, b))
	})
	var (
		assignments, edited strings.Builder
		copied              int
		assignable          = true
	)
	for _, name := range names {
		object, d := lookup(name), p.declared[name]
		if object == nil {
			return "", fmt.Errorf("parameter %s is not defined after the parameters cell has run", name)
		}
		value, err := expression(p.values[name], object.Type())
		if err != nil {
			return "", fmt.Errorf("parameter %s: %w", name, err)
		}
		_, isConstant := object.(*types.Const)
		assignable = assignable && !isConstant && !d.usedInCell
		fmt.Fprintf(&assignments, "\n%s = %s", name, value)

		edited.WriteString(p.cell.Source()[copied:d.start])
		if copied = d.end; d.start == d.end {
			fmt.Fprintf(&edited, "; %s = %s", name, value)
		} else {
			edited.WriteString(ofType(value, object.Type()))
		}
	}
	if assignable {
		return "// Parameters of this run." + assignments.String(), nil
	}
	return "// The cell above, with the parameters of this run.\n" + edited.String() + p.cell.Source()[copied:], nil
}
