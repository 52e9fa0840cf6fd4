// Package iface checks the interface values that callers pass in.
package iface

import "reflect"

// IsNil reports whether an interface is nil or holds a nil pointer.
func IsNil[Interface any](v Interface) bool {
	value := reflect.ValueOf(v)
	return !value.IsValid() || value.Kind() == reflect.Pointer && value.IsNil()
}

// Innermost follows the Unwrap methods from v to the value within them all. It
// stops short of a nil one. Wrappers in a ring have none, and it returns v.
func Innermost[Interface any](v Interface) Interface {
	const deepest = 100
	inner := v
	for range deepest {
		wrapper, ok := any(inner).(interface{ Unwrap() Interface })
		if !ok {
			return inner
		}
		next := wrapper.Unwrap()
		if IsNil(next) {
			return inner
		}
		inner = next
	}
	return v
}
