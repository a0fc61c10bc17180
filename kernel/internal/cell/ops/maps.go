package ops

import (
	"reflect"
	"sync"
	"unicode/utf8"

	"critlab/kernel/internal/cell/step"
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

// IteratorType is the result of Range and the argument of NextEntry and NextRune.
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

// NextEntry returns whether a loop over a map goes on, and with which key and value.
var NextEntry = inPlace(func(f *step.Frame, at []int) {
	it := *step.Slot[*Iterator](f, at[3])
	defer lock(it.over).Unlock()
	more := it.entries.Next()
	if *step.Slot[bool](f, at[0]) = more; more {
		f.Value(at[1]).SetIterKey(it.entries)
		f.Value(at[2]).SetIterValue(it.entries)
	}
})

// NextRune returns whether a loop over a string goes on, and with which offset and rune.
var NextRune = inPlace(func(f *step.Frame, at []int) {
	it := *step.Slot[*Iterator](f, at[3])
	r, size := utf8.DecodeRuneInString(it.over.String()[it.offset:])
	*step.Slot[bool](f, at[0]), *step.Slot[int](f, at[1]), *step.Slot[rune](f, at[2]) = size > 0, it.offset, r
	it.offset += size
})
