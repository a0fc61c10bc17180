// Package shape gives the types of cells their two run-time forms, which lie
// alike in memory.
//
// The plain form is all that the interpreter sees: no names, no methods, only
// exported fields, and any for a cell's interface. The real form is what the
// compiler would have made, with the type's name, field names, tags and
// methods. A value takes its real form when it is put in an interface, so fmt,
// errors, sort and encoding/json treat it like any compiled value.
package shape

import (
	"reflect"
	"sync"
	"sync/atomic"

	"github.com/goplus/reflectx"
)

// Type is a Go type. Identical types of one Universe are the same *Type.
type Type struct {
	universe *Universe
	id       int
	kind     reflect.Kind
	// compiled is true if the plain form is the real one.
	compiled bool

	// name and underlying belong to a defined type that is not compiled.
	pkg, name  string
	underlying *Type

	key, elem *Type
	length    int
	direction reflect.ChanDir
	fields    []field
	in, out   []*Type
	variadic  bool
	// requires are the methods of an interface.
	requires []Method

	methods atomic.Pointer[MethodSet]
	plain   reflect.Type
	real    atomic.Pointer[reflect.Type]
	// users are the types whose real forms were built from this one's.
	users map[*Type]bool
	// unfinished stands for a defined type while its forms are being built.
	unfinished struct {
		building    bool
		plain, real reflect.Type
	}
}

type field struct {
	name, pkg, tag string
	embedded       bool
	typ            *Type
}

// Universe holds the types of one session.
type Universe struct {
	byKey   map[string]*Type
	lastID  int
	context *reflectx.Context
	// lastEntry numbers the methods given to reflectx.
	lastEntry int
	outdated  atomic.Bool
}

// building guards the real forms of all universes, because reflectx keeps
// tables for the whole process.
var building sync.Mutex

// byReal maps every real form that has been built to its *Type.
var byReal sync.Map

// NewUniverse returns an empty universe.
func NewUniverse() *Universe {
	return &Universe{byKey: map[string]*Type{}, context: reflectx.NewContext()}
}

// Release gives back the method slots of the real forms. No value of the
// universe's types may be used afterwards.
func (u *Universe) Release() {
	building.Lock()
	defer building.Unlock()
	u.context.Reset()
}

// TakeOutdated reports whether a real form has been replaced since the last
// call. See Renew.
func (u *Universe) TakeOutdated() bool { return u.outdated.Swap(false) }

// Compiled reports whether values of t need no change to leave the interpreter.
func (t *Type) Compiled() bool { return t.compiled }

// IsInterface reports whether t is an interface type.
func (t *Type) IsInterface() bool { return t.kind == reflect.Interface }

// String returns the type's name as the run time writes it.
func (t *Type) String() string { return t.Real().String() }

// Of returns the *Type of a value that came out of an interface, or nil if its
// type is compiled.
func Of(v reflect.Value) *Type {
	found, _ := byReal.Load(v.Type())
	t, _ := found.(*Type)
	return t
}
