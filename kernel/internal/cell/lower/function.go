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

// function is the state of lowering one function.
type function struct {
	*file
	fn   *ssa.Function
	code []*statement
	// variables are the names that need a declaration.
	variables []string
	slots     map[string]*slot
	// prologue runs first. It finds the frame, and the variables that outlive the cell.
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
	start := f.line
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

	body.Lines = f.print(fmt.Sprintf("func %s(%s) (%s)", name, strings.Join(parameters, ", "), results), start)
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
