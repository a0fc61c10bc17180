package check

import (
	"fmt"
	"go/ast"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// Outcome says how a cell's run ended.
type Outcome struct {
	// Defined is how many of Unit.Variables were reached.
	Defined int
	Failed  bool
}

// Commit enters the cell's names in its scope and returns notices for the
// user. After a failure every earlier name keeps its meaning, and new names
// are entered only if they are whole.
func (u *Unit) Commit(outcome Outcome) (notices []string) {
	u.scope.view = nil
	bound := maps.Clone(u.bound)
	for i, v := range u.Variables {
		if i < outcome.Defined {
			bound[v.Symbol.Name] = v.Symbol
		} else if bound[v.Symbol.Name] == v.Symbol {
			delete(bound, v.Symbol.Name)
		}
	}
	u.defineAll(outcome.Failed)
	if outcome.Failed {
		return u.bindNewNames(bound, outcome)
	}
	u.noteDependents()
	var replaced []*Symbol
	for _, symbol := range inOrder(bound) {
		if earlier := u.scope.names[symbol.Name]; earlier != nil && earlier != symbol {
			replaced = append(replaced, earlier)
		}
		u.scope.names[symbol.Name] = symbol
	}
	for _, earlier := range append(replaced, u.replacedMethods...) {
		notices = append(notices, u.staleNotices(earlier)...)
	}
	return notices
}

// defineAll gives the cell's symbols their definitions; after a failure, only
// those that had none.
func (u *Unit) defineAll(failed bool) {
	definitions := map[*declaration]definition{}
	for _, d := range u.declared {
		ownerIsEarlier := d.owner != nil && d.owner.Object != nil
		if !failed || d.symbol.Object == nil && !ownerIsEarlier {
			definitions[d] = u.define(d)
		}
	}
	for d, def := range definitions {
		d.symbol.definition = def
	}
	for _, d := range u.declared {
		if _, ok := definitions[d]; !ok {
			continue
		}
		switch d.symbol.Kind {
		case Method:
			if earlier := d.owner.methods[d.symbol.Name]; earlier != nil && earlier != d.symbol {
				u.replacedMethods = append(u.replacedMethods, earlier)
			}
			d.owner.methods[d.symbol.Name] = d.symbol
		case Type:
			u.noteEmbedded(d.symbol)
		}
	}
}

func (u *Unit) bindNewNames(bound map[string]*Symbol, outcome Outcome) (notices []string) {
	free := u.freeNames()
	functionsAreWhole := !slices.ContainsFunc(u.Variables[outcome.Defined:], func(v *Variable) bool { return free[v.Symbol.Name] })
	var kept []string
	for _, symbol := range inOrder(bound) {
		switch earlier := u.scope.names[symbol.Name]; {
		case earlier == nil && (symbol.Kind != Func || functionsAreWhole):
			u.scope.names[symbol.Name] = symbol
		case earlier != nil && (earlier != symbol || symbol.Kind == Var || symbol.Kind == Func):
			kept = append(kept, symbol.Name)
		}
	}
	if len(kept) == 0 {
		return nil
	}
	return []string{"The cell failed, so it has not redefined " + strings.Join(kept, ", ") + "."}
}

func (u *Unit) noteEmbedded(embedder *Symbol) {
	fields, ok := embedder.Object.Type().Underlying().(*types.Struct)
	if !ok {
		return
	}
	for field := range fields.Fields() {
		t := types.Unalias(field.Type())
		if pointer, ok := t.(*types.Pointer); ok {
			t = types.Unalias(pointer.Elem())
		}
		named, ok := t.(*types.Named)
		if !ok || !field.Embedded() {
			continue
		}
		if embedded := u.Symbol(named.Obj()); embedded != nil {
			superseded := func(s *Symbol) bool { return s.Name == embedder.Name }
			embedded.embedders = append(slices.DeleteFunc(embedded.embedders, superseded), embedder)
		}
	}
}

// dependent is a function, method or closure variable, as one cell defined it.
type dependent struct {
	symbol, owner *Symbol
	source        *Source
}

// noteDependents records which symbols the cell's lasting code refers to.
func (u *Unit) noteDependents() {
	for _, d := range u.declared {
		if decl, ok := d.node.(*ast.FuncDecl); ok {
			u.noteDependent(dependent{d.symbol, d.owner, u.source}, decl)
		}
	}
	for _, v := range u.Variables {
		v.Symbol.Source = nil
		if _, isFunc := v.local.Type().Underlying().(*types.Signature); !isFunc {
			continue
		}
		v.Symbol.Source = u.source
		ast.Inspect(v.statement, func(n ast.Node) bool {
			literal, ok := n.(*ast.FuncLit)
			if ok {
				u.noteDependent(dependent{v.Symbol, nil, u.source}, literal)
			}
			return !ok
		})
	}
}

func (u *Unit) noteDependent(d dependent, code ast.Node) {
	name := d.symbol.Name
	if d.owner != nil {
		name = d.owner.Name + "." + name
	}
	ast.Inspect(code, func(n ast.Node) bool {
		id, _ := n.(*ast.Ident)
		if used := u.Symbol(u.Info.Uses[id]); used != nil && used.Kind != Import && used.Kind != Foreign {
			if used.dependents == nil {
				used.dependents = map[string]dependent{}
			}
			used.dependents[name] = d
		}
		return true
	})
}

// staleNotices warns of code that goes on using a symbol whose name now means
// something else, since its results would look right and be out of date.
func (u *Unit) staleNotices(earlier *Symbol) []string {
	var stale []string
	for name, d := range earlier.dependents {
		current := u.scope.names[d.symbol.Name]
		if d.owner != nil && (d.owner == earlier || u.scope.names[d.owner.Name] == d.owner) {
			current = d.owner.methods[d.symbol.Name]
		}
		if d.owner == earlier && u.redeclaredMethods[methodKey{u.scope.names[earlier.Name], d.symbol.Name}] {
			continue
		}
		if current == d.symbol && d.symbol.Source == d.source && d.source != u.source {
			stale = append(stale, name)
		}
	}
	if len(stale) == 0 {
		return nil
	}
	slices.Sort(stale)
	change := "has a new type"
	if earlier.Kind == Const || earlier.Kind == Type {
		change = "has changed"
	} else if earlier.Kind == Var && u.scope.names[earlier.Name].typ == earlier.typ {
		change = "is a new variable, since goroutines may be waiting on its lock"
	}
	return []string{fmt.Sprintf("%s %s, but the earlier %s is still used by %s: run again the cell that defines each",
		earlier.Name, change, earlier.Name, strings.Join(stale, ", "))}
}
