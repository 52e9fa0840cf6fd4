package codepage

import (
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

// Set is a two-byte East Asian character set, as a ROM made to the standard
// holds it. Sets are comparable; the zero Set holds nothing.
//
// Each set is a variable of its own, so that a program links only the tables
// of the sets that it names.
type Set struct{ standard *standard }

// standard narrows one of x/text's encodings, which follow the web's supersets.
type standard struct {
	name      string
	superset  *encoding.Encoding
	ranges    []codeRange // where the standard has its characters
	lowTrail  byte        // the least second byte
	overrides []override

	// The encoder is an interface, so buffers on the stack would escape.
	mu      sync.Mutex
	encoder *encoding.Encoder
	in, out [utf8.UTFMax]byte
}

type codeRange struct{ first, last uint16 }

// override is a mapping that the superset lacks, or makes to an extension.
type override struct {
	r    rune
	code uint16
}

// Code returns the two-byte code of r, lead byte high. Vendor extensions and
// late additions such as € have none. Where vendors map a code to different
// characters, all of them are accepted.
//
// A two-byte code fills two cells, even for a character that elsewhere takes
// one, such as £ or Ж.
func (s Set) Code(r rune) (uint16, bool) {
	std := s.standard
	if std == nil || r < utf8.RuneSelf || !utf8.ValidRune(r) {
		return 0, false
	}
	for _, o := range std.overrides {
		if o.r == r {
			return o.code, true
		}
	}
	if code, ok := std.encode(r); ok && byte(code) >= std.lowTrail {
		for _, in := range std.ranges {
			if in.first <= code && code <= in.last {
				return code, true
			}
		}
	}
	return 0, false
}

// String returns the name of the standard, such as "Shift-JIS".
func (s Set) String() string {
	if s.standard == nil {
		return "no set"
	}
	return s.standard.name
}

func (std *standard) encode(r rune) (uint16, bool) {
	std.mu.Lock()
	defer std.mu.Unlock()
	if std.encoder == nil {
		std.encoder = (*std.superset).NewEncoder()
	}
	n, _, err := std.encoder.Transform(std.out[:], utf8.AppendRune(std.in[:0], r), true)
	return uint16(std.out[0])<<8 | uint16(std.out[1]), err == nil && n == 2
}
