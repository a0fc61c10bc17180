// Package slices stands in for the standard package's generic functions.
package slices

import (
	"cmp"
	"iter"
	"math"
	"sort"
)

// Index returns where v first occurs, or -1.
func Index[S ~[]E, E comparable](s S, v E) int {
	return IndexFunc(s, func(e E) bool { return e == v })
}

// IndexFunc returns where f first holds, or -1.
func IndexFunc[S ~[]E, E any](s S, f func(E) bool) int {
	for at, e := range s {
		if f(e) {
			return at
		}
	}
	return -1
}

// Contains reports whether v occurs.
func Contains[S ~[]E, E comparable](s S, v E) bool { return Index(s, v) != -1 }

// ContainsFunc reports whether f holds anywhere.
func ContainsFunc[S ~[]E, E any](s S, f func(E) bool) bool { return IndexFunc(s, f) != -1 }

// Equal reports whether two slices hold the same elements.
func Equal[S ~[]E, E comparable](s1, s2 S) bool {
	return EqualFunc(s1, s2, func(a, b E) bool { return a == b })
}

// EqualFunc is Equal with elements compared by eq.
func EqualFunc[S1 ~[]E1, S2 ~[]E2, E1, E2 any](s1 S1, s2 S2, eq func(E1, E2) bool) bool {
	same := len(s1) == len(s2)
	for i := 0; same && i < len(s1); i++ {
		same = eq(s1[i], s2[i])
	}
	return same
}

// Compare orders two slices as a dictionary orders words.
func Compare[S ~[]E, E cmp.Ordered](s1, s2 S) int { return CompareFunc(s1, s2, cmp.Compare[E]) }

// CompareFunc is Compare with elements ordered by order.
func CompareFunc[S1 ~[]E1, S2 ~[]E2, E1, E2 any](s1 S1, s2 S2, order func(E1, E2) int) int {
	for i := range min(len(s1), len(s2)) {
		if sign := order(s1[i], s2[i]); sign != 0 {
			return sign
		}
	}
	return cmp.Compare(len(s1), len(s2))
}

// Min returns the least element, or NaN if there is one.
func Min[S ~[]E, E cmp.Ordered](x S) E {
	return fold(x, "slices.Min", func(least, e E) E { return min(least, e) })
}

// Max returns the greatest element, or NaN if there is one.
func Max[S ~[]E, E cmp.Ordered](x S) E {
	return fold(x, "slices.Max", func(greatest, e E) E { return max(greatest, e) })
}

// MinFunc returns the first of the least elements.
func MinFunc[S ~[]E, E any](x S, order func(a, b E) int) E {
	return fold(x, "slices.MinFunc", func(least, e E) E {
		if order(e, least) < 0 {
			return e
		}
		return least
	})
}

// MaxFunc returns the first of the greatest elements.
func MaxFunc[S ~[]E, E any](x S, order func(a, b E) int) E {
	return fold(x, "slices.MaxFunc", func(greatest, e E) E {
		if order(e, greatest) > 0 {
			return e
		}
		return greatest
	})
}

func fold[S ~[]E, E any](x S, caller string, choose func(best, e E) E) E {
	if len(x) == 0 {
		panic(caller + ": empty list")
	}
	best := x[0]
	for _, e := range x[1:] {
		best = choose(best, e)
	}
	return best
}

// Sort sorts in ascending order, NaNs first.
func Sort[S ~[]E, E cmp.Ordered](x S) {
	switch plain := any([]E(x)).(type) {
	case []float64:
		sort.Float64s(plain)
	case []int:
		sort.Ints(plain)
	case []string:
		sort.Strings(plain)
	default:
		SortFunc(x, cmp.Compare[E])
	}
}

// SortFunc leaves equal elements in the same order as the standard function
// does, because package sort makes the same comparisons and swaps.
func SortFunc[S ~[]E, E any](x S, order func(a, b E) int) {
	sort.Slice([]E(x), func(i, j int) bool { return order(x[i], x[j]) < 0 })
}

// SortStableFunc keeps equal elements in their order.
func SortStableFunc[S ~[]E, E any](x S, order func(a, b E) int) {
	sort.SliceStable([]E(x), func(i, j int) bool { return order(x[i], x[j]) < 0 })
}

// IsSorted reports whether x ascends.
func IsSorted[S ~[]E, E cmp.Ordered](x S) bool { return IsSortedFunc(x, cmp.Compare[E]) }

// IsSortedFunc reports whether x ascends by order.
func IsSortedFunc[S ~[]E, E any](x S, order func(a, b E) int) bool {
	return sort.SliceIsSorted([]E(x), func(i, j int) bool { return order(x[i], x[j]) < 0 })
}

// BinarySearch returns where target is, or belongs, in a sorted slice.
func BinarySearch[S ~[]E, E cmp.Ordered](x S, target E) (int, bool) {
	return BinarySearchFunc(x, target, cmp.Compare[E])
}

// BinarySearchFunc is BinarySearch in a slice sorted by order.
func BinarySearchFunc[S ~[]E, E, T any](x S, target T, order func(E, T) int) (int, bool) {
	at := sort.Search(len(x), func(i int) bool { return order(x[i], target) >= 0 })
	return at, at < len(x) && order(x[at], target) == 0
}

// Reverse reverses in place.
func Reverse[S ~[]E, E any](s S) {
	for front := range len(s) / 2 {
		back := len(s) - 1 - front
		s[front], s[back] = s[back], s[front]
	}
}

