package wire

// Setting is the value that one of the module's modes is known to have. The zero
// Setting is unknown.
type Setting[T comparable] struct {
	value T
	known bool
}

// Record notes that the module has v.
func (s *Setting[T]) Record(v T) { s.value, s.known = v, true }

// RecordIfNew is Record, and reports whether the module has yet to be sent v.
func (s *Setting[T]) RecordIfNew(v T) bool {
	isNew := !s.Is(v)
	s.Record(v)
	return isNew
}

// Is reports whether the module is known to have v.
func (s *Setting[T]) Is(v T) bool { return s.known && s.value == v }

// Known reports whether the value is known.
func (s *Setting[T]) Known() bool { return s.known }

// Or returns the value, or unknown if there is none.
func (s *Setting[T]) Or(unknown T) T {
	if s.known {
		return s.value
	}
	return unknown
}

// Forget makes the value unknown.
func (s *Setting[T]) Forget() { s.known = false }

// ForgetUnless is Forget, unless the value is v. With the value at power-on as v,
// it forgets what a power cut would have changed.
func (s *Setting[T]) ForgetUnless(v T) { s.known = s.Is(v) }

// Bit is 1 for true and 0 for false, as commands spell them.
func Bit(on bool) byte {
	if on {
		return 1
	}
	return 0
}
