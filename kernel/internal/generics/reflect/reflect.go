// Package reflect stands in for the standard package's generic functions.
package reflect

import "reflect"

// TypeFor returns the type T.
func TypeFor[T any]() reflect.Type {
	return reflect.TypeOf(new(T)).Elem()
}

// TypeAssert returns v's value if it is a T.
func TypeAssert[T any](v reflect.Value) (T, bool) {
	value, ok := v.Interface().(T)
	return value, ok
}
