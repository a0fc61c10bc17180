package ops

import (
	"reflect"
	"sync"
	"unicode/utf8"

	"critlab/kernel/internal/snapshot"
)

func lock(m reflect.Value) *sync.Mutex { return snapshot.LockMap(m) }

// MakeMap is make(map[K]V, hint).
func MakeMap(t reflect.Type) reflect.Value {
	const largestHint = 1 << 20
	return unary(intType, t, func(hint reflect.Value) reflect.Value {
		return reflect.MakeMapWithSize(t, int(min(max(hint.Int(), 0), largestHint)))
	})
}

// Delete is the built-in function.
func Delete(t reflect.Type) reflect.Value {
	return function(typeList{t, t.Key()}, nil, func(args values) values {
		defer lock(args[0]).Unlock()
		args[0].SetMapIndex(args[1], reflect.Value{})
		return nil
	})
}

// Clear is the built-in function, for a map or a slice.
func Clear(t reflect.Type) reflect.Value {
	return function(typeList{t}, nil, func(args values) values {
		defer lock(args[0]).Unlock()
		args[0].Clear()
		return nil
	})
}

// Iterator is the state of a range loop over a map or a string.
type Iterator struct {
	over    reflect.Value
	entries *reflect.MapIter
	offset  int
}

// IteratorType is the result of Range and the argument of Next.
var IteratorType = reflect.TypeFor[*Iterator]()

// Range starts a loop over a map or a string.
func Range(t reflect.Type) reflect.Value {
	return unary(t, IteratorType, func(v reflect.Value) reflect.Value {
		it := &Iterator{over: v}
		if v.Kind() == reflect.Map {
			it.entries = v.MapRange()
		}
		return reflect.ValueOf(it)
	})
}

// Next returns whether the loop goes on, and with which key and value.
func Next(t reflect.Type) reflect.Value {
	if t.Kind() == reflect.String {
		return reflect.ValueOf(nextRune)
	}
	return function(typeList{IteratorType}, typeList{boolType, t.Key(), t.Elem()}, func(args values) values {
		it := args[0].Interface().(*Iterator)
		defer lock(it.over).Unlock()
		if !it.entries.Next() {
			return values{reflect.ValueOf(false), reflect.Zero(t.Key()), reflect.Zero(t.Elem())}
		}
		return values{reflect.ValueOf(true), it.entries.Key(), it.entries.Value()}
	})
}

func nextRune(it *Iterator) (ok bool, offset int, r rune) {
	r, size := utf8.DecodeRuneInString(it.over.String()[it.offset:])
	offset = it.offset
	it.offset += size
	return size > 0, offset, r
}
