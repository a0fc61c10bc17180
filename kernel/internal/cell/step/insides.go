package step

import (
	"fmt"
	"go/token"
	"reflect"
	"runtime"
	"strings"
	"sync"
	"unsafe"

	"github.com/traefik/yaegi/interp"
)

// The structs here lie in memory as yaegi's private ones do. Named fields have
// yaegi's names, by which checkLayout finds them.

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
	done reflect.SelectCase
}

var checkLayout = sync.OnceValue(func() error {
	ours, theirs := reflect.TypeFor[program](), reflect.TypeFor[interp.Program]()
	if err := sameFields(ours, theirs); err != nil {
		return err
	}
	root, _ := theirs.FieldByName("root")
	if err := sameFields(reflect.TypeFor[node](), root.Type.Elem()); err != nil {
		return err
	}
	exec, _ := root.Type.Elem().FieldByName("exec")
	return sameFields(reflect.TypeFor[frame](), exec.Type.In(0).Elem())
})

func sameFields(ours, theirs reflect.Type) error {
	for want := range ours.Fields() {
		if want.Name == "_" {
			continue
		}
		if got, ok := theirs.FieldByName(want.Name); !ok || got.Offset != want.Offset || got.Type.Kind() != want.Type.Kind() {
			return fmt.Errorf("this release of yaegi has changed the field %s of %s", want.Name, theirs)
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
	// selects makes its slot stand for a field or an element.
	selects
)

func (n *node) role() role {
	name := runtime.FuncForPC(reflect.ValueOf(n.gen).Pointer()).Name()
	switch name[strings.LastIndexByte(name, '.')+1:] {
	case "nop":
		return doesNothing
	case "_return":
		return returns
	case "getIndexSeq", "getIndexSeqField", "getIndexArray":
		return selects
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
