// Package snapshot makes a cell's values safe to hand to fmt. Two things there
// would end the process, past any recover: a value that contains itself, and a
// map that a goroutine is writing to.
package snapshot

import (
	"errors"
	"fmt"
	"reflect"
	"unsafe"
)

// The reasons why a value cannot be printed.
var (
	ErrCyclic   = errors.New("contains itself")
	ErrTooLarge = errors.New("is too large or too deeply nested")
)

// Printing says how a value is going to be printed, and within which limits.
type Printing struct {
	Depth, Parts int
	// Raw is for verbs such as %d and %#v, under which fmt looks inside a value
	// that has a String or Error method.
	Raw bool
}

// Of returns a value that prints as v does now. It shares no map with v, as far
// as fmt will look. It calls none of v's methods.
func (p Printing) Of(v any) (any, error) {
	switch v.(type) {
	case nil, bool, int, float64, string:
		return v, nil
	}
	w := walker{Printing: p}
	value := reflect.ValueOf(v)
	if w.printsItself(value.Type()) {
		return v, nil
	}
	// fmt follows a pointer at the top only, and not to an interface.
	if value.Kind() == reflect.Pointer && !value.IsNil() && !isFlat(value.Type().Elem()) && value.Elem().Kind() != reflect.Interface {
		target := addressable(value.Elem())
		err := w.detach(target, true)
		return target.Addr().Convert(value.Type()).Interface(), err
	}
	slot := addressable(value)
	err := w.detach(slot, true)
	return slot.Interface(), err
}

// Field returns a field of an addressable struct as a value that can be copied
// and set, even if its name is not exported.
func Field(field reflect.Value) reflect.Value {
	return reflect.NewAt(field.Type(), field.Addr().UnsafePointer()).Elem()
}

func addressable(v reflect.Value) reflect.Value {
	slot := reflect.New(v.Type()).Elem()
	slot.Set(v)
	return slot
}

// identity tells one slice or map from another.
type identity struct {
	typ    reflect.Type
	data   unsafe.Pointer
	length int
}

// walker spends its Depth and Parts as it goes.
type walker struct {
	Printing
	open map[identity]bool // the slices and maps that hold the present value
}

func (w *walker) printsItself(t reflect.Type) bool {
	if t.NumMethod() == 0 || t.Kind() == reflect.Interface {
		return false
	}
	return t.Implements(reflect.TypeFor[fmt.Formatter]()) ||
		!w.Raw && (t.Implements(reflect.TypeFor[fmt.Stringer]()) || t.Implements(reflect.TypeFor[error]()))
}

// isFlat reports whether fmt prints a value without looking at any other.
func isFlat(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Array, reflect.Interface, reflect.Map, reflect.Slice, reflect.Struct:
		return false
	}
	return true
}

// detach replaces the maps in slot, and all that leads to them, by copies. fmt
// calls methods only of values that it has reached through exported fields.
func (w *walker) detach(slot reflect.Value, exported bool) error {
	w.Parts--
	w.Depth--
	defer func() { w.Depth++ }()
	if w.Parts < 0 || w.Depth < 0 {
		return ErrTooLarge
	}
	if isFlat(slot.Type()) || exported && w.printsItself(slot.Type()) {
		return nil
	}
	switch slot.Kind() {
	case reflect.Struct:
		for i := range slot.NumField() {
			if err := w.detach(Field(slot.Field(i)), exported && slot.Field(i).CanInterface()); err != nil {
				return err
			}
		}
	case reflect.Array:
		return w.detachElements(slot, exported)
	case reflect.Interface:
		if !slot.IsNil() && !isFlat(slot.Elem().Type()) {
			held := addressable(slot.Elem())
			defer slot.Set(held)
			return w.detach(held, exported)
		}
	default:
		return w.detachReference(slot, exported)
	}
	return nil
}

func (w *walker) detachElements(list reflect.Value, exported bool) error {
	if isFlat(list.Type().Elem()) {
		if w.Parts -= list.Len(); w.Parts < 0 {
			return ErrTooLarge
		}
		return nil
	}
	for i := range list.Len() {
		if err := w.detach(list.Index(i), exported); err != nil {
			return err
		}
	}
	return nil
}

// detachReference is detach for a slice or a map.
func (w *walker) detachReference(slot reflect.Value, exported bool) error {
	isSlice := slot.Kind() == reflect.Slice
	switch {
	case slot.IsNil():
		return nil
	case isSlice && isFlat(slot.Type().Elem()):
		return w.detachElements(slot, exported)
	}
	id := identity{typ: slot.Type(), data: slot.UnsafePointer()}
	if isSlice {
		id.length = slot.Len()
	}
	switch {
	case w.open[id]:
		return ErrCyclic
	case id.length > w.Parts:
		return ErrTooLarge
	case w.open == nil:
		w.open = map[identity]bool{}
	}
	w.open[id] = true
	defer delete(w.open, id)
	if !isSlice {
		return w.detachMap(slot, exported)
	}
	slot.Set(reflect.AppendSlice(reflect.MakeSlice(slot.Type(), 0, id.length), slot))
	return w.detachElements(slot, exported)
}

func (w *walker) detachMap(slot reflect.Value, exported bool) error {
	keys, values, err := entries(slot, w.Parts)
	if err != nil {
		return err
	}
	slot.Set(reflect.MakeMapWithSize(slot.Type(), len(keys)))
	for i, value := range values {
		if err := w.detach(value, exported); err != nil {
			return err
		}
		slot.SetMapIndex(keys[i], value)
	}
	return nil
}

func entries(m reflect.Value, most int) (keys, values []reflect.Value, err error) {
	defer LockMap(m).Unlock()
	if m.Len() > most {
		return nil, nil, ErrTooLarge
	}
	for key, value := range m.Seq2() {
		keys, values = append(keys, key), append(values, addressable(value))
	}
	return keys, values, nil
}
