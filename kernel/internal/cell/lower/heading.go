package lower

import (
	"go/token"
	"go/types"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ssa"

	"critlab/kernel/internal/cell/machine"
	"critlab/kernel/internal/cell/step"
)

// parameters also lets a parameter be the variable that go/ssa copies it to.
func (f *function) parameters() (list []string) {
	add := func(prefix string, t types.Type) string {
		name := prefix + strconv.Itoa(len(list))
		list, f.slots[name] = append(list, name+" "+f.typeName(f.plain(t))), &slot{typ: f.plain(t), isPassed: true}
		return name
	}
	for _, captured := range f.fn.FreeVars {
		if isWrapper(f.fn) { // A method value has captured a copy of its receiver.
			f.values[captured] = expr{add(step.BoundPrefix, captured.Type()), fixed}
			continue
		}
		name := add(step.BoundPrefix, pointee(captured.Type()))
		f.places[captured], f.slots[name].isShared = name, true
	}
	for _, parameter := range f.fn.Params {
		name := add("p", parameter.Type())
		f.values[parameter] = expr{name, fixed}
		if uses := *parameter.Referrers(); len(uses) == 1 && f.fn.Synthetic != "range-over-func yield" {
			if store, ok := uses[0].(*ssa.Store); ok && store.Val == parameter && isLocal(store.Addr) {
				f.places[store.Addr] = name
			}
		}
	}
	return list
}

func resultName(i int) string { return "r" + strconv.Itoa(i) }

// results also lets a result be the variable that every return reads it from.
func (f *function) results() string {
	var list []string
	for i := range f.fn.Signature.Results().Len() {
		t := f.plain(f.fn.Signature.Results().At(i).Type())
		list, f.slots[resultName(i)] = append(list, resultName(i)+" "+f.typeName(t)), &slot{typ: t, isPassed: true}
		variable := f.resultVariable(i)
		if f.fn.Recover != nil {
			f.kept = append(f.kept, variable)
		}
		if _, taken := f.places[variable]; isLocal(variable) && !taken {
			f.places[variable] = resultName(i)
		}
	}
	return strings.Join(list, ", ")
}

// resultVariable returns the variable that all returns load result i from, or nil.
func (f *function) resultVariable(i int) ssa.Value {
	var variable ssa.Value
	for _, block := range f.fn.Blocks {
		if exit, ok := block.Instrs[len(block.Instrs)-1].(*ssa.Return); ok {
			load, ok := exit.Results[i].(*ssa.UnOp)
			if !ok || load.Op != token.MUL || variable != nil && variable != load.X {
				return nil
			}
			variable = load.X
		}
	}
	return variable
}

// keepResults tells the frame of a function that defers where its results are.
func (f *function) keepResults() {
	var arguments []string
	for _, variable := range f.kept {
		arguments = append(arguments, f.simple(variable).text)
	}
	f.operate(computation, f.fixedOp("KeepResults", machine.KeepResults), nil, arguments...)
}
