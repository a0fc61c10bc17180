package step

import (
	"errors"
	"fmt"
	"go/token"
	"reflect"
	"runtime"
	"strings"
	"sync"
	"unsafe"

	"github.com/traefik/yaegi/interp"
)

// The structs here lie in memory as private ones of yaegi do. Named fields have
// the originals' names, by which checkLayout finds them.

type program struct {
	_    string
	root *node
}

// node is a node of both the syntax tree and the flow graph.
type node struct {
	_     unsafe.Pointer
	child []*node
	_     unsafe.Pointer
	_     []unsafe.Pointer
	// start is the first step of a subtree. tnext follows the node's own step,
	// or fnext if that is a condition and false.
	start, tnext, fnext *node
	_                   unsafe.Pointer
	_                   int64
	// findex is the slot that holds the node's value, unless rval does.
	findex int
	_      [4]int
	pos    token.Pos
	_      [3]unsafe.Pointer
	// types are those of a function's slots.
	types []reflect.Type
	_     unsafe.Pointer
	_     uint
	// gen sets exec, and needs that of the following nodes.
	exec  Step
	gen   func(*node)
	_     any
	rval  reflect.Value
	ident string
}

type frame struct {
	_    uint64
	_    [3]unsafe.Pointer
	data []reflect.Value
	_    sync.RWMutex
	_    []unsafe.Pointer
	_    any
	_    reflect.SelectCase
}

// value is a reflect.Value. That of a variable points to it.
type value struct {
	_   unsafe.Pointer
	ptr unsafe.Pointer
}

func addressIn(v *reflect.Value) *unsafe.Pointer { return &(*value)(unsafe.Pointer(v)).ptr }

var checkLayout = sync.OnceValue(func() error {
	root, _ := reflect.TypeFor[interp.Program]().FieldByName("root")
	if err := sameFields(reflect.TypeFor[program](), reflect.TypeFor[interp.Program]()); err != nil {
		return err
	}
	if err := sameFields(reflect.TypeFor[node](), root.Type.Elem()); err != nil {
		return err
	}
	exec, _ := root.Type.Elem().FieldByName("exec")
	return errors.Join(sameFields(reflect.TypeFor[frame](), exec.Type.In(0).Elem()),
		sameFields(reflect.TypeFor[value](), reflect.TypeFor[reflect.Value]()))
})

func sameFields(ours, theirs reflect.Type) error {
	for want := range ours.Fields() {
		if want.Name == "_" {
			continue
		}
		if got, ok := theirs.FieldByName(want.Name); !ok || got.Offset != want.Offset || got.Type.Kind() != want.Type.Kind() {
			return fmt.Errorf("the field %s of %s is not where this kernel expects it", want.Name, theirs)
		}
	}
	return nil
}

func rootOf(compiled *interp.Program) *node { return (*program)(unsafe.Pointer(compiled)).root }

// role is what linking has to know of a node's step.
type role int

const (
	computes role = iota
	doesNothing
	returns
)

func (n *node) role() role {
	name := runtime.FuncForPC(reflect.ValueOf(n.gen).Pointer()).Name()
	switch name[strings.LastIndexByte(name, '.')+1:] {
	case "nop":
		return doesNothing
	case "_return":
		return returns
	}
	return computes
}

// body returns the statements of a function declaration, or nil for another node.
func (n *node) body() *node {
	const body = 3 // after the receiver, the name and the signature
	if len(n.child) != body+1 {
		return nil
	}
	return n.child[body]
}

// passed returns the names of a declaration's results and parameters, each of
// which must have its own type written.
func (n *node) passed() (names []string) {
	const signature, parameters, results = 2, 1, 2 // The type parameters come first.
	for _, list := range []int{results, parameters} {
		if lists := n.child[signature].child; list < len(lists) {
			for _, field := range lists[list].child {
				names = append(names, field.child[0].ident)
			}
		}
	}
	return names
}
