package shape

import (
	"maps"
	"reflect"
	"slices"
	"strings"
	"sync"
)

// Method is one method of a type, or one that an interface requires.
type Method struct {
	// Name has the package path in front if it is unexported.
	Name      string
	Signature *Type
	// OnPointer is true if only a pointer to the type has the method.
	OnPointer bool
	// Path leads through embedded fields to the value that declares it.
	Path []Step
	// Code is the method of a cell's type; it takes the receiver first. If it
	// is nil, Path ends at an interface or a value of a compiled type.
	Code Callable
	// WantsPointer is true if Code takes its receiver by pointer.
	WantsPointer bool
}

// Step selects an embedded field.
type Step struct {
	Field int
	// IsPointer is true if the field is embedded as *T.
	IsPointer bool
}

// Callable is a function of a cell. A variadic one takes its last arguments as
// one slice.
type Callable interface {
	Call(args []reflect.Value) []reflect.Value
}

// MethodSet holds the methods of a type and of a pointer to it, by name.
type MethodSet map[string]*Method

// Methods returns what SetMethods last set.
func (t *Type) Methods() MethodSet {
	if set := t.methods.Load(); set != nil {
		return *set
	}
	return nil
}

// SetMethods replaces the methods of a defined type or a struct.
func (t *Type) SetMethods(set MethodSet) {
	building.Lock()
	defer building.Unlock()
	same := t.methods.Load() != nil && maps.EqualFunc(t.Methods(), set, func(a, b *Method) bool {
		return a.Signature == b.Signature && a.OnPointer == b.OnPointer && a.Code == b.Code && slices.Equal(a.Path, b.Path)
	})
	if !same {
		t.methods.Store(&set)
		t.forget()
	}
}

// HasMethodSet reports whether SetMethods has been called.
func (t *Type) HasMethodSet() bool { return t.methods.Load() != nil }

// method returns a method of t, and whether t is a pointer to its owner.
func (t *Type) method(name string) (method *Method, byPointer bool) {
	if t.kind == reflect.Pointer && t.underlying == nil {
		return t.elem.Methods()[name], true
	}
	if method := t.Methods()[name]; method != nil && !method.OnPointer {
		return method, false
	}
	return nil, false
}

// call takes the receiver and arguments in their plain forms.
func (m *Method) call(receiver reflect.Value, byPointer bool, args []reflect.Value) []reflect.Value {
	for _, step := range m.Path {
		if byPointer {
			receiver = dereference(receiver)
		}
		receiver, byPointer = receiver.Field(step.Field), step.IsPointer
		if !byPointer && receiver.CanAddr() && receiver.Kind() != reflect.Interface {
			receiver, byPointer = receiver.Addr(), true
		}
	}
	if m.Code == nil {
		return Invoke(receiver, m.Name, m.Signature.plain, args)
	}
	if byPointer && !m.WantsPointer {
		receiver = dereference(receiver)
	}
	return m.Code.Call(append([]reflect.Value{receiver}, args...))
}

func dereference(pointer reflect.Value) reflect.Value {
	if pointer.IsNil() {
		PanicNil()
	}
	return pointer.Elem()
}

// PanicNil raises the run time's own error for a nil pointer.
func PanicNil() {
	var pointer *int
	*pointer = 0
}

// Invoke calls a method of the value in an interface, or of a compiled value.
// The signature, arguments and results are in their plain forms.
func Invoke(receiver reflect.Value, name string, signature reflect.Type, args []reflect.Value) []reflect.Value {
	if receiver.Kind() == reflect.Interface {
		if receiver.IsNil() {
			PanicNil()
		}
		receiver = receiver.Elem()
	}
	if t := Of(receiver); t != nil {
		if method, byPointer := t.method(name); method != nil {
			return method.call(Cast(receiver, t.plain), byPointer, args)
		}
		panic(RuntimeError("the method " + name + " of " + t.String() + " has been removed by a later cell"))
	}
	if receiver.Type() == typeOfTypes && strings.HasPrefix(name, "Method") {
		receiver = reflect.ValueOf(callableMethods{receiver.Interface().(reflect.Type)})
	}
	index := methodIndex(receiver.Type(), name)
	if index < 0 {
		panic(RuntimeError("a library has stored a " + receiver.Type().String() + " in an interface that needs the method " + name))
	}
	return CallCompiled(receiver.Method(index), signature, args)
}

type methodKey struct {
	owner reflect.Type
	name  string
}

var methodIndexes sync.Map

// methodIndex returns -1 if a compiled type has no such exported method.
func methodIndex(owner reflect.Type, name string) int {
	if index, ok := methodIndexes.Load(methodKey{owner, name}); ok {
		return index.(int)
	}
	index := -1
	if method, ok := owner.MethodByName(name); ok {
		index = method.Index
	}
	methodIndexes.Store(methodKey{owner, name}, index)
	return index
}

// CallCompiled calls a compiled function whose type in a cell is signature.
// The two differ where an API uses a generic type or an unnamed interface.
func CallCompiled(function reflect.Value, signature reflect.Type, args []reflect.Value) []reflect.Value {
	compiled := function.Type()
	if compiled != signature {
		for i, arg := range args {
			args[i] = adapt(arg, compiled.In(i))
		}
	}
	var results []reflect.Value
	if compiled.IsVariadic() {
		results = function.CallSlice(args)
	} else {
		results = function.Call(args)
	}
	if compiled != signature {
		for i, result := range results {
			results[i] = adapt(result, signature.Out(i))
		}
	}
	return results
}

func adapt(v reflect.Value, to reflect.Type) reflect.Value {
	if to.Kind() == reflect.Interface {
		return Rebox(v, to)
	}
	return Cast(v, to)
}
