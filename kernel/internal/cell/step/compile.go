package step

import (
	"go/token"
	"io"
	"reflect"
	"strings"
	"unsafe"

	"github.com/traefik/yaegi/interp"
)

// Step does one operation and returns the next, or nil at the function's end.
type Step func(*Frame) Step

// Op is compiled code that the text calls in a statement of its own, with the
// variables for its results before its operands. It sees them in place, and
// must not write a result until it has read all operands and cannot panic.
type Op struct {
	// Link returns the step for one call, whose arguments are in the slots at.
	// The step goes on with *next, which is set later.
	Link func(at []int, next *Step) Step
	// Binds is true if the step gives its first argument to Frame.Bind.
	Binds bool
}

// Import is the path from which the text must import its names, with a dot.
const Import = "cell"

// BoundPrefix starts the name of a parameter that the caller gives to Frame.Bind.
const BoundPrefix = "c"

// Text is a main package that declares only functions, in which every loop
// passes through an Op and every other call is of a built-in. Only an Op may
// select a field or an element, or follow a pointer.
type Text struct {
	Source string
	// Values are constants, and nil pointers that stand for their element types.
	Values map[string]reflect.Value
	Ops    map[string]Op
}

// Call returns the statement that calls an Op. Its arguments are those of print
// because yaegi is slow to check those of a function. Nothing is printed.
func Call(op string, arguments []string) string {
	return "print(" + strings.Join(append([]string{op}, arguments...), ", ") + ")"
}

var opStandIn = reflect.ValueOf(true)

// Compile returns the code of each function. It uses an interpreter of its own,
// which lives only as long as the code does.
func (t Text) Compile() ([]*Code, error) {
	if err := checkLayout(); err != nil {
		return nil, err
	}
	standIns := map[string]reflect.Value{}
	for name := range t.Ops {
		standIns[name] = opStandIn
	}
	interpreter := interp.New(interp.Options{Stderr: io.Discard})
	for _, names := range []map[string]reflect.Value{t.Values, standIns} {
		if err := interpreter.Use(interp.Exports{Import + "/" + Import: names}); err != nil {
			return nil, err
		}
	}
	compiled, err := interpreter.Compile(t.Source)
	if err != nil {
		return nil, err
	}
	var codes []*Code
	for _, declaration := range rootOf(compiled).child {
		if body := declaration.body(); body != nil {
			l := linker{ops: t.Ops, files: interpreter.FileSet(), bound: map[int]bool{}}
			codes = append(codes, l.function(declaration, body))
		}
	}
	return codes, nil
}

// linker chains the steps of one function.
type linker struct {
	ops   map[string]Op
	files *token.FileSet
	code  Code
	// waiting follow an Op. Leaving them for later cuts every loop open.
	waiting   []*node
	bound     map[int]bool
	constants []reflect.Value
	slots     int
	heading   int
}

func (l *linker) function(declaration, body *node) *Code {
	for slot, name := range declaration.passed() {
		l.bound[slot] = strings.HasPrefix(name, BoundPrefix)
	}
	l.slots, l.heading = len(declaration.types), l.files.Position(declaration.pos).Line
	start := working(body.start)
	for l.waiting = []*node{start}; len(l.waiting) > 0; {
		next := l.waiting[0]
		l.waiting = l.waiting[1:]
		l.link(next)
	}
	code := l.code
	code.start = start.exec
	code.layOut(declaration.types, l.bound, l.constants)
	return &code
}

// working returns the first node from n on that does something. Most do not:
// they stand for parentheses, labels, jumps and the ends of statements.
func working(n *node) *node {
	for n != nil && n.tnext != nil && n.role() == doesNothing {
		n = n.tnext
	}
	return n
}

func (l *linker) link(n *node) {
	if n == nil || n.exec != nil {
		return
	}
	n.tnext, n.fnext = working(n.tnext), working(n.fnext)
	switch op, role := l.opOf(n), n.role(); {
	case role == returns:
		// Yaegi's is nil, which it would take for a step that is still to be made.
		end := new(Step)
		n.exec = func(*Frame) Step { return *end }
	case op.Link != nil:
		at := l.arguments(n)
		if op.Binds {
			l.bound[at[0]] = true
		}
		n.exec = op.Link(at, &n.tnext.exec)
		l.waiting = append(l.waiting, n.tnext)
	default:
		l.link(n.tnext)
		l.link(n.fnext)
		n.gen(n)
	}
	l.code.lines = append(l.code.lines, stepLine{identity(n.exec), l.files.Position(n.pos).Line - l.heading})
}

func (l *linker) opOf(n *node) Op {
	if len(n.child) < 2 || n.child[0].ident != "print" {
		return Op{}
	}
	return l.ops[n.child[1].ident]
}

// arguments returns their slots. Constants get slots after yaegi's own.
func (l *linker) arguments(call *node) []int {
	at := make([]int, len(call.child)-2)
	for i, argument := range call.child[2:] {
		at[i] = argument.findex
		if argument.rval.IsValid() {
			constant := reflect.New(argument.rval.Type()).Elem()
			constant.Set(argument.rval)
			at[i] = l.slots + len(l.constants)
			l.constants = append(l.constants, constant)
		}
	}
	return at
}

func identity(s Step) unsafe.Pointer { return *(*unsafe.Pointer)(unsafe.Pointer(&s)) }
