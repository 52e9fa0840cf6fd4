package futaba

import (
	"errors"
	"fmt"
	"strconv"
)

// ErrWideInSmallFont is a two-byte character in the 6×8 font, which has none.
var ErrWideInSmallFont = errors.New("the 6x8 font has no two-byte characters")

// ReadText cuts text into codes of one byte, or two where isLead says so, and
// looks each up. It stops at the first error.
func ReadText(text []byte, isLead func(byte) bool, lookUp func(code []byte) (*Character, error)) ([]*Character, error) {
	var line []*Character
	for len(text) > 0 {
		size := 1
		if isLead(text[0]) {
			size = 2
		}
		if size > len(text) {
			return nil, fmt.Errorf("the text ends with %02X, half of a two-byte character", text[0])
		}
		c, err := lookUp(text[:size])
		if err != nil {
			return nil, err
		}
		line, text = append(line, c), text[size:]
	}
	return line, nil
}

// String names c in a trace. A nil Character is an invalid code.
func (c *Character) String() string {
	switch {
	case c == nil:
		return "(invalid)"
	case c.rune == noRune:
		return "(user glyph)"
	}
	return strconv.QuoteRune(c.rune)
}
