package shape

import (
	"reflect"
	"unsafe"
)

// Renew gives the values in interfaces their types' newest real forms, so that
// they show the methods that a later cell has added. It follows all that a cell
// can reach from the variables, except closures and channels. Nothing else may
// be using them.
func Renew(variables []reflect.Value) {
	r := renewal{seen: map[visit]bool{}, matters: map[reflect.Type]bool{}}
	for _, v := range variables {
		r.walk(v)
	}
	for len(r.queue) > 0 {
		v := r.queue[len(r.queue)-1]
		r.queue = r.queue[:len(r.queue)-1]
		r.follow(v)
	}
}

type renewal struct {
	seen    map[visit]bool
	matters map[reflect.Type]bool
	// queue holds references, so that a long list needs no deep recursion.
	queue []reflect.Value
	// changes counts the writes, so that what needs none gets none.
	changes int
}

type visit struct {
	address unsafe.Pointer
	length  int
	typ     reflect.Type
}

// walk takes a value that can be set.
func (r *renewal) walk(v reflect.Value) {
	if !r.mayHoldInterface(v.Type()) {
		return
	}
	switch v.Kind() {
	case reflect.Interface:
		if !v.IsNil() {
			r.rebox(v)
		}
	case reflect.Struct:
		for _, field := range v.Fields() {
			if field.CanSet() {
				r.walk(field)
			}
		}
	case reflect.Array:
		for i := range v.Len() {
			r.walk(v.Index(i))
		}
	default:
		key := visit{address: v.UnsafePointer(), typ: v.Type()}
		if v.Kind() == reflect.Slice {
			key.length = v.Len()
		}
		if !v.IsNil() && !r.seen[key] {
			r.seen[key] = true
			r.queue = append(r.queue, copyOf(v))
		}
	}
}

func (r *renewal) rebox(holder reflect.Value) {
	v, before := copyOf(holder.Elem()), r.changes
	if t := Of(v); t != nil {
		v = copyOf(Cast(v, t.Plain()))
		r.walk(v)
		v = Cast(v, t.Real())
	} else {
		r.walk(v)
	}
	if (r.changes > before || v.Type() != holder.Elem().Type()) && v.Type().Implements(holder.Type()) {
		holder.Set(v)
		r.changes++
	}
}

func (r *renewal) follow(v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer:
		r.walk(v.Elem())
	case reflect.Slice:
		for i := range v.Len() {
			r.walk(v.Index(i))
		}
	case reflect.Map:
		r.rehash(v)
	}
}

func (r *renewal) rehash(m reflect.Value) {
	var entries [][2]reflect.Value
	before := r.changes
	for key, element := range m.Seq2() {
		entry := [2]reflect.Value{copyOf(key), copyOf(element)}
		r.walk(entry[0])
		r.walk(entry[1])
		entries = append(entries, entry)
	}
	if r.changes > before {
		m.Clear()
		for _, entry := range entries {
			m.SetMapIndex(entry[0], entry[1])
		}
	}
}

func copyOf(v reflect.Value) reflect.Value {
	c := reflect.New(v.Type()).Elem()
	c.Set(v)
	return c
}

// mayHoldInterface errs towards true for a recursive type.
func (r *renewal) mayHoldInterface(t reflect.Type) bool {
	if answer, known := r.matters[t]; known {
		return answer
	}
	r.matters[t] = true
	answer := false
	switch t.Kind() {
	case reflect.Interface:
		answer = true
	case reflect.Pointer, reflect.Slice, reflect.Array:
		answer = r.mayHoldInterface(t.Elem())
	case reflect.Map:
		answer = r.mayHoldInterface(t.Key()) || r.mayHoldInterface(t.Elem())
	case reflect.Struct:
		for field := range t.Fields() {
			answer = answer || field.IsExported() && r.mayHoldInterface(field.Type)
		}
	}
	r.matters[t] = answer
	return answer
}
