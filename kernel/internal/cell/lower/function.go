package lower

import (
	"cmp"
	"fmt"
	"go/token"
	"go/types"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ssa"

	"critlab/kernel/internal/cell/machine"
	"critlab/kernel/internal/cell/ops"
	"critlab/kernel/internal/cell/step"
)

// function is the state of lowering one function.
type function struct {
	*file
	fn   *ssa.Function
	code []*statement
	// variables are the names that need a declaration.
	variables []string
	slots     map[string]*slot
	// prologue binds the variables that outlive the cell.
	prologue []*statement

	// values, places and tuples hold what each instruction has become.
	values map[ssa.Value]expr
	places map[ssa.Value]string
	tuples map[ssa.Value][]expr
	zeros  map[reflect.Type]expr

	// pending are the instructions that wait for their first use; see order.go.
	pending   []ssa.Instruction
	isPending map[ssa.Instruction]bool
	fillings  map[*ssa.Alloc][]*ssa.Store
	carried   map[*ssa.BasicBlock][]ssa.Instruction
	cases     map[token.Pos]bool

	// lines are those of instructions, and line is the present one.
	lines map[ssa.Instruction]int
	line  int
	// kept are the result variables of a function that defers.
	kept      []ssa.Value
	frameName string
}

func newFunction(f *file, fn *ssa.Function) *function {
	return &function{
		file: f, fn: fn,
		values: map[ssa.Value]expr{}, places: map[ssa.Value]string{}, tuples: map[ssa.Value][]expr{}, zeros: map[reflect.Type]expr{},
		isPending: map[ssa.Instruction]bool{}, fillings: map[*ssa.Alloc][]*ssa.Store{}, lines: map[ssa.Instruction]int{},
		carried: map[*ssa.BasicBlock][]ssa.Instruction{}, slots: map[string]*slot{},
	}
}

// write appends the function to the file.
func (f *function) write(name string, body *machine.Body) {
	f.unmarkVariables()
	parameters, results := f.parameters(), f.results()
	blocks := slices.DeleteFunc(f.fn.DomPreorder(), func(b *ssa.BasicBlock) bool { return b == f.fn.Recover })
	order := make([]int, len(f.fn.Blocks))
	for i, block := range blocks {
		order[block.Index] = i
		f.declarePhis(block)
	}
	_, f.line = f.unit.Position(startOf(f.fn))
	heading := f.line
	for i, block := range blocks {
		if i > 0 {
			f.emit(statement{kind: label, text: labelOf(block)})
		}
		if slices.ContainsFunc(block.Preds, func(from *ssa.BasicBlock) bool { return order[from.Index] >= i }) {
			f.line = f.firstLine(block)
			f.poll()
		}
		f.block(block)
	}
	f.code = append(f.prologue, f.code...)
	f.tidy()
	f.moveDirectly()
	body.IsLeaf = !slices.ContainsFunc(f.code, func(s *statement) bool { return s.kind == effect })

	// The declarations are jumped over, since a frame starts with its variables.
	fmt.Fprintf(&f.text, "func %s(%s) (%s) { goto start", name, strings.Join(parameters, ", "), results)
	for _, variable := range f.variables {
		f.text.WriteString("; var " + variable + " " + f.typeName(f.slots[variable].typ))
	}
	f.text.WriteString("; start:\n")
	body.Lines = []int{heading}
	for _, s := range f.code {
		f.text.WriteString(s.String() + "\n")
		body.Lines = append(body.Lines, cmp.Or(s.line, heading))
	}
	f.text.WriteString("}\n")
}

func labelOf(block *ssa.BasicBlock) string { return "L" + strconv.Itoa(block.Index) }

func (f *function) poll() { f.operate(computation, f.fixedOp("Poll", machine.Poll), nil) }

// atStart moves what write emits to the prologue.
func (f *function) atStart(write func()) {
	from := len(f.code)
	write()
	f.prologue, f.code = append(f.prologue, f.code[from:]...), f.code[:from]
}

// frame returns the variable that holds the *machine.Frame.
func (f *function) frame() string {
	if f.frameName == "" {
		f.atStart(func() { f.frameName = f.compute(f.fixedOp("ThisFrame", machine.ThisFrame), ops.FrameType).text })
		f.prologue[len(f.prologue)-1].isOptional = true
	}
	return f.frameName
}

// unmarkVariables keeps a user's variable from being taken for storage that
// go/ssa has made for a literal: both are told apart only by their comment.
func (f *function) unmarkVariables() {
	for _, block := range f.fn.Blocks {
		for _, instr := range block.Instrs {
			if alloc, ok := instr.(*ssa.Alloc); ok && (literalOf(alloc) != nil || isMadeSlice(alloc)) && f.unit.Defines(alloc.Pos()) {
				alloc.Comment = ""
			}
		}
	}
}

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

func (f *function) declarePhis(block *ssa.BasicBlock) {
	for _, instr := range block.Instrs {
		if phi, ok := instr.(*ssa.Phi); ok {
			f.values[phi] = expr{f.declare(f.plain(phi.Type())), fixed}
		}
	}
}

func (f *function) firstLine(block *ssa.BasicBlock) int {
	for _, instr := range block.Instrs {
		if source, line := f.unit.Position(instr.Pos()); source != nil {
			if _, isPhi := instr.(*ssa.Phi); !isPhi {
				return line
			}
		}
	}
	return f.line
}

func (f *function) block(block *ssa.BasicBlock) {
	f.pending = f.carried[block]
	for _, instr := range block.Instrs {
		if source, line := f.unit.Position(instr.Pos()); source != nil {
			f.line = line
			f.note(instr.Pos())
		}
		f.lines[instr] = f.line
		f.schedule(instr)
	}
}

func (f *function) branch(instr *ssa.If) {
	test := f.value(instr.Cond)
	if _, compares := instr.Cond.(*ssa.BinOp); test.class == constant || test.class == compound && !compares {
		test = f.temporary(f.plain(instr.Cond.Type()), test.text)
	}
	f.carry(instr.Block())
	f.flush()
	f.when(test.text, func() { f.jump(instr.Block(), 0) })
	f.jump(instr.Block(), 1)
}

func (f *function) when(test string, then func()) {
	f.emit(statement{kind: condition, operands: []string{test}})
	then()
	f.emit(statement{kind: control, text: "}"})
}

// jump follows one of a block's edges, and sets the φ-nodes at its end.
func (f *function) jump(from *ssa.BasicBlock, successor int) {
	to := from.Succs[successor]
	edge := slices.Index(to.Preds, from)
	for _, instr := range to.Instrs {
		if phi, ok := instr.(*ssa.Phi); ok {
			f.assign(f.values[phi].text, f.value(phi.Edges[edge]).text)
		}
	}
	f.emit(statement{kind: jump, text: labelOf(to)})
}

func (f *function) exit(instr *ssa.Return) {
	results := f.operands(instr.Results)
	f.flush()
	for i, result := range results {
		f.assign(resultName(i), result)
	}
	f.emit(statement{kind: control, text: "return"})
}
