package shape

import (
	"reflect"
	"slices"
	"sync/atomic"
	"unsafe"
)

// Dispatcher finds one method of the values in interfaces, and remembers where.
type Dispatcher struct {
	Name  string
	known atomic.Pointer[[]target]
}

// target is the method for one dynamic type.
type target struct {
	real reflect.Type
	// code is nil unless a cell declares the method on this very type.
	code Callable
	// owner had these methods when code was found.
	owner   *Type
	methods *MethodSet

	plain                 reflect.Type
	dereferences, canView bool
}

// maxTargets bounds the search, and what a call site keeps alive.
const maxTargets = 16

// Resolve returns the code and its receiver, or nil if the call needs Invoke.
func (d *Dispatcher) Resolve(boxed reflect.Value) (Callable, reflect.Value) {
	if boxed.IsNil() {
		return nil, boxed
	}
	receiver := boxed.Elem()
	t := d.targetOf(receiver)
	switch {
	case t.code == nil:
		return nil, boxed
	case t.canView:
		receiver = view(receiver, t.plain)
	default:
		receiver = Cast(receiver, t.plain)
	}
	if t.dereferences {
		receiver = dereference(receiver)
	}
	return t.code, receiver
}

func (d *Dispatcher) targetOf(receiver reflect.Value) *target {
	var known []target
	if list := d.known.Load(); list != nil {
		known = *list
	}
	for i := range known {
		if t := &known[i]; t.real == receiver.Type() && (t.owner == nil || t.owner.methods.Load() == t.methods) {
			return t
		}
	}
	longer := slices.Concat([]target{d.find(receiver)}, known[:min(len(known), maxTargets-1)])
	d.known.Store(&longer)
	return &longer[0]
}

func (d *Dispatcher) find(receiver reflect.Value) target {
	found, t := target{real: receiver.Type()}, Of(receiver)
	if t == nil {
		return found
	}
	if found.owner = t; t.kind == reflect.Pointer && t.underlying == nil {
		found.owner = t.elem
	}
	found.methods = found.owner.methods.Load()
	if method, byPointer := t.method(d.Name); method != nil && len(method.Path) == 0 {
		found.code, found.plain = method.Code, t.plain
		found.dereferences, found.canView = byPointer && !method.WantsPointer, canView(t.plain)
	}
	return found
}

// view is Cast for a value from an interface. Nothing can change that, so it
// need not be copied: it is enough to replace the interface's type.
func view(v reflect.Value, to reflect.Type) reflect.Value {
	type words struct{ typ, value unsafe.Pointer }
	boxed := v.Interface()
	(*words)(unsafe.Pointer(&boxed)).typ = (*words)(unsafe.Pointer(&to)).value
	return reflect.ValueOf(boxed)
}

// canView is false of a type that may be a pointer in disguise. An interface
// holds such a value in place or not, as each form of the type says.
func canView(t reflect.Type) bool {
	return t.Size() != unsafe.Sizeof(uintptr(0)) || t.Kind() == reflect.Pointer || isNumber(t)
}

// isNumber is also true of a struct that starts with one.
func isNumber(t reflect.Type) bool {
	return t.Kind() <= reflect.Complex128 || t.Kind() == reflect.Struct && t.NumField() > 0 && isNumber(t.Field(0).Type)
}
