// Package iface checks the interface values that callers pass in.
package iface

import "reflect"

// IsNil reports whether an interface is nil or holds a nil pointer.
func IsNil[Interface any](v Interface) bool {
	value := reflect.ValueOf(v)
	return !value.IsValid() || value.Kind() == reflect.Pointer && value.IsNil()
}
