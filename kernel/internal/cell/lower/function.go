package lower

import (
	"fmt"
	"go/token"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ssa"

	"critlab/kernel/internal/cell/machine"
	"critlab/kernel/internal/cell/ops"
)

// A lowered function may start with these parameters; see machine.Body.
const (
	frameName = "frame"
	stopName  = "stop"
)

// function is the state of lowering one function.
type function struct {
	*file
	fn                 *ssa.Function
	declarations, code strings.Builder
	variables          int

	// values, places and tuples hold what each instruction has become.
	values map[ssa.Value]expr
	places map[ssa.Value]place
	tuples map[ssa.Value][]expr
	zeros  map[reflect.Type]expr

	// pending are the instructions that wait for their first use; see order.go.
	pending   []ssa.Instruction
	isPending map[ssa.Instruction]bool
	fillings  map[*ssa.Alloc][]*ssa.Store
	carried   map[*ssa.BasicBlock][]ssa.Instruction
	cases     map[token.Pos]bool

	// lines are those of instructions, line is the present one, and storedLine
	// is what the frame is known to hold.
	lines            map[ssa.Instruction]int
	line, storedLine int
	// kept are the result variables of a function that defers.
	kept []ssa.Value
}

func newFunction(f *file, fn *ssa.Function) *function {
	return &function{
		file: f, fn: fn,
		values: map[ssa.Value]expr{}, places: map[ssa.Value]place{}, tuples: map[ssa.Value][]expr{}, zeros: map[reflect.Type]expr{},
		isPending: map[ssa.Instruction]bool{}, fillings: map[*ssa.Alloc][]*ssa.Store{}, lines: map[ssa.Instruction]int{},
		carried: map[*ssa.BasicBlock][]ssa.Instruction{},
	}
}

func (f *function) emit(format string, args ...any) {
	fmt.Fprintf(&f.code, format, args...)
	f.code.WriteByte('\n')
}

// declare returns a new variable, which is zero when the function starts.
func (f *function) declare(t reflect.Type) string {
	f.variables++
	name := "v" + strconv.Itoa(f.variables)
	f.declarations.WriteString("var " + name + " " + f.typeName(t) + "\n")
	return name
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
	f.storedLine = f.line
	for i, block := range blocks {
		f.emit("L%d:", block.Index)
		if slices.ContainsFunc(block.Preds, func(from *ssa.BasicBlock) bool { return order[from.Index] >= i }) {
			f.emit("if *%s { %s.Line = %s; return }", stopName, frameName, f.integer(f.firstLine(block)))
		}
		f.block(block)
		f.storedLine = 0
	}
	code := f.code.String()
	if body.WantsStop = strings.Contains(code, "*"+stopName); body.WantsStop {
		parameters = slices.Insert(parameters, 0, stopName+" "+f.typeName(reflect.TypeFor[*bool]()))
	}
	if body.WantsFrame = strings.Contains(code, frameName); body.WantsFrame {
		parameters = slices.Insert(parameters, 0, frameName+" "+f.typeName(ops.FrameType))
	}
	// The interpreter makes all variables on entry. Running their declarations
	// would make them twice.
	fmt.Fprintf(&f.text, "func %s(%s) (%s) {\ngoto L0\n%s%s}\n", name, strings.Join(parameters, ", "), results, &f.declarations, code)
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
	add := func(v ssa.Value) string {
		name := "p" + strconv.Itoa(len(list))
		list = append(list, name+" "+f.typeName(f.plain(v.Type())))
		f.values[v] = expr{name, fixed}
		return name
	}
	for _, captured := range f.fn.FreeVars {
		add(captured)
	}
	for _, parameter := range f.fn.Params {
		name := add(parameter)
		if uses := *parameter.Referrers(); len(uses) == 1 && f.fn.Synthetic != "range-over-func yield" {
			if store, ok := uses[0].(*ssa.Store); ok && store.Val == parameter && isLocal(store.Addr) {
				f.places[store.Addr] = place{text: name, isVariable: true}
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
		list = append(list, resultName(i)+" "+f.typeName(f.plain(f.fn.Signature.Results().At(i).Type())))
		variable := f.resultVariable(i)
		if f.fn.Recover != nil {
			f.kept = append(f.kept, variable)
		}
		if _, taken := f.places[variable]; isLocal(variable) && !taken {
			f.places[variable] = place{text: resultName(i), isVariable: true}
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
	arguments := []string{frameName}
	for _, variable := range f.kept {
		arguments = append(arguments, f.simple(variable).text)
	}
	f.emit("%s(%s)", f.helper("keepResults", machine.KeepResults), strings.Join(arguments, ", "))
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

// markLine records the present line in the frame, before what may panic.
func (f *function) markLine() {
	if f.line != f.storedLine && f.line > 0 {
		f.emit("%s.Line = %s", frameName, f.integer(f.line))
		f.storedLine = f.line
	}
}

func (f *function) branch(instr *ssa.If) {
	condition := f.value(instr.Cond)
	if _, compares := instr.Cond.(*ssa.BinOp); condition.class == constant || condition.class == compound && !compares {
		condition = f.temporary(f.plain(instr.Cond.Type()), condition.text)
	}
	f.carry(instr.Block())
	f.flush()
	f.emit("if %s {", condition.text)
	f.jump(instr.Block(), 0)
	f.emit("}")
	f.jump(instr.Block(), 1)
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
	f.emit("goto L%d", to.Index)
}

func (f *function) exit(instr *ssa.Return) {
	results := f.operands(instr.Results)
	f.flush()
	for i, result := range results {
		f.assign(resultName(i), result)
	}
	if strings.HasSuffix(f.code.String(), ":\n") {
		// The interpreter calls itself for ever at a return that two jumps lead to.
		f.emit("%s = %[1]s", f.zero(ops.FrameType).text)
	}
	f.emit("return")
}

func (f *function) assign(target, value string) {
	if target != value {
		f.emit("%s = %s", target, value)
	}
}

// helper binds a compiled function whose type is the same everywhere.
func (f *function) helper(key string, compiled any) string {
	return f.bindOnce(key, "C", reflect.ValueOf(compiled))
}
