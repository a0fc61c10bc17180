package ops

import (
	"reflect"

	"critlab/kernel/internal/cell/step"
)

// entryOps read and write the entries of one type of map.
type entryOps struct{ lookup, update step.Op }

// commonMaps need no package reflect, which copies each value to the heap.
var commonMaps = map[reflect.Type]entryOps{
	reflect.TypeFor[map[int]int]():        entriesOf[int, int](),
	reflect.TypeFor[map[int]bool]():       entriesOf[int, bool](),
	reflect.TypeFor[map[int]float64]():    entriesOf[int, float64](),
	reflect.TypeFor[map[string]int]():     entriesOf[string, int](),
	reflect.TypeFor[map[string]bool]():    entriesOf[string, bool](),
	reflect.TypeFor[map[string]float64](): entriesOf[string, float64](),
}

// Lookup is m[k], with or without the second result.
func Lookup(t reflect.Type) step.Op {
	if common, ok := commonMaps[t]; ok {
		return common.lookup
	}
	return inPlace(func(f *step.Frame, at []int) {
		results := len(at) - 2
		m := f.Value(at[results])
		defer lock(m).Unlock()
		v := m.MapIndex(f.Value(at[results+1]))
		if v.IsValid() {
			f.Value(at[0]).Set(v)
		} else {
			f.Value(at[0]).SetZero()
		}
		if results == 2 {
			f.Value(at[1]).SetBool(v.IsValid())
		}
	})
}

// Update is m[k] = v.
func Update(t reflect.Type) step.Op {
	if common, ok := commonMaps[t]; ok {
		return common.update
	}
	return inPlace(func(f *step.Frame, at []int) {
		defer lock(f.Value(at[0])).Unlock()
		f.Value(at[0]).SetMapIndex(f.Value(at[1]), f.Value(at[2]))
	})
}

func entriesOf[K comparable, V any]() entryOps {
	lookup := func(f *step.Frame, at []int) {
		results := len(at) - 2
		defer lock(f.Value(at[results])).Unlock()
		v, found := (*step.Slot[map[K]V](f, at[results]))[*step.Slot[K](f, at[results+1])]
		*step.Slot[V](f, at[0]) = v
		if results == 2 {
			*step.Slot[bool](f, at[1]) = found
		}
	}
	update := func(f *step.Frame, at []int) {
		defer lock(f.Value(at[0])).Unlock()
		(*step.Slot[map[K]V](f, at[0]))[*step.Slot[K](f, at[1])] = *step.Slot[V](f, at[2])
	}
	return entryOps{inPlace(lookup), inPlace(update)}
}