// Clone returns a shallow copy, which is nil if s is.
func Clone[S ~[]E, E any](s S) S {
	if s == nil {
		return s
	}
	return append(make(S, 0), s...)
}

// Clip drops spare capacity.
func Clip[S ~[]E, E any](s S) S {
	n := len(s)
	return s[0:n:n]
}

// Grow makes room for n more elements.
func Grow[S ~[]E, E any](s S, n int) S {
	if n < 0 {
		panic("cannot be negative")
	}
	lacking := len(s) + n - cap(s)
	if lacking <= 0 {
		return s
	}
	whole := s[:cap(s)]
	whole = append(whole, make(S, lacking)...)
	return whole[:len(s)]
}

// Concat joins slices into a new one, which is nil if it is empty.
func Concat[S ~[]E, E any](parts ...S) S {
	total := 0
	for _, part := range parts {
		total += len(part)
	}
	var joined S
	joined = Grow(joined, total)
	for _, part := range parts {
		joined = append(joined, part...)
	}
	return joined
}

// Repeat joins count copies of x.
func Repeat[S ~[]E, E any](x S, count int) S {
	if count < 0 {
		panic("cannot be negative")
	}
	if count > 0 && len(x) > math.MaxInt/count {
		panic("the result of (len(x) * count) overflows")
	}
	repeated := make(S, len(x)*count)
	for at := 0; at < len(repeated); at += len(x) {
		copy(repeated[at:], x)
	}
	return repeated
}

// Insert puts v before s[i].
func Insert[S ~[]E, E any](s S, i int, v ...E) S {
	_ = s[i:]
	return Replace(s, i, i, v...)
}

// Delete removes s[i:j], and zeroes the elements left beyond the new end.
func Delete[S ~[]E, E any](s S, i, j int) S {
	_ = s[i:j:len(s)]
	return Replace(s, i, j)
}

// Replace puts v in place of s[i:j], in the same array if there is room.
func Replace[S ~[]E, E any](s S, i, j int, v ...E) S {
	_ = s[i:j]
	tail := s[j:]
	end := i + len(v)
	size := end + len(tail)
	// v may share its array with s.
	middle := Clone(v)
	result := Grow(s[:i], size-i)[:size]
	copy(result[end:], tail)
	copy(result[i:], middle)
	if size < len(s) {
		clear(s[size:])
	}
	return result
}

// DeleteFunc removes the elements that del picks.
func DeleteFunc[S ~[]E, E any](s S, del func(E) bool) S {
	kept := 0
	for _, e := range s {
		if !del(e) {
			s[kept] = e
			kept++
		}
	}
	clear(s[kept:])
	return s[:kept]
}

// Compact keeps the first of each run of equal elements.
func Compact[S ~[]E, E comparable](s S) S {
	return CompactFunc(s, func(a, b E) bool { return a == b })
}

// CompactFunc is Compact with each element compared to the one before by eq.
func CompactFunc[S ~[]E, E any](s S, eq func(E, E) bool) S {
	var previous E
	first := true
	return DeleteFunc(s, func(e E) bool {
		repeats := !first && eq(e, previous)
		previous, first = e, false
		return repeats
	})
}

// All yields the indexes with their elements.
func All[Slice ~[]E, E any](s Slice) iter.Seq2[int, E] {
	return func(yield func(int, E) bool) {
		for at := 0; at < len(s) && yield(at, s[at]); {
			at++
		}
	}
}

// Backward is All from the end.
func Backward[Slice ~[]E, E any](s Slice) iter.Seq2[int, E] {
	return func(yield func(int, E) bool) {
		for at := len(s) - 1; at >= 0 && yield(at, s[at]); {
			at--
		}
	}
}

// Values yields the elements.
func Values[Slice ~[]E, E any](s Slice) iter.Seq[E] {
	return func(yield func(E) bool) {
		All(s)(func(_ int, e E) bool { return yield(e) })
	}
}

// Chunk yields successive parts of up to n elements.
func Chunk[Slice ~[]E, E any](s Slice, n int) iter.Seq[Slice] {
	if n < 1 {
		panic("cannot be less than 1")
	}
	return func(yield func(Slice) bool) {
		for rest := s; len(rest) > 0; {
			size := min(n, len(rest))
			if !yield(rest[:size:size]) {
				break
			}
			rest = rest[size:]
		}
	}
}

// AppendSeq appends the values of seq.
func AppendSeq[Slice ~[]E, E any](s Slice, seq iter.Seq[E]) Slice {
	seq(func(e E) bool {
		s = append(s, e)
		return true
	})
	return s
}

// Collect returns the values of seq, or nil if there are none.
func Collect[E any](seq iter.Seq[E]) []E {
	var none []E
	return AppendSeq(none, seq)
}

// Sorted is Collect followed by Sort.
func Sorted[E cmp.Ordered](seq iter.Seq[E]) []E {
	values := Collect(seq)
	Sort(values)
	return values
}

// SortedFunc is Collect followed by SortFunc.
func SortedFunc[E any](seq iter.Seq[E], order func(E, E) int) []E {
	values := Collect(seq)
	SortFunc(values, order)
	return values
}

// SortedStableFunc is Collect followed by SortStableFunc.
func SortedStableFunc[E any](seq iter.Seq[E], order func(E, E) int) []E {
	values := Collect(seq)
	SortStableFunc(values, order)
	return values
}
